// A scope declares each name once. A variable may share its name with a type or a function.
import { locate } from '../../source/diagnostic.js';
import type { Scope } from '../model/scope.js';
import type { NamedSymbol } from '../model/symbols.js';

function clashes(scope: Scope, a: NamedSymbol, b: NamedSymbol): boolean {
  if (a.kind === 'broken' || (a.kind === 'namespace' && a.library)) return false;
  if (a.kind === 'enumValue' || b.kind === 'enumValue') {
    return a.kind === 'enumValue' && b.kind === 'enumValue' && a.enumeration === b.enumeration;
  }
  if (scope.composite || scope.routine) return true;
  // Variables of different lists are told apart by the lists' names.
  if (a.kind === 'variable' && b.kind === 'variable') return a.list === b.list;
  const isInstance = ({ kind }: NamedSymbol) => kind === 'variable' || kind === 'program';
  const isDefinition = ({ kind }: NamedSymbol) => kind !== 'variable' && kind !== 'namespace';
  return a.kind === b.kind || [a, b].every(isInstance) || [a, b].every(isDefinition);
}

/** False if the name is taken. */
export function checkDuplicateName(scope: Scope, name: string, symbol: NamedSymbol): boolean {
  const first = scope.own(name.toUpperCase()).find((other) => clashes(scope, other, symbol));
  if (!first) return true;
  const { file, line } = locate(first.span);
  const hint = `The first is at ${file}:${line}. Names do not differ by letter case.`;
  scope.error('duplicate-name', symbol.span, `'${name}' is declared twice.`, hint);
  return false;
}
