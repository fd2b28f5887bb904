import { readAsTwo } from '../../dsl/source/decimal-comma.js';
import { type Diagnostic, warning } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import { type SymbolTable, typeOfVariable } from '../../runtime/index.js';

/** Neither side has a decimal point, though the two dots of a range may stand there. */
const NUMBER_WITH_COMMA = /(?<!\w|(?<!\.)\.)\d+,\d+(?!\d|\.(?!\.))\p{L}*/u;

/** The warning for `--vary NAME=0,5` or `1,5s`, where the variable could take that as one value. */
export function doubtAboutList(symbols: SymbolTable, name: string, list: string): Diagnostic[] {
  const type = typeOfVariable(symbols, name);
  const takesFraction = type.kind === 'elementary' && /REAL$|^L?TIME$/.test(type.name);
  const written = NUMBER_WITH_COMMA.exec(list)?.[0];
  if (!takesFraction || written === undefined) return [];
  const { message, hint } = readAsTwo(written, { start: 0, end: written.length });
  return [warning('decimal-comma', NOWHERE, `For '${name}', ${message}`, hint)];
}
