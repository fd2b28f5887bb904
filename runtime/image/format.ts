import type { SymbolTable, TypeInfo } from '../../dsl/st/program.js';
import { typeAt, typeOfVariable } from './path.js';
import { type Shown, showValue } from './show-value.js';
import type { Value } from './values.js';

/** The value of a variable as ST would spell it. */
export function formatValue(symbols: SymbolTable, name: string, value: Value): string {
  return value === null ? '(out of reach)' : literal(symbols, typeOfVariable(symbols, name), value);
}

function literal(symbols: SymbolTable, type: TypeInfo, value: Value | undefined): string {
  if (type.kind === 'array') {
    const bounds = type.bounds.slice(1);
    const inner = bounds.length > 0 ? { ...type, bounds } : typeAt(symbols, type.element);
    return `[${(value as Value[]).map((element) => literal(symbols, inner, element)).join(', ')}]`;
  }
  if ('members' in type) {
    const record = value as Readonly<Record<string, Value>>;
    const members = type.members.map(
      ({ name, type }) => `${name} := ${literal(symbols, typeAt(symbols, type), record[name])}`,
    );
    return `(${members.join(', ')})`;
  }
  if (type.kind === 'enum') {
    return type.values.find((each) => `${each.value}` === `${value}`)?.name ?? `${value}`;
  }
  if (type.kind === 'string') return showValue(type.wide ? 'WSTRING' : 'STRING', value as Shown);
  return showValue(type.kind === 'elementary' ? type.name : 'DWORD', value as Shown);
}
