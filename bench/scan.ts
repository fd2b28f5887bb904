// The time of one scan against the same program in C, through the command line.
import { execFileSync } from 'node:child_process';
import { packagePath } from '../dsl/source/package-path.js';
import { buildC, expectEqual, printTable, sinkerRun } from './tools.js';

/** How many scans take C about a quarter of a second. */
const SCANS = { logic: 200_000, pid: 5_000_000, arrays: 200_000, crc: 200_000, strings: 100_000 };
const ROUNDS = 3;

export function scan(): void {
  const baseline = buildC('baseline');
  const results = Object.entries(SCANS).map(([name, scans]) => {
    const file = packagePath('bench/programs', `${name}.st`);
    let cNs = Infinity;
    let sinkerNs = Infinity;
    // The two take turns, and the least time counts: noise only ever adds.
    for (let round = 0; round < ROUNDS; round++) {
      const printed = execFileSync(baseline, [name, String(scans)], { encoding: 'utf8' });
      const [checksum, ns = NaN] = printed.split(' ').map(Number);
      const run = sinkerRun([file, '--scans', String(scans), '--print', 'main.checksum']);
      expectEqual(`The checksum of ${name}`, run.values['main.checksum'], checksum);
      cNs = Math.min(cNs, ns);
      sinkerNs = Math.min(sinkerNs, (run.wallSeconds * 1e9) / scans);
    }
    return { name, cNs, sinkerNs, ratio: sinkerNs / cNs };
  });
  const mean = results.reduce((product, { ratio }) => product * ratio, 1) ** (1 / results.length);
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
