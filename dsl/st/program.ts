// What the ST compiler hands to the runtime. It is plain data, so it can be cached and can cross
// threads.
import type { MacroSignature } from '../blocks/macros.js';
import type { Location, StackFrame } from '../source/diagnostic.js';
import type { SiteTable } from './sites.js';

export type ElementaryName =
  | 'BOOL'
  | 'SINT'
  | 'INT'
  | 'DINT'
  | 'LINT'
  | 'USINT'
  | 'UINT'
  | 'UDINT'
  | 'ULINT'
  | 'BYTE'
  | 'WORD'
  | 'DWORD'
  | 'LWORD'
  | 'REAL'
  | 'LREAL'
  | 'TIME'
  | 'LTIME'
  | 'DATE'
  | 'LDATE'
  | 'TOD'
  | 'LTOD'
  | 'DT'
  | 'LDT'
  | 'CHAR'
  | 'WCHAR';

/** An index into `SymbolTable.types`. */
export type TypeId = number;

/** A variable. Its offset counts from the start of what holds it; for a root, of the memory. */
export interface Variable {
  readonly name: string;
  /** Other spellings of the same bytes. */
  readonly aliases?: readonly string[];
  readonly type: TypeId;
  readonly offset: number;
  /** For a BOOL that is one bit of the byte at `offset`: which, from the least significant. */
  readonly bit?: number;
  readonly constant?: boolean;
  /** Declared AT an input, an output or a marker address. */
  readonly area?: 'I' | 'Q' | 'M';
  /** A VAR_IN_OUT. Each call sets it anew. */
  readonly inOut?: true;
  /** Declared RETAIN or PERSISTENT. */
  readonly retained?: boolean;
}

export type TypeInfo = { readonly size: number } & (
  | { readonly kind: 'elementary'; readonly name: ElementaryName }
  /** `capacity` characters and a closing NUL. */
  | { readonly kind: 'string'; readonly wide: boolean; readonly capacity: number }
  | {
      readonly kind: 'enum';
      readonly name: string;
      readonly base: ElementaryName;
      readonly values: readonly { readonly name: string; readonly value: bigint }[];
    }
  | {
      readonly kind: 'array';
      readonly element: TypeId;
      /** Least and greatest index of each dimension. The last one varies fastest. */
      readonly bounds: readonly (readonly [number, number])[];
    }
  | {
      readonly kind: 'struct' | 'union' | 'block' | 'program';
      readonly name: string;
      readonly members: readonly Variable[];
    }
  | { readonly kind: 'pointer' | 'reference'; readonly target: TypeId }
  | { readonly kind: 'interface'; readonly name: string }
);

/** A global variable or a PROGRAM's instance. */
export interface Root extends Variable {
  /** The global variable list that holds it, where that has a name, or a VAR_STAT's POU. */
  readonly list?: string;
  /** It belongs to the standard library. A project's own root of the same name hides it. */
  readonly standard: boolean;
  /** Code that can run mentions it. */
  readonly used: boolean;
}

export interface SymbolTable {
  readonly types: readonly TypeInfo[];
  readonly roots: readonly Root[];
}

/** A PROGRAM that a task can run. */
export interface ProgramEntry {
  readonly name: string;
  /** Other code calls it, so it is not run by default. */
  readonly called: boolean;
  readonly location: Location;
}

/** A task declared in the sources. */
export interface TaskEntry {
  readonly name: string;
  readonly periodNs: number;
  /** 0 is the most urgent. */
  readonly priority: number;
  readonly programs: readonly string[];
  readonly location: Location;
}

export type FaultCode =
  | 'division-by-zero'
  | 'index-out-of-range'
  | 'null-pointer'
  | 'invalid-pointer'
  | 'stack-overflow'
  | 'watchdog';

/** A call or a check in the code. A marker in the module gives its index: see interface.ts. */
export interface CodeSite {
  /** Absent in code that the compiler makes. */
  readonly frame?: StackFrame;
  /** It is in the standard library. */
  readonly standard?: boolean;
  /** The index of the call through which this code was inlined. */
  readonly caller?: number;
  /** In the message, `{}` stands for the value at fault. */
  readonly fault?: { readonly code: FaultCode; readonly message: string };
}

export interface CompiledProgram {
  readonly wasm: Uint8Array;
  /** The size of the shared memory that the module imports, in 64 KiB pages. */
  readonly pages: number;
  readonly symbols: SymbolTable;
  readonly programs: readonly ProgramEntry[];
  readonly tasks: readonly TaskEntry[];
  /** String literals, to be copied into the memory before anything runs. */
  readonly literals: readonly { readonly offset: number; readonly bytes: Uint8Array }[];
  /** The pool of `__NEW`, if the program uses it. */
  readonly heap?: { readonly offset: number; readonly size: number };
  readonly sites: SiteTable;
}

export interface CompiledMacro extends MacroSignature {
  /** The PROGRAM that calls it. Its variable `macro` is the instance. */
  readonly entry: string;
}

/** The process macros. They run beside a job's decoder, with a memory of their own. */
export interface MacroProgram {
  readonly program: CompiledProgram;
  readonly signatures: readonly CompiledMacro[];
}
