import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { killOnce } from '../../bench/kills.js';
import { folderWith } from '../project/folders.js';
import { runtimeOf } from './harness.js';

const retaining = (variables, body = ';') =>
  `PROGRAM main\nVAR RETAIN ${variables} END_VAR\nVAR plain, zero : DINT; END_VAR\n${body}\nEND_PROGRAM`;

const COUNTER = retaining('n : DINT;', 'n := n + 1; plain := plain + 1;');

const newFile = () => join(folderWith(), 'state.retain');

/** Runs some scans, and returns some values and the diagnostics. */
async function session(text, retain, scans, names = ['main.n']) {
  const runtime = await runtimeOf(text, { retain });
  await runtime.step(scans);
  const { values } = await runtime.snapshot(names);
  await runtime.close();
  return { values, codes: runtime.diagnostics.map(({ code }) => code), runtime };
}

describe('retained data', () => {
  test('outlives the runtime, and only it does', async () => {
    const file = newFile();
    await session(COUNTER, file, 5);
    expect(await session(COUNTER, file, 2, ['main.n', 'main.plain'])).toMatchObject({
      values: [7, 2],
      codes: [],
    });
    rmSync(file);
    expect((await session(COUNTER, file, 1)).values).toEqual([1]);
  });

  test('is matched by name and type, and the user is told of the rest', async () => {
    const file = newFile();
    const before = `TYPE S : STRUCT a, b : INT; END_STRUCT END_TYPE TYPE E : (Idle, Cut); END_TYPE
      FUNCTION_BLOCK Meter VAR PERSISTENT hours : LREAL; END_VAR hours := 2.5; END_FUNCTION_BLOCK
      VAR_GLOBAL meters : ARRAY[1..2] OF Meter; END_VAR
      ${retaining(
        'gone, retyped : INT; s1 : S; e1 : E; list : ARRAY[1..2] OF INT; name : STRING(4);',
        "gone := 1; retyped := 2; s1.a := 3; s1.b := 4; e1 := Cut; list[2] := 5; name := 'ribs'; meters[2]();",
      )}`;
    const after = `TYPE S : STRUCT b : INT; c : INT := 9; a : INT; END_STRUCT END_TYPE TYPE E : (Idle, Seek, Cut); END_TYPE
      FUNCTION_BLOCK Meter VAR x : INT; END_VAR VAR PERSISTENT hours : LREAL; END_VAR END_FUNCTION_BLOCK
      VAR_GLOBAL meters : ARRAY[1..3] OF Meter; END_VAR
      ${retaining('name : STRING(9); list : ARRAY[1..3] OF INT := [7, 7, 7]; e1 : E; S1 : S; retyped : REAL := 0.5;')}`;
    await session(before, file, 1, []);
    const names = [
      'main.retyped',
      'main.s1',
      'main.e1',
      'main.list',
      'main.name',
      'meters[2].hours',
    ];
    const { values, runtime } = await session(after, file, 0, names);
    expect(values).toEqual([0.5, { a: 3, b: 4, c: 9 }, 2, [0, 5, 7], 'ribs', 2.5]);
    expect(runtime.diagnostics).toMatchObject([
      {
        code: 'retain-not-kept',
        severity: 'warning',
        message: expect.stringContaining('main.gone, main.retyped.'),
      },
    ]);
    expect((await session(before, `${file}.old`, 0, ['main.gone'])).values).toEqual([1]);
  });

  test('what was set aside once outlasts the next variable that goes', async () => {
    const file = newFile();
    const all = retaining('a, b, n : INT;', 'a := 1; b := 2;');
    await session(all, file, 1);
    await session(retaining('b, n : INT;'), file, 1);
    await session(retaining('n : INT;'), file, 1);
    expect((await session(all, `${file}.old`, 0, ['main.a', 'main.b'])).values).toEqual([1, 2]);
  });

  test("takes in a method's static variables and single bits", async () => {
    const file = newFile();
    const text = `VAR_GLOBAL RETAIN odd AT %MX0.3 : BOOL; END_VAR
      FUNCTION_BLOCK Meter METHOD Count VAR_STAT RETAIN all : INT; END_VAR all := all + 1; END_METHOD END_FUNCTION_BLOCK
      PROGRAM main VAR m : Meter; END_VAR m.Count(); odd := NOT odd; END_PROGRAM`;
    await session(text, file, 3, []);
    expect((await session(text, file, 2, ['Meter.Count.all', 'odd'])).values).toEqual([5, true]);
  });

  test('after a fault holds the last whole scan, not half of one', async () => {
    const file = newFile();
    const text = retaining(
      'n, twin : DINT;',
      'n := n + 1; IF n = 4 THEN n := n / zero; END_IF twin := n;',
    );
    expect((await session(text, file, 10, ['main.n', 'main.twin'])).values).toEqual([4, 3]);
    expect((await session(text, file, 0, ['main.n', 'main.twin'])).values).toEqual([3, 3]);
  });

  test.each([
    ['a flipped bit', (text) => text.replace('05000000', '07000000')],
    ['a cut', (text) => text.slice(0, -9)],
    ['nothing left', () => ''],
  ])('with %s is left as it is, and the copy is used', async (_, damage) => {
    const file = newFile();
    await session(COUNTER, file, 5);
    const damaged = damage(readFileSync(file, 'utf8'));
    writeFileSync(file, damaged);
    expect(await session(COUNTER, file, 1)).toMatchObject({
      values: [6],
      codes: ['retain-damaged'],
    });
    expect(readFileSync(file, 'utf8')).toBe(damaged);
    rmSync(file);
    expect(await session(COUNTER, file, 1)).toMatchObject({ values: [7], codes: [] });
  });

  test("someone else's file is refused and kept", async () => {
    const file = newFile();
    writeFileSync(file, 'notes');
    await expect(session(COUNTER, file, 1)).rejects.toMatchObject({
      diagnostic: { code: 'retain-damaged' },
    });
    expect(readFileSync(file, 'utf8')).toBe('notes');
  });

  test('a disk that takes no write is a warning, and costs no earlier data', async () => {
    const file = newFile();
    await session(COUNTER, file, 5);
    mkdirSync(`${file}.tmp`);
    expect(await session(COUNTER, file, 5)).toMatchObject({
      values: [10],
      codes: ['retain-not-saved'],
    });
    expect((await session(COUNTER, file, 0)).values).toEqual([5]);
  });

  test('serves one runtime at a time', async () => {
    const retain = newFile();
    const first = await runtimeOf(COUNTER, { retain });
    await expect(runtimeOf(COUNTER, { retain })).rejects.toMatchObject({
      diagnostic: { code: 'retain-in-use' },
    });
    await first.close();
    expect((await session(COUNTER, retain, 1)).values).toEqual([1]);
  });

  test('is whole after each of some kills, and was saved on the way', async () => {
    const file = newFile();
    for (const afterMs of [0, 495, 1500]) await killOnce(file, afterMs);
    const { values } = await session(retaining('count : DINT;'), file, 0, ['main.count']);
    expect(values[0]).toBeGreaterThan(0);
  });
});
