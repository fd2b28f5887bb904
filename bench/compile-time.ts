// From source to a running program, for the whole process. 1,000 scans add a few milliseconds.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { expectEqual, fastest, printTable, type Run, scratch, sinkerRun } from './tools.js';

export const BIG_SOURCE = packagePath('bench/programs/big10k.st');
/** After 1,000 scans. matiec and STruC++ give the same. */
export const BIG_CHECKSUM = 114355;
const ROUNDS = 3;

/** Each changes one POU, and leaves the checksum as it is. */
const EDITS = {
  'a statement edited': { text: 'dwell + 1;', to: (n: number) => `dwell + ${n + 2} - ${n + 1};` },
  'a variable added': {
    text: 'dwell : INT;',
    to: (n: number) => `dwell : INT;\n  spare : ARRAY[0..${n}] OF LINT;`,
  },
  'main edited': { text: 'END_PROGRAM', to: (n: number) => `acc := ${n};\nEND_PROGRAM` },
};

type Edit = keyof typeof EDITS;

export function compileRuns(): Record<'cold' | 'unchanged' | Edit, Run> {
  const [cache, path] = [scratch('cache'), scratch('big10k.st')];
  const text = readFileSync(BIG_SOURCE, 'utf8');
  const run = (source: string) => {
    writeFileSync(path, source);
    const args = [path, '--scans', '1000', '--print', 'main.checksum'];
    const result = sinkerRun(args, { SINKER_CACHE: cache });
    expectEqual('The checksum of big10k', result.values['main.checksum'], BIG_CHECKSUM);
    return result;
  };
  let latest = text;
  const after = (edit: Edit) => {
    const [before, { text: old, to }] = [latest, EDITS[edit]];
    expectEqual('That the edit applies', before.includes(old), true);
    return fastest(ROUNDS, (round) => run((latest = before.replace(old, to(round)))));
  };
  return {
    cold: fastest(ROUNDS, () => {
      rmSync(cache, { recursive: true, force: true });
      return run(text);
    }),
    unchanged: fastest(ROUNDS, () => run(text)),
    'a statement edited': after('a statement edited'),
    'a variable added': after('a variable added'),
    'main edited': after('main edited'),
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
