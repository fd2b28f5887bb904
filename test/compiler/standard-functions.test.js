import { expect, test } from 'vitest';
import { expectValues, main, run, valuesOf } from './harness.js';

test('string functions', () =>
  expectValues(
    [
      ['INT', 'LEN(s)', 6],
      ['STRING', 'LEFT(s, 2)', 'ab'],
      ['STRING', 'LEFT(s, 99)', 'abcdef'],
      ['STRING', 'LEFT(s, -1)', ''],
      ['STRING', 'RIGHT(STR := s, SIZE := 2)', 'ef'],
      ['STRING', 'MID(s, 2, 3)', 'cd'],
      ['STRING', 'MID(IN := s, P := 6, L := 9)', 'f'],
      ['STRING', 'MID(s, 2, 7)', ''],
      ['STRING', 'MID(s, 2, 0)', ''],
      ['STRING', "CONCAT(s, '-', s, '')", 'abcdef-abcdef'],
      ['STRING', "INSERT(s, 'XY', 2)", 'abXYcdef'],
      ['STRING', "INSERT(s, 'XY', 0)", 'XYabcdef'],
      ['STRING', 'DELETE(s, 2, 3)', 'abef'],
      ['STRING', 'DELETE(s, 9, 3)', 'ab'],
      ['STRING', "REPLACE(s, 'X', 2, 3)", 'abXef'],
      ['STRING', "REPLACE(s, 'X', 2, FIND(s, 'q'))", 'abcdef'],
      ['INT', "FIND(s, 'ef')", 5],
      ['INT', "FIND(LEFT(s, 5), 'ef')", 0],
      ['INT', "FIND(s, '')", 0],
      ['INT', "FIND('aaaaaaaaaaaaaaaaaaaaaaaaab', CONCAT('aa', MID(s, 1, 2)))", 24],
      ['BOOL', "s < 'abd' AND s > 'abc' AND s = 'abcdef' AND s <> '' AND 'é' > s", true],
      ['STRING', "MAX(s, 'b', 'a')", 'b'],
      ['STRING', "SEL(s = '', s, 'none')", 'abcdef'],
      ['WSTRING', 'WCONCAT(w, MID(w, 1, 2))', 'αβγβ'],
      ['INT', 'WFIND(w, "γ") + 10 * LEN(w)', 33],
      ['WSTRING(2)', 'RIGHT(w, 3)', 'αβ'],
      ['BOOL', 'w > "aβγ" AND w < "β"', true],
      ['STRING', 'CONCAT(s, c)', 'abcdefx'],
      ['BOOL', "c = 'x'", true],
    ],
    `s : STRING := 'abcdef'; w : WSTRING := "αβγ"; c : CHAR := 'x';`,
  ));

test('a string may be assigned a piece of itself, at any length', async () => {
  const text = Array.from({ length: 100 }, (_, index) => 'abcdefghijklm'[index % 13]).join('');
  const body = `FOR n := 0 TO 99 DO
    s := LEFT(whole, n + 1); s := RIGHT(s, n); s := CONCAT('>', s); results[n] := s; END_FOR`;
  const declarations = `n : INT; whole : STRING(100) := '${text}'; s : STRING(100);
    results : ARRAY[0..99] OF STRING(100);`;
  const { results } = await run(main(declarations, body));
  expect(results).toEqual(results.map((_, n) => `>${text.slice(1, n + 1)}`));
});

test('a string that is added to itself is cut to fit', async () => {
  const body = `s := CONCAT(s, '-', s); t := CONCAT(t, t, t, 'x'); u := CONCAT(LEFT(u, 1), '-', RIGHT(u, 2));
    w := CONCAT(w, w);`;
  const declarations = `s, u : STRING := 'abc'; t : STRING(5) := 'ab'; w : WSTRING(3) := "αβ";`;
  expect(await run(main(declarations, body))).toEqual({
    s: 'abc-abc',
    t: 'ababa',
    u: 'a-bc',
    w: 'αβα',
  });
});

test('conversions to text', () =>
  expectValues(
    [
      ['STRING', 'INT_TO_STRING(-120)', '-120'],
      ['STRING', 'TO_STRING(LINT#-9223372036854775808)', '-9223372036854775808'],
      ['STRING', 'TO_STRING(ULINT#18446744073709551615)', '18446744073709551615'],
      ['STRING', 'BYTE_TO_STRING(0)', '0'],
      ['STRING', 'BOOL_TO_STRING(TRUE)', 'TRUE'],
      ['STRING', 'REAL_TO_STRING(0.1)', '0.1'],
      ['STRING', 'LREAL_TO_STRING(-250)', '-250.0'],
      ['STRING', 'LREAL_TO_STRING(1.5E-30)', '1.5E-30'],
      ['STRING', 'TIME_TO_STRING(T#90061001ms)', 'T#1d1h1m1s1ms'],
      ['STRING', 'TIME_TO_STRING(T#0s)', 'T#0ms'],
      ['STRING', 'TO_STRING(LTIME#1us5ns)', 'LTIME#1us5ns'],
      ['STRING', 'DATE_TO_STRING(D#2002-08-18)', 'D#2002-08-18'],
      ['STRING', 'TOD_TO_STRING(TOD#14:01:05.123)', 'TOD#14:01:05.123'],
      ['STRING', 'DT_TO_STRING(DT#1998-02-13-14:20:00)', 'DT#1998-02-13-14:20:00'],
      ['WSTRING', 'INT_TO_WSTRING(42)', '42'],
      ['STRING', 'TO_STRING(Phase.Jump)', 'Jump'],
      ['STRING', 'TO_STRING(Plain.B)', '1'],
    ],
    '',
    "{attribute 'to_string'} TYPE Phase : (Sink, Jump); END_TYPE TYPE Plain : (A, B); END_TYPE",
  ));

test('conversions from text', () =>
  expectValues([
    ['INT', "STRING_TO_INT(' -12abc')", -12],
    ['INT', "STRING_TO_INT('x')", 0],
    ['INT', "STRING_TO_INT(LEFT('1234', 2))", 12],
    ['WORD', "STRING_TO_WORD('16#Ff_0a')", 0xff0a],
    ['BYTE', "STRING_TO_BYTE('2#1012')", 5],
    ['INT', 'WSTRING_TO_INT("+77")', 77],
    ['LREAL', "STRING_TO_LREAL('-1.25e2 mm')", -125],
    ['REAL', "TO_REAL('0.1')", Math.fround(0.1)],
    ['BOOL', "STRING_TO_BOOL('true') AND NOT STRING_TO_BOOL('FALSE')", true],
    ['TIME', "STRING_TO_TIME('T#1m5ms')", 60_005],
    ['TIME', "STRING_TO_TIME('soon')", 0],
    ['DT', "STRING_TO_DT('DT#1970-01-02-00:00:07')", 86_407],
  ]));

test('selection, and the function forms of operators', () =>
  expectValues(
    [
      ['INT', 'MIN(n, 3, 9)', 3],
      ['LREAL', 'MAX(n, 7.5)', 7.5],
      ['INT', 'LIMIT(0, n, 4)', 4],
      ['INT', 'LIMIT(MX := 9, MN := 6, IN := n)', 6],
      ['TIME', 'MAX(T#1s, T#2s)', 2000],
      ['INT', 'SEL(n > 0, 10 / (n - 5), 2)', 2],
      ['INT', 'MUX(n - 4, 10, 11, 12)', 11],
      ['INT', 'MUX(n, 10, 11, 12)', 12],
      ['INT', 'ADD(n, 1, 2) + MUL(n, 2, 2) + SUB(n, 1) + DIV(n, 2) + MOVE(n)', 39],
      ['BOOL', 'GT(9, n, 1) AND NOT LT(1, n, 2) AND NE(n, 1)', true],
      ['INT', 'WORD_BCD_TO_INT(16#1234)', 1234],
      ['WORD', 'INT_TO_BCD_WORD(n * 111)', 0x555],
    ],
    'n : INT := 5;',
  ));

test('the order of bytes, and whether a real is valid', () =>
  expectValues(
    [
      ['WORD', 'TO_BIG_ENDIAN(WORD#16#1234)', 0x3412],
      ['INT', 'FROM_BIG_ENDIAN(n + 1)', -256],
      ['LWORD', 'TO_BIG_ENDIAN(LWORD#16#0102030405060708)', 0x0807060504030201n],
      ['INT', 'TO_LITTLE_ENDIAN(n)', 254],
      ['BOOL', 'IS_VALID(zero)', true],
      ['BOOL', 'IS_VALID(-1.0 / zero) OR IS_VALID(zero / zero)', false],
    ],
    'n : INT := 254; zero : REAL;',
  ));

test('dates and times from their parts, and back', async () => {
  const body = `moment := CONCAT_DT(2024, 2, 29, 13, 14, 15); none := CONCAT_DATE(2023, 2, 29);
    clock := ADD_LTOD_LTIME(CONCAT_TOD(23, 59, 59, 999), LTIME#2ms);
    SPLIT_DT(moment + T#11h, YEAR => p[1], MONTH => p[2], DAY => p[3], HOUR => p[4], SECOND => p[5]);`;
  const values = await run(
    main('moment : DT; none : DATE; clock : LTOD; p : ARRAY[1..5] OF INT;', body),
  );
  expect(values).toEqual({
    moment: Date.UTC(2024, 1, 29, 13, 14, 15) / 1000,
    none: 0,
    clock: 1_000_000n,
    p: [2024, 3, 1, 0, 15],
  });
});

test('mathematics', async () => {
  const cases = [
    ['SQRT(x * 4.0)', Math.SQRT2],
    ['LN(x)', -Math.LN2],
    ['LOG(x * 2000.0)', 3],
    ['EXP(x + x)', Math.E],
    ['SIN(x) ** 2 + EXPT(COS(x), 2)', 1],
    ['ASIN(x) * 6.0', Math.PI],
    ['ACOS(x) * 3.0', Math.PI],
    ['TAN(ATAN(x))', 0.5],
    ['ATAN2(x, -x)', 0.75 * Math.PI],
    ['ABS(-x)', 0.5],
    ['2 ** -1', 0.5],
    ['__FMOD(7.0, x * 4.0)', 1],
  ];
  const values = await valuesOf(
    cases.map(([expression]) => ['LREAL', expression]),
    'x : LREAL := 0.5;',
  );
  for (const [index, [, , value]] of values.entries())
    expect(value).toBeCloseTo(cases[index][1], 14);
});

test('a host call carries its arguments and can ask for the call stack', async () => {
  const seen = [];
  const host = {
    log: (text) => seen.push(text),
    call(service, args, stack) {
      seen.push([service, args, stack().map(({ name, line }) => `${name}:${line}`)]);
      return 2.5;
    },
  };
  const before = `FUNCTION Ask : LREAL Ask := __HOST('ask', 'é', "Ω", TRUE, -3, ULINT#18446744073709551615); END_FUNCTION`;
  const values = await run(main('x : LREAL;', "__LOG('hello'); x := Ask();", before), 1, { host });
  expect(values.x).toBe(2.5);
  expect(seen).toEqual(['hello', ['ask', ['é', 'Ω', 1, -3, 2n ** 64n - 1n], ['Ask:1', 'main:4']]]);
});
