// From source to the end of 1,000 scans, for the whole process.
import { rmSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { expectEqual, printTable, scratch, sinkerRun } from './tools.js';

/** matiec and STruC++ give the same. */
const CHECKSUMS = { pid: 126196, big10k: 114355 };

export function compileTime(): void {
  const cache = scratch('cache');
  rmSync(cache, { recursive: true, force: true });
  const rows = Object.entries(CHECKSUMS).map(([name, checksum]) => {
    const args = [packagePath('bench/programs', `${name}.st`), '--scans', '1000'];
    const time = () => {
      const run = sinkerRun([...args, '--print', 'main.checksum'], { SINKER_CACHE: cache });
      expectEqual(`The checksum of ${name}`, run.values['main.checksum'], checksum);
      return run.processSeconds.toFixed(2);
    };
    return [name, time(), time()];
  });
  printTable([['program', 'first run, s', 'cached, s'], ...rows]);
}
