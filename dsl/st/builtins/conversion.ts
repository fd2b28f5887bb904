// X_TO_Y, TO_Y and TRUNC.
import { coerce, convertTime } from '../bind/conversions.js';
import { cast, operate } from '../bind/fold.js';
import { declaredType } from '../bind/numbers.js';
import { BYTE, DINT, ELEMENTARY_BY_NAME, INT, LREAL, ULINT } from '../model/elementary.js';
import { attributeOf } from '../model/symbols.js';
import {
  anyFailed,
  capacityOf,
  constant,
  subjectOf,
  type Expression,
} from '../model/typed-tree.js';
import {
  integerOf,
  isFamily,
  numberOf,
  scalarOf,
  stringOf,
  type ElementaryType,
  type StringType,
  type Type,
} from '../model/types.js';
import { argument, reject, type BuiltIn, type Invocation } from './invocation.js';

type Convertible = ElementaryType | StringType;

/** The longest text of any scalar is an LTIME's, at 44 characters. */
const FORMATTED_CAPACITY = 48;

function typeNamed(name: string): Convertible | undefined {
  if (name === 'STRING' || name === 'WSTRING') return stringOf(80, name === 'WSTRING');
  return ELEMENTARY_BY_NAME.get(name);
}

function toText(value: Expression, wide: boolean): Expression {
  const { type, span } = value;
  if (type.kind === 'string') {
    if (type.wide === wide) return value;
    return operate('recode', stringOf(capacityOf(value), wide), [value], span);
  }
  const named = type.kind === 'enum' && attributeOf(type.enumeration, 'to_string');
  const lengths = named ? type.enumeration.values.map(({ name }) => name.length) : [];
  const capacity = Math.max(FORMATTED_CAPACITY, ...lengths);
  const scalar = named ? value : cast(value, scalarOf(type) ?? type);
  const isWide = type.kind === 'elementary' && type.name === 'WCHAR';
  return toText(operate('format', stringOf(capacity, isWide), [scalar], span), wide);
}

function convert(call: Invocation, value: Expression, to: Convertible): Expression {
  if (anyFailed(value)) return value;
  const { type } = value;
  if (type.kind !== 'string' && !scalarOf(type)) return reject(call, value, 'an elementary value');
  if (to.kind === 'string') return toText(value, to.wide);
  if (type.kind !== 'string') return convertTime(value, to);
  return operate('parse', to, [toText(value, to.name === 'WCHAR')], call.span);
}

/** The argument of X_TO_Y as an X. Naming X is explicit enough to cut a wider number to it. */
function source(call: Invocation, from: Convertible): Expression {
  const value = argument(call, 0, from);
  if (from.kind === 'string' && value.type.kind === 'string' && value.type.wide === from.wide) {
    return value;
  }
  const wasWidened = integerOf(value.type) && declaredType(value).size <= scalarSize(from);
  const fitsQuietly = wasWidened && integerOf(from) && value.kind !== 'constant';
  return fitsQuietly ? cast(value, from) : coerce(call.scope, value, from);
}

function scalarSize(type: Type): number {
  return scalarOf(type)?.size ?? 0;
}

function truncation(to: ElementaryType | undefined, from?: Convertible): BuiltIn {
  const bind = (call: Invocation) => {
    const value = from ? source(call, from) : argument(call, 0);
    if (!numberOf(value.type)) return reject(call, value, 'a real');
    const wanted = call.expected && integerOf(call.expected);
    const whole = operate('trunc', LREAL, [cast(value, LREAL)], call.span);
    return cast(whole, to ?? (wanted?.size === 8 ? wanted : DINT));
  };
  return { inputs: ['IN'], bind };
}

/** Four bits for each decimal digit. */
function recodeDigits(value: Expression, [from, to]: [bigint, bigint], digits: number) {
  const { span } = value;
  const type = scalarOf(value.type) ?? DINT;
  const by = (operator: '/' | 'MOD' | '*', left: Expression, right: bigint) =>
    operate(operator, type, [left, constant(right, type, span)], span);
  const terms = Array.from({ length: digits }, (_, place) =>
    by(
      '*',
      by('MOD', by('/', subjectOf(type, span), from ** BigInt(place)), from),
      to ** BigInt(place),
    ),
  );
  const sum = terms.reduce((a, b) => operate('+', type, [a, b], span));
  return { kind: 'with', target: value, steps: [], value: sum, type, span } as const;
}

function binaryCodedDecimal(key: string): BuiltIn | undefined {
  const [, fromName, direction, toName] = /^(?:(\w+)_)?(BCD_TO|TO_BCD)(?:_(\w+))?$/.exec(key) ?? [];
  const [from, to] = [fromName, toName].map((name) => integerOf(typeNamed(name ?? '') ?? LREAL));
  if (!direction || (fromName && !from) || (toName && !to) || (!from && !to)) return undefined;
  const decodes = direction === 'BCD_TO';
  const bind = (call: Invocation) => {
    const value = from ? source(call, from) : argument(call, 0);
    const given = integerOf(value.type);
    if (!given) return reject(call, value, 'an integer');
    const result = to ?? BYTE;
    const digits = 2 * (decodes ? given : result).size;
    return cast(
      recodeDigits(cast(value, ULINT), decodes ? [16n, 10n] : [10n, 16n], digits),
      result,
    );
  };
  return { inputs: ['IN'], bind };
}

export function findConversion(key: string): BuiltIn | undefined {
  if (key === 'TRUNC') return truncation(undefined);
  if (key === 'TRUNC_INT') return truncation(INT);
  if (key.includes('BCD')) return binaryCodedDecimal(key);
  const [, fromName = 'ANY', how, toName = ''] = /^(?:(\w+?)_)?(TO|TRUNC)_(\w+)$/.exec(key) ?? [];
  const [from, to] = [typeNamed(fromName), typeNamed(toName)];
  if (!to || (!from && !/^ANY(_NUM)?$/.test(fromName))) return undefined;
  if (how === 'TRUNC') {
    return to.kind === 'elementary' && isFamily(to, 'integer') ? truncation(to, from) : undefined;
  }
  const bind = (call: Invocation) => {
    const value = from ? source(call, from) : argument(call, 0);
    return { ...convert(call, value, to), span: call.span };
  };
  return { inputs: ['IN'], bind };
}
