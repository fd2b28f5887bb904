import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, deeper, LEVEL, name, type Node, span, token } from './cst.js';
import { expression } from './expressions.js';

function inner(type: Node): tree.TypeSpec {
  return deeper(type, LEVEL, () => build(type));
}

function structure(node: Node, kind: tree.StructType['kind'], variables: Node): tree.StructType {
  return { kind, members: deeper(node, LEVEL, () => build(variables)), span: span(node) };
}

const types: Actions<tree.TypeSpec> = {
  namedType(inner) {
    return { kind: 'named', path: cst.path(inner), span: span(this) };
  },
  type_string(word, length) {
    const wide = token(word).kind === 'wstring';
    return { kind: 'string', wide, length: cst.buildOptional(length), span: span(this) };
  },
  type_openArray(_array, _open, stars, _close, _of, element) {
    const rank = cst.items(stars).length;
    return { kind: 'openArray', rank, element: inner(element), span: span(this) };
  },
  type_array(_array, _open, ranges, _close, _of, element) {
    const dimensions = cst.buildList<tree.Range>(ranges);
    return { kind: 'array', dimensions, element: inner(element), span: span(this) };
  },
  type_pointer(word, _to, target) {
    const kind = token(word).kind as tree.PointerType['kind'];
    return { kind, target: inner(target), span: span(this) };
  },
  type_refTo(_word, target) {
    return { kind: 'pointer', target: inner(target), span: span(this) };
  },
  type_struct(_struct, variables, _end) {
    return structure(this, 'struct', variables);
  },
  type_union(_union, variables, _end) {
    return structure(this, 'union', variables);
  },
  type_enum(values, base) {
    return { kind: 'enum', base: cst.buildOptional(base), values: build(values), span: span(this) };
  },
  type_typedEnum(_ahead, base, values) {
    return { kind: 'enum', base: build(base), values: build(values), span: span(this) };
  },
  type_subrange(base, _open, range, _close) {
    return { kind: 'subrange', base: build(base), range: build(range), span: span(this) };
  },
};

type EnumValue = tree.EnumType['values'][number];

const parts: Actions<tree.Expression | tree.Range | EnumValue | EnumValue[]> = {
  stringLength: (_open, length, _close) => expression(length),
  enumValues: (_open, values, _close) => cst.buildAll<EnumValue>(values),
  enumValue: (id, _assign, value, _end) => ({
    name: name(id),
    value: cst.buildOptional<tree.Expression>(value),
  }),
  range(low, _dots, high) {
    return { kind: 'range', low: expression(low), high: expression(high), span: span(this) };
  },
};

const declarations: Actions<tree.TypeDeclaration | tree.TypeDeclaration[]> = {
  // The pragmas before TYPE belong to the first declaration after it.
  typeBlock(word, list, _end) {
    const before = token(word).attributes ?? [];
    return cst
      .buildAll<tree.TypeDeclaration>(list)
      .map((each, at) => (at ? each : { ...each, attributes: [...before, ...each.attributes] }));
  },
  typeDeclaration(_modifiers, id, _extends, baseOption, _colon, written, initial, _end) {
    const base = cst.buildOptional<tree.NamedType>(baseOption);
    let type = build<tree.TypeSpec>(written);
    if (base) {
      if (type.kind !== 'struct') throw cst.refuse(base.span, 'Only a STRUCT can extend a type.');
      type = { ...type, base };
    }
    return {
      kind: 'type',
      name: name(id),
      attributes: [...(token(this).attributes ?? []), ...(token(written).attributes ?? [])],
      type,
      initial: initialOf(type, initial),
      span: span(this),
    };
  },
};

/** The value after `:=`, where a list with no brackets is an array's. */
export function initialOf(type: tree.TypeSpec, option: Node): tree.Expression | undefined {
  if (!cst.present(option)) return undefined;
  const list = option.child(0).child(1);
  const elements = cst.buildList<tree.ArrayElement>(list);
  const [first] = elements;
  if (elements.length === 1 && !first?.count) return first?.value;
  if (type.kind === 'array') return { kind: 'arrayInitialiser', elements, span: span(list) };
  const hint =
    "Write a decimal point, not a decimal comma. An array's values go between '[' and ']'.";
  throw cst.refuse(span(list), 'Expected one initial value.', hint);
}

type Field = tree.StructInitialiser['fields'][number];

const initialisers: Actions<tree.Expression | tree.ArrayElement | Field> = {
  arrayInitialiser(_open, list, _commas, _close) {
    const elements = deeper(this, LEVEL, () => cst.buildAll<tree.ArrayElement>(list));
    return { kind: 'arrayInitialiser', elements, span: span(this) };
  },
  element_plain(literal, _comma) {
    return { value: token(literal).literal, span: token(literal).span };
  },
  element_repeated(count, _open, value, _close) {
    return {
      count: expression(count),
      value: cst.buildOptional<tree.Expression>(value),
      span: span(this),
    };
  },
  element_repeatedByName(count, _open, value, _close) {
    return { count: expression(count), value: expression(value), span: span(this) };
  },
  element_single(value) {
    return { value: expression(value), span: span(this) };
  },
  structInitialiser(_struct, _open, list, _close) {
    const fields = deeper(this, LEVEL, () => cst.buildAll<Field>(list));
    return { kind: 'structInitialiser', fields, span: span(this) };
  },
  field: (id, _assign, value, _end) => ({ name: name(id), value: expression(value) }),
};

export const typeActions = { ...types, ...parts, ...declarations, ...initialisers };
