// A syntax tree as text, which can be put back at another place of another file. A routine's body and
// a section's variables are parts of their own, which are read only when they are asked for.
//
// A part is one flat JSON array, a quarter of the size of the tree as JSON. Strings and booleans
// stand for themselves. A number is a tag, or the index of a node's shape with its fields to follow.
import { memo } from '../../source/memo.js';
import type { SourceFile, Span } from '../../source/source-file.js';

type Item = string | number | boolean | null;
type Node = Record<string, unknown>;
/** The kind of a node, if it has one, and its other keys. */
type Shape = [kind: string, ...keys: string[]];

/** The parts that wait and the trees that it includes, then the tree itself, and last the shapes. */
export type StoredTree = readonly (string | StoredTree)[];

/** For a node that has been stored already, as a list of one. */
export type StoredApart = (node: object) => { stored: StoredTree; origin: number } | undefined;

const Tag = {
  list: -1,
  number: -2,
  bigint: -3,
  name: -4,
  shared: -5,
  same: -6,
  apart: -7,
} as const;

/** `a, b : (On, Off)` is one type and not two, which the checker knows by the shared node. */
const SHARED_KINDS: readonly unknown[] = ['enum', 'struct', 'union'];

/** Whether a key of a node holds the statements of a routine. */
export function isRoutineBody(node: Node, key: string): boolean {
  return key === 'body' && ('sections' in node || node.kind === 'action');
}

/** In a shape, this stands before the key of a part that waits. */
const WAITS = '?';

class Writer {
  readonly parts: StoredTree[number][] = [];
  readonly shapes = new Map<string, number>();
  private items: Item[] = [];
  private shared = new Map<object, number>();

  constructor(
    private readonly origin: number,
    private readonly storedApart?: StoredApart,
  ) {}

  part(tree: unknown): number {
    const { items, shared } = this;
    [this.items, this.shared] = [[], new Map<object, number>()];
    this.write(tree);
    const index = this.parts.push(JSON.stringify(this.items)) - 1;
    [this.items, this.shared] = [items, shared];
    return index;
  }

  private write(value: unknown): void {
    const { items } = this;
    if (typeof value === 'bigint') items.push(Tag.bigint, String(value));
    else if (typeof value === 'number')
      items.push(Tag.number, Object.is(value, -0) ? '-0' : String(value));
    else if (typeof value !== 'object' || value === null) items.push((value ?? null) as Item);
    else if (!Array.isArray(value)) this.node(value as Node);
    else {
      items.push(Tag.list, value.length);
      for (const each of value) this.write(each);
    }
  }

  private node(node: Node): void {
    const { items, shared } = this;
    if (typeof node.key === 'string' && typeof node.text === 'string') {
      items.push(Tag.name, node.text);
      return this.span(node.span as Span);
    }
    const apart = this.storedApart?.(node);
    if (apart) {
      items.push(Tag.apart, this.parts.push(apart.stored) - 1, apart.origin - this.origin);
      return;
    }
    if (SHARED_KINDS.includes(node.kind)) {
      const known = shared.get(node);
      if (known !== undefined) return void items.push(Tag.same, known);
      items.push(Tag.shared);
      shared.set(node, shared.size);
    }
    const keys = Object.keys(node).filter((key) => key !== 'kind' && node[key] !== undefined);
    const waits = (key: string) => key === 'variables' || isRoutineBody(node, key);
    let shape = (node.kind as string | undefined) ?? '';
    for (const key of keys) shape += waits(key) ? ` ${WAITS}${key}` : ` ${key}`;
    items.push(memo(this.shapes, shape, () => this.shapes.size));
    for (const key of keys) {
      if (key === 'span') this.span(node.span as Span);
      else if (waits(key)) items.push(this.part(node[key]));
      else this.write(node[key]);
    }
  }

  private span({ start, end }: Span): void {
    this.items.push(start - this.origin, end - start);
  }
}

/** Offsets are stored as counted from `origin`. */
export function store(tree: unknown, origin = 0, storedApart?: StoredApart): StoredTree {
  const writer = new Writer(origin, storedApart);
  writer.part(tree);
  return [...writer.parts, [...writer.shapes.keys()].join()];
}

interface Home {
  readonly parts: StoredTree;
  readonly shapes: readonly Shape[];
  readonly source: SourceFile;
  readonly origin: number;
}

class PartReader {
  private readonly items: readonly Item[];
  private readonly shared: Node[] = [];
  private at = 0;

  constructor(
    private readonly home: Home,
    index: number,
  ) {
    this.items = JSON.parse(home.parts[index] as string) as Item[];
  }

  read(): unknown {
    const item = this.items[this.at++];
    if (typeof item !== 'number') return item ?? undefined;
    if (item >= 0) return this.fill({}, item);
    const next = this.items[this.at++];
    switch (item) {
      case Tag.name:
        return { text: next, key: (next as string).toUpperCase(), span: this.span() };
      case Tag.list: {
        const list = new Array<unknown>(next as number);
        for (let index = 0; index < list.length; index++) list[index] = this.read();
        return list;
      }
      case Tag.shared:
        return this.fill((this.shared[this.shared.length] = {}), next as number);
      case Tag.apart: {
        const { parts, source, origin } = this.home;
        const start = origin + (this.items[this.at++] as number);
        return restore<Node[]>(parts[next as number] as StoredTree, source, start)[0];
      }
      case Tag.same:
        return this.shared[next as number];
      default:
        return item === Tag.bigint ? BigInt(next as string) : Number(next);
    }
  }

  private fill(node: Node, index: number): Node {
    const shape = this.home.shapes[index] as Shape;
    if (shape[0] !== '') node.kind = shape[0];
    for (let at = 1; at < shape.length; at++) {
      const key = shape[at] as string;
      if (key === 'span') node.span = this.span();
      else if (key[0] !== WAITS) node[key] = this.read();
      else defer(node, key.slice(1), this.home, this.items[this.at++] as number);
    }
    return node;
  }

  private span(): Span {
    const { source, origin } = this.home;
    const start = origin + (this.items[this.at++] as number);
    return { source, start, end: start + (this.items[this.at++] as number) };
  }
}

function defer(node: Node, key: string, home: Home, index: number): void {
  let part: unknown;
  const get = () => (part ??= new PartReader(home, index).read());
  Object.defineProperty(node, key, { get, enumerable: true });
}

/** There are a few dozen in all. Sharing them also shares their keys, which the engine must look up. */
const knownShapes = new Map<string, Shape>();
/** Most trees are small, and have the same list of them as many others. */
const knownLists = new Map<string, Shape[]>();
const MOST_LISTS = 10_000;

function shapesIn(list: string): Shape[] {
  if (knownLists.size > MOST_LISTS) knownLists.clear();
  return memo(knownLists, list, () =>
    list.split(',').map((text) => memo(knownShapes, text, () => text.split(' ') as Shape)),
  );
}

export function restore<T>(parts: StoredTree, source: SourceFile, origin = 0): T {
  const shapes = shapesIn(parts.at(-1) as string);
  return new PartReader({ parts, shapes, source, origin }, parts.length - 2).read() as T;
}
