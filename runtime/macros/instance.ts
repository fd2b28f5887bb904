// The macros' program with its memory, for one job.
import type { MacroValue } from '../../dsl/blocks/macros.js';
import type { CompiledMacro, CompiledProgram } from '../../dsl/st/program.js';
import { ProcessImage } from '../image/process-image.js';
import { type CallStack, type HostArgument, Plc } from '../plc/plc.js';

export type Service = (name: string, args: HostArgument[], stack: CallStack) => number;

/** At 10,000 loop passes for each, this is about a second. */
const MOST_TICKS = 20_000;

const modules = new WeakMap<CompiledProgram, WebAssembly.Module>();

/** A job uses few of the cycles, so the engine is left to compile each when it is first called. */
function moduleOf(program: CompiledProgram): WebAssembly.Module {
  const module = modules.get(program) ?? new WebAssembly.Module(Uint8Array.from(program.wasm));
  modules.set(program, module);
  return module;
}

export class MacroInstance {
  private readonly plc: Plc;
  private readonly image: ProcessImage;
  /** All that outlives a call. */
  private readonly variables: Uint8Array;
  private readonly fresh: Uint8Array;
  private service: Service = () => 0;
  private ticks = 0;

  constructor(program: CompiledProgram) {
    const host = {
      tick: () => ++this.ticks < MOST_TICKS,
      log: (text: string, stack: CallStack) => this.service('macro.warn', [text], stack),
      call: (name: string, args: HostArgument[], stack: CallStack) =>
        this.service(name, args, stack),
    };
    this.plc = new Plc(program, host, { module: moduleOf(program) });
    this.plc.initialise();
    this.image = new ProcessImage(program, new Uint8Array(this.plc.memory.buffer));
    const { roots, types } = program.symbols;
    const places = roots.map(({ offset, type }) => ({ offset, size: types[type]?.size ?? 0 }));
    if (program.heap) places.push(program.heap);
    const start = Math.min(...places.map(({ offset }) => offset));
    const end = Math.max(...places.map(({ offset, size }) => offset + size));
    this.variables = this.image.bytes.subarray(start, end);
    this.fresh = this.save();
  }

  /** Gives a macro its initial values, and then a call's parameters. */
  prepare({ entry }: CompiledMacro, values: ReadonlyMap<string, MacroValue>): void {
    const { offsets, type } = this.image.resolve(entry);
    const start = (offsets[0] ?? 0) - this.variables.byteOffset;
    this.variables.set(this.fresh.subarray(start, start + type.size), start);
    for (const [name, value] of values) this.image.write(`${entry}.macro.${name}`, value);
  }

  call({ entry }: CompiledMacro, service: Service): void {
    this.service = service;
    this.ticks = 0;
    this.plc.entry(entry)();
  }

  save(): Uint8Array {
    return this.variables.slice();
  }

  restore(saved: Uint8Array): void {
    this.variables.set(saved);
  }
}
