import type { SymbolTable } from '../../dsl/st/program.js';
import { resolvePath } from './path.js';
import { packTransfer } from './transfer.js';
import { encodeValue, type NewValue } from './values.js';

/** The transfer that gives variables their values. Throws a VariableError if one does not fit. */
export function packWrites(
  symbols: SymbolTable,
  writes: readonly (readonly [string, NewValue])[],
): Int32Array {
  const resolved = writes.map(([name, value]) => ({ access: resolvePath(symbols, name), value }));
  return packTransfer(
    resolved.map(({ access }) => access),
    resolved.map(({ access, value }) => encodeValue(symbols, access, value)),
  );
}
