import { cachedDataVersionTag } from 'node:v8';
import { expect, test } from 'vitest';
import { whileCompiling } from '../../runtime/compile/engine.js';
import { main, run } from './harness.js';

// The tag follows from the engine's flags, and bytecode is taken only under the tag that it has.
test("the engine's flags are as they were after a compilation, also one that throws", async () => {
  const before = cachedDataVersionTag();
  expect(await whileCompiling(() => run(main('n : INT;', 'n := 7;')))).toEqual({ n: 7 });
  expect(cachedDataVersionTag()).toBe(before);
  await expect(whileCompiling(() => Promise.reject(new Error('No.')))).rejects.toThrow('No.');
  expect(cachedDataVersionTag()).toBe(before);
});
