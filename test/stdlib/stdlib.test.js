// The standard library's tests are the ST suites in this folder.
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { runTests } from '../../runtime/testing/run-tests.js';

const { suites, diagnostics } = await runTests([fileURLToPath(new URL('.', import.meta.url))]);
const shown = (all) => all.map(({ file, line, message }) => `${file}:${line}: ${message}`);

test('the suites compile, and each has tests', () => {
  expect(shown([...diagnostics, ...suites.flatMap(({ warnings }) => warnings)])).toEqual([]);
  expect(suites).not.toEqual([]);
  expect(suites.filter(({ tests }) => tests.length === 0)).toEqual([]);
});

for (const suite of suites) {
  describe(suite.name, () => {
    for (const { name, status, failures } of suite.tests) {
      test(name, () => expect([status, shown(failures)]).toEqual(['passed', []]));
    }
  });
}
