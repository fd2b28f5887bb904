import { expect, test } from 'vitest';
import { method, runText, suite } from './helpers.js';

const VARIABLES = `VAR
  zero : LREAL; one : INT := 1; alsoOne : DINT := 1; two : INT := 2;
  short : STRING(5) := 'ab'; long : STRING := 'ab';
  a : ARRAY[1..3] OF INT := [1, 2, 3]; b : ARRAY[5..7] OF INT := [1, 2, 3];
  c : ARRAY[5..7] OF INT := [1, -2, 4]; d : ARRAY[1..2] OF INT;
  m : ARRAY[0..1, 0..1] OF LREAL := [1, 2, 3, 4]; n : ARRAY[1..2, 1..2] OF LREAL := [1, 2, 3.5, 4];
END_VAR`;

const FAILING = [
  ["AssertTrue(FALSE, 'Flushing.')", 'Flushing: expected TRUE, actual FALSE.'],
  ['AssertEquals_SINT(-1, 1)', 'expected -1, actual 1.'],
  ['AssertEquals_WORD(16#AB, 16#FFFF)', 'expected 16#00AB, actual 16#FFFF.'],
  ['AssertEquals_UDINT(4294967295, 0)', 'expected 4294967295, actual 0.'],
  ['AssertEquals_ULINT(18446744073709551615, 1)', 'expected 18446744073709551615, actual 1.'],
  ['AssertEquals_REAL(0.1, 0.3, 0.1)', 'expected 0.1 ± 0.1, actual 0.3.'],
  ['AssertEquals_LREAL(1, SQRT(zero - 1), 9)', 'expected 1 ± 9, actual NaN.'],
  ["AssertEquals_STRING('€$'$N', '')", "expected '€$'$N', actual ''."],
  ['AssertEquals_WSTRING("Ω", "O")', 'expected "Ω", actual "O".'],
  ['AssertEquals_TIME(T#61001ms, T#0s)', 'expected T#1m1s1ms, actual T#0s.'],
  ['AssertEquals_DATE(D#2024-02-29, D#2100-01-01)', 'expected D#2024-02-29, actual D#2100-01-01.'],
  [
    'AssertEquals_TIME_OF_DAY(TOD#1:2:3.5, TOD#0:0:0)',
    'expected TOD#01:02:03.500, actual TOD#00:00:00.',
  ],
  ['AssertEquals(one, two)', 'expected 1, actual 2.'],
  ['AssertEquals(one, alsoOne)', 'the types differ: expected the INT 1, actual the DINT 1.'],
  ['AssertEquals(a, c)', 'at byte 2, expected 16#02, actual 16#FE.'],
  ['AssertArrayEquals_INT(a, c)', 'at [6], expected 2, actual -2.'],
  ['AssertArrayEquals_INT(a, d)', 'expected 3 elements, actual 2.'],
  ['AssertArray2dEquals_LREAL(m, n, 0.25)', 'at [2, 1], expected 3 ± 0.25, actual 3.5.'],
];

test('a failure shows its line, what was expected and what was found', async () => {
  const lines = FAILING.map(([call], at) => `TEST('${at}'); ${call}; TEST_FINISHED();`);
  const { failures } = await runText(suite('S', `${VARIABLES}\n${lines.join('\n')}`));
  expect(failures.map(({ line, message }) => [line, message])).toEqual(
    FAILING.map(([, message], at) => [9 + at, `S.${at}: ${message}`]),
  );
});

test('equal values pass', async () => {
  const statements = `TEST('t'); AssertEquals(short, long); AssertEquals(a, b);
    AssertArrayEquals_INT(a, b); AssertArray2dEquals_LREAL(m, n, 0.5);
    AssertEquals_LREAL(EXP(zero + 1000), EXP(zero + 1000), 0); TEST_FINISHED();`;
  const { outcome } = await runText(suite('S', `${VARIABLES}\n${statements}`));
  expect(outcome).toEqual({ 'S.t': 'passed' });
});

test('an assertion that fails in every scan is reported once, and a helper once for each call', async () => {
  const helper = 'METHOD Check AssertTrue(FALSE); END_METHOD\n';
  const statements = 'Check();\nCheck(); IF TIME() = T#5ms THEN TEST_FINISHED(); END_IF';
  const { failures } = await runText(suite('S', `${helper}${method('T', statements)} T();`));
  expect(failures.map(({ stack }) => stack.map(({ line }) => line))).toEqual([
    [2, 3],
    [2, 4],
  ]);
});

test('an assertion counts only while its test is open, but is never lost for want of one', async () => {
  const statements = "AssertTrue(FALSE); TEST('t'); TEST_FINISHED(); AssertTrue(FALSE);";
  expect((await runText(suite('S', statements))).outcome).toEqual({
    'S.t': 'passed',
    'S.(outside any test)': 'assertion-failed',
  });
});
