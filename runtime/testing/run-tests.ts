import { type Diagnostic, error, type Location, warning } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import type { Project } from '../project/project.js';
import { Attempt } from './attempt.js';
import { buildTests, type TestBuild } from './build.js';
import { Ledger } from './ledger.js';
import { loadTests } from './load.js';
import type { Suite } from './suites.js';
import type { TestCase } from './test-case.js';

export const DEFAULT_TIMEOUT_NS = 600e9;

export interface TestOptions {
  /** Only the tests whose `Suite.Test` holds this text, in any letter case. */
  readonly filter?: string;
  /** The machine time that a test may take. */
  readonly timeoutNs?: number;
  readonly seed?: number;
  /** Takes what the ST logs. */
  log?(text: string): void;
  /** Is called as each suite ends. */
  onSuite?(suite: SuiteResult): void;
}

export interface TestResult {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly location: Location;
  /** Machine time. */
  readonly seconds: number;
  readonly failures: readonly Diagnostic[];
}

export interface SuiteResult {
  readonly name: string;
  readonly tests: readonly TestResult[];
  readonly warnings: readonly Diagnostic[];
  readonly wallSeconds: number;
}

export interface TestRun {
  readonly suites: SuiteResult[];
  /** What kept tests from running. Their failures are in `suites`. */
  readonly diagnostics: Diagnostic[];
}

function resultOf(test: TestCase): TestResult {
  const { name, location, failures } = test;
  const verdict = failures.length > 0 ? 'failed' : 'passed';
  const seconds = Math.max(0, test.finishedNs - test.startedNs) / 1e9;
  return { name, status: test.excluded ? 'skipped' : verdict, location, seconds, failures };
}

function neverReached({ guards }: TestBuild, suite: Suite, ledger: Ledger): Diagnostic[] {
  return guards.flatMap((method) => {
    if (method?.block !== suite.type.toUpperCase() || ledger.find(method.name)) return [];
    const message = `${suite.name} ended without calling the test '${method.name}'.`;
    const hint = 'Call its method from the body of the suite, from the first scan on.';
    return warning('test-misuse', method.location, message, hint);
  });
}

function runSuite(build: TestBuild, suite: Suite, options: TestOptions): SuiteResult {
  const started = performance.now();
  const filter = options.filter?.toLowerCase() ?? '';
  const ledger = new Ledger(suite.name, (name) => name.toLowerCase().includes(filter));
  const attemptOptions = {
    timeoutNs: options.timeoutNs ?? DEFAULT_TIMEOUT_NS,
    seed: options.seed,
    log: (text: string) => options.log?.(text),
  };
  // Each further attempt has one more test settled, so this ends.
  while (new Attempt(build, suite, ledger, attemptOptions).run() === 'again') ledger.restart();

  const tests = ledger.all().filter(({ excluded }) => excluded !== 'filtered');
  const warnings = [...ledger.warnings.values()];
  if (ledger.outside.failures.length > 0) tests.push(ledger.outside);
  else if (ledger.all().length === 0) {
    const message = `${suite.name} has no tests.`;
    warnings.push(warning('no-tests', NOWHERE, message, 'Call its test methods from its body.'));
  } else warnings.push(...neverReached(build, suite, ledger));
  const wallSeconds = (performance.now() - started) / 1000;
  return { name: suite.name, tests: tests.map(resultOf), warnings, wallSeconds };
}

async function runProject(project: Project, options: TestOptions, run: TestRun): Promise<void> {
  const { build, diagnostics } = await buildTests(project);
  run.diagnostics.push(...diagnostics);
  for (const suite of build?.suites ?? []) {
    const result = runSuite(build as TestBuild, suite, options);
    run.suites.push(result);
    options.onSuite?.(result);
  }
}

async function runPaths(paths: readonly string[], options: TestOptions, run: TestRun) {
  const { project, diagnostics } = await loadTests(paths);
  run.diagnostics.push(...diagnostics);
  if (!project) return;
  await runProject(project, options, run);
  for (const subproject of project.subprojects) await runPaths([subproject], options, run);
}

/** Runs the suites in some folders and files, and in each project below them, in virtual time. */
export async function runTests(
  paths: readonly string[],
  options: TestOptions = {},
): Promise<TestRun> {
  const run: TestRun = { suites: [], diagnostics: [] };
  await runPaths(paths, options, run);
  if (run.diagnostics.length === 0 && run.suites.every(({ tests }) => tests.length === 0)) {
    const filtered = options.filter !== undefined && run.suites.length > 0;
    const message = filtered ? `No test matches '${options.filter}'.` : 'There are no tests here.';
    const hint = 'A suite is a FUNCTION_BLOCK that EXTENDS FB_TestSuite and calls TEST.';
    run.diagnostics.push(error('no-tests', NOWHERE, message, filtered ? undefined : hint));
  }
  return run;
}
