// The standard cycles are compiled by the build, so that an E-code job starts as fast as any.
import { readPrebuilt, writePrebuilt } from '../../dsl/source/prebuilt.js';
import type { MacroProgram } from '../../dsl/st/program.js';

const NAME = 'standard-macros';

function stored(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  return value instanceof Uint8Array ? { $bytes: Buffer.from(value).toString('base64') } : value;
}

function restored(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$bigint' in value) return BigInt(String(value.$bigint));
  return '$bytes' in value ? Buffer.from(String(value.$bytes), 'base64') : value;
}

export function storeStandardMacros(macros: MacroProgram): void {
  writePrebuilt(NAME, JSON.stringify(macros, stored));
}

let standard: MacroProgram | undefined;

export function standardMacros(): MacroProgram {
  if (standard) return standard;
  const text = readPrebuilt(NAME);
  if (typeof text !== 'string') throw new Error("The cycles are not built: run 'npm run build'.");
  standard = JSON.parse(text, restored) as MacroProgram;
  return standard;
}
