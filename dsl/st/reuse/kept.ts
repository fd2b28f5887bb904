// What one compilation leaves for the next. It is all plain data.
import type { Diagnostic } from '../../source/diagnostic.js';
import type { Code } from '../emit/code.js';
import type { Site } from '../ir/ir.js';
import type { Summary } from '../optimise/summary.js';
import type { StoredFile } from '../syntax/reusing-parser.js';

/** What other parts can tell of a part. Names are in upper case, with a blank between them. */
export interface Digest {
  /** A hash of its text and of all else that its tree follows from. */
  readonly text: string;
  /** A hash of all but the statements of its routines. */
  readonly outside: string;
  readonly declares: string;
  readonly mentionsOutside: string;
  readonly mentionsInBodies: string;
  /** It has an enumeration whose values are declared only once it is checked: `FUNCTION F : (A, B)`. */
  readonly declaresLate: boolean;
}

/** Offsets count from the start of the part. */
export interface KeptWarning {
  readonly start: number;
  readonly end: number;
  readonly code: Diagnostic['code'];
  readonly message: string;
  readonly hint?: string;
}

export interface KeptPart {
  readonly digest: Digest;
  readonly warnings: readonly KeptWarning[];
  /** The references of the PROGRAMs that it calls. */
  readonly calls: readonly string[];
  /** Whether its timers are called cannot be told from the part alone. */
  readonly sharesTimers: boolean;
}

/** The results of checking, from sources that had no error. */
export interface KeptChecks {
  /** Of all that bears on every part, such as the namespaces and the CONFIGURATION. */
  readonly setting: string;
  /** By their keys, in the order of their declaration. */
  readonly parts: ReadonlyMap<string, KeptPart>;
}

/** Something that lowering a function asked the linker for, and the address or number it got. */
export type Request = readonly [
  kind: 'function' | 'static' | 'class' | 'text' | 'wide' | 'area' | 'pool',
  subject: string,
  answer?: number,
];

/** `caller` is an index among the sites of the same function, or -1. Offsets count within the part. */
export type KeptSite = readonly [
  caller: number,
  fault: NonNullable<Site['fault']> | null,
  origin:
    readonly [part: string, start: number, end: number, routine: string, standard: boolean] | null,
];

export interface KeptCode extends Pick<Code, 'bytes' | 'gaps'> {
  /** The key of each, or its name if it is an import or a support routine. */
  readonly callees: readonly string[];
  /** The JSON of a list of KeptSite, which is read and written far faster than the list. */
  readonly sites: string;
}

/** Other functions appear in it by their keys. */
export interface KeptFunction {
  /** With the same answers, an unaffected part gives the same function again. */
  readonly requests?: readonly Request[];
  /** For a function that has no source: its IR, as text. */
  readonly shape?: string;
  readonly frameBytes: number;
  readonly summary?: Summary<string>;
  readonly code?: KeptCode;
}

/** By key. */
export type KeptProgram = ReadonlyMap<string, KeptFunction>;

/** Starts empty. Each compilation that is given it reads it, and then brings it up to date. */
export interface Memory {
  /** By path. */
  files?: ReadonlyMap<string, StoredFile>;
  /** Those of the latest sources, even if they had errors. By the key of their part. */
  digests?: ReadonlyMap<string, Digest>;
  results?: { readonly checks: KeptChecks; readonly program?: KeptProgram };
}
