import { expect } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { check, compile } from '../../dsl/st/compile.js';
import { Plc } from '../../runtime/plc/plc.js';

const GETTERS = {
  BOOL: 'Uint8',
  SINT: 'Int8',
  INT: 'Int16',
  DINT: 'Int32',
  LINT: 'BigInt64',
  REAL: 'Float32',
  LREAL: 'Float64',
};
const UNSIGNED = { 1: 'Uint8', 2: 'Uint16', 4: 'Uint32', 8: 'BigUint64' };

/** One text, or an object of texts by file name. */
export function sourcesOf(texts) {
  const files = typeof texts === 'string' ? { 'main.st': texts } : texts;
  return Object.entries(files).map(([name, text]) => new SourceFile(name, text));
}

export function main(declarations, statements = '', before = '') {
  return `${before}\nPROGRAM main\nVAR ${declarations} END_VAR\n${statements}\nEND_PROGRAM\n`;
}

function decode(plc, types, { type: id, offset, bit }) {
  const type = types[id];
  const view = new DataView(plc.memory.buffer);
  if (type.kind === 'string') return plc.readString(offset, type.wide);
  if (type.kind === 'array') {
    const { size } = types[type.element];
    return Array.from({ length: type.size / size }, (_, index) =>
      decode(plc, types, { type: type.element, offset: offset + index * size }),
    );
  }
  if (type.members) {
    const inside = (member) => decode(plc, types, { ...member, offset: offset + member.offset });
    return Object.fromEntries(type.members.map((member) => [member.name, inside(member)]));
  }
  const value = view[`get${GETTERS[type.base ?? type.name] ?? UNSIGNED[type.size] ?? 'Uint32'}`](
    offset,
    true,
  );
  if (type.kind === 'enum') return type.values.find((each) => each.value == value)?.name ?? value;
  if (type.name !== 'BOOL') return value;
  return (bit === undefined ? value : (value >> bit) & 1) !== 0;
}

/** Compiles and initialises. `scan` runs each PROGRAM that nothing calls, 1 ms apart. */
export async function start(texts, { host, ...options } = {}) {
  const { program, diagnostics } = await compile(sourcesOf(texts), options);
  if (!program) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const lines = errors.map((each) => `${each.line}: ${each.message}\n${each.sourceLine}`);
    throw new Error(lines.join('\n'));
  }
  let ticks = 0;
  const plc = new Plc(program, { tick: () => ++ticks < 1000, log: () => undefined, ...host });
  plc.initialise();
  const entries = program.programs
    .filter(({ called }) => !called)
    .map(({ name }) => plc.entry(name));
  let clockMs = 0;
  return {
    program,
    diagnostics,
    plc,
    scan(count = 1, atMs = clockMs) {
      for (clockMs = atMs; clockMs < atMs + count; clockMs++) {
        ticks = 0;
        plc.setClock(clockMs * 1e6);
        for (const entry of entries) entry();
      }
    },
    read(name = 'main') {
      const { roots, types } = program.symbols;
      return decode(
        plc,
        types,
        roots.findLast((root) => root.name === name),
      );
    },
  };
}

/** The variables of `main` after some scans. */
export async function run(texts, scans = 1, options = {}) {
  const running = await start(texts, options);
  running.scan(scans);
  return running.read();
}

/** The diagnostic of the fault that a program meets in its first scan, if it meets one. */
export async function faultOf(texts, options = {}) {
  const running = await start(texts, options);
  try {
    running.scan();
  } catch (cause) {
    if (!cause.diagnostic) throw cause;
    return cause.diagnostic;
  }
  return undefined;
}

export async function diagnosticsOf(texts, options = {}) {
  return (await check(sourcesOf(texts), options)).diagnostics;
}

export async function codesOf(texts, options = {}) {
  return (await diagnosticsOf(texts, options)).map(({ code }) => code);
}

/** The value of each expression, assigned to a variable of the type before it. */
export async function valuesOf(cases, declarations = '', before = '', options = {}) {
  const results = cases.map(([type], index) => `r${index} : ${type};`).join('\n');
  const statements = cases.map(([, expression], index) => `r${index} := ${expression};`).join('\n');
  const values = await run(main(`${declarations}\n${results}`, statements, before), 1, options);
  return cases.map(([type, expression], index) => [type, expression, values[`r${index}`]]);
}

/** Each case is a type, an expression and its value. */
export async function expectValues(cases, declarations, before) {
  expect(await valuesOf(cases, declarations, before)).toEqual(cases);
}
