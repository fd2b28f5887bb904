// Random typed expressions. Each is its text and a function that gives its value in the model.
import * as model from './model.js';

const { INTEGERS, bitsOf, cut, isReal, isSigned, widened } = model;
export const INTEGER_TYPES = Object.keys(INTEGERS);
export const NUMBER_TYPES = [...INTEGER_TYPES, 'REAL', 'LREAL'];

const node = (type, text, value) => ({ type, text, value });
const REALS = [0, 0.5, 1.5, -2.5, 0.1, 3, -7.25, 1e10, -3e19, 16777217, 1e-30, 254.5];

export class Expressions {
  /** Those of the enclosing loops that stay near the arrays' bounds. */
  counters = [];

  /** `variables` are `{ name, type }`; `functions` are `{ name, type, inputs, call }`. */
  constructor(random, variables, arrays = [], functions = []) {
    Object.assign(this, { random, variables, arrays, functions });
  }

  literal(type) {
    const { pick, below } = this.random;
    if (type === 'BOOL') return pick([true, false].map((x) => node(type, `${x}`, () => x)));
    if (type === 'STRING') {
      const text = 'abcab;12 -7xyzABCDEFGHIJKLMNOPQRSTUVW'.substr(
        below(12),
        pick([0, 1, 3, 9, 25]),
      );
      return node(type, `'${text}'`, () => text);
    }
    if (isReal(type)) {
      const value = model.rounded(pick(REALS), type);
      return node(type, `${type}#${value.toExponential(17)}`, () => value);
    }
    const [least, greatest] = model.limits(type);
    const any = BigInt(below(2 ** 32)) * 2n ** 32n + BigInt(below(2 ** 32));
    const value = cut(pick([0n, 1n, -1n, 2n, 7n, least, greatest, greatest - 1n, any, any]), type);
    return node(type, `${type}#${value}`, () => value);
  }

  /** A variable or an element, with a `find` that gives its holder and its key. */
  place(type, depth) {
    const { pick, chance, below } = this.random;
    const array = depth > 0 && chance(0.3) && this.arrays.find((each) => each.type === type);
    if (!array) {
      const { name } = pick(this.variables.filter((each) => each.type === type)) ?? {};
      return name && { text: name, find: (state) => state.cell(name) };
    }
    const { counters } = this;
    let index = this.small(depth - 1, array.low, array.length);
    if (counters.length > 0 && chance(0.5)) {
      const [{ name }, step] = [pick(counters), below(3)];
      index = node('DINT', `${name} + ${step}`, (state) => Number(state.read(name)) + step);
    }
    const find = (state) => {
      const position = index.value(state) - array.low;
      if (position < 0 || position >= array.length) throw new model.Fault('index-out-of-range');
      return [state.read(array.name), position];
    };
    return { text: `${array.name}[${index.text}]`, find };
  }

  /** One of `count` numbers from `low` on, as a plain number. It is never a constant. */
  small(depth, low, count) {
    const { name } = this.variables.find(({ type }) => type === 'BYTE');
    const byte = this.of('BYTE', depth);
    const value = (state) => (Number(state.read(name) ^ byte.value(state)) % count) + low;
    return node('DINT', `((${name} XOR ${byte.text}) MOD ${count} + ${low})`, value);
  }

  leaf(type, depth) {
    const place = this.random.chance(0.75) && this.place(type, depth);
    if (!place) return this.literal(type);
    return node(type, place.text, (state) => {
      const [holder, key] = place.find(state);
      return holder[key];
    });
  }

  converted(inner, type) {
    if (inner.type === type) return inner;
    const text = `${this.random.chance(0.5) ? `${inner.type}_` : ''}TO_${type}(${inner.text})`;
    return node(type, text, (state) => model.convert(inner.value(state), inner.type, type));
  }

  /** Its type is the widened one. The operands' types differ, but never mix signs at 32 or 64 bits. */
  arithmetic(type, depth) {
    const { pick, chance } = this.random;
    const result = widened(type);
    const fitsIn = (other) =>
      bitsOf(other) < bitsOf(result) && (isSigned(result) || !isSigned(other));
    const other = pick([type, pick(INTEGER_TYPES.filter(fitsIn))]);
    const operator = pick(Object.keys(model.ARITHMETIC));
    const [a, given] = [type, other].map((each) => this.of(each, depth - 1));
    let b = given;
    if (operator === '/' || operator === 'MOD') {
      const mayBeZero = chance(0.15) && this.place(other, 0);
      const odd = node(other, `(${given.text} OR 1)`, (state) => given.value(state) | 1n);
      b = mayBeZero ? node(other, mayBeZero.text, (state) => state.read(mayBeZero.text)) : odd;
    }
    const value = (state) =>
      cut(model.ARITHMETIC[operator](a.value(state), b.value(state)), result);
    return node(result, `(${a.text} ${operator} ${b.text})`, value);
  }

  combine(type, format, compute, ...operands) {
    const text = format(...operands.map((operand) => operand.text));
    return node(type, text, (state) => compute(...operands.map((operand) => operand.value(state))));
  }

  integer(type, depth) {
    const { pick } = this.random;
    const same = () => this.of(type, depth - 1);
    const text = () => this.of('STRING', depth - 1);
    const [bitwise, shift] = [pick(Object.keys(model.BITWISE)), pick(['SHL', 'SHR', 'ROL', 'ROR'])];
    const forms = [
      () => this.arithmetic(type, depth),
      () => this.arithmetic(type, depth),
      () => this.of(pick(NUMBER_TYPES), depth - 1),
      () =>
        this.combine(
          type,
          (a, b) => `(${a} ${bitwise} ${b})`,
          model.BITWISE[bitwise],
          same(),
          same(),
        ),
      () =>
        this.combine(
          type,
          (a) => `(NOT ${a})`,
          (a) => cut(-a - 1n, type),
          same(),
        ),
      () =>
        this.combine(
          widened(type),
          (a) => `(-${a})`,
          (a) => cut(-a, widened(type)),
          same(),
        ),
      () =>
        this.combine(
          type,
          (a, b) => `MIN(${a}, ${b})`,
          (a, b) => (a < b ? a : b),
          same(),
          same(),
        ),
      () =>
        this.combine(
          type,
          (a, b) => `MAX(${a}, ${b})`,
          (a, b) => (a > b ? a : b),
          same(),
          same(),
        ),
      () =>
        this.combine(
          type,
          (a, n) => `${shift}(${a}, ${n})`,
          (a, n) => model.shift(shift, a, type, n),
          same(),
          this.small(depth - 1, 0, 70),
        ),
      () =>
        this.combine(
          'DINT',
          (a, b) => `(LEN(${a}) * FIND(${a}, ${b}))`,
          (a, b) => BigInt(a.length * (b ? a.indexOf(b) + 1 : 0)),
          this.leaf('STRING', 0),
          text(),
        ),
    ];
    return this.converted(pick(forms)(), type);
  }

  real(type, depth) {
    const { pick } = this.random;
    const same = () => this.of(type, depth - 1);
    const operator = pick(['+', '-', '*', '/']);
    const compute = (a, b) => model.rounded(model.ARITHMETIC[operator](a, b), type);
    return pick([
      () => this.combine(type, (a, b) => `(${a} ${operator} ${b})`, compute, same(), same()),
      () =>
        this.combine(
          type,
          (a) => `SQRT(ABS(${a}))`,
          (a) => model.rounded(Math.sqrt(Math.abs(a)), type),
          same(),
        ),
      () => this.converted(this.of(pick(NUMBER_TYPES), depth - 1), type),
    ])();
  }

  boolean(depth) {
    const { pick, chance } = this.random;
    const operator = pick(Object.keys(model.COMPARISONS));
    const compare = (...operands) =>
      this.combine(
        'BOOL',
        (a, b) => `(${a} ${operator} ${b})`,
        model.COMPARISONS[operator],
        ...operands,
      );
    const integer = () =>
      chance(0.3)
        ? this.arithmetic(pick(INTEGER_TYPES), depth)
        : this.of(pick(INTEGER_TYPES), depth - 1);
    const pair = (type) => [this.of(type, depth - 1), this.of(type, depth - 1)];
    const lazily = (name, [a, b], stopsAt) =>
      node('BOOL', `(${a.text} ${name} ${b.text})`, (state) =>
        a.value(state) === stopsAt ? stopsAt : b.value(state),
      );
    return pick([
      () => compare(integer(), integer()),
      () => compare(integer(), integer()),
      () => compare(...pair(pick(['REAL', 'LREAL', 'STRING']))),
      () =>
        this.combine(
          'BOOL',
          (a, b) => `(${a} AND NOT ${b})`,
          (a, b) => a && !b,
          ...pair('BOOL'),
        ),
      () =>
        this.combine(
          'BOOL',
          (a, b) => `(${a} OR ${b})`,
          (a, b) => a || b,
          ...pair('BOOL'),
        ),
      () => lazily('AND_THEN', pair('BOOL'), false),
      () => lazily('OR_ELSE', pair('BOOL'), true),
    ])();
  }

  string(depth) {
    const { pick, chance } = this.random;
    if (chance(0.2)) {
      const number = this.of(pick(INTEGER_TYPES), depth - 1);
      return this.combine('STRING', (a) => `TO_STRING(${a})`, String, number);
    }
    const name = pick(Object.keys(model.STRING_FUNCTIONS));
    const [text, other] = [this.of('STRING', depth - 1), this.of('STRING', depth - 1)];
    const takesOther = ['CONCAT', 'INSERT', 'REPLACE'].includes(name);
    const count = name === 'CONCAT' ? [] : [this.small(0, 0, 20)];
    const position = ['MID', 'DELETE', 'REPLACE'].includes(name) ? [this.small(0, 1, 12)] : [];
    const operands = [text, ...(takesOther ? [other] : []), ...count, ...position];
    const compute = (first, ...rest) =>
      model.STRING_FUNCTIONS[name](first, ...(takesOther ? rest : ['', ...rest]));
    return this.combine('STRING', (...all) => `${name}(${all.join(', ')})`, compute, ...operands);
  }

  call(callee, depth) {
    const place = this.place(callee.inOut, 0);
    const inputs = callee.inputs.map((type) =>
      this.random.chance(0.4) ? this.literal(type) : this.of(type, depth - 1),
    );
    const text = `${callee.name}(${[...inputs, place].map((each) => each.text).join(', ')})`;
    const value = (state) =>
      callee.call(
        state,
        inputs.map((input) => input.value(state)),
        place.find(state),
      );
    return node(callee.type, text, value);
  }

  of(type, depth) {
    const { pick, chance } = this.random;
    if (depth <= 0 || chance(0.15)) return this.leaf(type, depth);
    const callee = chance(0.15) && pick(this.functions);
    if (callee && NUMBER_TYPES.includes(type))
      return this.converted(this.call(callee, depth), type);
    if (chance(0.08)) {
      const [test, no, yes] = ['BOOL', type, type].map((each) => this.of(each, depth - 1));
      const value = (state) => (test.value(state) ? yes : no).value(state);
      return node(type, `SEL(${test.text}, ${no.text}, ${yes.text})`, value);
    }
    if (type === 'BOOL') return this.boolean(depth);
    if (type === 'STRING') return this.string(depth);
    return isReal(type) ? this.real(type, depth) : this.integer(type, depth);
  }
}
