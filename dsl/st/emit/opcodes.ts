// WebAssembly's instructions and types, by their names in its text form.

export const Op = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  br_if: 0x0d,
  br_table: 0x0e,
  call: 0x10,
  'local.get': 0x20,
  'local.set': 0x21,
  'local.tee': 0x22,
  'global.get': 0x23,
  'global.set': 0x24,
  'i32.const': 0x41,
  'i64.const': 0x42,
  'f32.const': 0x43,
  'f64.const': 0x44,
} as const;

export const TYPE_CODES = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, none: 0x40 } as const;

const INTEGER_TESTS = 'eqz eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u';
const REAL_TESTS = 'eq ne lt gt le ge';
const ON_INTEGERS =
  'clz ctz popcnt add sub mul div_s div_u rem_s rem_u and or xor shl shr_s shr_u rotl rotr';
const ON_REALS = 'abs neg ceil floor trunc nearest sqrt add sub mul div min max copysign';
const FROM_INTEGERS = 'convert_i32_s convert_i32_u convert_i64_s convert_i64_u';
const FROM_REALS = 'trunc_sat_f32_s trunc_sat_f32_u trunc_sat_f64_s trunc_sat_f64_u';

/** Instructions of one type whose codes follow each other, from the first on. */
function run(type: string, names: string, first: number, ...prefix: number[]) {
  return names.split(' ').map((name, at) => [`${type}.${name}`, [...prefix, first + at]] as const);
}

/** Those with no operand in the code. */
export const PLAIN: ReadonlyMap<string, readonly number[]> = new Map<string, readonly number[]>([
  ['unreachable', [Op.unreachable]],
  ['return', [0x0f]],
  ['select', [0x1b]],
  ...run('i32', INTEGER_TESTS, 0x45),
  ...run('i64', INTEGER_TESTS, 0x50),
  ...run('f32', REAL_TESTS, 0x5b),
  ...run('f64', REAL_TESTS, 0x61),
  ...run('i32', ON_INTEGERS, 0x67),
  ...run('i64', ON_INTEGERS, 0x79),
  ...run('f32', ON_REALS, 0x8b),
  ...run('f64', ON_REALS, 0x99),
  ...run('i32', 'wrap_i64', 0xa7),
  ...run('i64', 'extend_i32_s extend_i32_u', 0xac),
  ...run('f32', `${FROM_INTEGERS} demote_f64`, 0xb2),
  ...run('f64', `${FROM_INTEGERS} promote_f32`, 0xb7),
  ...run('i32', 'extend8_s extend16_s', 0xc0),
  ...run('i32', FROM_REALS, 0x00, 0xfc),
  ...run('i64', FROM_REALS, 0x04, 0xfc),
  ['memory.copy', [0xfc, 0x0a, 0, 0]],
  ['memory.fill', [0xfc, 0x0b, 0]],
  ['i8x16.splat', [0xfd, 0x0f]],
  ['i16x8.splat', [0xfd, 0x10]],
  ['i8x16.eq', [0xfd, 0x23]],
  ['i16x8.eq', [0xfd, 0x2d]],
  ['i8x16.bitmask', [0xfd, 0x64]],
]);

/** Those that an offset follows. The last byte of each is its alignment, as a power of two. */
export const ACCESSES: ReadonlyMap<string, readonly number[]> = new Map([
  ['i32.load', [0x28, 2]],
  ['i64.load', [0x29, 3]],
  ['f32.load', [0x2a, 2]],
  ['f64.load', [0x2b, 3]],
  ['i32.load8_s', [0x2c, 0]],
  ['i32.load8_u', [0x2d, 0]],
  ['i32.load16_s', [0x2e, 1]],
  ['i32.load16_u', [0x2f, 1]],
  ['i32.store', [0x36, 2]],
  ['i64.store', [0x37, 3]],
  ['f32.store', [0x38, 2]],
  ['f64.store', [0x39, 3]],
  ['i32.store8', [0x3a, 0]],
  ['i32.store16', [0x3b, 1]],
  ['i64.store8', [0x3c, 0]],
  ['v128.load', [0xfd, 0x00, 4]],
  ['v128.store', [0xfd, 0x0b, 4]],
]);
