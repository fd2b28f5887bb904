// The generic types, and what the compiler needs of the __SYSTEM namespace in stdlib/iec/system.st.
import { present } from '../model/lazy.js';
import type { Scope } from '../model/scope.js';
import { compositeOf, integerOf, isFamily, numberOf, timeOf, type Type } from '../model/types.js';

const BIT_STRINGS = ['BOOL', 'BYTE', 'WORD', 'DWORD', 'LWORD'];
const isBits = (type: Type) => type.kind === 'elementary' && BIT_STRINGS.includes(type.name);
const isString = (type: Type) => type.kind === 'string';
const isNumber = (type: Type) => numberOf(type) !== undefined;
const isInteger = (type: Type) => integerOf(type) !== undefined;

/** Which types an input of each generic type takes. */
export const GENERIC_TYPES = new Map<string, (type: Type) => boolean>([
  ['ANY', ({ kind }) => kind !== 'void'],
  ['ANY_ELEMENTARY', ({ kind }) => kind === 'elementary' || kind === 'string'],
  ['ANY_DERIVED', ({ kind }) => ['array', 'struct', 'enum'].includes(kind)],
  ['ANY_MAGNITUDE', (type) => isNumber(type) || isFamily(type, 'duration')],
  ['ANY_NUM', isNumber],
  ['ANY_REAL', (type) => isFamily(type, 'real')],
  ['ANY_INT', isInteger],
  ['ANY_SIGNED', (type) => integerOf(type)?.signed === true],
  ['ANY_UNSIGNED', (type) => integerOf(type)?.signed === false],
  ['ANY_DURATION', (type) => isFamily(type, 'duration')],
  ['ANY_BIT', isBits],
  ['ANY_STRING', isString],
  ['ANY_CHAR', (type) => isFamily(type, 'character')],
  ['ANY_CHARS', (type) => isString(type) || isFamily(type, 'character')],
  ['ANY_DATE', (type) => timeOf(type) !== undefined && !isFamily(type, 'duration')],
]);

function systemType(scope: Scope, key: string): Type {
  const [system] = scope.find('__SYSTEM', ({ kind }) => kind === 'namespace');
  const [symbol] = (system?.kind === 'namespace' && system.scope()?.own(key)) || [];
  return present(symbol?.kind === 'type' ? symbol.type() : undefined, `__SYSTEM.${key}`);
}

export function genericType(scope: Scope, key: string): Type | undefined {
  if (!GENERIC_TYPES.has(key)) return undefined;
  const composite = present(compositeOf(systemType(scope, 'ANYTYPE')));
  return { kind: 'struct', composite, generic: key };
}

const CLASS_NAMES: Readonly<Record<string, string>> = {
  TOD: 'TIMEOFDAY',
  DT: 'DATEANDTIME',
  LTOD: 'LTIMEOFDAY',
  LDT: 'LDATEANDTIME',
  CHAR: 'BYTE',
  WCHAR: 'WORD',
  struct: 'USERDEF',
  block: 'USERDEF',
  openArray: 'ARRAY',
};

/** The value of `__SYSTEM.TYPE_CLASS` that describes a type. */
export function typeClassOf(scope: Scope, type: Type): bigint {
  const plain = type.kind === 'enum' ? type.enumeration.base : type;
  const kind = plain.kind === 'string' && plain.wide ? 'WSTRING' : plain.kind;
  const name = plain.kind === 'elementary' ? plain.name : kind;
  const key = `TYPE_${CLASS_NAMES[name] ?? name.toUpperCase()}`;
  const classes = systemType(scope, 'TYPE_CLASS');
  const [value] = classes.kind === 'enum' ? classes.enumeration.scope.own(key) : [];
  return present(value?.kind === 'enumValue' ? value.value() : undefined, key);
}
