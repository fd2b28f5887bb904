// The values that `--vary NAME=VALUES` stands for, each as an ST literal.
import { formatDuration, parseDurationNs } from '../../dsl/source/duration.js';
import type { SymbolTable } from '../../dsl/st/program.js';
import { typeOfVariable, VariableError } from '../image/path.js';

/** How many values a range with no step has. */
const DEFAULT_COUNT = 5;
const MOST_VALUES = 10_000;
const HINT = 'Give a list such as 1,2,4 or a range such as 0.5..2 or 0.5..2:0.25.';

/** How the numbers of one type are read and spelt. */
interface Scale {
  read(text: string): number | undefined;
  spell(value: number): string;
}

function readNumber(text: string): number | undefined {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

function durations(prefix: string, unitNs: number): Scale {
  const spell = (ns: number) => prefix + formatDuration(Math.round(ns / unitNs) * unitNs);
  return { read: parseDurationNs, spell };
}

function scaleOf(symbols: SymbolTable, name: string): Scale | undefined {
  const type = typeOfVariable(symbols, name);
  if (type.kind !== 'elementary') return undefined;
  if (type.name === 'TIME') return durations('T#', 1e6);
  if (type.name === 'LTIME') return durations('LTIME#', 1);
  if (type.name.endsWith('REAL')) {
    // Twelve digits drop the rounding that steps such as 0.1 gather.
    return { read: readNumber, spell: (value) => String(Number(value.toPrecision(12))) };
  }
  if (!/INT$|WORD$|BYTE$/.test(type.name)) return undefined;
  return { read: readNumber, spell: (value) => String(Math.round(value)) };
}

function expand(name: string, range: string, scale: Scale | undefined): string[] {
  if (!scale)
    throw new VariableError(`'${name}' is not a number or a time, so it has no range.`, HINT);
  const [, ...parts] = /^(.+?)\.\.([^:]+)(?::(.+))?$/.exec(range) ?? [];
  const [from, to, given] = parts.map((part) => part && scale.read(part.trim()));
  if (typeof from !== 'number' || typeof to !== 'number' || (parts[2] && !given)) {
    throw new VariableError(`'${range}' is not a range for '${name}'.`, HINT);
  }
  const step = given || (to - from) / (DEFAULT_COUNT - 1);
  if (!(to > from && step > 0)) {
    throw new VariableError(`The range '${range}' must rise, in steps above 0.`, HINT);
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(count <= MOST_VALUES)) {
    throw new VariableError(`The range '${range}' has more than ${MOST_VALUES} values.`, HINT);
  }
  return Array.from({ length: count }, (_, index) => scale.spell(from + index * step));
}

/** Reads `1,2,4`, `0.5..2`, `100ms..1s:100ms` or a mix of them. Throws a VariableError. */
export function valuesOfRange(symbols: SymbolTable, name: string, text: string): string[] {
  const scale = scaleOf(symbols, name);
  const values = text.split(',').flatMap((part) => {
    const item = part.trim();
    if (item === '') throw new VariableError(`A value for '${name}' is missing.`, HINT);
    return item.includes('..') ? expand(name, item, scale) : item;
  });
  return [...new Set(values)];
}
