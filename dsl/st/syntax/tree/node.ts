import type { Span } from '../../../source/source-file.js';

export interface Node {
  /** The place in the user's own file, also where that file is TwinCAT's XML. */
  readonly span: Span;
}

export interface Name extends Node {
  /** As written. */
  readonly text: string;
  /** In upper case, for look-up. */
  readonly key: string;
}

/** `Tc2_Standard.TON`, or just `TON`. */
export type Path = readonly [Name, ...Name[]];

/**
 * `{attribute 'pack_mode' := '1'}`, with its name in lower case. Any other pragma before a
 * declaration is kept under the name `pragma`, with its text as the value.
 */
export interface Attribute extends Node {
  readonly name: string;
  readonly value?: string;
}

/** `%IX0.3`, `%QW4`, `%MD10` or `%I*`. */
export interface DirectAddress extends Node {
  readonly area: 'I' | 'Q' | 'M';
  /** `X` where no size is written. */
  readonly size: 'X' | 'B' | 'W' | 'D' | 'L';
  /** The numbers between the dots. Empty for `*`. */
  readonly indices: readonly number[];
}
