// Variables' values as they stand on the command line, on the way in and on the way out.
import {
  type Assignments,
  type SymbolTable,
  type TypeInfo,
  typeOfVariable,
  type Value,
} from '../../runtime/index.js';

/** The values of --set or --force. A string may stand in ST's quotes. */
export function valuesFor(symbols: SymbolTable, pairs: readonly [string, string][]): Assignments {
  return Object.fromEntries(
    pairs.map(([name, text]) => {
      const isString = typeOfVariable(symbols, name).kind === 'string';
      return [name, isString ? text.replace(/^(['"])(.*)\1$/s, '$2') : text];
    }),
  );
}

/** A value as ST would spell it. */
export function formatValue(symbols: SymbolTable, name: string, value: Value): string {
  return value === null ? '(out of reach)' : literal(symbols, typeOfVariable(symbols, name), value);
}

function literal(
  symbols: SymbolTable,
  type: TypeInfo | undefined,
  value: Value | undefined,
): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'string')
    return `'${value.replace(/[$']/g, '$$$&').replaceAll('\n', '$N')}'`;
  if (type?.kind === 'array' && Array.isArray(value)) {
    const inner =
      type.bounds.length > 1
        ? { ...type, bounds: type.bounds.slice(1) }
        : symbols.types[type.element];
    return `[${value.map((element: Value) => literal(symbols, inner, element)).join(', ')}]`;
  }
  if (type && 'members' in type) {
    const record = value as Readonly<Record<string, Value>>;
    const members = type.members.map(
      (member) =>
        `${member.name} := ${literal(symbols, symbols.types[member.type], record[member.name])}`,
    );
    return `(${members.join(', ')})`;
  }
  if (type?.kind === 'enum') {
    return type.values.find((each) => String(each.value) === String(value))?.name ?? String(value);
  }
  return type?.kind === 'elementary'
    ? elementary(type.name, value as number | bigint)
    : String(value);
}

function elementary(type: string, value: number | bigint): string {
  const iso = (ms: number) => new Date(ms).toISOString();
  switch (type) {
    case 'REAL':
      return shortestReal(Number(value));
    case 'TIME':
      return `T#${value}ms`;
    case 'LTIME':
      return `LTIME#${value}ns`;
    case 'TOD':
      return `TOD#${iso(Number(value)).slice(11, 23)}`;
    case 'DATE':
      return `D#${iso(Number(value) * 1000).slice(0, 10)}`;
    case 'DT':
      return `DT#${iso(Number(value) * 1000)
        .slice(0, 19)
        .replace('T', '-')}`;
    default:
      return String(value);
  }
}

/** The fewest digits that give the same 32 bits back. */
function shortestReal(value: number): string {
  const candidates = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return String(candidates.find((candidate) => Math.fround(candidate) === value) ?? value);
}
