// A VAR_EXTERNAL repeats the name and the type of a global variable.
import { didYouMean } from '../../source/nearest.js';
import type { Accept } from '../model/scope.js';
import type { Variable } from '../model/symbols.js';
import { describe, sameType } from '../model/types.js';
import { makeName } from '../syntax/token.js';

const isGlobal: Accept = ({ kind }) => kind === 'variable' || kind === 'broken';

export function checkExternal({ scope, name, span, type }: Variable): void {
  const outside = scope.global();
  const [global] = outside.find(name.toUpperCase(), isGlobal);
  scope.noteUse(makeName(name, span), global);
  if (!global) {
    const hint = didYouMean(name, outside.visibleNames(isGlobal));
    scope.error('unknown-name', span, `There is no global variable '${name}'.`, hint);
    scope.add(name, { kind: 'broken', name, span, attributes: [] });
  } else if (global.kind === 'variable' && !sameType(global.type(), type())) {
    const message = `The global '${name}' is ${describe(global.type())}, not ${describe(type())}.`;
    scope.error('type-mismatch', span, message);
  }
}
