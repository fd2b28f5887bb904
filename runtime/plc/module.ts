// Compiles a program's module to machine code.
import { setFlagsFromString } from 'node:v8';
import { memo } from '../../dsl/st/model/lazy.js';
import type { CompiledProgram } from '../../dsl/st/program.js';

const compiled = new WeakMap<Uint8Array, WebAssembly.Module>();

/**
 * All of it goes through the optimising compiler at once, so that no scan is slow or waits for the
 * engine. The flags hold for the whole process and would slow the loading of other modules, so they
 * are set just for the moment.
 */
export function compileModule({ wasm }: CompiledProgram): WebAssembly.Module {
  return memo(compiled, wasm, () => {
    setFlagsFromString('--no-liftoff');
    setFlagsFromString('--no-wasm-lazy-compilation');
    try {
      return new WebAssembly.Module(Uint8Array.from(wasm));
    } finally {
      setFlagsFromString('--liftoff');
      setFlagsFromString('--wasm-lazy-compilation');
    }
  });
}
