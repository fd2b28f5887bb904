import { createRequire } from 'node:module';
import type * as Toml from 'toml-eslint-parser';
import type { Extent } from '../../dsl/source/decimal-comma.js';
import { locate, type Location } from '../../dsl/source/diagnostic.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import { strictToml } from '../../dsl/source/toml.js';

/** The way to a value in a TOML document: `['task', 0, 'period']`. */
export type KeyPath = readonly PropertyKey[];

type Range = readonly [start: number, end: number];

/** More steps than the way to any key of a project has. */
const LONGEST_PATH = 16;

/** Keys can be in any letter case. */
function nameOf(path: KeyPath): string {
  return JSON.stringify(path).toLowerCase();
}

/** Finds where a key or its value stands in a TOML file. smol-toml keeps no positions. */
export class TomlLocator {
  private places: Map<string, { key: Range; value: Range }> | undefined;

  constructor(private readonly source: SourceFile) {}

  /** The place of the key or its value. For an absent key, that of the table that lacks it. */
  locate(path: KeyPath, part: 'key' | 'value' = 'value'): Location {
    for (let length = path.length; length > 0; length--) {
      const place = this.index().get(nameOf(path.slice(0, length)));
      if (place) return locate(this.source.span(...place[length === path.length ? part : 'key']));
    }
    return locate(this.source.span(0));
  }

  /** Where a value is written, if it is. */
  extentOf(path: KeyPath): Extent | undefined {
    const range = this.index().get(nameOf(path))?.value;
    return range && { start: range[0], end: range[1] };
  }

  private index() {
    if (this.places) return this.places;
    this.places = new Map();
    for (const node of this.topLevel()) {
      if (node.type === 'TOMLKeyValue') this.addPair([], node);
      else this.addTable(node);
    }
    return this.places;
  }

  /** Where this parser refuses what smol-toml has taken, every place is the top of the file. */
  private topLevel() {
    // Loaded on first use: a file with no mistake needs no positions.
    const toml = createRequire(import.meta.url)('toml-eslint-parser') as typeof Toml;
    try {
      return toml.parseTOML(strictToml(this.source.text), { tomlVersion: 'latest' }).body[0].body;
    } catch (cause) {
      if (cause instanceof toml.ParseError) return [];
      throw cause;
    }
  }

  private add(path: KeyPath, key: Range, value = key): void {
    if (path.length > LONGEST_PATH) return;
    const name = nameOf(path);
    if (!this.index().has(name)) this.index().set(name, { key, value });
  }

  private addTable({ key, resolvedKey, body }: Toml.AST.TOMLTable): void {
    let named = -1;
    resolvedKey.forEach((step, depth) => {
      if (typeof step === 'string') named++;
      this.add(resolvedKey.slice(0, depth + 1), (key.keys[named] ?? key).range);
    });
    for (const pair of body) this.addPair(resolvedKey, pair);
  }

  private addPair(table: KeyPath, { key, value }: Toml.AST.TOMLKeyValue): void {
    const path = [...table];
    for (const step of key.keys) {
      path.push(step.type === 'TOMLBare' ? step.name : step.value);
      this.add(path, step.range, step === key.keys.at(-1) ? value.range : step.range);
    }
    this.addContents(path, value);
  }

  private addContents(path: KeyPath, value: Toml.AST.TOMLContentNode): void {
    if (value.type === 'TOMLInlineTable') {
      for (const pair of value.body) this.addPair(path, pair);
    } else if (value.type === 'TOMLArray') {
      value.elements.forEach((element, index) => {
        this.add([...path, index], element.range);
        this.addContents([...path, index], element);
      });
    }
  }
}
