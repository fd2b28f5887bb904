import type { SuiteResult } from '../../runtime/index.js';
import { defineCommand, requirePaths } from '../command.js';
import type { Output } from '../output.js';
import * as shared from '../parameters.js';
import { counted } from '../words.js';

function showSuite({ name, tests, warnings }: SuiteResult, output: Output): void {
  const failed = tests.filter(({ status }) => status === 'failed');
  if (tests.length > 0) {
    const verdict = failed.length > 0 ? 'FAIL' : 'ok  ';
    const tail = failed.length > 0 ? `, ${failed.length} failed` : '';
    output.print(`${verdict} ${name}: ${counted(tests.length, 'test')}${tail}`);
  }
  output.report([...warnings, ...failed.flatMap(({ failures }) => failures)]);
}

export const test = defineCommand({
  name: 'test',
  summary: 'Run the test suites of a project in virtual time',
  failure: { passed: 0, failed: 0, skipped: 0, tests: [] },
  parameters: {
    paths: shared.paths,
    filter: shared.single('TEXT', 'Run only the tests with this text in Suite.Test'),
    junit: shared.single('FILE', 'Write the results to this file as JUnit XML'),
    timeout: shared.single('TIME', 'The machine time that a test may take (default 10m)'),
    seed: shared.seed,
  },
  examples: [
    ['sinker test', 'Run all tests of the project in this folder'],
    ['sinker test --filter depth --junit results.xml', 'Run some, and write the results for CI'],
  ],

  async run(args, output) {
    requirePaths(args.paths);
    const started = performance.now();
    const { durationNs, wholeNumber } = await import('../arguments.js');
    const { requireOwnFiles, save } = await import('../written-files.js');
    requireOwnFiles({ junit: args.junit }, args.paths);
    const timeoutNs = durationNs('timeout', args.timeout);
    const seed = wholeNumber('seed', args.seed, Number.MAX_SAFE_INTEGER);
    const { countTests, junitXml, runTests } = await import('../../runtime/index.js');
    const run = await runTests(args.paths, {
      filter: args.filter,
      timeoutNs,
      seed,
      log: (text) => output.note(text),
      onSuite: (suite) => showSuite(suite, output),
    });
    output.report(run.diagnostics);
    if (run.diagnostics.some(({ code }) => code === 'no-tests')) {
      (await import('../outer-project.js')).noteOuterProject(args.paths, output);
    }
    if (args.junit !== undefined) save(args.junit, junitXml(run), output);

    const passed = countTests(run.suites, 'passed');
    const failed = countTests(run.suites, 'failed');
    const skipped = countTests(run.suites, 'skipped');
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    const rest = skipped > 0 ? `, ${skipped} skipped` : '';
    output.print(`${passed} passed, ${failed} failed${rest} in ${seconds} s.`);
    const tests = run.suites.flatMap((suite) =>
      suite.tests.map(({ name, status, seconds }) => ({
        suite: suite.name,
        name,
        status,
        seconds,
      })),
    );
    return { passed, failed, skipped, tests };
  },
});
