import {
  type Assignments,
  AXIS_NAMES,
  resolveIfThere,
  type SymbolTable,
  typeOfVariable,
} from '../../runtime/index.js';
import { UsageError } from '../command.js';

/** The values of --set or --force. A string may stand in ST's quotes. */
export function valuesFor(symbols: SymbolTable, pairs: readonly [string, string][]): Assignments {
  return Object.fromEntries(
    pairs.map(([name, text]) => {
      const isString = typeOfVariable(symbols, name).kind === 'string';
      return [name, isString ? text.replace(/^(['"])(.*)\1$/s, '$2') : text];
    }),
  );
}

const MOST_SHOWN_MIB = 16;

/** Throws unless the variable exists, and is small enough to be turned into text. */
export function requireShowable(symbols: SymbolTable, name: string): void {
  if (AXIS_NAMES.some((axis) => axis === name.toUpperCase()) && !resolveIfThere(symbols, name)) {
    const hint = 'Leave it out: the summary, a trace, a report and the panel all have the axes.';
    throw new UsageError(`'${name}' is an axis, and no variable.`, hint, 'bad-variable');
  }
  if (typeOfVariable(symbols, name).size <= MOST_SHOWN_MIB * 2 ** 20) return;
  const message = `'${name}' is larger than the ${MOST_SHOWN_MIB} MiB that can be shown.`;
  throw new UsageError(message, 'Name one of its elements or members.', 'bad-variable');
}
