// Follows a chain such as `gpCh[i]^.bahn_state` through the types. It skips what is between
// brackets, so an index or an argument may be missing or wrong.
import { isCallable } from '../../dsl/st/bind/names.js';
import type { Scope } from '../../dsl/st/model/scope.js';
import {
  ancestry,
  BODY_SELECTOR,
  type Composite,
  derivesFrom,
  findRoutine,
  type NamedSymbol,
  type Routine,
  typeOfComposite,
} from '../../dsl/st/model/symbols.js';
import { compositeOf, type Type } from '../../dsl/st/model/types.js';
import { isName, type Tokens } from '../../dsl/st/syntax/token.js';
import { openBracket } from './cursor.js';

export interface Link {
  /** What the chain names, if it ends in a name. */
  readonly symbol?: NamedSymbol;
  readonly type?: Type;
}

/** What follows the chain: a variable and a type may share a name, and only one of them fits. */
type Use = 'call' | 'any';

export function typeOfSymbol(symbol: NamedSymbol): Type | undefined {
  if (symbol.kind === 'program') return typeOfComposite(symbol.composite);
  if (symbol.kind === 'routine') return symbol.result?.type();
  return 'type' in symbol ? symbol.type() : undefined;
}

function held(type: Type | undefined): Type | undefined {
  return type?.kind === 'reference' ? type.target : type;
}

function isReachable(scope: Scope, symbol: NamedSymbol): boolean {
  if (symbol.kind !== 'variable' && symbol.kind !== 'routine') return true;
  const [user, owner] = [scope.composite, symbol.scope.composite];
  if (user?.name === owner?.name) return true;
  if (symbol.access === 'PROTECTED') return Boolean(user && owner && derivesFrom(user, owner));
  if (symbol.access === 'INTERNAL') return scope.origin === symbol.scope.origin;
  return symbol.access !== 'PRIVATE';
}

function membersOfComposite(scope: Scope, composite: Composite): NamedSymbol[] {
  return ancestry(composite)
    .flatMap((each) => each.scope.ownSymbols())
    .filter((symbol) => symbol.kind !== 'enumValue' && isReachable(scope, symbol));
}

/** What may follow a dot. */
export function membersOf(scope: Scope, { symbol, type }: Link): readonly NamedSymbol[] {
  if (symbol?.kind === 'namespace') return symbol.scope()?.ownSymbols() ?? [];
  if (type?.kind === 'enum' && symbol?.kind === 'type') return type.enumeration.values;
  const composite = type && compositeOf(type);
  return composite ? membersOfComposite(scope, composite) : [];
}

function named(scope: Scope, tokens: Tokens, at: number, use: Use): Link | undefined {
  const key = tokens[at]?.text.toUpperCase() ?? '';
  let found: readonly NamedSymbol[];
  if (tokens[at - 1]?.kind === '.') {
    const outer = followChain(scope, tokens, at - 1);
    found = membersOf(scope, outer ?? {}).filter(({ name }) => name.toUpperCase() === key);
  } else {
    found = scope.find(key, use === 'call' ? isCallable : () => true);
  }
  const symbol = found.find(({ kind }) => kind === 'variable') ?? found[0];
  return symbol && { symbol, type: held(typeOfSymbol(symbol)) };
}

function self({ composite }: Scope, word: 'THIS' | 'SUPER'): Link | undefined {
  const target = word === 'THIS' ? composite : composite?.contents().base;
  return target && { type: { kind: 'pointer', target: typeOfComposite(target) } };
}

/** Follows the chain whose last token is the one before `end`. */
export function followChain(
  scope: Scope,
  tokens: Tokens,
  end: number,
  use: Use = 'any',
): Link | undefined {
  const last = tokens[end - 1];
  const word = last?.text.toUpperCase();
  if (word === 'THIS' || word === 'SUPER') return self(scope, word);
  if (word === '^') {
    const { type } = followChain(scope, tokens, end - 1) ?? {};
    return type?.kind === 'pointer' ? { type: type.target } : undefined;
  }
  if (word !== ']' && word !== ')')
    return isName(last) ? named(scope, tokens, end - 1, use) : undefined;

  const bracket = openBracket(tokens, end - 1);
  const { type } =
    (bracket && followChain(scope, tokens, bracket.at, word === ')' ? 'call' : 'any')) ?? {};
  if (!type || word === ')') return { type };
  if (type.kind === 'pointer') return { type: type.target };
  return 'element' in type ? { type: held(type.element) } : undefined;
}

/** The function, method or block body that a chain calls. */
export function routineOf({ symbol, type }: Link): Routine | undefined {
  if (symbol?.kind === 'routine') return symbol;
  return type?.kind === 'block' ? findRoutine(type.composite, BODY_SELECTOR) : undefined;
}
