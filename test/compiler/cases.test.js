import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from './harness.js';

const folder = new URL('cases/', import.meta.url);

test.each(readdirSync(folder))('%s gives the checksum in its first line', async (name) => {
  const text = readFileSync(new URL(name, folder), 'utf8');
  const [, checksum] = /checksum = (\d+)/.exec(text);
  expect((await run(text)).checksum).toBe(Number(checksum));
});
