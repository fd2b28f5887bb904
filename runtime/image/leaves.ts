// The image cut into its smallest named parts. Retained data and online change match these by
// name and type, so that a variable keeps its value when its neighbours come, go or move.
import type { Root, SymbolTable, TypeInfo, Variable } from '../../dsl/st/program.js';
import { indicesAt } from './indices.js';
import { type Access, typeAt, typeName } from './path.js';
import { typeSearch } from './type-search.js';

/** A scalar, a pointer, a union, or a whole array of numbers or strings. */
export interface Leaf extends Access {
  readonly offsets: readonly [address: number];
}

export function rootName({ list, name }: Root): string {
  return list === undefined ? name : `${list}.${name}`;
}

export function holdsAddress({ kind }: TypeInfo): boolean {
  return kind === 'pointer' || kind === 'reference' || kind === 'interface';
}

/** Two leaves with the same signature give the same bytes the same meaning, enumerators aside. */
export function signature(symbols: SymbolTable, type: TypeInfo): string {
  if (type.kind === 'enum') return `ENUM OF ${type.base}`;
  if (type.kind === 'union') return `UNION ${type.name.toUpperCase()} OF ${type.size} BYTES`;
  return typeName(symbols, type).toUpperCase();
}

/**
 * How many bytes of a leaf stay good when its signature changes: all of them if it does not, or if
 * a string grows, or an array grows at its end. Otherwise none.
 */
export function keptBytes(was: string, wasSize: number, is: string, isSize: number): number {
  const withoutLength = (text: string) =>
    text.replace(/^(W?STRING)\(\d+\)$/, '$1').replace(/^(ARRAY\[-?\d+\.\.)-?\d+/, '$1');
  return withoutLength(was) === withoutLength(is) && wasSize <= isSize ? wasSize : 0;
}

type Wanted = (variable: Variable) => boolean;

/**
 * The leaves of the variables that `wanted` picks, at any depth. Constants and VAR_IN_OUT are left
 * out. The search stops once it has more than `most`.
 */
export function leavesOf(symbols: SymbolTable, wanted: Wanted, most = Infinity): Leaf[] {
  const leaves: Leaf[] = [];
  const holdsWanted = typeSearch(symbols, ({ members }) => members.some(wanted));

  function visitVariable(variable: Variable, name: string, base: number, picked: boolean): void {
    if (variable.constant || variable.inOut) return;
    const type = typeAt(symbols, variable.type);
    visit(
      { name, type, offsets: [base + variable.offset], bit: variable.bit },
      picked || wanted(variable),
    );
  }

  function visit(place: Leaf, picked: boolean): void {
    const { name, type } = place;
    const [address] = place.offsets;
    if (leaves.length > most || (!picked && !holdsWanted(type))) return;
    if ('members' in type && type.kind !== 'union') {
      for (const member of type.members)
        visitVariable(member, `${name}.${member.name}`, address, picked);
    } else if (type.kind === 'array' && !isPlain(typeAt(symbols, type.element))) {
      const element = typeAt(symbols, type.element);
      for (let position = 0; position * element.size < type.size; position++) {
        if (leaves.length > most) return;
        const offsets = [address + position * element.size] as const;
        visit(
          { name: `${name}[${indicesAt(type.bounds, position).join()}]`, type: element, offsets },
          picked,
        );
      }
    } else if (picked) leaves.push(place);
  }

  for (const root of symbols.roots) visitVariable(root, rootName(root), 0, false);
  return leaves;
}

function isPlain({ kind }: TypeInfo): boolean {
  return kind === 'elementary' || kind === 'string';
}
