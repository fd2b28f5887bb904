// A module as WebAssembly text, for whoever works on the compiler.
import { ByteWriter } from './byte-writer.js';
import type { Module } from './module.js';

const CUSTOM_SECTION = 0;
const FUNCTION_NAMES = 1;

export async function textOf({ wasm, order }: Module): Promise<string> {
  const named = new ByteWriter();
  named.bytes(wasm);
  named.section(CUSTOM_SECTION, (section) => {
    section.name('name');
    section.section(FUNCTION_NAMES, (names) =>
      names.list(order, (callee, index) => {
        names.unsigned(index);
        names.name(typeof callee === 'string' ? callee : callee.name);
      }),
    );
  });
  const wabt = await (await import('wabt')).default();
  const options = { readDebugNames: true, threads: true };
  const module = wabt.readWasm(new Uint8Array(named.written()), options);
  try {
    module.applyNames();
    return module.toText({ foldExprs: true, inlineExport: true });
  } finally {
    module.destroy();
  }
}
