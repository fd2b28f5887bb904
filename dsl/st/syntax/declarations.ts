// Puts declarations together from their pieces, for text files and TwinCAT's files alike.
import type { Span } from '../../source/source-file.js';
import type { Reader, Signature } from './reader.js';
import { isName, nameOf, type Token, type Tokens } from './token.js';
import type * as tree from './tree.js';

const POU_KINDS = new Map<string, tree.PouDeclaration['kind']>([
  ['PROGRAM', 'program'],
  ['FUNCTION', 'function'],
  ['FUNCTION_BLOCK', 'functionBlock'],
  ['class', 'functionBlock'],
  ['interface', 'interface'],
]);
const MODIFIER = /^(public|protected|private|internal|abstract|final|override)$/;

/** A POU or a member, read but not yet put together. */
export interface Pieces extends Signature {
  /** From its first keyword on. */
  readonly tokens: Tokens;
  readonly body: tree.Body;
  readonly span: Span;
}

export type Accessors = Partial<Record<'get' | 'set', tree.Accessor | 'broken'>>;

function broken({ tokens, span }: Pieces): tree.BrokenDeclaration {
  const name = tokens.slice(1).find((token) => !MODIFIER.test(token.kind));
  return { kind: 'broken', names: isName(name) ? [nameOf(name)] : [], span };
}

/** What POUs and members have in common, unless a syntax error leaves it in doubt. */
function common({ heading, sections, tokens, span }: Pieces) {
  if (!heading?.path || !sections) return undefined;
  const { access, abstract, final, path } = heading;
  const attributes = tokens[0]?.attributes ?? [];
  return { name: path[0], attributes, access, abstract, final, span };
}

export function pou(pieces: Pieces, members: readonly tree.Member[]): tree.Declaration {
  const { heading, sections = [], body, tokens } = pieces;
  const shared = common(pieces);
  const kind = POU_KINDS.get(tokens[0]?.kind ?? '');
  if (!shared || !heading || !kind) return broken(pieces);
  return {
    kind,
    ...shared,
    returnType: heading.type,
    extends: heading.extends ?? [],
    implements: heading.implements ?? [],
    usings: heading.usings ?? [],
    sections,
    body,
    members,
  };
}

export function method(pieces: Pieces): tree.Member {
  const { heading, sections = [], body } = pieces;
  const shared = common(pieces);
  if (!shared) return broken(pieces);
  return { kind: 'method', ...shared, returnType: heading?.type, sections, body };
}

export function accessor({ heading, sections, body, span }: Pieces): tree.Accessor | 'broken' {
  return heading && sections ? { access: heading.access, sections, body, span } : 'broken';
}

export function property(pieces: Pieces, { get, set }: Accessors): tree.Member {
  const shared = common(pieces);
  const type = pieces.heading?.type;
  if (!shared || !type || get === 'broken' || set === 'broken') return broken(pieces);
  return { kind: 'property', ...shared, type, get, set };
}

export function action(pieces: Pieces): tree.Member {
  const shared = common(pieces);
  if (!shared) return broken(pieces);
  const { name, attributes, span } = shared;
  return { kind: 'action', name, attributes, body: pieces.body, span };
}

/** The names that tokens with a syntax error seem to declare: variables, types and enum values. */
export function brokenList(tokens: Tokens, span: Span): tree.BrokenDeclaration {
  const names: tree.Name[] = [];
  let inStructure = false;
  tokens.forEach((token, at) => {
    if (/^(STRUCT|union|END_STRUCT|END_UNION)$/.test(token.kind)) {
      inStructure = !token.kind.startsWith('END_');
    }
    const previous = tokens[at - 1] as Token | undefined;
    const leads = /^(type|VAR_GLOBAL|constant|retain|persistent|[;,(])$/.test(previous?.kind ?? '');
    const declares = leads || /^[:,)]$/.test(tokens[at + 1]?.kind ?? '');
    if (declares && !inStructure && token.kind === '<name>') names.push(nameOf(token));
  });
  return { kind: 'broken', names, span };
}

/** A VAR_CONFIG section outside a CONFIGURATION. */
export function settings(reader: Reader, tokens: Tokens, span: Span): tree.Declaration[] {
  const end = tokens.at(-1)?.span ?? span;
  const found = reader.parse<Pick<tree.ConfigurationDeclaration, 'settings'>>(
    'settings',
    tokens,
    end,
  );
  const nothing = { resources: [], globals: [], tasks: [], programs: [] };
  return found ? [{ kind: 'configuration', ...nothing, ...found, span }] : [];
}

export function types(reader: Reader, tokens: Tokens, span: Span): readonly tree.Declaration[] {
  const end = tokens.at(-1)?.span ?? span;
  return reader.parse<tree.Declaration[]>('typeBlock', tokens, end) ?? [brokenList(tokens, span)];
}
