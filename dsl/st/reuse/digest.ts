// What a part declares, what it mentions, and hashes that tell whether it has changed.
import { createHash } from 'node:crypto';
import { memo } from '../../source/memo.js';
import type { SourceFile, Span } from '../../source/source-file.js';
import { isPlainText } from '../syntax/parse.js';
import { CONDITIONAL } from '../syntax/reusing-reader.js';
import { isRoutineBody, store } from '../syntax/stored-tree.js';
import type { Declaration, EnumType, VariableSection } from '../syntax/tree.js';
import type { Digest } from './kept.js';
import type { Part } from './parts.js';

type Node = Record<string, unknown>;

export const hashOf = (text: string) =>
  createHash('sha256').update(text, 'utf16le').digest('base64');

const wordsIn = (text: string) => text.toUpperCase().match(/\w+/g) ?? [];
const textOf = ({ source, start, end }: Span) => source.text.slice(start, end);

const conditional = new WeakMap<SourceFile, boolean>();

/** Whether text outside the part can bear on its tree, as an attribute of a whole TYPE block does. */
function leansOnFile({ source, declarations }: Part): boolean {
  if (!isPlainText(source)) return false;
  const hasConditions = memo(conditional, source, () => CONDITIONAL.test(source.text));
  return hasConditions || declarations.some(({ kind }) => kind === 'type');
}

function usingsOf({ usings }: Part): string[] {
  return usings.map((path) => path.map(({ key }) => key).join('.'));
}

function globalsOf(declaration: Declaration): readonly VariableSection[] {
  if (declaration.kind === 'configuration') return declaration.globals;
  const sections = 'sections' in declaration ? declaration.sections : [];
  return sections.filter(({ kind }) => declaration.kind === 'globals' || kind === 'VAR_GLOBAL');
}

/** All but the values of enumerations. */
function namesOf(declaration: Declaration): string[] {
  const variables = globalsOf(declaration).flatMap((section) => section.variables);
  const aliases = variables
    .flatMap(({ attributes }) => attributes)
    .filter(({ name }) => name === 'alias');
  const names = [
    'name' in declaration ? declaration.name : undefined,
    ...variables.map(({ name }) => name),
    ...(declaration.kind === 'broken' ? declaration.names : []),
    ...(declaration.kind === 'configuration' ? declaration.programs.map(({ name }) => name) : []),
  ];
  return [
    ...names.flatMap((name) => name?.key ?? []),
    ...aliases.flatMap(({ value = '' }) => wordsIn(value)),
  ];
}

class Survey {
  readonly outside: string[] = [];
  readonly values: string[] = [];
  readonly mentionsOutside = new Set<string>();
  readonly mentionsInBodies = new Set<string>();
  declaresLate = false;

  visit(value: unknown, isLate = false): void {
    if (typeof value !== 'object' || value === null) {
      this.outside.push(typeof value === 'string' ? JSON.stringify(value) : String(value));
      return;
    }
    const node = value as Node;
    if (typeof node.key === 'string') this.mentionsOutside.add(node.key);
    // The checker looks at how an integer is spelt, and only its text tells -0.0 from 0.0.
    if (node.kind === 'integer' || node.kind === 'real')
      this.outside.push(textOf(node.span as Span));
    if (node.kind === 'enum' && 'values' in node) {
      for (const { name } of (value as EnumType).values) this.values.push(name.key);
      this.declaresLate ||= isLate;
    }
    this.outside.push('(');
    for (const key in node) {
      if (isRoutineBody(node, key)) this.visitBody(node[key]);
      else if (key !== 'span' && node[key] !== undefined) {
        this.outside.push(key);
        this.visit(
          node[key],
          isLate || key === 'returnType' || key === 'target' || node.kind === 'property',
        );
      }
    }
    this.outside.push(')');
  }

  private visitBody(value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    const node = value as Node;
    if (Array.isArray(value)) for (const each of value) this.visitBody(each);
    else if (typeof node.key === 'string') this.mentionsInBodies.add(node.key);
    else for (const key in node) if (key !== 'span') this.visitBody(node[key]);
  }
}

/** A part whose text is unchanged keeps its `earlier` digest, and its tree is not even read. */
export function digestOf(part: Part, earlier: Digest | undefined): Digest {
  const { declarations, usings } = part;
  const tree = leansOnFile(part) ? store(declarations, part.start) : [];
  const text = hashOf([usingsOf(part).join(), ...tree, textOf(part)].join('\n'));
  if (earlier?.text === text) return earlier;

  const survey = new Survey();
  survey.visit([usings, declarations]);
  return {
    text,
    outside: hashOf(survey.outside.join(' ')),
    declares: [...declarations.flatMap(namesOf), ...survey.values].join(' '),
    mentionsOutside: [...survey.mentionsOutside].join(' '),
    mentionsInBodies: [...survey.mentionsInBodies].join(' '),
    declaresLate: survey.declaresLate,
  };
}
