import type { Assignment, Expression, Range } from './expressions.js';
import type { Name, Node, Path } from './node.js';

/** A call, or a bare `x;` that has no effect. Empty statements leave no node. */
export interface ExpressionStatement extends Node {
  readonly kind: 'expression';
  readonly expression: Expression;
}

export interface IfStatement extends Node {
  readonly kind: 'if';
  /** The IF and each ELSIF. */
  readonly branches: readonly { readonly condition: Expression; readonly body: Body }[];
  readonly otherwise?: Body;
}

export interface CaseStatement extends Node {
  readonly kind: 'case';
  readonly selector: Expression;
  readonly branches: readonly {
    readonly labels: readonly (Expression | Range)[];
    readonly body: Body;
  }[];
  readonly otherwise?: Body;
}

export interface ForStatement extends Node {
  readonly kind: 'for';
  readonly counter: Expression;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
  readonly body: Body;
}

/** A WHILE goes on while its condition holds; a REPEAT goes on until it does. */
export interface LoopStatement extends Node {
  readonly kind: 'while' | 'repeat';
  readonly condition: Expression;
  readonly body: Body;
}

export interface LeaveStatement extends Node {
  readonly kind: 'exit' | 'continue' | 'return';
}

/** `JMP name;` and `name:`. `JMP (condition) name;` arrives as an IF around a jump. */
export interface JumpStatement extends Node {
  readonly kind: 'jump' | 'label';
  readonly label: Name;
}

/** `__TRY ... __CATCH(code) ... __FINALLY ... __ENDTRY` */
export interface TryStatement extends Node {
  readonly kind: 'try';
  readonly body: Body;
  readonly exception?: Expression;
  readonly handler?: Body;
  readonly cleanup?: Body;
}

export type PragmaSubject = 'variable' | 'type' | 'pou' | 'task' | 'resource';

/** What is left of an `{IF}` pragma's condition once the `{define}` names in it are known. */
export type PragmaCondition =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'not'; readonly operand: PragmaCondition }
  | { readonly kind: 'and' | 'or'; readonly left: PragmaCondition; readonly right: PragmaCondition }
  /** `defined (variable: x)` */
  | { readonly kind: 'defined'; readonly subject: PragmaSubject; readonly path: Path }
  /** `hasattribute (pou: Main, 'name')`, with the attribute in lower case. */
  | {
      readonly kind: 'hasAttribute';
      readonly subject: PragmaSubject;
      readonly path: Path;
      readonly attribute: string;
    }
  /** `hastype (variable: x, LREAL)` */
  | { readonly kind: 'hasType'; readonly path: Path; readonly type: Name };

/**
 * `{IF} ... {ELSIF} ... {ELSE} ... {END_IF}` that asks about declarations. Only the branch that
 * holds is to be checked. The parser itself settles the pragmas that ask only about `{define}`.
 */
export interface ConditionalStatement extends Node {
  readonly kind: 'conditional';
  readonly branches: readonly { readonly condition: PragmaCondition; readonly body: Body }[];
  readonly otherwise?: Body;
}

/**
 * Stands for code with a syntax error or in a graphical language. The parser has reported it.
 * It may do anything, so nothing that follows from its absence is to be reported.
 */
export interface BrokenStatement extends Node {
  readonly kind: 'broken';
}

export type Statement =
  | Assignment
  | ExpressionStatement
  | IfStatement
  | CaseStatement
  | ForStatement
  | LoopStatement
  | LeaveStatement
  | JumpStatement
  | TryStatement
  | ConditionalStatement
  | BrokenStatement;

export type Body = readonly Statement[];
