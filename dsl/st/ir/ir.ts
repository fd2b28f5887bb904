// The low-level form of a program: structured control flow over WebAssembly's four value types.
// Values have no effects, apart from a guard's fault. All else is a step.
import type { Span } from '../../source/source-file.js';
import type { GLOBALS } from '../interface.js';
import type { FaultCode } from '../program.js';

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64';

export interface Local {
  readonly name: string;
  readonly type: ValueType;
  /** It keeps the one value that it is given for as long as anything reads it. */
  readonly fixed: boolean;
  /** It is fixed, and holds the address of something that exists or an offset into that. */
  readonly isAddress?: boolean;
}

export interface Label {
  readonly name: string;
}

/** A place in the sources, for the call stack of a fault. */
export interface Site {
  /** Absent in code that the compiler makes, which a call stack leaves out. */
  readonly origin?: { readonly span: Span; readonly routine: string; readonly standard: boolean };
  /** The call through which this code was inlined. */
  readonly caller?: Site;
  /** In the message, `{}` stands for the value at fault. */
  readonly fault?: { readonly code: FaultCode; readonly message: string };
}

/** How many bytes a load or a store moves, and how fewer than 4 are widened. */
export interface Access {
  readonly type: ValueType;
  readonly bytes: 1 | 2 | 4 | 8;
  readonly signed: boolean;
}

/** The bytes at `address + offset`. */
export interface Cell {
  readonly address: Value;
  readonly offset: number;
}

export type Value = { readonly type: ValueType } & (
  | { readonly kind: 'const'; readonly value: number | bigint }
  | { readonly kind: 'get'; readonly local: Local }
  | { readonly kind: 'global'; readonly name: GlobalName }
  /** The address of the routine's own memory, until a pass has placed that. */
  | { readonly kind: 'frame' }
  | (Cell & { readonly kind: 'load'; readonly access: Access })
  /** An instruction, by its name in WebAssembly text. */
  | { readonly kind: 'op'; readonly op: string; readonly args: readonly Value[] }
  /** Evaluates the first of `args`, and then only the second, or if that is 0 the third. */
  | { readonly kind: 'choice'; readonly args: readonly [Value, Value, Value] }
  /** Gives `value - low`, and faults unless `low <= value <= high`. */
  | {
      readonly kind: 'index';
      readonly value: Value;
      readonly low: number;
      readonly high: number;
      readonly site: Site;
    }
  /** Gives `value`, and faults if as an unsigned number it is below `least`. */
  | { readonly kind: 'guard'; readonly value: Value; readonly least: number; readonly site: Site }
);

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export type GlobalName = (typeof GLOBALS)[number];

export type Step =
  | { readonly kind: 'set'; readonly local: Local; readonly value: Value }
  | { readonly kind: 'setGlobal'; readonly name: GlobalName; readonly value: Value }
  | (Cell & { readonly kind: 'store'; readonly access: Access; readonly value: Value })
  /** A target that is a name is a support routine or an import. */
  | {
      readonly kind: 'call';
      readonly target: Func | string;
      readonly args: readonly Value[];
      readonly result?: Local;
      readonly site: Site;
    }
  | { readonly kind: 'if'; readonly test: Value; readonly then: Steps; readonly otherwise: Steps }
  /** A jump to its label leaves a block, and starts a loop again. */
  | { readonly kind: 'block'; readonly label: Label; readonly body: Steps }
  | { readonly kind: 'loop'; readonly label: Label; readonly body: Steps }
  | { readonly kind: 'jump'; readonly label: Label }
  | {
      readonly kind: 'switch';
      readonly value: Value;
      readonly cases: readonly { readonly ranges: readonly Range[]; readonly body: Steps }[];
      readonly otherwise: Steps;
    }
  | { readonly kind: 'fault'; readonly site: Site; readonly value?: Value }
  /** Counts loop passes or a call for the watchdog. */
  | { readonly kind: 'tick'; readonly passes: number; readonly site: Site };

export type Steps = readonly Step[];

export interface Func {
  readonly name: string;
  readonly parameters: readonly Local[];
  /** Its value at the end is returned. */
  readonly result?: Local;
  body: Steps;
  frameBytes: number;
  /** Where the routine is declared. */
  readonly site: Site;
  readonly exportName?: string;
}

export type ValueOf<Kind> = Value & { readonly kind: Kind };
export type StepOf<Kind> = Step & { readonly kind: Kind };
