import { expect, test } from 'vitest';
import { Journal } from '../../panel/observe/journal.js';

test('the journal keeps the first and the latest of many entries', () => {
  const journal = new Journal({ own: [], libraries: [] });
  for (let percent = 5; percent <= 50; percent += 5) journal.add(0, 'Override', `${percent}%`);
  for (let at = 1; at <= 9999; at++) journal.add(at, 'Write', 'x'.repeat(at));
  const { entries, leftOut } = journal;
  expect([entries[0].lines, entries.at(-1).seconds]).toEqual([['50%'], 9999]);
  expect(entries.length + leftOut).toBe(10_000);
  expect(JSON.stringify(entries).length).toBeLessThan(200_000);
});
