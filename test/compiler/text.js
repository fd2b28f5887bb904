// Prints the module of some source files as WebAssembly text, for whoever works on the compiler.
// After `npm run build`: node test/compiler/text.js bench/programs/pid.st
import loadWabt from 'wabt';
import { readSource } from '../../dist/dsl/source/source-file.js';
import { compile } from '../../dist/dsl/st/compile.js';
import { ByteWriter } from '../../dist/dsl/st/emit/byte-writer.js';

const CUSTOM_SECTION = 0;
const FUNCTION_NAMES = 1;

function withNames({ wasm, order }) {
  const named = new ByteWriter();
  named.bytes(wasm);
  named.section(CUSTOM_SECTION, (section) => {
    section.name('name');
    section.section(FUNCTION_NAMES, (names) =>
      names.list(order, (callee, index) => {
        names.unsigned(index);
        names.name(callee.name ?? callee);
      }),
    );
  });
  return new Uint8Array(named.written());
}

const wabt = await loadWabt();

function print(module) {
  const read = wabt.readWasm(withNames(module), { readDebugNames: true, threads: true });
  read.applyNames();
  console.log(read.toText({ foldExprs: true, inlineExport: true }));
}

const { diagnostics } = await compile(process.argv.slice(2).map(readSource), { onModule: print });
for (const { file, line, message } of diagnostics) console.error(`${file}:${line}: ${message}`);
