// Joins the code of the functions into a WebAssembly module.
import { memo } from '../../source/memo.js';
import { GLOBALS, PASSES_PER_TICK } from '../interface.js';
import type { Func } from '../ir/ir.js';
import { present } from '../model/lazy.js';
import { type SiteTable, SiteTableBuilder } from '../sites.js';
import { assemble, type Signature } from './assemble.js';
import { ByteWriter } from './byte-writer.js';
import { type Callee, type Code, fillGaps } from './code.js';
import { importNamed } from './imports.js';
import { Op, TYPE_CODES } from './opcodes.js';
import { SUPPORT } from './support/index.js';

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { types: 1, imports: 2, functions: 3, globals: 6, exports: 7, code: 10 } as const;
const Kind = { function: 0, memory: 2, global: 3 } as const;
const FUNCTION_TYPE = 0x60;
const SHARED_WITH_MAXIMUM = 3;
const MUTABLE = 1;

export interface Module {
  readonly wasm: Uint8Array;
  readonly sites: SiteTable;
  /** All functions, by their index. */
  readonly order: readonly Callee[];
}

type Routine = ReturnType<typeof assemble>;

const assembled = new Map<string, Routine>();

/** The imports and the support routines that some code needs, each in the order of its first call. */
function neededBy(codes: Iterable<Code>) {
  const imports = new Set<string>();
  const support = new Map<string, Routine>();
  const note = ({ callees }: Code) => {
    for (const name of callees) {
      if (typeof name !== 'string' || support.has(name)) continue;
      const text = SUPPORT.get(name);
      const routine = text === undefined ? undefined : memo(assembled, name, () => assemble(text));
      if (routine) support.set(name, routine);
      else imports.add(name);
      if (routine) note(routine.code);
    }
  };
  for (const code of codes) note(code);
  return { imports: [...imports], support };
}

/** Writes each distinct signature once, and gives the index of each function's. */
function writeTypes(output: ByteWriter, signatures: readonly Signature[]): number[] {
  const distinct: Signature[] = [];
  const indices = new Map<string, number>();
  const types = signatures.map((signature) => {
    const key = `${signature.parameters.map(({ type }) => type).join()} ${signature.result?.type}`;
    return memo(indices, key, () => distinct.push(signature) - 1);
  });
  output.list(distinct, ({ parameters, result }) => {
    output.byte(FUNCTION_TYPE);
    output.list(parameters, ({ type }) => output.byte(TYPE_CODES[type]));
    output.list(result ? [result] : [], ({ type }) => output.byte(TYPE_CODES[type]));
  });
  return types;
}

function writeImports(output: ByteWriter, names: string[], types: number[], pages: number): void {
  output.unsigned(names.length + 1);
  output.name('host');
  output.name('memory');
  output.bytes([Kind.memory, SHARED_WITH_MAXIMUM]);
  output.unsigned(pages);
  output.unsigned(pages);
  for (const [index, { module, field }] of names.map(importNamed).entries()) {
    output.name(module);
    output.name(field);
    output.byte(Kind.function);
    output.unsigned(present(types[index]));
  }
}

function writeGlobals(output: ByteWriter): void {
  output.list(GLOBALS, (name) => {
    output.bytes([TYPE_CODES.i32, MUTABLE, Op['i32.const']]);
    output.signed(name === 'fuel' ? PASSES_PER_TICK : 0);
    output.byte(Op.end);
  });
}

function writeExports(output: ByteWriter, order: readonly Callee[]): void {
  const exports: [string, number, number][] = GLOBALS.map((name, at) => [name, Kind.global, at]);
  order.forEach((callee, index) => {
    const name = typeof callee === 'string' ? undefined : callee.exportName;
    if (name !== undefined) exports.push([name, Kind.function, index]);
  });
  output.list(exports, ([name, kind, index]) => {
    output.name(name);
    output.byte(kind);
    output.unsigned(index);
  });
}

function writeCode(output: ByteWriter, codes: Code[], order: Callee[], sites: SiteTableBuilder) {
  const indices = new Map(order.map((callee, index) => [callee, index]));
  const indexOf = (callee: Callee) => present(indices.get(callee), 'the function that code calls');
  output.list(codes, (code) => {
    output.sized(code.bytes);
    const start = output.length - code.bytes.length;
    fillGaps(output.written(), start, code.gaps, code.callees.map(indexOf), sites.add(code.sites));
  });
}

export function writeModule(functions: ReadonlyMap<Func, Code>, pages: number): Module {
  const { imports, support } = neededBy(functions.values());
  // Support routines come before the first marker, so a trap in one is traced to the ST that called it.
  const order = [...imports, ...support.keys(), ...functions.keys()];
  const signatures = [...imports.map(importNamed), ...support.values(), ...functions.keys()];
  const codes = [...[...support.values()].map(({ code }) => code), ...functions.values()];
  const sites = new SiteTableBuilder();
  const module = new ByteWriter();
  let types: number[] = [];
  module.bytes(MAGIC_AND_VERSION);
  module.section(Section.types, (output) => (types = writeTypes(output, signatures)));
  module.section(Section.imports, (output) => writeImports(output, imports, types, pages));
  module.section(Section.functions, (output) =>
    output.list(types.slice(imports.length), (type) => output.unsigned(type)),
  );
  module.section(Section.globals, writeGlobals);
  module.section(Section.exports, (output) => writeExports(output, order));
  module.section(Section.code, (output) => writeCode(output, codes, order, sites));
  return { wasm: new Uint8Array(module.written()), sites: sites.table, order };
}
