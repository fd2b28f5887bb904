// What a compiled module and the code that runs it agree on.
import type { ElementaryName } from './program.js';

/** The latched clock, as a 64-bit real in nanoseconds. */
export const CLOCK_ADDRESS = 8;

/** No variable lies below this address, so a pointer that does is taken for null. */
export const FIRST_ADDRESS = 256;

/** The module calls its host once for this many loop passes and calls. */
export const PASSES_PER_TICK = 10_000;

/** How deep recursive calls may go. */
export const RECURSION_LIMIT = 4000;

export const INITIALISE_EXPORT = 'initialise';

export function entryExport(program: string): string {
  return `run ${program.toUpperCase()}`;
}

/** The module exports these, each a 32-bit integer. */
export const GLOBALS = ['fuel', 'stack', 'depth'] as const;

/**
 * Before each call stands `f64.const nan:0xc5173SSSSSSSS drop`, which the engine compiles to nothing.
 * S is the index of the call's site. A stack trace gives byte offsets into the module, and the
 * nearest marker before each gives the place in the sources. These bytes follow the four of S.
 */
export const MARKER_TAIL = Uint8Array.of(0x73, 0x51, 0xfc, 0x7f, 0x1a);

/** The types that the host turns into text and back, by their index here. */
export const HOST_CONVERTED: readonly ElementaryName[] = [
  'BOOL',
  'REAL',
  'LREAL',
  'TIME',
  'LTIME',
  'DATE',
  'LDATE',
  'TOD',
  'LTOD',
  'DT',
  'LDT',
];

/** The functions that a module may import from `host`. Lengths are in bytes. */
export interface HostImports {
  fault(value: number, site: number): never;
  tick(): void;
  /** Each of these adds an argument for the next `log` or `call`. */
  pushReal(value: number): void;
  pushLong(value: bigint, signed: number): void;
  pushText(address: number, bytes: number, wide: number): void;
  log(): void;
  call(): number;
  /** Each of these writes text, with no NUL, and gives its length. */
  formatReal(address: number, type: number, value: number): number;
  formatTime(address: number, type: number, value: bigint): number;
  recode(address: number, from: number, bytes: number, toWide: number): number;
  parseReal(address: number, bytes: number, type: number): number;
  parseTime(address: number, bytes: number, type: number): bigint;
}
