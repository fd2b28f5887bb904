import { describe, expect, test } from 'vitest';
import { formatValue } from '../../runtime/index.js';
import { controllerOf, program } from './harness.js';

const SOURCE = `
TYPE Mode : (Rough := 2, Fine := 5); END_TYPE
TYPE Point : STRUCT x : LREAL := 1.5; ok : BOOL; END_STRUCT END_TYPE
VAR_GLOBAL level : INT := -3; END_VAR
VAR_GLOBAL CONSTANT MOST : INT := 9; END_VAR
PROGRAM main
VAR
  flag : BOOL; small : SINT; w : WORD := 16#8001; big : LINT := -9007199254740993; huge : ULINT;
  r : REAL; l : LREAL; t : TIME := T#1.5s; lt : LTIME; d : DATE; tod1 : TOD; stamp : DT;
  text : STRING(5) := 'abc'; wide : WSTRING(5); m : Mode := Fine;
  grid : ARRAY[-1..0, 1..3] OF INT := [1, 2, 3, 4, 5, 6];
  points : ARRAY[1..2] OF Point; p, none : POINTER TO Point; same : REFERENCE TO INT;
  doubled : INT;
END_VAR
  p := ADR(points[2]);
  same REF= level;
  doubled := small * 2 + MOST - 9;
END_PROGRAM`;

async function imageAfterOneScan() {
  const controller = await controllerOf(SOURCE);
  controller.step();
  return controller;
}

describe('the process image', () => {
  test('reads by ST path, in any letter case', async () => {
    const { image } = await imageAfterOneScan();
    const expected = {
      LEVEL: -3,
      'Main.Big': -9007199254740993n,
      'main.t': 1500,
      'main.text': 'abc',
      'main.m': 5,
      'main.grid[0, 1]': 4,
      'main.grid': [
        [1, 2, 3],
        [4, 5, 6],
      ],
      'main.w.15': true,
      'main.w.%X1': false,
      'main.p^': { x: 1.5, ok: false },
      'main.same': -3,
      'main.none^.x': null,
      'gpch[2]^.bahn_state.JUMP_ACTIVE_R': false,
    };
    const actual = Object.keys(expected).map((name) => [name, image.read(name)]);
    expect(Object.fromEntries(actual)).toEqual(expected);
  });

  test('writes values and ST literals', async () => {
    const controller = await imageAfterOneScan();
    const { image } = controller;
    const cases = [
      ['main.flag', 'true', true],
      ['main.small', '-16#10', -16],
      ['main.w', '2#1010_0000', 160],
      ['main.huge', '18446744073709551615', 2n ** 64n - 1n],
      ['main.r', '0.1', Math.fround(0.1)],
      ['main.l', 'LREAL#-2e3', -2000],
      ['main.t', 'T#1m2s', 62_000],
      ['main.lt', 'LTIME#200d1ns', 200n * 86_400n * 10n ** 9n + 1n],
      ['main.d', 'D#1970-01-03', 2 * 86_400],
      ['main.tod1', 'TOD#01:00:00.5', 3_600_500],
      ['main.stamp', 'DT#2001-09-09-01:46:40', 1e9],
      ['main.text', '5 €ä', '5 €ä'],
      ['main.wide', '放電', '放電'],
      ['main.m', 'Mode.rough', 2],
    ];
    for (const [name, value] of cases) image.write(name, value);
    expect(cases.map(([name]) => image.read(name))).toEqual(cases.map(([, , value]) => value));

    image.write('main.p^.x', 7);
    image.write('main.w.8', true);
    controller.step();
    expect(['main.points[2].x', 'main.w', 'main.doubled'].map((name) => image.read(name))).toEqual([
      7, 416, -32,
    ]);
  });

  test('takes every spelling of a semaphore for the same byte', async () => {
    const { image } = await imageAfterOneScan();
    image.write('gpCh[2]^.bahn_mc_control.jumping.command_semaphore_rw', true);
    expect(image.read('hli_channels[2].bahn_mc_control.jumping.command_semaphor_rw')).toBe(true);
  });

  test('refuses what does not fit, and says what would', async () => {
    const { image } = await imageAfterOneScan();
    const cases = [
      ['main.flga', 1, "Did you mean 'flag'?"],
      ['flag', 1, "Did you mean 'main.flag'?"],
      ['main.p.x', 1, "Write 'main.p^.x'."],
      ['main.grid[1,1]', 1, 'ARRAY[-1..0, 1..3] OF INT'],
      ['main.grid[0]', 1, 'has no element [0]'],
      ['main.w.16', 1, 'has no bit 16'],
      ['main.flag^', 1, 'not a pointer'],
      ['main.none^.x', 1, 'not set'],
      ['main.small', 128, 'from -128 to 127'],
      ['main.small', 1.5, 'whole number'],
      ['main.flag', 2, 'TRUE or FALSE'],
      ['main.r', '1e39', 'too large'],
      ['main.l', '1,5', 'decimal point'],
      ['main.t', '250us', 'finer than'],
      ['main.d', 'D#2023-02-29', 'DATE#2024-01-31'],
      ['main.text', 'abcdef', '6 characters'],
      ['main.text', '放', 'Windows-1252'],
      ['main.m', 3, 'Rough, Fine'],
      ['main.points', 0, 'one by one'],
      ['MOST', 1, 'constant'],
    ];
    for (const [name, value, words] of cases) {
      let said = 'nothing';
      try {
        image.write(name, value);
      } catch ({ message, hint }) {
        said = `${message} ${hint}`;
      }
      expect(said, name).toContain(words);
    }
  });
});

test('a time of any type is shown as the literal that gave it', async () => {
  const literals = Object.entries({
    TIME: 'T#0s',
    LTIME: 'LTIME#1d2m3us',
    DATE: 'D#2024-02-29',
    TOD: 'TOD#23:59:01.250',
    DT: 'DT#2024-02-29-06:30:00',
    LDATE: 'LDATE#2024-02-29',
    LTOD: 'LTOD#12:00:00.000000001',
    LDT: 'LDT#2024-02-29-06:30:00',
  });
  const declared = literals.map(([type, literal]) => `a${type} : ${type} := ${literal};`);
  const { image } = await controllerOf(program(declared.join(' '), ';'));
  for (const [type, literal] of literals) {
    const name = `main.a${type}`;
    expect(formatValue(image.symbols, name, image.read(name))).toBe(literal);
  }
});
