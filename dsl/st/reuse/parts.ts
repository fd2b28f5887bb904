// Cuts the sources into the parts whose results are kept: each declaration of a text file, with the
// comments before it, and each other file as a whole.
import { memo } from '../../source/memo.js';
import type { SourceFile, Span } from '../../source/source-file.js';
import type { Units } from '../declare/project.js';
import { endOf } from '../syntax/extent.js';
import { isPlainText } from '../syntax/parse.js';
import type { Declaration, Path, Unit } from '../syntax/tree.js';

export interface Part {
  /** The same before and after an edit. */
  readonly key: string;
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
  /** Those of the standard library never change, and so are not listed. */
  readonly declarations: readonly Declaration[];
  /** The USINGs that it stands under. */
  readonly usings: readonly Path[];
}

interface Placed {
  readonly declaration: Declaration;
  readonly namespace: string;
  readonly usings: readonly Path[];
}

export class Parts {
  /** Those of the libraries and of the project, in the order of their declaration. */
  readonly all: Part[] = [];
  /** Each namespace and each file that stands for a project. */
  readonly frame: string[] = [];
  private readonly byKey = new Map<string, Part>();
  private readonly bySource = new Map<SourceFile, Part[]>();

  constructor({ standard, libraries, own }: Units) {
    for (const { source } of standard) {
      this.add(source.path, source, 0, source.text.length, [], []);
    }
    for (const [group, units] of [own, ...libraries].entries()) {
      for (const unit of units) this.addUnit(`${group} ${unit.source.path}`, unit);
    }
  }

  named(key: string): Part | undefined {
    return this.byKey.get(key);
  }

  at({ source, start, end }: Span): Part | undefined {
    const parts = this.bySource.get(source) ?? [];
    let [low, high] = [0, parts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((parts[middle]?.start ?? 0) <= start) low = middle;
      else high = middle - 1;
    }
    const part = parts[low];
    return part && part.start <= start && end <= part.end ? part : undefined;
  }

  private add(
    name: string,
    source: SourceFile,
    start: number,
    end: number,
    declarations: readonly Declaration[],
    usings: readonly Path[],
  ): Part {
    let key = name;
    for (let count = 2; this.byKey.has(key); count++) key = `${name} ${count}`;
    const part = { key, source, start, end, declarations, usings };
    this.byKey.set(key, part);
    memo(this.bySource, source, () => []).push(part);
    return part;
  }

  private addUnit(file: string, { source, declarations, usings }: Unit): void {
    const placed = this.flatten(file, declarations, '', usings);
    const isFrame = ({ declaration: { kind } }: Placed) => kind === 'project' || kind === 'library';
    if (placed.some(isFrame)) this.frame.push(`${file} ${source.text}`);
    if (!isPlainText(source)) {
      const key = `${file} ${placed[0]?.namespace ?? ''}`;
      const all = placed.map(({ declaration }) => declaration);
      this.all.push(this.add(key, source, 0, source.text.length, all, usings));
      return;
    }
    const visible = /\S/g;
    placed.sort((a, b) => a.declaration.span.start - b.declaration.span.start);
    for (const { declaration, namespace, usings: inForce } of placed) {
      const start = visible.exec(source.text)?.index ?? source.text.length;
      const end = (visible.lastIndex = Math.max(start, endOf(declaration)));
      const key = `${file} ${namespace}${labelOf(declaration)}`;
      this.all.push(this.add(key, source, start, end, [declaration], inForce));
    }
  }

  private flatten(
    file: string,
    declarations: readonly Declaration[],
    namespace: string,
    usings: readonly Path[],
  ): Placed[] {
    return declarations.flatMap((declaration) => {
      if (declaration.kind !== 'namespace') return { declaration, namespace, usings };
      const inner = `${namespace}${declaration.path.map(({ text }) => text).join('.')}/`;
      this.frame.push(`${file} ${inner} ${usings.length} ${declaration.usings.length}`);
      const inForce = [...usings, ...declaration.usings];
      return this.flatten(file, declaration.declarations, inner, inForce);
    });
  }
}

function labelOf(declaration: Declaration): string {
  const name = 'name' in declaration ? declaration.name : undefined;
  const first = declaration.kind === 'globals' ? declaration.sections[0]?.variables[0] : undefined;
  return `${declaration.kind} ${(name ?? first?.name)?.key ?? ''}`;
}
