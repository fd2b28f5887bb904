import { describe, expect, test } from 'vitest';
import { sinker } from './sinker.js';

describe('sinker explain', () => {
  test('prints the rule with a program that fails and one that passes', async () => {
    const { status, stdout } = await sinker('.', 'explain', 'SYNTAX');
    expect(status).toBe(0);
    expect(stdout).toMatch(/This fails:[^]*count = count[^]*This passes:[^]*count := count/);
  });

  test('offers the nearest code', async () => {
    const { status, stderr } = await sinker('.', 'explain', 'syntx');
    expect([status, stderr]).toEqual([2, expect.stringContaining("Did you mean 'syntax'?")]);
  });
});
