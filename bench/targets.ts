// Every speed target beside its figure, as the Markdown table of docs/performance.md.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { compileRuns } from './compile-time.js';
import { coreCycleUs, planUs } from './core.js';
import { blocksPerSecond } from './decoding.js';
import { overrunsAt250Us } from './lateness.js';
import { growths } from './scaling.js';
import { scanTimes } from './scan.js';
import { buildC, EXAMPLE, expectEqual, fastest, sinkerRun } from './tools.js';

/** Times and rates are set for a machine on which the C compiler takes this long for baseline.c. */
const REFERENCE_SECONDS = 1.5;
const OVERRUN_TURNS = 5;
/** Memory counts as level up to this ratio: the heap's own growth alone comes to a part of it. */
const LEVEL = 1.25;
const WIDTHS = [62, 16, 16, 6];

function printRow(...cells: string[]): void {
  console.log(`| ${cells.map((cell, at) => cell.padEnd(WIDTHS[at] ?? 0)).join(' | ')} |`);
}

function shown(value: number, unit: string): string {
  const digits = value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return `${value.toLocaleString('en', digits)} ${unit}`.trim();
}

function atMost(measure: string, target: number, figure: number, unit = ''): void {
  const result = figure <= target ? 'met' : 'missed';
  printRow(measure, `≤ ${shown(target, unit)}`, shown(figure, unit), result);
}

function atLeast(measure: string, target: number, figure: number): void {
  const result = figure >= target ? 'met' : 'missed';
  printRow(measure, `≥ ${shown(target, '')}`, shown(figure, ''), result);
}

function compilerSeconds(): number {
  // A compiler cache would answer in no time.
  process.env.CCACHE_DISABLE = '1';
  const turns = Array.from({ length: 3 }, () => {
    const start = performance.now();
    buildC('baseline');
    return (performance.now() - start) / 1000;
  });
  return Math.min(...turns);
}

function scanRows(): void {
  const { results, mean } = scanTimes();
  atMost('Scan time over C, geometric mean of five programs', 1.5, mean);
  for (const { name, sinkerNs, ratio } of results) {
    printRow(`… \`${name}.st\`, at ${shown(sinkerNs, 'ns')} a scan`, '', shown(ratio, ''), '');
  }
}

function compileRows(scale: number): void {
  const { cold, unchanged, ...edits } = compileRuns();
  atMost('`big10k.st` from source to running, nothing cached', 5 * scale, cold.processSeconds, 's');
  atMost('… its peak memory', 400, cold.peakMb, 'MB');
  atMost('… unchanged', 0.5 * scale, unchanged.processSeconds, 's');
  for (const [edit, { processSeconds }] of Object.entries(edits)) {
    atMost(`… ${edit}`, scale, processSeconds, 's');
  }
}

async function machineRows(scale: number): Promise<void> {
  atMost('One cycle of the core, three channels coupled', scale, await coreCycleUs(), 'µs');
  atMost('One jerk-limited plan', 0.25 * scale, planUs(), 'µs');
  const { status, seconds, wallSeconds } = fastest(3, () => sinkerRun([EXAMPLE]));
  expectEqual('The status of the first cavity', status, 'done');
  atLeast('The first cavity at 1 ms, times real time', 200 / scale, seconds / wallSeconds);
  atLeast('NC blocks decoded in a second', 10_000 / scale, blocksPerSecond());
}

/** One stall of the machine, on the core of either, outweighs all else in ten seconds. */
async function overrunRows(): Promise<void> {
  const turns = [];
  for (let turn = 0; turn < OVERRUN_TURNS; turn++) turns.push(await overrunsAt250Us());
  const [ours, bare] = [turns.map(({ sinker }) => sinker), turns.map(({ c }) => c)];
  const sum = (counts: number[]) => counts.reduce((a, b) => a + b);
  atMost(`Overruns at 250 µs, in ${OVERRUN_TURNS} turns of 10 s`, 2 * sum(bare), sum(ours));
  printRow(`… by turn: ${ours.join(', ')}`, '', '', '');
  printRow(`… a bare C loop's: ${bare.join(', ')}`, '', `${sum(bare)}`, '');
}

function scalingRows(): void {
  for (const [name, { once, tenfold }] of Object.entries(growths())) {
    atMost(
      `Ten times the ${name}: time`,
      12,
      tenfold.processSeconds / once.processSeconds,
      'times',
    );
    atMost('… memory', name === 'source' ? 10 : LEVEL, tenfold.peakMb / once.peakMb, 'times');
  }
}

export async function targets(): Promise<void> {
  const load = loadavg()[0]?.toFixed(1);
  const seconds = compilerSeconds();
  const scale = seconds / REFERENCE_SECONDS;
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}`;
  console.log(`${machine}, Node ${process.versions.node}, load ${load} at the start.`);
  console.log(`baseline.c compiles in ${shown(seconds, 's')}: a scale of ${shown(scale, '')}.\n`);
  printRow('Measure', 'Target', 'Figure', 'Result');
  printRow(...WIDTHS.map((width) => '-'.repeat(width)));
  scanRows();
  compileRows(scale);
  await machineRows(scale);
  await overrunRows();
  scalingRows();
}
