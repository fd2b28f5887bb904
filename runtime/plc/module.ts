// Compiles a program's module to machine code.
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { memo } from '../../dsl/source/memo.js';
import type { CompiledProgram } from '../../dsl/st/program.js';

// TypeScript declares WebAssembly only with the DOM, which a user's program for Node may leave out.
export type WasmModule = object;
export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

/**
 * The engine's own settings. `--no-liftoff` also turns tiering off, and the engine takes no stored
 * bytecode until every flag is as it was.
 */
const USUAL_FLAGS =
  '--liftoff --wasm-tier-up --wasm-dynamic-tiering --wasm-lazy-compilation --wasm-num-compilation-tasks=128';

const compiled = new WeakMap<Uint8Array, WasmModule>();
let ahead: { readonly wasm: Uint8Array; readonly module: WasmModule } | undefined;

/**
 * All of it goes through the optimising compiler at once, so that no scan is slow or waits for the
 * engine. The flags hold for the whole process and would slow the loading of other modules, so they
 * are set just for the moment.
 */
export function compileModule({ wasm }: Pick<CompiledProgram, 'wasm'>): WasmModule {
  return memo(compiled, wasm, () => {
    if (ahead && Buffer.compare(ahead.wasm, wasm) === 0) return ahead.module;
    setFlagsFromString('--no-liftoff --no-wasm-lazy-compilation');
    // More threads than processors only take turns with the one that has the largest function.
    setFlagsFromString(`--wasm-num-compilation-tasks=${availableParallelism()}`);
    try {
      return new WebAssembly.Module(new Uint8Array(wasm));
    } finally {
      setFlagsFromString(USUAL_FLAGS);
    }
  });
}

/** For a program that is yet to arrive in this thread. */
export function compileAhead(wasm: Uint8Array): void {
  ahead = { wasm, module: compileModule({ wasm }) };
}
