import { runTests } from '../../runtime/testing/run-tests.js';
import { folderWith } from '../project/folders.js';

export const suite = (name, text) =>
  `FUNCTION_BLOCK ${name} EXTENDS FB_TestSuite\n${text}\nEND_FUNCTION_BLOCK\n`;

/** A method that is one test, of the same name. */
export const method = (name, statements, variables = '') =>
  `METHOD ${name} ${variables} TEST('${name}'); ${statements} END_METHOD\n`;

/** Runs a project. `outcome` has, for each `Suite.Test`, its status or the codes of its failures. */
export async function runFiles(files, options) {
  const run = await runTests([folderWith(files)], options);
  const tests = run.suites.flatMap(({ name, tests }) => tests.map((test) => [name, test]));
  const outcome = Object.fromEntries(
    tests.map(([suite, { name, status, failures }]) => [
      `${suite}.${name}`,
      failures.map(({ code }) => code).join() || status,
    ]),
  );
  return { ...run, outcome, failures: tests.flatMap(([, test]) => test.failures) };
}

export const runText = (text, options) => runFiles({ 'test_a.st': text }, options);
