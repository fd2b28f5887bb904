// The whole command on one input and on ten times as much: of source, of job and of run.
import { readFileSync, writeFileSync } from 'node:fs';
import { BIG_CHECKSUM, BIG_SOURCE } from './compile-time.js';
import { writeSpiral } from './spiral.js';
import { EXAMPLE, expectEqual, printTable, type Run, scratch, sinkerRun } from './tools.js';

/** Copies of big10k.st, each with names of its own, and with nothing cached. */
function source(copies: number): Run {
  const text = readFileSync(BIG_SOURCE, 'utf8');
  const prefixes = Array.from({ length: copies }, (_, copy) => `copy${copy}_`);
  const path = scratch('copies.st');
  const renamed = (prefix: string) => text.replace(/\b(?=Station\d|main\b)/g, prefix);
  writeFileSync(path, prefixes.map(renamed).join('\n'));
  const names = prefixes.map((prefix) => `${prefix}main.checksum`);
  const prints = names.flatMap((name) => ['--print', name]);
  const run = sinkerRun([path, '--scans', '1000', ...prints], { SINKER_CACHE: 'off' });
  for (const name of names) expectEqual(name, run.values[name], BIG_CHECKSUM);
  return run;
}

function job(times: number): Run {
  const [logic, path] = [scratch('idle.st'), scratch('spiral.nc')];
  writeFileSync(logic, 'PROGRAM main\nEND_PROGRAM\n');
  writeSpiral(path, times * 20_000);
  const run = sinkerRun([logic, '--job', path]);
  expectEqual('The last Z', run.position.Z, -1);
  return run;
}

function erosion(times: number): Run {
  const run = sinkerRun([EXAMPLE, '--for', `${times * 25}s`]);
  expectEqual('The machine time', Math.round(run.seconds), times * 25);
  return run;
}

export interface Growth {
  readonly once: Run;
  readonly tenfold: Run;
}

export function growths(): Record<'source' | 'job' | 'run', Growth> {
  const warmed = (measure: (times: number) => Run) => {
    // The first run compiles the ST.
    measure(1);
    return { once: measure(1), tenfold: measure(10) };
  };
  return {
    source: { once: source(1), tenfold: source(10) },
    job: warmed(job),
    run: warmed(erosion),
  };
}

export function scaling(): void {
  const cells = (run: Run) => [
    run.processSeconds.toFixed(2),
    run.cpuSeconds.toFixed(2),
    run.peakMb.toFixed(0),
  ];
  printTable([
    ['', 'once: wall, s', 'CPU, s', 'MB', 'ten times: wall, s', 'CPU, s', 'MB'],
    ...Object.entries(growths()).map(([name, { once, tenfold }]) => [
      name,
      ...cells(once),
      ...cells(tenfold),
    ]),
  ]);
}
