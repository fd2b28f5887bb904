// The compiler's own encoding of WebAssembly, held against that of wabt.
import { execFileSync } from 'node:child_process';
import loadWabt from 'wabt';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { assemble } from '../../dsl/st/emit/assemble.js';
import { CodeWriter, fillGaps } from '../../dsl/st/emit/code.js';
import { ACCESSES, PLAIN } from '../../dsl/st/emit/opcodes.js';
import { SUPPORT } from '../../dsl/st/emit/support/index.js';
import { main, run } from './harness.js';

const wabt = await loadWabt();
const hex = (bytes) => Buffer.from(bytes).toString('hex');

/** The bytes of a module, which end with those of its last function. */
function byWabt(functions) {
  return hex(wabt.parseWat('test.wat', `(module (memory 1) ${functions})`).toBinary({}).buffer);
}

/** Both end in the same instructions, after a count of 0 locals. */
function expectSame(text, write) {
  const writer = new CodeWriter([]);
  write(writer);
  const ours = hex(writer.finish().bytes);
  expect(ours, text).toBe(byWabt(`(func ${text})`).slice(-ours.length));
}

test('each instruction has its code', () => {
  for (const name of PLAIN.keys()) expectSame(name, (code) => code.instruction(name));
  for (const name of ACCESSES.keys()) {
    expectSame(`${name} offset=4000000000`, (code) => code.access(name, 4e9));
  }
});

test('numbers at the edges of each length', () => {
  const edges = Array.from({ length: 65 }, (_, bits) => 1n << BigInt(bits)).flatMap((power) => [
    power - 1n,
    power,
    -power,
    -power - 1n,
  ]);
  for (const [type, bits] of [
    ['i32', 32n],
    ['i64', 64n],
  ]) {
    for (const value of edges.filter((each) => each < 1n << bits && each >= -(1n << (bits - 1n)))) {
      expectSame(`${type}.const ${value}`, (code) => code.constant(type, value));
    }
  }
  const reals = { nan: NaN, '-inf': -Infinity, '-0': -0, 0.1: 0.1, '1e-40': 1e-40 };
  for (const type of ['f32', 'f64']) {
    for (const [text, value] of Object.entries(reals)) {
      expectSame(`${type}.const ${text}`, (code) => code.constant(type, value));
    }
  }
});

test.each([...SUPPORT])('the support routine %s', (_name, text) => {
  const { code } = assemble(text);
  const bytes = Uint8Array.from(code.bytes);
  fillGaps(bytes, 0, code.gaps, [0], 0);
  const callees = code.callees.map((name) => `(func $${name})`).join(' ');
  // wabt declares locals in runs, and writes the index of a callee in one byte.
  const instructions = hex(bytes.subarray(1 + 2 * bytes[0])).replaceAll('1080808000', '1000');
  expect(instructions).toBe(byWabt(`${callees} (func ${text})`).slice(-instructions.length));
});

test('the text of a module names its functions', () => {
  const [script, source] = ['test/compiler/text.js', 'bench/programs/strings.st'];
  const options = { cwd: packagePath(), encoding: 'utf8' };
  const text = execFileSync(process.execPath, [script, source], options);
  expect(text).toMatch(/\(func \$run\.main \(export "run MAIN"\)[^]*\(call \$text\.store/);
});

test('a CASE with more labels than one table of the engine can take', async () => {
  const labels = Array.from({ length: 2500 }, (_, at) => at * 30).join(', ');
  const body = `CASE n OF ${labels}: hit := TRUE; END_CASE`;
  expect((await run(main('n : DINT := 74970; hit : BOOL;', body))).hit).toBe(true);
});
