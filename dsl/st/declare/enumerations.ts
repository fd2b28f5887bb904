// Enumerations, named and inline.
import { memo } from '../../source/memo.js';
import { bindInteger } from '../bind/expressions.js';
import { ELEMENTARY_BY_NAME, fits, INT, wrap } from '../model/elementary.js';
import { lazy } from '../model/lazy.js';
import { Scope } from '../model/scope.js';
import { attributeOf, type Enumeration, type EnumValue, type Named } from '../model/symbols.js';
import type { ElementaryType, Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { circular, define, named } from './define.js';

function baseOf(scope: Scope, { base }: syntax.EnumType): ElementaryType {
  if (!base) return INT;
  const type = ELEMENTARY_BY_NAME.get(base.path[0].key);
  if (type?.family === 'integer') return type;
  const message = 'The base of an enumeration must be an elementary integer type.';
  scope.error('invalid-declaration', base.span, message);
  return INT;
}

/**
 * Declares an enumeration, whose values become visible in `home`. Their expressions are read in
 * `scope`.
 */
export function declareEnumeration(
  home: Scope,
  scope: Scope,
  spec: syntax.EnumType,
  heading: Named,
): Type {
  return memo(scope.analysis.inlineTypes, spec, () => {
    const values: EnumValue[] = [];
    const base = baseOf(scope, spec);
    const enumeration: Enumeration = { ...heading, base, values, scope: new Scope(scope) };

    // A value with no expression counts on from the last one that has.
    let anchor: { index: number; symbol: EnumValue } | undefined;
    for (const [index, { name, value }] of spec.values.entries()) {
      const from = anchor;
      const compute = () => {
        const counted = from ? from.symbol.value() + BigInt(index - from.index) : BigInt(index);
        const number = value ? (bindInteger(enumeration.scope, value) ?? 0n) : counted;
        // A mask such as 16#8000 in an INT enumeration names the bits, whatever their sign.
        if (!fits(number, base) && !(value && fits(number, { ...base, signed: false }))) {
          const hint = 'Name a wider base type after the closing parenthesis.';
          scope.error('out-of-range', name.span, `${number} does not fit ${base.name}.`, hint);
        }
        return wrap(number, base);
      };
      const symbol: EnumValue = {
        kind: 'enumValue',
        ...named(name),
        enumeration,
        value: lazy(compute, circular(scope, named(name), 0n)),
      };
      if (value) anchor = { index, symbol };
      values.push(symbol);
      define(enumeration.scope, symbol);
      if (!attributeOf(heading, 'qualified_only')) home.add(name.text, symbol);
      else scope.analysis.declaredElsewhere.set(name.key, heading.name);
    }
    return { kind: 'enum', enumeration };
  });
}

/** Makes the values of an enumeration that is written inside a declaration visible in `home`. */
export function declareInlineEnumeration(home: Scope, scope: Scope, spec: syntax.TypeSpec): void {
  if (spec.kind === 'array') declareInlineEnumeration(home, scope, spec.element);
  if (spec.kind === 'enum') declareEnumeration(home, scope, spec, inlineHeading(spec));
}

export function inlineHeading({ values, span }: syntax.EnumType): Named {
  return { name: `(${values.map(({ name }) => name.text).join(', ')})`, span, attributes: [] };
}
