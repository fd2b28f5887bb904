// From source to a running program, for the whole process. 1,000 scans add a few milliseconds.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { expectEqual, fastest, printTable, type Run, scratch, sinkerRun } from './tools.js';

export const BIG_SOURCE = packagePath('bench/programs/big10k.st');
/** After 1,000 scans. matiec and STruC++ give the same. */
export const BIG_CHECKSUM = 114355;
const ROUNDS = 3;

/** Another way to add 1 in the first POU, so that the code changes and the checksum does not. */
function edited(text: string, round: number): string {
  const changed = text.replace('dwell + 1;', `dwell + ${round + 2} - ${round + 1};`);
  expectEqual('That the edit applies', changed !== text, true);
  return changed;
}

export function compileRuns(): Record<'cold' | 'unchanged' | 'edited', Run> {
  const [cache, path] = [scratch('cache'), scratch('big10k.st')];
  const text = readFileSync(BIG_SOURCE, 'utf8');
  const run = (source: string) => {
    writeFileSync(path, source);
    const args = [path, '--scans', '1000', '--print', 'main.checksum'];
    const result = sinkerRun(args, { SINKER_CACHE: cache });
    expectEqual('The checksum of big10k', result.values['main.checksum'], BIG_CHECKSUM);
    return result;
  };
  return {
    cold: fastest(ROUNDS, () => {
      rmSync(cache, { recursive: true, force: true });
      return run(text);
    }),
    unchanged: fastest(ROUNDS, () => run(text)),
    edited: fastest(ROUNDS, (round) => run(edited(text, round))),
  };
}

export function compileTime(): void {
  const rows = Object.entries(compileRuns()).map(([name, run]) => [
    name,
    run.processSeconds.toFixed(2),
    run.cpuSeconds.toFixed(2),
    run.peakMb.toFixed(0),
  ]);
  printTable([['big10k.st', 'wall, s', 'CPU, s', 'peak, MB'], ...rows]);
}
