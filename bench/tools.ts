import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../dsl/source/package-path.js';
import { type Build, compileProject, loadProject, type MachineSettings } from '../runtime/index.js';
import type { Cost } from './meter.js';

export const EXAMPLE = packagePath('examples/first-cavity');
export const COMMAND = packagePath('dist/cli/main.js');

/** A path for what a benchmark builds or writes. */
export function scratch(name: string): string {
  mkdirSync(packagePath('.cache/bench'), { recursive: true });
  return packagePath('.cache/bench', name);
}

/** Compiles one of the C programs beside this file, and returns the path of the result. */
export function buildC(name: string, ...libraries: string[]): string {
  const source = packagePath('bench', `${name}.c`);
  execFileSync(process.env.CC ?? 'cc', ['-O2', source, '-o', scratch(name), '-lm', ...libraries]);
  return scratch(name);
}

export async function buildProject(
  path: string,
  changes: Partial<MachineSettings> = {},
): Promise<{ build: Build; job?: string }> {
  const { project, diagnostics } = await loadProject([path]);
  const compiled = project
    ? await compileProject({ ...project, settings: { ...project.settings, ...changes } })
    : { diagnostics };
  if (!compiled.build) throw new Error(`${path}: ${compiled.diagnostics[0]?.message}`);
  return { build: compiled.build, job: project?.job };
}

/** What `sinker run --json` prints, as far as the benchmarks read it. */
export interface RunJson {
  readonly status: string;
  readonly scans: number;
  readonly seconds: number;
  readonly wallSeconds: number;
  readonly position: Record<string, number>;
  readonly values: Record<string, unknown>;
}

/** Runs `sinker run` as a process of its own, and adds what that process cost. */
export function sinkerRun(args: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const meter = pathToFileURL(packagePath('dist/bench/meter.js')).href;
  const words = ['--import', meter, COMMAND, 'run', ...args, '--json'];
  const start = performance.now();
  const { status, stdout, output } = spawnSync(process.execPath, words, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
  });
  const processSeconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`sinker run ${args.join(' ')} gave ${stdout}`);
  const cost = JSON.parse(output[3] ?? '') as Cost;
  return { ...(JSON.parse(stdout) as RunJson), ...cost, processSeconds };
}

export type Run = ReturnType<typeof sinkerRun>;

/** The run that took the least time. Noise only ever adds. */
export function fastest(rounds: number, run: (round: number) => Run): Run {
  return Array.from({ length: rounds }, (_, round) => run(round)).reduce((best, each) =>
    each.processSeconds < best.processSeconds ? each : best,
  );
}

export function expectEqual(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what} is ${actual}, not ${expected}`);
}

export function printTable(rows: readonly (readonly (string | number)[])[]): void {
  const widthOf = (column: number) =>
    Math.max(...rows.map((row) => String(row[column] ?? '').length));
  for (const row of rows) {
    const cells = row.map((cell, column) =>
      column === 0 ? String(cell).padEnd(widthOf(0)) : String(cell).padStart(widthOf(column)),
    );
    console.log(`  ${cells.join('   ')}`);
  }
}
