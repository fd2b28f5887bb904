// Sizes and offsets: little-endian, natural alignment up to 8 bytes, or as `pack_mode` says.
import { DEEPEST_DECLARATION, nested, reportTooDeep } from './depth.js';
import { attributeOf, ownMembers, type Composite, type Variable } from './symbols.js';
import { compositeOf, elementCount, innermost, scalarOf, type Type } from './types.js';

/** An instance of a function block starts with the number of its class. */
export const CLASS_NUMBER_BYTES = 4;

export interface Field {
  readonly offset: number;
  readonly bit?: number;
}

interface Layout {
  readonly size: number;
  readonly alignment: number;
  /** How many levels of members and bases it has. */
  readonly depth: number;
  /** The fields of the bases too. */
  readonly fields: ReadonlyMap<Variable, Field>;
}

const EMPTY: Layout = { size: 0, alignment: 1, depth: 0, fields: new Map() };
const layouts = new WeakMap<Composite, Layout>();
const underWay = new WeakSet<Composite>();

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'string':
      return (type.capacity + 1) * (type.wide ? 2 : 1);
    case 'array':
      return elementCount(type) * sizeOf(type.element);
    case 'openArray':
      return 4 + 8 * type.rank;
    case 'struct':
    case 'block':
      return layoutOf(type.composite).size;
    default:
      return scalarOf(type)?.size ?? 1;
  }
}

function alignmentOf(type: Type): number {
  switch (type.kind) {
    case 'string':
      return type.wide ? 2 : 1;
    case 'array':
      return alignmentOf(type.element);
    case 'openArray':
      return 4;
    case 'struct':
    case 'block':
      return layoutOf(type.composite).alignment;
    default:
      return sizeOf(type);
  }
}

function depthOf(type: Type): number {
  const held = type.kind === 'array' ? innermost(type) : type;
  const composite = held.kind === 'interface' ? undefined : compositeOf(held);
  return (composite && layouts.get(composite)?.depth) ?? 0;
}

function greatestAlignment(composite: Composite): number {
  const mode = attributeOf(composite, 'pack_mode');
  if (!mode) return 8;
  if (mode.value !== undefined && /^[01248]$/.test(mode.value)) return Number(mode.value) || 1;
  composite.scope.error('invalid-declaration', mode.span, 'pack_mode must be 0, 1, 2, 4 or 8.');
  return 8;
}

function startOf(composite: Composite): Layout {
  const { base } = composite.contents();
  if (base) return layoutOf(base);
  if (composite.kind !== 'block') return EMPTY;
  return { ...EMPTY, size: CLASS_NUMBER_BYTES, alignment: CLASS_NUMBER_BYTES };
}

function arrange(composite: Composite): Layout {
  const start = startOf(composite);
  const fields = new Map(start.fields);
  const limit = greatestAlignment(composite);
  const overlaid = composite.kind === 'union';
  let { size, alignment, depth } = start;
  let nextBit = 8;
  for (const member of ownMembers(composite)) {
    const type = member.type();
    const packed = type.kind === 'elementary' && type.packed;
    if (packed && nextBit < 8 && !overlaid) {
      fields.set(member, { offset: size - 1, bit: nextBit++ });
      continue;
    }
    const own = Math.min(alignmentOf(type), limit);
    const offset = overlaid ? 0 : alignUp(size, own);
    fields.set(member, packed ? { offset, bit: 0 } : { offset });
    nextBit = packed ? 1 : 8;
    size = Math.max(size, offset + sizeOf(type));
    alignment = Math.max(alignment, own);
    depth = Math.max(depth, depthOf(type));
  }
  if (depth >= DEEPEST_DECLARATION) reportTooDeep(composite.scope, composite.span);
  return { size: alignUp(size, alignment), alignment, depth: depth + 1, fields };
}

export function layoutOf(composite: Composite): Layout {
  const known = layouts.get(composite);
  if (known) return known;
  if (underWay.has(composite)) {
    const { scope, span, name } = composite;
    const hint = `Hold a POINTER TO ${name} or a REFERENCE TO ${name} instead.`;
    scope.error('circular-declaration', span, `'${name}' contains itself.`, hint);
    return EMPTY;
  }
  underWay.add(composite);
  const tooDeep = () => {
    reportTooDeep(composite.scope, composite.span);
    return EMPTY;
  };
  const layout = nested(() => arrange(composite), tooDeep);
  underWay.delete(composite);
  layouts.set(composite, layout);
  return layout;
}
