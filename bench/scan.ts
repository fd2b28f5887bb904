// The time of one scan against the same program in C, through the command line.
import { execFileSync } from 'node:child_process';
import { packagePath } from '../dsl/source/package-path.js';
import { buildC, expectEqual, printTable, sinkerRun } from './tools.js';

const SCANS = 200_000;
const ROUNDS = 3;

/** Each has its twin in baseline.c. */
const PROGRAMS = ['logic', 'pid', 'arrays', 'crc', 'strings'];

export function scanTimes() {
  const inC = buildC('baseline');
  const results = PROGRAMS.map((name) => {
    const file = packagePath('bench/programs', `${name}.st`);
    let cNs = Infinity;
    let sinkerNs = Infinity;
    // The two take turns, and the least time counts: noise only ever adds.
    for (let round = 0; round < ROUNDS; round++) {
      const printed = execFileSync(inC, [name, String(SCANS)], { encoding: 'utf8' });
      const [checksum, ns = NaN] = printed.split(' ').map(Number);
      const run = sinkerRun([file, '--scans', String(SCANS), '--print', 'main.checksum']);
      expectEqual(`The checksum of ${name}`, run.values['main.checksum'], checksum);
      cNs = Math.min(cNs, ns);
      sinkerNs = Math.min(sinkerNs, (run.wallSeconds * 1e9) / run.scans);
    }
    return { name, cNs, sinkerNs, ratio: sinkerNs / cNs };
  });
  const mean = results.reduce((product, { ratio }) => product * ratio, 1) ** (1 / results.length);
  return { results, mean };
}

export function scan(): void {
  const { results, mean } = scanTimes();
  printTable([
    ['program', 'C, ns', 'Sinker, ns', 'ratio'],
    ...results.map(({ name, cNs, sinkerNs, ratio }) => [
      name,
      cNs.toFixed(0),
      sinkerNs.toFixed(0),
      ratio.toFixed(2),
    ]),
    ['geometric mean', '', '', mean.toFixed(2)],
  ]);
}
