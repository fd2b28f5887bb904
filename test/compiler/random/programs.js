// Random programs: statements, functions and a function block, each with its meaning in the model.
import { chooser } from '../../seeded.js';
import { Expressions, INTEGER_TYPES, NUMBER_TYPES } from './expressions.js';
import { ARITHMETIC, convert, cut, Fault, limits } from './model.js';

const TYPES = [...NUMBER_TYPES, 'BOOL', 'STRING'];
const CAPACITY = 30;

/** Variables by name. An in-out is another's cell, and unknown names are the globals'. */
class State {
  constructor(values, globals, links = {}) {
    Object.assign(this, { values, globals, links });
  }

  cell(name) {
    return this.links[name] ?? [name in this.values ? this.values : this.globals, name];
  }

  read(name) {
    const [holder, key] = this.cell(name);
    return holder[key];
  }

  write(name, value) {
    const [holder, key] = this.cell(name);
    holder[key] = value;
  }
}

/** `run` gives 'EXIT', 'CONTINUE' or 'RETURN' if the statement leaves that way. */
const statement = (text, run) => ({ text, run });

function sequence(statements) {
  return statement(statements.map(({ text }) => text).join('\n'), (state) => {
    for (const { run } of statements) {
      const leaving = run(state);
      if (leaving) return leaving;
    }
    return undefined;
  });
}

class Statements {
  counters = [];

  constructor(random, variables, arrays, functions, instances = []) {
    Object.assign(this, { random, variables, arrays, functions, instances });
    this.values = new Expressions(random, variables, arrays, functions);
  }

  assignment() {
    const { pick, chance } = this.random;
    const { type } = pick(chance(0.3) ? this.arrays : this.variables);
    const isImplicit = INTEGER_TYPES.includes(type) && chance(0.3);
    const source = isImplicit
      ? this.values.arithmetic(pick(INTEGER_TYPES), 2)
      : this.values.of(type, pick([0, 1, 3]));
    const target = this.values.place(type, 1);
    const stored = (value) => {
      if (type === 'STRING') return value.slice(0, CAPACITY);
      return isImplicit ? convert(value, source.type, type) : value;
    };
    return statement(`${target.text} := ${source.text};`, (state) => {
      const value = stored(source.value(state));
      const [holder, key] = target.find(state);
      holder[key] = value;
    });
  }

  /** Sets a routine's result from its input and from whatever else. */
  result(input, output) {
    const { values, functions, random } = this;
    const operator = random.pick(['+', '-', '*']);
    const other =
      functions.length > 0 ? values.call(random.pick(functions), 1) : values.of(output, 1);
    const a0 = { type: input, text: 'a0', value: (state) => state.read('a0') };
    const [a, b] = [other, a0].map((each) => values.converted(each, output));
    return statement(`result := ${a.text} ${operator} ${b.text};`, (state) =>
      state.write('result', cut(ARITHMETIC[operator](a.value(state), b.value(state)), output)),
    );
  }

  branch(depth, inLoop) {
    const [first, second] = [2, 1].map((each) => this.values.of('BOOL', each));
    const [a, b, c] = [0, 1, 2].map(() => this.list(depth - 1, inLoop, 1 + this.random.below(2)));
    if (this.random.chance(0.6)) {
      const text = `IF ${first.text} THEN\n${a.text}\nELSE\n${c.text}\nEND_IF`;
      return statement(text, (state) => (first.value(state) ? a : c).run(state));
    }
    const text = `IF ${first.text} THEN\n${a.text}\nELSIF ${second.text} THEN\n${b.text}\nEND_IF`;
    return statement(text, (state) => {
      if (first.value(state)) return a.run(state);
      return second.value(state) ? b.run(state) : undefined;
    });
  }

  choice(depth, inLoop) {
    const selector = this.values.small(1, -2, 9);
    const [a, b, c] = [0, 1, 2].map(() => this.list(depth - 1, inLoop, 1));
    const far = this.random.pick([5, 5000]);
    const text = `CASE ${selector.text} OF\n-2, 0: ${a.text}\n1..3, ${far}: ${b.text}\nELSE ${c.text}\nEND_CASE`;
    return statement(text, (state) => {
      const value = selector.value(state);
      if (value === -2 || value === 0) return a.run(state);
      return ((value >= 1 && value <= 3) || value === far ? b : c).run(state);
    });
  }

  loop(depth) {
    const { pick, chance, below } = this.random;
    const type = pick(['SINT', 'INT', 'DINT', 'DINT', 'UDINT', 'BYTE', 'LINT']);
    const counter = { name: `k${this.counters.length}`, type };
    this.counters.push(counter);
    const { name } = counter;
    const [least, greatest] = limits(type);
    const isIndex = chance(0.75);
    const low = isIndex ? BigInt(least < 0n ? below(3) - 2 : 0) : pick([least, greatest - 3n]);
    const high = low + BigInt(chance(0.8) || !isIndex ? 3 : 7);
    const step = pick([1n, 1n, 2n, -1n]);
    const [from, to] = step > 0n ? [low, high] : [high, low];

    // The body may read the counter, but not write it.
    const outer = this.values;
    this.values = Object.create(outer);
    this.values.counters = [...outer.counters, ...(isIndex ? [counter] : [])];
    const body = this.list(depth - 1, true, 1 + below(3));
    this.values = outer;

    const isPast = (value) => (step > 0n ? value > to : value < to);
    const isFor = !isIndex || least === 0n || chance(0.7);
    const text = isFor
      ? `FOR ${name} := ${from} TO ${to} BY ${step} DO\n${body.text}\nEND_FOR`
      : `${name} := ${from - step};\nWHILE ${name} + ${step} ${step > 0n ? '<=' : '>='} ${to} DO\n` +
        `${name} := ${name} + ${step};\n${body.text}\nEND_WHILE`;
    return statement(text, (state) => {
      for (let value = from; !isPast(value); value += step) {
        state.write(name, cut(value, type));
        const leaving = body.run(state);
        if (leaving === 'RETURN') return leaving;
        if (leaving === 'EXIT') break;
      }
      return undefined;
    });
  }

  instanceCall() {
    const { name, block } = this.random.pick(this.instances);
    const input = this.values.of(block.input, 2);
    const [inOut, output] = [block.inOut, block.output].map((type) => this.values.place(type, 0));
    const text = `${name}(a0 := ${input.text}, io := ${inOut.text}, result => ${output.text});`;
    return statement(text, (state) => {
      const members = state.read(name);
      members.a0 = input.value(state);
      block.body.run(new State(members, state.globals, { io: inOut.find(state) }));
      state.write(output.text, members.result);
    });
  }

  one(depth, inLoop) {
    const { pick, chance } = this.random;
    if (chance(0.06)) {
      const way = pick(inLoop ? ['EXIT', 'CONTINUE'] : ['RETURN']);
      const [a, b] = [this.values.of('BOOL', 1), this.values.of('BOOL', 1)];
      const run = (state) => (a.value(state) && b.value(state) ? way : undefined);
      return statement(`IF ${a.text} AND_THEN ${b.text} THEN ${way}; END_IF`, run);
    }
    if (this.instances.length > 0 && chance(0.15)) return this.instanceCall();
    if (depth <= 0 || chance(0.55)) return this.assignment();
    return this[pick(['branch', 'choice', 'loop', 'loop'])](depth, inLoop);
  }

  list(depth, inLoop, length) {
    return sequence(Array.from({ length }, () => this.one(depth, inLoop)));
  }
}

function declare(random, prefix, types) {
  const literals = new Expressions(random, []);
  return types.map((type, index) => ({
    name: `${prefix}${index}`,
    type,
    initial: literals.literal(type),
  }));
}

const typeText = (type) => (type === 'STRING' ? `STRING(${CAPACITY})` : type);
const declarations = (variables) =>
  variables
    .map(
      ({ name, type, initial }) =>
        `${name} : ${typeText(type)}${initial ? ` := ${initial.text}` : ''};`,
    )
    .join('\n');
const initialValues = (variables) =>
  Object.fromEntries(variables.map(({ name, initial }) => [name, initial?.value() ?? 0n]));

/** The variables and the body of a function or a function block. */
function routine(random, shared, functions) {
  const { pick } = random;
  // Small routines on DINT are those that the optimiser does most to.
  const often = (types) => pick(['DINT', pick(types)]);
  const [input, inOut, output] = [NUMBER_TYPES, NUMBER_TYPES, INTEGER_TYPES].map(often);
  const own = declare(random, 'v', [pick(TYPES), pick(TYPES), input]);
  const pins = [
    { name: 'a0', type: input },
    { name: 'io', type: inOut },
    { name: 'result', type: output },
  ];
  const statements = new Statements(
    random,
    [...pins, ...own, ...shared.globals],
    shared.arrays,
    functions,
  );
  const body = sequence([
    statements.list(1, false, pick([0, 1, 3])),
    statements.result(input, output),
  ]);
  const variables = [...own, ...statements.counters];
  const heading = `VAR_INPUT a0 : ${input}; END_VAR VAR_IN_OUT io : ${inOut}; END_VAR\nVAR ${declarations(variables)} END_VAR`;
  const fresh = () => ({ ...initialValues(variables), result: 0n });
  return { input, inOut, output, body, heading, fresh };
}

function randomFunction(random, shared, functions) {
  const name = `F${functions.length}`;
  const { input, inOut, output, body, heading, fresh } = routine(random, shared, [...functions]);
  const call = (caller, [a0], io) => {
    const values = { ...fresh(), a0 };
    body.run(new State(values, caller.globals, { io }));
    return values.result;
  };
  const text = `FUNCTION ${name} : ${output}\n${heading}\n${body.text.replaceAll('result', name)}\nEND_FUNCTION`;
  return { name, type: output, inputs: [input], inOut, call, text };
}

/** A program's text, and what its globals are after some scans or else the fault that it meets. */
export function randomProgram(seed, scans) {
  const random = chooser(seed);
  const globals = declare(random, 'g', [...TYPES, 'DINT', 'BYTE', 'STRING']);
  const arrays = ['BYTE', 'DINT', random.pick(['INT', 'LINT', 'UINT'])].map((type, index) => ({
    name: `list${index}`,
    type,
    low: -2,
    length: 8,
  }));
  const functions = [];
  while (functions.length < 3)
    functions.push(randomFunction(random, { globals, arrays }, functions));
  const block = routine(random, { globals, arrays }, functions);
  const instances = ['first', 'second'].map((name) => ({ name, block }));
  const statements = new Statements(random, globals, arrays, functions, instances);
  const body = statements.list(3, false, 10);
  const text = `VAR_GLOBAL\n${declarations(globals)}
${arrays.map(({ name, type }) => `${name} : ARRAY[-2..5] OF ${type};`).join('\n')}\nEND_VAR
${functions.map((each) => each.text).join('\n')}
FUNCTION_BLOCK Block\n${block.heading}\nVAR_OUTPUT result : ${block.output}; END_VAR\n${block.body.text}\nEND_FUNCTION_BLOCK
PROGRAM main\nVAR first, second : Block; ${declarations(statements.counters)} END_VAR\n${body.text}\nEND_PROGRAM`;

  const lists = Object.fromEntries(
    arrays.map(({ name, length }) => [name, Array(length).fill(0n)]),
  );
  const values = { ...initialValues(globals), ...lists };
  const own = {
    ...initialValues(statements.counters),
    first: block.fresh(),
    second: block.fresh(),
  };
  try {
    for (let scan = 0; scan < scans; scan++) body.run(new State(own, values));
    return { text, values };
  } catch (cause) {
    if (cause instanceof Fault) return { text, fault: cause.code };
    throw cause;
  }
}
