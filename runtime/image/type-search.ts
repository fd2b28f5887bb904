import { memo } from '../../dsl/source/memo.js';
import type { SymbolTable, TypeInfo } from '../../dsl/st/program.js';
import { typeAt } from './path.js';

type WithMembers = Extract<TypeInfo, { members: unknown }>;

/**
 * Gives a test of whether a type is one that `matches`, or holds one at any depth. It spares the
 * walk through large arrays that hold nothing of interest.
 */
export function typeSearch(symbols: SymbolTable, matches: (type: WithMembers) => boolean) {
  const known = new Map<TypeInfo, boolean>();
  return function holds(type: TypeInfo): boolean {
    if (type.kind === 'array') return holds(typeAt(symbols, type.element));
    if (!('members' in type)) return false;
    return memo(
      known,
      type,
      () => matches(type) || type.members.some((member) => holds(typeAt(symbols, member.type))),
    );
  };
}
