import type { SourceFile } from '../../../source/source-file.js';
import type { Argument, Expression } from './expressions.js';
import type { Attribute, DirectAddress, Name, Node, Path } from './node.js';
import type { Body } from './statements.js';
import type { NamedType, TypeSpec, VariableDeclaration } from './types.js';

export type SectionKind =
  | 'VAR'
  | 'VAR_INPUT'
  | 'VAR_OUTPUT'
  | 'VAR_IN_OUT'
  | 'VAR_TEMP'
  | 'VAR_STAT'
  | 'VAR_INST'
  | 'VAR_EXTERNAL'
  | 'VAR_GLOBAL';

export type Access = 'PUBLIC' | 'PROTECTED' | 'PRIVATE' | 'INTERNAL';

export interface VariableSection extends Node {
  readonly kind: SectionKind;
  readonly constant: boolean;
  readonly retain: boolean;
  readonly persistent: boolean;
  readonly access?: Access;
  readonly variables: readonly VariableDeclaration[];
}

/** What every named declaration has. */
export interface Declared extends Node {
  readonly name: Name;
  readonly attributes: readonly Attribute[];
}

export interface Modifiers {
  readonly access?: Access;
  readonly abstract: boolean;
  readonly final: boolean;
}

/** Variables and the statements that use them. */
export interface Code {
  readonly sections: readonly VariableSection[];
  readonly body: Body;
}

export interface MethodDeclaration extends Declared, Modifiers, Code {
  readonly kind: 'method';
  readonly returnType?: TypeSpec;
}

/** The GET or the SET of a property. In its body the property's name is the value. */
export interface Accessor extends Node, Code {
  readonly access?: Access;
}

export interface PropertyDeclaration extends Declared, Modifiers {
  readonly kind: 'property';
  readonly type: TypeSpec;
  readonly get?: Accessor;
  readonly set?: Accessor;
}

export interface ActionDeclaration extends Declared {
  readonly kind: 'action';
  readonly body: Body;
}

/**
 * A declaration or member whose heading or variables have a syntax error, which the parser has
 * reported. Any use of its name is to pass in silence.
 */
export interface BrokenDeclaration extends Node {
  readonly kind: 'broken';
  /** The names that it seems to declare: for globals or an enumeration, there are several. */
  readonly names: readonly Name[];
}

export type Member =
  MethodDeclaration | PropertyDeclaration | ActionDeclaration | BrokenDeclaration;

/** A `CLASS` arrives as a function block with an empty body. */
export interface PouDeclaration extends Declared, Modifiers, Code {
  readonly kind: 'program' | 'function' | 'functionBlock' | 'interface';
  readonly returnType?: TypeSpec;
  /** Only an interface may extend more than one. */
  readonly extends: readonly NamedType[];
  readonly implements: readonly NamedType[];
  readonly members: readonly Member[];
  readonly usings: readonly Path[];
}

/** One entry of a `TYPE ... END_TYPE`. */
export interface TypeDeclaration extends Declared {
  readonly kind: 'type';
  readonly type: TypeSpec;
  readonly initial?: Expression;
}

/** A `VAR_GLOBAL` section of a text file, which has no name, or a whole .TcGVL, which has. */
export interface GlobalsDeclaration extends Node {
  readonly kind: 'globals';
  readonly name?: Name;
  readonly attributes: readonly Attribute[];
  readonly sections: readonly VariableSection[];
}

/** `NAMESPACE A.B ... END_NAMESPACE`. The same namespace may be opened many times. */
export interface NamespaceDeclaration extends Node {
  readonly kind: 'namespace';
  readonly path: Path;
  readonly usings: readonly Path[];
  readonly declarations: readonly Declaration[];
}

/** `TASK Fast (INTERVAL := T#1ms, PRIORITY := 0)` */
export interface TaskDeclaration extends Node {
  readonly name: Name;
  readonly interval?: Expression;
  readonly priority?: Expression;
  readonly single?: Expression;
}

/** `PROGRAM Instance WITH Task : Type (arguments)` */
export interface ProgramInstance extends Node {
  /** Absent in a .TcTTO, whose task calls the PROGRAM's own single instance. */
  readonly name?: Name;
  readonly task?: Name;
  readonly type: NamedType;
  readonly arguments: readonly Argument[];
}

/** A line of `VAR_CONFIG`: the address or the initial value of one instance's variable. */
export interface InstanceSetting extends Node {
  readonly path: Path;
  readonly address?: DirectAddress;
  readonly type: TypeSpec;
  readonly initial?: Expression;
}

/** A CONFIGURATION with its RESOURCEs merged into it, a lone `VAR_CONFIG`, or a .TcTTO. */
export interface ConfigurationDeclaration extends Node {
  readonly kind: 'configuration';
  readonly name?: Name;
  readonly resources: readonly Name[];
  readonly globals: readonly VariableSection[];
  readonly tasks: readonly TaskDeclaration[];
  readonly programs: readonly ProgramInstance[];
  readonly settings: readonly InstanceSetting[];
}

/** A library that a .plcproj refers to. */
export interface LibraryReference extends Node {
  readonly kind: 'library';
  readonly name: Name;
  /** What code writes before a dot to reach into it. */
  readonly namespace: Name;
  /** The standard library stands in for it, though perhaps not for all of its names. */
  readonly provided: boolean;
}

/** A .plcproj itself. Code may write its name or its namespace before its own declarations. */
export interface ProjectDeclaration extends Node {
  readonly kind: 'project';
  readonly name: Name;
  readonly namespace: Name;
}

export type Declaration =
  | PouDeclaration
  | TypeDeclaration
  | GlobalsDeclaration
  | NamespaceDeclaration
  | ConfigurationDeclaration
  | LibraryReference
  | ProjectDeclaration
  | BrokenDeclaration;

/** All that one file declares. */
export interface Unit {
  readonly source: SourceFile;
  readonly usings: readonly Path[];
  readonly declarations: readonly Declaration[];
}
