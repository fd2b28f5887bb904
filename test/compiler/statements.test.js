import { expect, test } from 'vitest';
import { codesOf, main, run } from './harness.js';

test('S= and R= latch, and assignments chain', async () => {
  const body = 'a S= TRUE; a S= FALSE; b R= FALSE; c R= a; d S= e R= a; m := n := 7;';
  const values = await run(main('a, d : BOOL; b, c, e : BOOL := TRUE; m, n : INT;', body));
  expect(values).toEqual({ a: true, b: true, c: false, d: true, e: false, m: 7, n: 7 });
});

test('in a chain of latches, all follow the condition as it was', async () => {
  const values = await run(main('done : BOOL; start : BOOL := TRUE;', 'done S= start R= start;'));
  expect(values).toEqual({ done: true, start: false });
});

test('EXIT, CONTINUE, RETURN and JMP', async () => {
  const body = `FOR i := 1 TO 9 DO
      IF i = 2 THEN CONTINUE; ELSIF i = 5 THEN EXIT; END_IF a := a * 10 + i; END_FOR
    REPEAT b := b + 1; IF b < 3 THEN CONTINUE; END_IF c := c + 1; UNTIL b >= 4 END_REPEAT
    top: d := d + 1; WHILE TRUE DO IF d < 3 THEN JMP top; END_IF JMP out; END_WHILE d := 99;
    out: IF d = 3 THEN RETURN; END_IF d := 98;`;
  expect(await run(main('i, a, b, c, d : INT;', body))).toEqual({ i: 5, a: 134, b: 4, c: 2, d: 3 });
});

test('very long CASEs, ELSIF chains and expressions compile', async () => {
  const numbers = Array.from({ length: 900 }, (_, index) => index);
  const body = `CASE n OF ${numbers.map((k) => `${k}: a := ${k + 1};`).join('\n')} END_CASE
    CASE TO_LINT(n) * 1000 OF 0..5: b := 1; 777000, 5000000000: b := 2; ELSE b := 3; END_CASE
    IF n < 0 THEN ; ${numbers.map((k) => `ELSIF n = ${k} THEN c := ${k};`).join('\n')} END_IF
    d := ${numbers.map(() => 'n').join(' + ')};`;
  const values = await run(main('n : DINT := 777; a, b, c, d : DINT;', body));
  expect(values).toEqual({ n: 777, a: 778, b: 2, c: 777, d: 777 * 900 });
});

test('deep statements run, and those that are too deep are refused', async () => {
  const labels = Array.from({ length: 40 }, (_, k) => `${k + 1}: n := -1;`).join(' ');
  const nested = (depth) => {
    const opening = 'CASE n OF 0: FOR i := 1 TO 1 DO '.repeat(depth);
    return main('n, i : INT;', `${opening} n := 7; ${`END_FOR ${labels} END_CASE `.repeat(depth)}`);
  };
  expect((await run(nested(5))).n).toBe(7);
  expect((await run(nested(50))).n).toBe(7);
  expect(await codesOf(nested(60))).toEqual(['too-complex']);
});
