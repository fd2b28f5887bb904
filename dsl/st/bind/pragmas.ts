// The conditions of `{IF}` pragmas that ask about declarations.
import { findIn, resolveNamedType } from '../declare/resolve-type.js';
import { findMember, type Scope } from '../model/scope.js';
import { attributeOf, type NamedSymbol } from '../model/symbols.js';
import { compositeOf, sameType } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';

function memberOf(outer: NamedSymbol, key: string): NamedSymbol | undefined {
  if (outer.kind === 'namespace') return findIn(outer, key, () => true)[0];
  if (outer.kind === 'program') return findMember(outer.composite, key);
  const composite = 'type' in outer ? compositeOf(outer.type()) : undefined;
  return composite && findMember(composite, key);
}

function isSubject(symbol: NamedSymbol, subject: syntax.PragmaSubject): boolean {
  if (subject !== 'pou') return symbol.kind === subject;
  if (symbol.kind !== 'type') return symbol.kind === 'routine' || symbol.kind === 'program';
  return ['block', 'interface'].includes(symbol.type().kind);
}

function find(scope: Scope, [first, ...rest]: syntax.Path, subject: syntax.PragmaSubject) {
  let [symbol] = scope.find(first.key, (each) => rest.length > 0 || isSubject(each, subject));
  for (const { key } of rest) symbol = symbol && memberOf(symbol, key);
  return symbol && isSubject(symbol, subject) ? symbol : undefined;
}

export function holdsNow(scope: Scope, condition: syntax.PragmaCondition): boolean {
  switch (condition.kind) {
    case 'constant':
      return condition.value;
    case 'not':
      return !holdsNow(scope, condition.operand);
    case 'and':
      return holdsNow(scope, condition.left) && holdsNow(scope, condition.right);
    case 'or':
      return holdsNow(scope, condition.left) || holdsNow(scope, condition.right);
    case 'defined': {
      const { subject, path } = condition;
      if (subject !== 'task' && subject !== 'resource') return !!find(scope, path, subject);
      return scope.analysis.configured.has(`${subject} ${path[0].key}`);
    }
    case 'hasAttribute': {
      const symbol = find(scope, condition.path, condition.subject);
      return symbol !== undefined && attributeOf(symbol, condition.attribute) !== undefined;
    }
    case 'hasType': {
      const symbol = find(scope, condition.path, 'variable');
      if (symbol?.kind !== 'variable') return false;
      return sameType(symbol.type(), resolveNamedType(scope, [condition.type]));
    }
  }
}
