import { type Assignments, type SymbolTable, typeOfVariable } from '../../runtime/index.js';

/** The values of --set or --force. A string may stand in ST's quotes. */
export function valuesFor(symbols: SymbolTable, pairs: readonly [string, string][]): Assignments {
  return Object.fromEntries(
    pairs.map(([name, text]) => {
      const isString = typeOfVariable(symbols, name).kind === 'string';
      return [name, isString ? text.replace(/^(['"])(.*)\1$/s, '$2') : text];
    }),
  );
}
