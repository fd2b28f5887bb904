// From an edit to its diagnostics, over the protocol, in one file of 10,000 lines.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../dsl/source/package-path.js';
import { startEditor } from './lsp-client.js';
import { expectEqual, printTable } from './tools.js';

const EDITS = 9;

/** Each is a new line after the first that matches, and is never the same text twice. */
const CASES = [
  { name: 'a statement in a block', after: /latch\.Q1;/, line: 'dwell := dwell + #;', errors: 0 },
  { name: 'inside a CASE', after: /^ {4}20, 21:/, line: 'dwell := nowhere#;', errors: 1 },
  { name: 'a new variable', after: /^ {2}dwell : INT;/, line: 'spare# : TON;', errors: 0 },
  {
    name: 'half typed, in main',
    after: /^END_PROGRAM/,
    line: 'gpCh[#]^.;',
    errors: 1,
    above: true,
  },
];

export async function editor(): Promise<void> {
  const path = packagePath('bench/programs/big10k.st');
  const uri = pathToFileURL(path).href;
  const text = readFileSync(path, 'utf8');
  const client = await startEditor(packagePath('bench/programs'));
  async function timed(send: () => Promise<void>, errors: number): Promise<number> {
    const start = performance.now();
    await send();
    const found = (await client.diagnostics(uri)).filter(({ severity }) => severity === 1);
    expectEqual('The number of errors', found.length, errors);
    return Math.round(performance.now() - start);
  }

  try {
    const rows = [['opening the file', await timed(() => client.open(uri, text), 0), '']];
    for (const { name, after, line: added, errors, above } of CASES) {
      const line = text.split('\n').findIndex((each) => after.test(each)) + (above ? 0 : 1);
      const start = { line, character: 0 };
      const times = [];
      for (let count = 0; count < EDITS; count++) {
        const typed = `${added.replace('#', String(count))}\n`;
        times.push(await timed(() => client.edit(uri, typed, { start, end: start }), errors));
        await timed(() => client.edit(uri, '', { start, end: { ...start, line: line + 1 } }), 0);
      }
      times.sort((a, b) => a - b);
      rows.push([name, times[EDITS >> 1] ?? 0, times.at(-1) ?? 0]);
    }
    printTable([['edit', 'median, ms', 'slowest, ms'], ...rows]);
  } finally {
    await client.stop();
  }
}
