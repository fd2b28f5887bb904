// Makes a dry run of one job, in a process of its own, and prints its memory early and late.
import { decodeNcFile } from '../dsl/nc/decoder.js';
import { dryRun } from '../runtime/motion/dry-run.js';
import { DEFAULT_SETTINGS } from '../runtime/project/project.js';

interface Memory {
  /** The JavaScript heap and its buffers, after a collection. */
  readonly live: number;
  /** The whole process, the core included. */
  readonly resident: number;
}

export interface LongJobFigures {
  readonly early: Memory;
  readonly late: Memory;
  readonly cpuSeconds: number;
  readonly problem?: string;
}

const CYCLES_PER_SAMPLE = 50_000;

const samples: Memory[] = [];
let cycles = 0;

const { diagnostics } = dryRun({
  ...DEFAULT_SETTINGS,
  cycleSeconds: 0.001,
  open: (host) => decodeNcFile(process.argv[2] ?? '', host),
  onCycle() {
    if (++cycles % CYCLES_PER_SAMPLE !== 0) return;
    globalThis.gc?.();
    const { heapUsed, external, rss } = process.memoryUsage();
    samples.push({ live: heapUsed + external, resident: rss });
  },
});

console.log(
  JSON.stringify({
    early: samples[Math.floor(samples.length / 10)],
    late: samples.at(-1),
    cpuSeconds: process.cpuUsage().user / 1e6,
    problem: diagnostics[0]?.message,
  }),
);
