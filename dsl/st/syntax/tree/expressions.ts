import type { DirectAddress, Name, Node, Path } from './node.js';
import type { TypeSpec } from './types.js';

/** `42`, `16#FF`, `INT#-5`. Only a typed literal holds a sign: `-5` is a negation of `5`. */
export interface IntegerLiteral extends Node {
  readonly kind: 'integer';
  readonly value: bigint;
  /** The type before `#`, in upper case. `REAL#1` is a real literal and `BOOL#1` a boolean one. */
  readonly type?: string;
}

export interface RealLiteral extends Node {
  readonly kind: 'real';
  readonly value: number;
  readonly type?: 'REAL' | 'LREAL';
}

export interface BooleanLiteral extends Node {
  readonly kind: 'boolean';
  readonly value: boolean;
}

/** `'text'`, `"wide text"`, `CHAR#'a'`. */
export interface StringLiteral extends Node {
  readonly kind: 'string';
  readonly wide: boolean;
  /** Escapes resolved. Each char code is one Windows-1252 byte or, if wide, one UTF-16 unit. */
  readonly value: string;
  /** Written with `CHAR#` or `WCHAR#`; the value is then one character long. */
  readonly character?: boolean;
}

export type TimeTypeName = 'TIME' | 'LTIME' | 'DATE' | 'LDATE' | 'TOD' | 'LTOD' | 'DT' | 'LDT';

/** `T#1s`, `D#2024-01-31`, `TOD#12:00:00`, `DT#2024-01-31-12:00:00` and their long forms. */
export interface TimeLiteral extends Node {
  readonly kind: 'time';
  readonly type: TimeTypeName;
  /** A duration, the time since midnight or the time since 1970. It may not fit the type. */
  readonly nanoseconds: bigint;
}

/** `Colour#Red`. The form `Colour.Red` is a member expression. */
export interface EnumLiteral extends Node {
  readonly kind: 'enumValue';
  readonly type: Path;
  readonly name: Name;
}

export type Literal =
  IntegerLiteral | RealLiteral | BooleanLiteral | StringLiteral | TimeLiteral | EnumLiteral;

/** Any plain name: a variable, a POU, a namespace, `NULL`, or the type in `SIZEOF(INT)`. */
export interface NameExpression extends Node {
  readonly kind: 'name';
  readonly name: Name;
  /** Written `.name`, which looks in the global scope only. */
  readonly global?: boolean;
}

/** The pointers `THIS` and `SUPER`. `THIS^` is a dereference of one. */
export interface SelfExpression extends Node {
  readonly kind: 'this' | 'super';
}

export interface AddressExpression extends Node {
  readonly kind: 'address';
  readonly address: DirectAddress;
}

/** `a.b`. On an integer, `b` may name a constant bit number. */
export interface MemberExpression extends Node {
  readonly kind: 'member';
  readonly target: Expression;
  readonly name: Name;
}

/** `x.3` and `x.%X3` (1 bit), `x.%B1` (8), `x.%W1` (16), `x.%D1` (32), `x.%L0` (64). */
export interface PartExpression extends Node {
  readonly kind: 'part';
  readonly target: Expression;
  readonly bits: 1 | 8 | 16 | 32 | 64;
  /** Counted in parts of that size, from the least significant. */
  readonly index: number;
}

export interface IndexExpression extends Node {
  readonly kind: 'index';
  readonly target: Expression;
  readonly indices: readonly Expression[];
}

export interface DereferenceExpression extends Node {
  readonly kind: 'dereference';
  readonly target: Expression;
}

/** `value`, `name := value`, `name => variable` or `NOT name => variable`. */
export interface Argument extends Node {
  readonly name?: Name;
  readonly output: boolean;
  readonly negated?: boolean;
  /** Absent in `name := ,` and `name => ,`. */
  readonly value?: Expression;
}

/**
 * Any call, `ADR`, `SIZEOF`, `__ISVALIDREF` and `TIME()` among them. The function forms
 * `AND(a, b)`, `OR(...)`, `XOR(...)` and `MOD(a, b)` arrive as binary expressions instead.
 */
export interface CallExpression extends Node {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

/** `__NEW(T)`, `__NEW(T, count)` or `__NEW(Block(arguments of FB_init))`. */
export interface NewExpression extends Node {
  readonly kind: 'new';
  readonly type: TypeSpec;
  readonly arguments: readonly Argument[];
  readonly count?: Expression;
}

/** A type that is no plain name, as an argument: `SIZEOF(POINTER TO BYTE)`. */
export interface TypeExpression extends Node {
  readonly kind: 'type';
  readonly type: TypeSpec;
}

export interface UnaryExpression extends Node {
  readonly kind: 'unary';
  readonly operator: '-' | '+' | 'NOT';
  readonly operand: Expression;
}

/** `&` arrives as `AND`. */
export type BinaryOperator =
  | 'OR'
  | 'OR_ELSE'
  | 'XOR'
  | 'AND'
  | 'AND_THEN'
  | '='
  | '<>'
  | '<'
  | '>'
  | '<='
  | '>='
  | '+'
  | '-'
  | '*'
  | '/'
  | 'MOD'
  | '**';

/** Precedence is already applied, and parentheses leave no node. */
export interface BinaryExpression extends Node {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export type AssignmentOperator = ':=' | 'S=' | 'R=' | 'REF=';

/** A statement, and also a value: in `a := b := 0` and in `IF (n := n + 1) > 3 THEN`. */
export interface Assignment extends Node {
  readonly kind: 'assignment';
  readonly operator: AssignmentOperator;
  readonly target: Expression;
  readonly value: Expression;
}

/** `[1, 2, 3(0)]`. `[N(0)]` arrives as a call of `N`: only a checker knows that N is a constant. */
export interface ArrayInitialiser extends Node {
  readonly kind: 'arrayInitialiser';
  readonly elements: readonly ArrayElement[];
}

export interface ArrayElement extends Node {
  /** How often the value repeats. */
  readonly count?: Expression;
  /** Absent in `3()`, which leaves the default. */
  readonly value?: Expression;
}

/** `(x := 1, y := 2)`. */
export interface StructInitialiser extends Node {
  readonly kind: 'structInitialiser';
  readonly fields: readonly { readonly name: Name; readonly value: Expression }[];
}

/**
 * The two initialisers appear only in the initial value of a declaration and in the arguments of
 * FB_init. There `(x := 1)` is a structure; in a body it is an assignment.
 */
export type Expression =
  | Literal
  | NameExpression
  | SelfExpression
  | AddressExpression
  | MemberExpression
  | PartExpression
  | IndexExpression
  | DereferenceExpression
  | CallExpression
  | NewExpression
  | TypeExpression
  | UnaryExpression
  | BinaryExpression
  | Assignment
  | ArrayInitialiser
  | StructInitialiser;

/** `low..high` */
export interface Range extends Node {
  readonly kind: 'range';
  readonly low: Expression;
  readonly high: Expression;
}
