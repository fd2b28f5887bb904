// Goes through all that the project itself declares, used or not. The checks on single expressions
// and statements run as each is bound. A library's code is bound only if it can run.
import type { Span } from '../../source/source-file.js';
import { nested } from '../model/depth.js';
import { layoutOf, sizeOf } from '../model/layout.js';
import type { Project } from '../model/project.js';
import type { Scope } from '../model/scope.js';
import {
  takesPinsInInstance,
  type Composite,
  type NamedSymbol,
  type Routine,
  type Variable,
} from '../model/symbols.js';
import type { Body } from '../model/typed-tree.js';
import { compositeOf, innermost, type Type } from '../model/types.js';
import { forEachExpression } from '../model/walk.js';
import { checkInstantiable } from './abstract-instance.js';
import { checkDirectAddress } from './direct-address.js';
import { checkExternal } from './external-variable.js';
import { checkInheritedNames } from './inheritance.js';
import { checkInheritedEdges } from './inherited-edge.js';
import { checkLifeCycleMethod } from './life-cycle.js';
import { checkImplementations } from './missing-implementation.js';
import { checkOverrides } from './overrides.js';
import { checkSize } from './size.js';
import { checkTimers } from './timer-never-called.js';
import { checkReachability } from './unreachable-code.js';
import { checkPlacement } from './variable-placement.js';

/** The statements of the project's own routines and initialisers. */
export type OwnCode = { readonly scope: Scope; readonly span: Span; readonly body: Body }[];

class Checker {
  readonly variables: Variable[] = [];
  readonly routines: Routine[] = [];
  private readonly composites = new Set<Composite>();

  constructor(private readonly isWanted: (span: Span) => boolean) {}

  symbol(symbol: NamedSymbol): void {
    if (!this.isWanted(symbol.span)) return;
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
    if (composite?.scope.origin !== 'project') return;
    // One that lies too deep has its own turn, as a declaration of the project.
    nested(
      () => this.composite(composite),
      () => undefined,
    );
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
    if (this.composites.has(composite) || !this.isWanted(composite.span)) return;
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

/** Of two routines with one mistake the first in the text is blamed, whichever was met first. */
function inOrderOfText(routines: readonly Routine[], { declared }: Project): Routine[] {
  const files = [...new Set(declared.map(({ symbol }) => symbol.span.source))];
  const ranks = new Map(files.map((source, index) => [source, index]));
  const rank = ({ span }: Routine) => ranks.get(span.source) ?? 0;
  return routines.toSorted((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
}

/** `isWanted` can leave out declarations, by their places. */
export function checkProject(project: Project, isWanted = (_span: Span) => true): OwnCode {
  const checker = new Checker(isWanted);
  for (const { symbol, own } of project.declared) if (own) checker.symbol(symbol);
  const routines = inOrderOfText(checker.routines, project);
  const bodies = routines.map(({ scope, span, body }) => ({ scope, span, body: body() }));
  for (const { scope, body } of bodies) checkReachability(scope, body);
  for (const routine of routines) checkInheritedEdges(routine, routine.body());
  const initials = checker.variables.map(({ scope, span, initial }) => ({
    scope,
    span,
    body: initial(),
  }));
  const code = [...bodies, ...initials];
  checkTimers(checker.variables, code);
  return code;
}

/** Those that the code of another POU calls. */
export function programsCalledIn(code: OwnCode): Set<Composite> {
  const called = new Set<Composite>();
  for (const { scope, body } of code) {
    forEachExpression(body, (expression) => {
      if (expression.kind !== 'call' || !takesPinsInInstance(expression.routine)) return;
      const { owner } = expression.routine;
      if (owner?.kind === 'program' && owner !== scope.composite) called.add(owner);
    });
  }
  return called;
}
