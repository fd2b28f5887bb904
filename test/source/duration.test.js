import { describe, expect, test } from 'vitest';
import { formatDuration, parseDurationNs } from '../../dsl/source/duration.js';

describe('durations', () => {
  test.each([
    ['250us', 250e3],
    ['10s', 10e9],
    ['T#1m', 60e9],
    ['t#1H30M', 5400e9],
    ['LTIME#1s_500ms', 1.5e9],
    ['0.1ms', 1e5],
    ['100 µs', 1e5],
    ['5min', 300e9],
  ])('%s', (text, ns) => expect(parseDurationNs(text)).toBe(ns));

  test.each(['', '10', 's', '-1s', '1,5s', '1s x', '1e3s'])('%j is none', (text) => {
    expect(parseDurationNs(text)).toBeUndefined();
  });

  test('are written in the largest whole unit', () => {
    expect([1e6, 25e4, 2e9, 1500].map(formatDuration)).toEqual(['1ms', '250us', '2s', '1500ns']);
  });
});
