// Finds variables for the page: the instances of a block, the values beside the source, and names
// that go on from what has been typed.
import {
  formatValue,
  type Runtime,
  type SymbolTable,
  type TypeInfo,
  typeOfVariable,
  type Value,
  VariableError,
} from '../../runtime/index.js';
import type { LiveValue } from '../protocol.js';

const MOST_INSTANCES = 100;
const MOST_ELEMENTS = 32;
const MOST_COMPLETIONS = 60;
const MOST_REMEMBERED = 20_000;

const knownTypes = new WeakMap<SymbolTable, Map<string, TypeInfo | undefined>>();

/** Most words of a source file name no variable, and it is slow to find that out ten times a second. */
export function typeIfThere(symbols: SymbolTable, name: string): TypeInfo | undefined {
  let known = knownTypes.get(symbols);
  if (!known || known.size > MOST_REMEMBERED) knownTypes.set(symbols, (known = new Map()));
  if (!known.has(name)) {
    try {
      known.set(name, typeOfVariable(symbols, name));
    } catch (cause) {
      if (!(cause instanceof VariableError)) throw cause;
      known.set(name, undefined);
    }
  }
  return known.get(name);
}

function rootNames({ roots }: SymbolTable): string[] {
  return roots
    .toSorted((a, b) => Number(a.standard) - Number(b.standard))
    .map(({ name, list, standard }) => (list === undefined || standard ? name : `${list}.${name}`));
}

/** The names one step below a variable: its members, its first elements, or its target. */
function namesBelow(name: string, type: TypeInfo): string[] {
  if (type.kind === 'pointer') return [`${name}^`];
  if ('members' in type) return type.members.map((member) => `${name}.${member.name}`);
  if (type.kind !== 'array') return [];
  let indices: number[][] = [[]];
  for (const [low, high] of type.bounds) {
    const range = Array.from(
      { length: Math.min(high - low + 1, MOST_ELEMENTS) },
      (_, at) => low + at,
    );
    indices = indices.flatMap((outer) => range.map((at) => [...outer, at])).slice(0, MOST_ELEMENTS);
  }
  return indices.map((index) => `${name}[${index.join()}]`);
}

export function instancesOf(symbols: SymbolTable): Record<string, string[]> {
  const instances = new Map<string, string[]>();
  function visit(name: string, type: TypeInfo | undefined): void {
    if (type?.kind === 'array') {
      for (const element of namesBelow(name, type)) visit(element, symbols.types[type.element]);
    }
    if (!type || !('members' in type)) return;
    const found = instances.get(type.name.toUpperCase()) ?? [];
    if (found.length >= MOST_INSTANCES) return;
    instances.set(type.name.toUpperCase(), [...found, name]);
    for (const member of type.members) visit(`${name}.${member.name}`, symbols.types[member.type]);
  }
  for (const { name, list, type, standard } of symbols.roots) {
    if (!standard) visit(list === undefined ? name : `${list}.${name}`, symbols.types[type]);
  }
  return Object.fromEntries(instances);
}

export function completions(symbols: SymbolTable, start: string): string[] {
  const parents = [start, start.replace(/[.[^][^.[^]*$/, '')];
  const below = parents.flatMap((parent) => {
    const type = typeIfThere(symbols, parent);
    return type ? namesBelow(parent, type) : [];
  });
  return [...new Set([...below, ...rootNames(symbols)])]
    .filter((name) => name.toLowerCase().startsWith(start.toLowerCase()))
    .filter((name) => !/(^|\.)__/.test(name))
    .slice(0, MOST_COMPLETIONS);
}

/** As ST spells it, but with a real number cut to what the eye can follow. */
export function shortValue(symbols: SymbolTable, name: string, value: Value): string {
  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  return isFraction ? String(Number(value.toPrecision(5))) : formatValue(symbols, name, value);
}

/** The variable that `path` means in the code of an instance: a member of it, or else a global. */
function resolve(symbols: SymbolTable, instance: string, path: string): string | undefined {
  const member = `${instance}.${/^\w*/.exec(path)?.[0]}`;
  const name = instance !== '' && typeIfThere(symbols, member) ? `${instance}.${path}` : path;
  const kind = typeIfThere(symbols, name)?.kind;
  return kind === 'elementary' || kind === 'enum' || kind === 'string' ? name : undefined;
}

/** For each instance and path, the value if it is that of one elementary variable. */
export async function liveValues(
  runtime: Runtime,
  places: readonly (readonly [string, string])[],
): Promise<(LiveValue | null)[]> {
  const { symbols } = runtime;
  const names = places.map(([instance, path]) => resolve(symbols, instance, path));
  const wanted = [...new Set(names)].filter((name) => name !== undefined);
  const { values } = await runtime.snapshot(wanted);
  const forced = new Set(Object.keys(runtime.forces).map((name) => name.toLowerCase()));
  return names.map((name) => {
    if (name === undefined) return null;
    const text = shortValue(symbols, name, values[wanted.indexOf(name)] ?? null);
    return { name, text, forced: forced.has(name.toLowerCase()) };
  });
}

/** Writes or forces a value as it was typed. A string may stand in ST's quotes. */
export function assign(runtime: Runtime, name: string, text: string, force: boolean) {
  const isString = typeOfVariable(runtime.symbols, name).kind === 'string';
  const values = { [name.trim()]: isString ? text.replace(/^(['"])(.*)\1$/s, '$2') : text.trim() };
  return force ? runtime.force(values) : runtime.write(values);
}
