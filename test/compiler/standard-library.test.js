import { expect, test } from 'vitest';
import { check } from '../../dsl/st/compile.js';
import { loadStandardLibrary } from '../../dsl/st/syntax/parse.js';

// A program checks only the library routines that it can reach. As a project, all of them are checked.
test('the standard library has no error', async () => {
  const { diagnostics } = await check([], { rewrite: () => loadStandardLibrary() });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual([]);
});
