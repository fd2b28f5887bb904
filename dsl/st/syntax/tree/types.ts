import type { Argument, Expression, Range } from './expressions.js';
import type { Attribute, DirectAddress, Name, Node, Path } from './node.js';

/** A type by name. The elementary types, `BIT`, `TIME_OF_DAY` and the `ANY` family are names too. */
export interface NamedType extends Node {
  readonly kind: 'named';
  readonly path: Path;
}

/** `STRING`, `STRING(20)`, `WSTRING[20]`. */
export interface StringType extends Node {
  readonly kind: 'string';
  readonly wide: boolean;
  readonly length?: Expression;
}

export interface ArrayType extends Node {
  readonly kind: 'array';
  readonly dimensions: readonly Range[];
  readonly element: TypeSpec;
}

/** `ARRAY[*] OF T` has rank 1, `ARRAY[*, *] OF T` rank 2. */
export interface OpenArrayType extends Node {
  readonly kind: 'openArray';
  readonly rank: number;
  readonly element: TypeSpec;
}

/** `POINTER TO T` and `REF_TO T` are pointers; `REFERENCE TO T` is a reference. */
export interface PointerType extends Node {
  readonly kind: 'pointer' | 'reference';
  readonly target: TypeSpec;
}

/** `INT(0..100)` */
export interface SubrangeType extends Node {
  readonly kind: 'subrange';
  readonly base: NamedType;
  readonly range: Range;
}

/** `(Idle, Busy := 5) BYTE` or `BYTE (Idle, Busy := 5)`, in a TYPE or inline. */
export interface EnumType extends Node {
  readonly kind: 'enum';
  readonly base?: NamedType;
  readonly values: readonly { readonly name: Name; readonly value?: Expression }[];
}

export interface StructType extends Node {
  readonly kind: 'struct' | 'union';
  /** From `TYPE B EXTENDS A`. */
  readonly base?: NamedType;
  readonly members: readonly VariableDeclaration[];
}

export type TypeSpec =
  | NamedType
  | StringType
  | ArrayType
  | OpenArrayType
  | PointerType
  | SubrangeType
  | EnumType
  | StructType;

/** One variable or member. `a, b : INT` gives two, which share the one type node. */
export interface VariableDeclaration extends Node {
  readonly name: Name;
  readonly attributes: readonly Attribute[];
  readonly address?: DirectAddress;
  readonly type: TypeSpec;
  /** After `:=`, or for a reference after `REF=`. */
  readonly initial?: Expression;
  /** `x : Block(1, b := 2)`: the arguments of FB_init, for each element if `x` is an array. */
  readonly initArguments?: readonly Argument[];
  /** `x : ARRAY[1..2] OF Block[(1), (2)]`: the arguments of FB_init, element by element. */
  readonly elementArguments?: readonly (readonly Argument[])[];
  /** An input declared `BOOL R_EDGE` or `BOOL F_EDGE`. */
  readonly edge?: 'rising' | 'falling';
}
