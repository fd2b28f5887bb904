// Goes through all that the project itself declares, used or not. The checks on single expressions
// and statements run as each is bound. A library's code is bound only if it can run.
import { layoutOf, sizeOf } from '../model/layout.js';
import type { Project } from '../model/project.js';
import type { Scope } from '../model/scope.js';
import type { Composite, NamedSymbol, Routine, Variable } from '../model/symbols.js';
import type { Body } from '../model/typed-tree.js';
import { compositeOf, innermost, type Type } from '../model/types.js';
import { checkInstantiable } from './abstract-instance.js';
import { checkDirectAddress } from './direct-address.js';
import { checkExternal } from './external-variable.js';
import { checkInheritedNames } from './inheritance.js';
import { checkLifeCycleMethod } from './life-cycle.js';
import { checkImplementations } from './missing-implementation.js';
import { checkOverrides } from './overrides.js';
import { checkSize } from './size.js';
import { checkTimers } from './timer-never-called.js';
import { checkReachability } from './unreachable-code.js';
import { checkPlacement } from './variable-placement.js';

/** The statements of the project's own routines and initialisers. */
export type OwnCode = { readonly scope: Scope; readonly body: Body }[];

class Checker {
  readonly variables: Variable[] = [];
  readonly routines: Routine[] = [];
  private readonly composites = new Set<Composite>();

  symbol(symbol: NamedSymbol): void {
    if (symbol.kind === 'variable') this.variable(symbol);
    if (symbol.kind === 'routine') this.routine(symbol);
    if (symbol.kind === 'program') this.composite(symbol.composite);
    if (symbol.kind === 'type') this.type(symbol.type());
  }

  private type(type: Type): void {
    sizeOf(type);
    type.preset?.();
    const held = innermost(type);
    if (held.kind === 'enum') for (const each of held.enumeration.values) each.value();
    const composite = compositeOf(held);
    if (composite?.scope.origin === 'project') this.composite(composite);
  }

  private variable(variable: Variable): void {
    const { scope, address, span } = variable;
    this.variables.push(variable);
    this.type(variable.type());
    if (variable.section === 'VAR_EXTERNAL') return checkExternal(variable);
    checkPlacement(variable);
    checkInstantiable(scope, variable.type(), span);
    checkSize(variable);
    if (address) checkDirectAddress(scope, address, variable.type());
  }

  private routine(routine: Routine): void {
    this.routines.push(routine);
    for (const variable of routine.variables) {
      if (variable.storage === 'local' || !routine.owner) this.variable(variable);
    }
    checkLifeCycleMethod(routine);
  }

  private composite(composite: Composite): void {
    if (this.composites.has(composite)) return;
    this.composites.add(composite);
    layoutOf(composite);
    const { variables, routines } = composite.contents();
    for (const variable of variables) this.variable(variable);
    for (const routine of routines.values()) this.routine(routine);
    checkInheritedNames(composite);
    checkOverrides(composite);
    checkImplementations(composite);
  }
}

export function checkProject(project: Project): OwnCode {
  const checker = new Checker();
  for (const { symbol, own } of project.declared) if (own) checker.symbol(symbol);
  const bodies = checker.routines.map(({ scope, body }) => ({ scope, body: body() }));
  for (const { scope, body } of bodies) checkReachability(scope, body);
  const initials = checker.variables.map(({ scope, initial }) => ({ scope, body: initial() }));
  const code = [...bodies, ...initials];
  checkTimers(checker.variables, code);
  return code;
}
