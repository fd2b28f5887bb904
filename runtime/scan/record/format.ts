// A recording is JSON, one value on each line: a header, then what entered the scan, in order. A
// line is never changed once written, so whatever is left after a kill is a shorter recording.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Diagnostic } from '../../../dsl/source/diagnostic.js';
import type { NewValue } from '../../image/values.js';
import type { Sources } from '../../project/read-sources.js';
import type { MachineSettings } from '../../project/settings.js';
import type { Status, ClockEvent } from '../thread/protocol.js';

export const FORMAT = 'sinker-recording';
export const VERSION = 1;

export interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** The version of Sinker that wrote it. */
  readonly sinker: string;
  readonly realtime: boolean;
  readonly epochSeconds?: number;
  /** Where the run's relative paths count from. The earliest recordings lack it. */
  readonly folder?: string;
  readonly seed: number;
  readonly settings: MachineSettings;
  /** The settings go to the core unchecked, so damage must show. The earliest recordings have none. */
  readonly settingsSha256?: string;
  readonly sources: Sources;
}

/** A value, with a wrapper for each kind that JSON lacks. */
export type StoredValue =
  | boolean
  | number
  | string
  | { readonly real: string }
  | { readonly integer: string }
  | { readonly bytes: string };

/** With the state that a replay must arrive at. The earliest recordings have only the status. */
export interface End {
  readonly event: 'end';
  readonly status: Status;
  readonly seconds?: number;
  readonly axes?: readonly number[];
}

export type Action =
  | { readonly event: 'write' | 'forces'; readonly values: Readonly<Record<string, StoredValue>> }
  | { readonly event: 'job'; readonly path: string; readonly sha256?: string }
  | { readonly event: 'change'; readonly sources: Sources }
  | { readonly event: 'stop'; readonly fault?: Diagnostic }
  /** A run came to its end. Another can follow. */
  | End
  /** Nothing entered, but the run got this far. */
  | { readonly event: 'alive' };

/** An action that came between two scans, after `scans` of them. */
export type Entry = Action & { readonly scans: number };

/** A file that a job has read, in base64. It stands at no place in the run. */
export interface StoredFile {
  readonly event: 'file';
  readonly path: string;
  readonly bytes: string;
}

export type Line = Entry | ClockEvent | StoredFile;

export function storeValue(value: NewValue): StoredValue {
  if (typeof value === 'bigint') return { integer: String(value) };
  if (value instanceof Uint8Array) return { bytes: Buffer.from(value).toString('hex') };
  if (Object.is(value, -0)) return { real: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { real: String(value) } : value;
}

export function loadValue(value: StoredValue): NewValue {
  if (typeof value !== 'object') return value;
  if ('real' in value) return Number(value.real);
  return 'integer' in value ? BigInt(value.integer) : Buffer.from(value.bytes, 'hex');
}

export function mapValues<From, To>(
  values: Readonly<Record<string, From>>,
  map: (value: From) => To,
) {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, map(value)]));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** It stays the same if a tool for JSON puts the keys in another order. */
export function settingsDigest(settings: MachineSettings | null): string {
  return createHash('sha256').update(JSON.stringify(settings, withSortedKeys)).digest('hex');
}

/** Undefined for a file that cannot be read: the decoder reports that. */
export function fileDigest(path: string): string | undefined {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex');
  } catch {
    return undefined;
  }
}
