// What may be typed at the cursor. The editor narrows the list to the letters so far.
import { type CompletionItem, CompletionItemKind as Kind } from 'vscode-languageserver';
import { builtInNames } from '../../dsl/st/builtins/index.js';
import { ELEMENTARY_BY_NAME } from '../../dsl/st/model/elementary.js';
import type { Scope } from '../../dsl/st/model/scope.js';
import { type NamedSymbol, pinsOf } from '../../dsl/st/model/symbols.js';
import { keywords } from '../../dsl/st/syntax/grammar.js';
import type { Tokens } from '../../dsl/st/syntax/token.js';
import { followChain, membersOf, routineOf } from './chain.js';
import { commentOf } from './comments.js';
import { type Cursor, declarationSoFar, openBracket } from './cursor.js';
import { detailOf } from './describe.js';

const TYPE_WORDS = ['STRING', 'WSTRING', 'ARRAY', 'POINTER TO', 'REFERENCE TO', 'STRUCT'];
const SECTION_WORDS = [
  'END_VAR',
  'END_STRUCT',
  'END_TYPE',
  'CONSTANT',
  'RETAIN',
  'PERSISTENT',
  'AT',
];

const KINDS = {
  variable: Kind.Variable,
  routine: Kind.Function,
  property: Kind.Property,
  enumValue: Kind.EnumMember,
  type: Kind.Class,
  program: Kind.Module,
  namespace: Kind.Module,
  broken: Kind.Text,
} as const;

function kindOf(symbol: NamedSymbol): Kind {
  if (symbol.kind === 'variable' && symbol.constant) return Kind.Constant;
  return symbol.kind === 'routine' && symbol.owner ? Kind.Method : KINDS[symbol.kind];
}

function itemOf(symbol: NamedSymbol): CompletionItem {
  const documentation = commentOf(symbol) || undefined;
  return { label: symbol.name, kind: kindOf(symbol), detail: detailOf(symbol), documentation };
}

function words(labels: Iterable<string>, kind: Kind): CompletionItem[] {
  return Array.from(labels, (label) => ({ label, kind }));
}

/** The nearest first. */
function visible(scope: Scope, wantTypes: boolean): CompletionItem[] {
  const symbols: NamedSymbol[] = [];
  const isWanted = (symbol: NamedSymbol) => {
    if (symbol.kind === 'namespace' || symbol.kind === 'broken') return true;
    // An enumeration's name leads to its values.
    if (symbol.kind === 'type') return wantTypes || symbol.type().kind === 'enum';
    return !wantTypes;
  };
  for (const name of new Set(scope.visibleNames(isWanted))) {
    symbols.push(...scope.find(name.toUpperCase(), isWanted).slice(0, 1));
  }
  return symbols.map(itemOf);
}

/** The inputs and outputs that the call has not named yet, where an argument begins. */
function pins(scope: Scope, before: Tokens): CompletionItem[] {
  const bracket = /^[(,]$/.test(before.at(-1)?.kind ?? '') && openBracket(before, before.length);
  if (!bracket || before[bracket.at]?.kind !== '(') return [];
  const routine = routineOf(followChain(scope, before, bracket.at, 'call') ?? {});
  const given = [bracket.at, ...bracket.commas].flatMap((at) =>
    /^(:=|=>)$/.test(before[at + 2]?.kind ?? '') ? before[at + 1]?.text.toUpperCase() : [],
  );
  return (routine ? pinsOf(routine) : [])
    .filter(({ name }) => !given.includes(name.toUpperCase()))
    .map((pin) => {
      const label = `${pin.name} ${pin.section === 'VAR_OUTPUT' ? '=>' : ':='}`;
      return { ...itemOf(pin), label, insertText: `${label} `, filterText: pin.name };
    });
}

function expectsType(before: Tokens, declaration: Tokens | undefined): boolean {
  const last = before.at(-1)?.kind.toUpperCase() ?? '';
  if (declaration && /^(:|OF|TO|REF_TO)$/.test(last)) return true;
  const heading = before
    .slice(-4, -2)
    .some(({ kind }) => /^(FUNCTION|method|property)$/.test(kind));
  return last === 'EXTENDS' || last === 'IMPLEMENTS' || (last === ':' && heading);
}

function candidates(scope: Scope, { before }: Cursor): CompletionItem[] {
  if (before.at(-1)?.kind === '.') {
    return membersOf(scope, followChain(scope, before, before.length - 1) ?? {}).map(itemOf);
  }
  const declaration = declarationSoFar(before);
  if (expectsType(before, declaration)) {
    return [
      ...words([...ELEMENTARY_BY_NAME.keys(), ...TYPE_WORDS], Kind.Keyword),
      ...visible(scope, true),
    ];
  }
  // A new name is being made up here.
  if (declaration?.every(({ kind }) => kind !== ':')) return words(SECTION_WORDS, Kind.Keyword);
  return [
    ...pins(scope, before),
    ...visible(scope, false),
    ...words(builtInNames(), Kind.Function),
    ...words(keywords.keys(), Kind.Keyword),
  ];
}

export function complete(scope: Scope, cursor: Cursor): CompletionItem[] {
  // Names that begin with two underscores are the system's, and are offered only when asked for.
  const wantsSystem = cursor.word?.text.startsWith('__') ?? false;
  const seen = new Set<string>();
  return candidates(scope, cursor)
    .filter(({ label }) => wantsSystem || !label.startsWith('__'))
    .filter(({ label }) => !seen.has(label.toUpperCase()) && seen.add(label.toUpperCase()))
    .map((item, rank) => ({ ...item, sortText: String(rank).padStart(5, '0') }));
}
