import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import type { SymbolTable } from '../../dsl/st/program.js';
import { leavesOf } from '../image/leaves.js';
import { type Access, resolvePath, VariableError } from '../image/path.js';
import { packTransfer } from '../image/transfer.js';
import { encodeValue } from '../image/values.js';
import type { SafeValue } from '../project/settings.js';

/** The write that a stop makes: zero to every `AT %Q` output, then the project's [safe] values. */
export function planSafeValues(
  symbols: SymbolTable,
  declared: readonly SafeValue[],
): { transfer: Int32Array; diagnostics: Diagnostic[] } {
  const outputs = leavesOf(symbols, ({ area }) => area === 'Q');
  return planValues(symbols, declared, outputs);
}

/** A write of zero to some variables, and then of the declared values. */
export function planValues(
  symbols: SymbolTable,
  declared: readonly SafeValue[],
  zeroed: readonly Access[] = [],
): { transfer: Int32Array; diagnostics: Diagnostic[] } {
  const accesses = [...zeroed];
  const data: Uint8Array[] = accesses.map(({ type }) => new Uint8Array(type.size));
  const diagnostics = [];
  for (const { name, value, location } of declared) {
    try {
      const access = resolvePath(symbols, name);
      data.push(encodeValue(symbols, access, value));
      accesses.push(access);
    } catch (cause) {
      if (!(cause instanceof VariableError)) throw cause;
      diagnostics.push(error('bad-variable', location, cause.message, cause.hint));
    }
  }
  return { transfer: packTransfer(accesses, data), diagnostics };
}
