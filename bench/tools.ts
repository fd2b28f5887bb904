import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { type Build, compileProject, loadProject } from '../runtime/index.js';

export const EXAMPLE = packagePath('examples/first-cavity');
export const COMMAND = packagePath('dist/cli/main.js');

/** A path for what a benchmark builds or writes. */
export function scratch(name: string): string {
  mkdirSync(packagePath('.cache/bench'), { recursive: true });
  return packagePath('.cache/bench', name);
}

/** Compiles one of the C programs beside this file, and returns the path of the result. */
export function buildC(name: string): string {
  const source = packagePath('bench', `${name}.c`);
  execFileSync(process.env.CC ?? 'cc', ['-O2', source, '-o', scratch(name), '-lm']);
  return scratch(name);
}

export async function buildProject(path: string): Promise<{ build: Build; job?: string }> {
  const { project, diagnostics } = await loadProject([path]);
  const compiled = project ? await compileProject(project) : { diagnostics };
  if (!compiled.build) throw new Error(`${path}: ${compiled.diagnostics[0]?.message}`);
  return { build: compiled.build, job: project?.job };
}

/** What `sinker run --json` prints, as far as the benchmarks read it. */
export interface RunJson {
  readonly status: string;
  readonly seconds: number;
  readonly wallSeconds: number;
  readonly values: Record<string, unknown>;
}

export function sinkerRun(args: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const start = performance.now();
  const json = execFileSync(process.execPath, [COMMAND, 'run', ...args, '--json'], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return { ...(JSON.parse(json) as RunJson), processSeconds: (performance.now() - start) / 1000 };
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
