// PRIVATE is for a block itself, PROTECTED also for those that extend it, and INTERNAL for the
// project or the library that declares it.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { derivesFrom, type NamedSymbol } from '../model/symbols.js';

export function checkAccess(scope: Scope, symbol: NamedSymbol, span: Span): boolean {
  if (symbol.kind !== 'routine' && symbol.kind !== 'variable') return true;
  const { access } = symbol;
  const owner = symbol.scope.composite;
  const user = scope.composite;
  if (!access || access === 'PUBLIC' || user === owner) return true;
  if (access === 'INTERNAL' && scope.origin === symbol.scope.origin) return true;
  if (access === 'PROTECTED' && user && owner && derivesFrom(user, owner)) return true;
  const where = access === 'INTERNAL' || !owner ? 'its library' : `'${owner.name}'`;
  scope.error('not-accessible', span, `'${symbol.name}' is ${access} to ${where}.`);
  return false;
}
