// Cases at the edges of the optimising passes. Each value follows from the program's text.
import { describe, expect, test } from 'vitest';
import { faultOf, main, run } from './harness.js';

const TYPES = `TYPE Pair : STRUCT a, b : DINT; END_STRUCT END_TYPE
FUNCTION Bump : DINT VAR_IN_OUT x, y : Pair; END_VAR
  Bump := y.a; x.a := x.a + 1; Bump := Bump + 10 * y.a;
END_FUNCTION`;

describe.each([true, false])('with optimise %s', (optimise) => {
  const valuesAfter = (...parts) => run(main(...parts), 1, { optimise });

  test('a write to an element is seen through another name for it', async () => {
    const values = await valuesAfter(
      'pairs : ARRAY[0..19] OF Pair; i, j : INT; same, last, first : DINT;',
      `FOR i := 0 TO 19 DO
         first := first + pairs[0].a; last := last + pairs[19].a;
         j := 19 - i + i * 2 - 19;
         same := same + Bump(pairs[i], pairs[j]);
         last := last + pairs[19].a;
       END_FOR`,
      TYPES,
    );
    expect(values).toMatchObject({ same: 200, first: 19, last: 1 });
  });

  test('a write through a pointer reaches the counter of the loop', async () => {
    const values = await valuesAfter(
      'pair, other : Pair; p : POINTER TO Pair; passes : DINT;',
      `p := ADR(pair);
       FOR pair.a := 0 TO 5 DO Bump(p^, other); passes := passes + 1; END_FOR`,
      TYPES,
    );
    expect(values.passes).toBe(3);
  });

  test('tiny loops in each other, with CONTINUE, EXIT and a step', async () => {
    const values = await valuesAfter(
      'w : ARRAY[-1..1, -1..1] OF INT := [1, 2, 3, 4, 5, 6, 7, 8, 9]; a, b, k, sum, odd, found : INT;',
      `FOR a := -1 TO 1 DO FOR b := 1 TO -1 BY -1 DO
         IF a = b THEN CONTINUE; END_IF
         sum := sum + w[a, b];
       END_FOR END_FOR
       FOR k := 1 TO 8 BY 3 DO odd := odd + k; END_FOR
       FOR found := -1 TO 1 DO IF w[0, found] = 5 THEN EXIT; END_IF END_FOR`,
    );
    expect(values).toMatchObject({ sum: 30, a: 2, b: -2, odd: 12, k: 10, found: 0 });
  });

  test('the last pass of a tiny loop faults at its line', async () => {
    const text = main(
      'v : ARRAY[1..3] OF INT; i : INT;',
      'FOR i := 1 TO 4 DO\nv[i] := i;\nEND_FOR',
    );
    expect(await faultOf(text, { optimise })).toMatchObject({
      line: 5,
      message: 'The index 4 is outside 1..3.',
    });
  });

  test('a structure is copied whole: members, bits, text and the bytes of a union', async () => {
    const { copy } = await valuesAfter(
      'from, copy : Mixed;',
      `from.small := -3; from.ratio := 0.25; from.high := TRUE; from.name := 'abcde';
       from.either.whole := 16#01020304; from.list[1] := 7; from.big := -5; copy := from;`,
      `TYPE Either : UNION low : BYTE; whole : DWORD; END_UNION END_TYPE
       TYPE Mixed : STRUCT small : SINT; ratio : REAL; low, high : BIT; name : STRING(5);
         either : Either; list : ARRAY[0..1] OF INT; big : LINT; END_STRUCT END_TYPE`,
    );
    expect(copy).toEqual({
      small: -3,
      ratio: 0.25,
      low: false,
      high: true,
      name: 'abcde',
      either: { low: 4, whole: 0x01020304 },
      list: [0, 7],
      big: -5n,
    });
  });
});

test('an inlined call keeps its value where a constant argument makes an operation vanish', async () => {
  const before = `FUNCTION Inner : DINT VAR_INPUT n : DINT; END_VAR Inner := n * 3; END_FUNCTION
    FUNCTION Outer : DINT VAR_INPUT n, plus, times : DINT; END_VAR
    Outer := (Inner(n) + plus) * times; END_FUNCTION`;
  expect((await run(main('n : DINT := 5;', 'n := Outer(n, 0, 1);', before))).n).toBe(15);
});
