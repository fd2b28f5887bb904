import { didYouMean } from '../../dsl/source/nearest.js';
import { listed } from '../../dsl/source/problems.js';
import type { Root, SymbolTable, TypeId, TypeInfo, Variable } from '../../dsl/st/program.js';
import { positionOf } from './indices.js';

/** A name that leads to no variable, or a value that does not fit one. */
export class VariableError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** The way to one variable in the process image. */
export interface Access {
  readonly name: string;
  readonly type: TypeInfo;
  /** The first is an address. Each further one is added to the pointer found there. */
  readonly offsets: readonly number[];
  /** For a BOOL that is one bit of its byte. */
  readonly bit?: number;
  readonly constant?: boolean;
}

export const BOOL: TypeInfo = { kind: 'elementary', name: 'BOOL', size: 1 };

export function typeAt(symbols: SymbolTable, id: TypeId): TypeInfo {
  const type = symbols.types[id];
  if (!type) throw new Error(`the symbol table has no type ${id}`);
  return type;
}

/** A type as ST spells it. */
export function typeName(symbols: SymbolTable, type: TypeInfo): string {
  switch (type.kind) {
    case 'string':
      return `${type.wide ? 'WSTRING' : 'STRING'}(${type.capacity})`;
    case 'array': {
      const ranges = type.bounds.map(([low, high]) => `${low}..${high}`).join(', ');
      return `ARRAY[${ranges}] OF ${typeName(symbols, typeAt(symbols, type.element))}`;
    }
    case 'pointer':
    case 'reference':
      return `${type.kind.toUpperCase()} TO ${typeName(symbols, typeAt(symbols, type.target))}`;
    default:
      return type.name;
  }
}

export function sameName(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase();
}

function answersTo(variable: Variable, name: string): boolean {
  return [variable.name, ...(variable.aliases ?? [])].some((each) => sameName(each, name));
}

const STEP = /\s*(?:\.\s*(?<member>%?\w+)|\[(?<indices>[^\]]*)\]|(?<caret>\^))/y;

/** Drivers ask for the same names in every cycle. Their clients choose the names, hence a limit. */
const MOST_REMEMBERED = 20_000;
const remembered = new WeakMap<SymbolTable, Map<string, Access>>();

/** Follows an ST path such as `gpCh[2]^.bahn_state.jump_active_r`, in any letter case. */
export function resolvePath(symbols: SymbolTable, name: string): Access {
  let known = remembered.get(symbols);
  if (!known || known.size > MOST_REMEMBERED) remembered.set(symbols, (known = new Map()));
  const access = known.get(name) ?? followPath(symbols, name);
  known.set(name, access);
  return access;
}

function followPath(symbols: SymbolTable, name: string): Access {
  const text = name.trim();
  const { root, length } = findRoot(symbols, text);
  const walk = new Walk(symbols, root);
  for (let at = length; at < text.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const step = STEP.exec(text)?.groups;
    const before = text.slice(0, at);
    if (!step) throw new VariableError(`'${text}' is not a variable's name after '${before}'.`);
    if (step.member !== undefined) walk.member(step.member, before);
    else if (step.indices !== undefined) walk.index(step.indices.split(','), before);
    else walk.dereference(before);
  }
  const { type, offsets, bit, constant } = walk;
  return { name, type, offsets, bit, constant };
}

/** After an online change, a name that was good may lead nowhere. */
export function resolveIfThere(symbols: SymbolTable, name: string): Access | undefined {
  try {
    return resolvePath(symbols, name);
  } catch (cause) {
    if (cause instanceof VariableError) return undefined;
    throw cause;
  }
}

/** The type of the variable at an ST path. Throws a VariableError if there is none. */
export function typeOfVariable(symbols: SymbolTable, name: string): TypeInfo {
  return resolvePath(symbols, name).type;
}

function findRoot(symbols: SymbolTable, text: string): { root: Root; length: number } {
  const parts = /^[\w.]*/.exec(text)?.[0].split('.') ?? [];
  const [first = '', second = ''] = parts;
  const { roots } = symbols;
  // A list's name can have dots of its own, as that of a method with a VAR_STAT does.
  for (let count = parts.length - 1; count > 0; count--) {
    const [list, name = ''] = [parts.slice(0, count).join('.'), parts[count]];
    const root = roots.find((each) => sameName(each.list ?? '.', list) && answersTo(each, name));
    if (root) return { root, length: list.length + 1 + name.length };
  }

  const named = roots.filter((root) => answersTo(root, first));
  const own = named.filter(({ standard }) => !standard);
  const unlisted = own.find(({ list }) => list === undefined);
  if (own.length > 1 && !unlisted) {
    const choices = own.map((root) => `'${root.list}.${root.name}'`).join(' or ');
    throw new VariableError(`Several variables are named '${first}'.`, `Write ${choices}.`);
  }
  const root = unlisted ?? own[0] ?? named[0];
  if (root) return { root, length: first.length };

  const inList = roots.filter(({ list }) => sameName(list ?? '.', first)).map((each) => each.name);
  if (inList.length > 0) {
    throw new VariableError(`'${first}' has no variable '${second}'.`, didYouMean(second, inList));
  }
  const holder = roots.find((each) => {
    const type = typeAt(symbols, each.type);
    return type.kind === 'program' && type.members.some((member) => answersTo(member, first));
  });
  const names = roots.flatMap((each) => [each.name, each.list ?? each.name]);
  const programs = roots.filter((each) => typeAt(symbols, each.type).kind === 'program');
  const choice = `A name begins with that of its PROGRAM: ${listed(programs.map(({ name }) => name))}.`;
  throw new VariableError(
    `There is no PROGRAM or global variable '${first || text}'.`,
    holder
      ? `Did you mean '${holder.name}.${text}'?`
      : (didYouMean(first, names) ?? (programs.length > 0 ? choice : undefined)),
  );
}

/** Each method takes one step of a path. `before` is the path so far, for messages. */
class Walk {
  readonly offsets = [0];
  type = BOOL;
  bit: number | undefined;
  constant = false;

  constructor(
    private readonly symbols: SymbolTable,
    root: Root,
  ) {
    this.enterVariable(root);
  }

  member(name: string, before: string): void {
    const { type } = this;
    const bit = /^(?:%X)?(\d+)$/i.exec(name)?.[1];
    if (bit !== undefined) return this.selectBit(Number(bit), before);
    const members = 'members' in type ? type.members : [];
    const member = members.find((each) => answersTo(each, name));
    if (member) return this.enterVariable(member);
    const names = members.map((each) => each.name);
    const hint = type.kind === 'pointer' ? `Write '${before}^.${name}'.` : didYouMean(name, names);
    throw new VariableError(`'${before}' has no member '${name}'.`, hint);
  }

  index(indices: string[], before: string): void {
    const { type } = this;
    if (type.kind !== 'array') throw new VariableError(`'${before}' is not an array.`);
    const numbers = indices.map((text) => (/^\s*[-+]?\d+\s*$/.test(text) ? Number(text) : NaN));
    const position = positionOf(type.bounds, numbers);
    if (position === undefined) {
      const hint = `It is an ${typeName(this.symbols, type)}. Give each index as a number.`;
      throw new VariableError(`'${before}' has no element [${indices.join()}].`, hint);
    }
    this.enter(type.element, position * typeAt(this.symbols, type.element).size);
  }

  dereference(before: string): void {
    if (this.type.kind !== 'pointer') throw new VariableError(`'${before}' is not a pointer.`);
    this.follow(this.type.target);
  }

  private selectBit(bit: number, before: string): void {
    const { type } = this;
    const integer = type.kind === 'elementary' && /INT$|WORD$|^BYTE$/.test(type.name);
    if (!integer || bit >= type.size * 8) throw new VariableError(`'${before}' has no bit ${bit}.`);
    this.advance(bit >> 3);
    this.type = BOOL;
    this.bit = bit & 7;
  }

  private enterVariable({ type, offset, bit, constant }: Variable): void {
    this.bit = bit;
    this.constant ||= constant ?? false;
    this.enter(type, offset);
  }

  private enter(id: TypeId, offset: number): void {
    this.advance(offset);
    this.type = typeAt(this.symbols, id);
    if (this.type.kind === 'reference') this.follow(this.type.target);
  }

  private follow(target: TypeId): void {
    this.offsets.push(0);
    this.constant = false;
    this.enter(target, 0);
  }

  private advance(bytes: number): void {
    this.offsets.push((this.offsets.pop() ?? 0) + bytes);
  }
}
