import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { valuesOfRange } from '../../runtime/tune/ranges.js';
import { rank, spreadOf } from '../../runtime/tune/ranking.js';
import { tune } from '../../runtime/tune/trials.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { buildOf, program } from '../scan/harness.js';

const MAIN = program(
  'speed : LREAL; count : INT; pause : TIME; flag : BOOL; name : STRING;',
  'EdmSetVelocity(EDM_DOWN, TRUE, speed);',
);

/** A move of 2 mm at `main.speed`. */
const move = () =>
  folderWith({ 'sinker.toml': 'job = "job.nc"', 'job.nc': 'G01 X2 F60\nM30\n', 'main.st': MAIN });

test('a range gives its values as literals of the type', async () => {
  const { symbols } = (await buildOf(MAIN)).executable.program;
  const values = (name, text) => valuesOfRange(symbols, `main.${name}`, text).join(' ');
  expect(values('speed', '0.1..0.4:0.1, 7')).toBe('0.1 0.2 0.3 0.4 7');
  expect(values('speed', '-1..1')).toBe('-1 -0.5 0 0.5 1');
  expect(values('count', '1..3')).toBe('1 2 3');
  expect(values('pause', '500ms..T#1.5s:500ms')).toBe('T#500ms T#1s T#1500ms');
  expect(values('flag', 'TRUE,FALSE')).toBe('TRUE FALSE');
  for (const text of ['2..1', '1..2:0', '1..2:-1', '1..x', '1..', '1,,2', '0..1:1e-9']) {
    expect(() => values('speed', text), text).toThrow(/range|missing/);
  }
  expect(() => values('flag', '0..1')).toThrow(/no range/);
});

test('the spread is that of a sample', () => {
  const spread = { mean: 5, sd: Math.sqrt(32 / 7), min: 2, max: 9 };
  expect(spreadOf([2, 4, 4, 4, 5, 5, 7, 9])).toEqual(spread);
});

test('a setting that fails on one seed ranks below slower ones that never do', () => {
  const trial = (seed, time, status = 'done') => ({ seed, status, measures: { time } });
  const settings = [
    { values: 'risky', trials: [trial(1, 1), trial(2, 0.1, 'fault')] },
    { values: 'slow', trials: [trial(1, 9), trial(2, 9)] },
    { values: 'quick', trials: [trial(1, 2), trial(2, 4)] },
  ];
  const ranked = rank(settings, 'time').map(({ values, measures }) => [values, measures.time.mean]);
  expect(ranked.join(' ')).toBe('quick,3 slow,9 risky,1');
});

test('tune refuses to rank by what it does not measure', async () => {
  const options = { job: 'job.nc', vary: {}, seeds: [1], limitSeconds: 1, rankBy: 'main.count' };
  await expect(tune(await buildOf(MAIN), options)).rejects.toThrow('is not measured');
});

describe('sinker tune', () => {
  test('ranks by time, puts a run that never ends last, and writes CSV', async () => {
    const folder = move();
    const args = ['--vary', 'main.speed=0..2:1', '--seeds', '1', '--for', '5s', '--csv', 'out.csv'];
    const { status, json, stderr } = await sinker(folder, 'tune', ...args, '--json');
    expect(status).toBe(0);
    expect(stderr).toContain('3 of 3 runs');
    expect(json.diagnostics).toMatchObject([{ severity: 'warning', code: 'tune-unfinished' }]);
    expect(json.settings).toMatchObject([
      { values: { 'main.speed': '2' }, measures: { time: { mean: expect.closeTo(1, 1) } } },
      { values: { 'main.speed': '1' }, measures: { time: { mean: expect.closeTo(2, 1) } } },
      { values: { 'main.speed': '0' }, finished: 0, measures: { time: null } },
    ]);
    const lines = readFileSync(join(folder, 'out.csv'), 'utf8').split('\n');
    expect(lines[0]).toBe(
      'rank,main.speed,runs,finished,time_s_mean,time_s_sd,time_s_min,time_s_max',
    );
    expect(lines[3]).toBe('3,0,1,0,,,,');
  });

  test('ranks by roughness, with a spread over the seeds', async () => {
    const folder = folderWith({
      'sinker.toml': 'job = "job.nc"\n[workpiece]\n[electrode]\nsize = [2]\n',
      'job.nc': 'G00 Z0.5\nG01 Z-0.02 F6\nM30\n',
    });
    const args = ['--vary', 'generator.amps=4,1', '--seeds', '2', '--rank', 'roughness', '--json'];
    const [fine, coarse] = (await sinker(folder, 'tune', ...args)).json.settings;
    expect(fine.values).toEqual({ 'generator.amps': '1' });
    expect(fine.measures.roughness.mean).toBeCloseTo(0.4 * 100 ** 0.3, 5);
    expect(coarse.measures.roughness.mean).toBeCloseTo(0.4 * 100 ** 0.3 * 4 ** 0.4, 5);
    expect(coarse.measures.time.mean).toBeLessThan(fine.measures.time.mean);
    expect(fine.measures.time.sd).toBeGreaterThan(0);
  });

  test.each([
    [['--vary', 'main.count=1,70000'], /70000/],
    [['--print', 'main.name'], /not a number/],
    [['--rank', 'wear'], /dry run/],
    [['--vary', 'main.speed=1', '--set', 'MAIN.speed=2'], /more than once/],
    [['--csv', 'main.st'], /\.csv/],
  ])('refuses %j before any run', async (args, words) => {
    const { status, json } = await sinker(move(), 'tune', ...args, '--json');
    expect({ status, runs: json.runs }).toEqual({ status: 2, runs: 0 });
    expect(json.diagnostics[0].message).toMatch(words);
  });
});
