// One group for each point on which implementations of Structured Text disagree.
import { describe, expect, test } from 'vitest';
import { codesOf, expectValues, faultOf, main, run, start } from './harness.js';

describe('names', () => {
  test('ignore letter case, and a variable may have the name of a type', async () => {
    const values = await run(
      main('ton : TON; Count : INT;', 'TON(in := TRUE, pt := t#1s); COUNT := count + 1;'),
    );
    expect(values).toMatchObject({ Count: 1, ton: { IN: true, PT: 1000 } });
  });

  test("of the project hide the library's and the built-in ones", async () => {
    const before = `
      FUNCTION FLOOR : INT VAR_INPUT x : REAL; END_VAR FLOOR := 41; END_FUNCTION
      FUNCTION LEN : INT VAR_INPUT s : STRING; END_VAR LEN := 42; END_FUNCTION
      FUNCTION_BLOCK TON VAR_OUTPUT Q : INT := 43; END_VAR END_FUNCTION_BLOCK`;
    const cases = [
      ['INT', 'FLOOR(1.5)', 41],
      ['INT', "LEN('a')", 42],
      ['INT', 't.Q', 43],
    ];
    await expectValues(cases, 't : TON;', before);
  });

  test('may be S, R, IN, ON, STEP, GET, or that of a function', async () => {
    const names = 'S : INT := 1; R : INT := 2; IN : INT := 3; ON : INT := 4; STEP : INT := 5;';
    const cases = [['INT', 'S + R + IN + ON + STEP + GET + MAX(max, 0)', 28]];
    await expectValues(cases, `${names} GET : INT := 6; max : INT := 7;`);
  });
});

test('comments nest, and unknown pragmas are ignored', async () => {
  const body = '(* a (* b *) n := 9; *) {odd pragma} n := n + 1; // n := 9;\n/* n := 9; */';
  expect(await run(main("{attribute 'odd'} n : INT;", body))).toEqual({ n: 1 });
});

test('lenient forms are accepted', async () => {
  const body = 'IF TRUE THEN n := 1; END_IF ;; edge(CLK := TRUE, Q => , ); q := edge.Q;';
  expect(await run(main('n : INT; q : BOOL; edge : R_TRIG;', body))).toMatchObject({
    n: 1,
    q: true,
  });
});

// Each case runs on variables and again on constants, which the compiler evaluates itself.
describe.each(['', 'END_VAR VAR CONSTANT'])('with "%s"', (section) => {
  const expectOn = (declarations, cases) =>
    expectValues(cases, `${section} ${declarations} END_VAR VAR`);

  test('integers wrap, after arithmetic in 32 bits or more', () =>
    expectOn(
      `w : WORD := 65535; i : INT := 32767; b : BYTE := 16#81; s : SINT := -128;
       least : DINT := -2147483648; minus : DINT := -1; u : UDINT := 4294967295;
       lleast : LINT := -9223372036854775808; ul : ULINT := 18446744073709551615; n : INT := 40;`,
      [
        ['DINT', 'w + 1', 65536],
        ['WORD', 'w + 1', 0],
        ['BOOL', 'w + 1 > w', true],
        ['DINT', 'WORD_TO_DINT(w + 1)', 0],
        ['INT', 'i + 1', -32768],
        ['DINT', '-s', 128],
        ['DINT', 'ABS(s)', 128],
        ['DINT', 'least - 1', 2147483647],
        ['LINT', 'least + minus', 2147483647n],
        ['DINT', 'least / minus', -2147483648],
        ['DINT', 'least MOD minus', 0],
        ['LINT', 'lleast / minus', -9223372036854775808n],
        ['DINT', '(minus * 7) / 2', -3],
        ['DINT', '(minus * 7) MOD 2', -1],
        ['UDINT', 'u + 2', 1],
        ['ULINT', 'ul / 2', 9223372036854775807n],
        ['DINT', 'SHL(b, 1)', 2],
        ['DINT', 'ROL(b, 1)', 3],
        ['DINT', 'ROR(b, 1)', 0xc0],
        ['DINT', 'NOT b', 0x7e],
        ['DINT', 'SHR(s, 1)', -64],
        ['UDINT', 'SHL(u, n)', 0],
        ['LWORD', 'SHL(1, n)', 1n << 40n],
        ['WORD', 'w AND NOT 16#F', 0xfff0],
        ['BOOL', 'minus < u', true],
        ['BOOL', 'minus = u', false],
        ['BOOL', 'minus < ul', true],
        ['BOOL', 'ul = minus', false],
        ['LINT', 'MAX(minus, u)', 4294967295n],
      ],
    ));

  test('reals round to even, saturate, and REAL has 32 bits', () =>
    expectOn(
      `half : LREAL := 0.5; big : LREAL := 1.0E30; zero : LREAL := 0.0; r : REAL := 16777216.0;
       tenth : REAL := 0.1;`,
      [
        ['DINT', 'LREAL_TO_DINT(half)', 0],
        ['DINT', 'LREAL_TO_DINT(half + 1.0)', 2],
        ['DINT', 'LREAL_TO_DINT(half + 2.0)', 2],
        ['DINT', 'TO_DINT(-half - 2.0)', -2],
        ['DINT', 'TRUNC(-half - 1.4)', -1],
        ['INT', 'LREAL_TO_INT(big)', 32767],
        ['SINT', 'LREAL_TO_SINT(-big)', -128],
        ['UDINT', 'LREAL_TO_UDINT(-big)', 0],
        ['ULINT', 'LREAL_TO_ULINT(big)', 2n ** 64n - 1n],
        ['DINT', 'TRUNC(big)', 2147483647],
        ['INT', 'LREAL_TO_INT(zero / zero)', 0],
        ['LINT', 'LREAL_TO_LINT(zero / zero)', 0n],
        ['LREAL', 'r + 1.0', 16777216],
        ['LREAL', 'tenth * 3', Math.fround(Math.fround(0.1) * 3)],
        ['BOOL', 'tenth >= 0.1 AND tenth <= 0.1', true],
        ['LREAL', '1.0 / zero', Infinity],
      ],
    ));

  test('times convert in their own units', () =>
    expectOn(
      `t : TIME := T#1m1s; lt : LTIME := LTIME#1s2ms3us; day : DATE := D#1970-01-03;
       noon : TOD := TOD#12:00:00; moment : DT := DT#2024-02-29-06:00:01;`,
      [
        ['DINT', 'TIME_TO_DINT(t)', 61_000],
        ['ULINT', 'LTIME_TO_ULINT(lt)', 1_002_003_000n],
        ['UDINT', 'DATE_TO_UDINT(day)', 172_800],
        ['UDINT', 'TOD_TO_UDINT(noon)', 43_200_000],
        ['UDINT', 'DT_TO_UDINT(moment)', Date.UTC(2024, 1, 29, 6, 0, 1) / 1000],
        ['TOD', 'DT_TO_TOD(moment)', 21_601_000],
        ['DATE', 'DT_TO_DATE(moment)', Date.UTC(2024, 1, 29) / 1000],
        ['LDT', 'DT_TO_LDT(moment)', BigInt(Date.UTC(2024, 1, 29, 6, 0, 1)) * 1_000_000n],
        ['TIME', 'LTIME_TO_TIME(lt)', 1002],
        ['LTIME', 't', 61_000_000_000n],
        ['LTIME', 't + lt', 62_002_003_000n],
        ['TIME', 't * 2 - t / 61', 121_000],
        ['TIME', 't * 0.5', 30_500],
        ['TIME', 'T#0ms - t', 2 ** 32 - 61_000],
        ['DT', 'moment + t', Date.UTC(2024, 1, 29, 6, 1, 2) / 1000],
        ['TIME', 'moment - DT#2024-02-28-06:00:00', 86_401_000],
        ['TIME', 'day - D#1970-01-02', 86_400_000],
        ['TOD', 'noon + T#13h', 3_600_000],
        ['TOD', 'noon - T#13h', 82_800_000],
        ['BOOL', 'lt < t', true],
      ],
    ));
});

describe('conversions', () => {
  const variables = 'i : INT; d : DINT; u : UDINT; b : BYTE; r : REAL; l : LREAL; x : BOOL;';

  test.each([
    ['d := i; l := r; l := d; r := i; i := b; u := b;', []],
    ['i := i + 1; b := b * b; r := r * 0.1; r := i * 0.1; i := LEN(TO_STRING(d));', []],
    ['i := TO_INT(d); i := DINT_TO_INT(d); x := u > b; x := u > 0;', []],
    ['i := d;', ['narrowing']],
    ['i := i + d;', ['narrowing']],
    ['r := l;', ['narrowing']],
    ['u := i;', ['narrowing']],
    ['b := 256;', ['narrowing']],
    ['x := d < u;', ['mixed-signs']],
    ['i := r;', ['type-mismatch']],
    ['i := 1.5;', ['type-mismatch']],
    ['x := i;', ['type-mismatch']],
  ])('%s gets %j', async (body, codes) => {
    expect(await codesOf(main(variables, body))).toEqual(codes);
  });
});

describe('a fault has its file, line and call stack', () => {
  const library = (statement) => `INTERFACE I METHOD M END_METHOD END_INTERFACE
    FUNCTION Inner : DINT
    VAR zero : DINT; a : ARRAY[1..3] OF DINT; p : POINTER TO DINT; r : REFERENCE TO DINT; i : I; END_VAR
    ${statement}
    END_FUNCTION
    FUNCTION_BLOCK Outer
    Inner();
    END_FUNCTION_BLOCK
    FUNCTION Clear VAR_IN_OUT n : DINT; END_VAR n := 0; END_FUNCTION`;
  const files = (statement) => ({
    'lib.st': library(statement),
    'main.st': main('outer : Outer;', 'outer();'),
  });

  describe.each([true, false])('optimised: %s', (optimise) => {
    test.each([
      ['Inner := 1 / zero;', 'division-by-zero'],
      ['Inner := 1 MOD zero;', 'division-by-zero'],
      ['a[zero] := 1;', 'index-out-of-range'],
      ['Inner := a[zero + 4];', 'index-out-of-range'],
      ['Inner := a[TO_LINT(zero) + 4294967297];', 'index-out-of-range'],
      ['Inner := p^;', 'null-pointer'],
      ['r := 1;', 'null-pointer'],
      ['i.M();', 'null-pointer'],
      ['Clear(r);', 'null-pointer'],
      ['p := 16#7000_0000; Inner := p^;', 'invalid-pointer'],
      ['__MEMSET(ADR(a), 0, 2000000000);', 'invalid-pointer'],
      ['WHILE TRUE DO zero := zero + 1; END_WHILE', 'watchdog'],
      ['FOR zero := 0 TO 5 DO zero := 0; END_FOR', 'watchdog'],
      ['again: JMP again;', 'watchdog'],
    ])('%s', async (statement, code) => {
      const fault = await faultOf(files(statement), { optimise });
      expect(fault).toMatchObject({ code, file: 'lib.st', line: 4 });
      expect(fault.stack.map(({ name, file, line }) => `${name} ${file}:${line}`)).toEqual([
        'Inner lib.st:4',
        'Outer lib.st:7',
        'main main.st:4',
      ]);
    });
  });

  test('for a stack overflow, after which the PLC can run again', async () => {
    const before = `FUNCTION Deep : DINT VAR_INPUT n : DINT; END_VAR VAR s : STRING; END_VAR
      IF n > 0 THEN Deep := 1 + Deep(n - 1); END_IF END_FUNCTION`;
    const body = 'depth := depth / 100; n := Deep(depth);';
    const running = await start(main('depth : DINT := 10000000; n : DINT;', body, before));
    const overflow = { diagnostic: expect.objectContaining({ code: 'stack-overflow', line: 2 }) };
    expect(() => running.scan()).toThrow(expect.objectContaining(overflow));
    running.scan();
    expect(running.read().n).toBe(1000);
  });

  test('for calls that multiply with no loop', async () => {
    const before = `FUNCTION Fork VAR_INPUT n : INT; END_VAR
      IF n > 0 THEN Fork(n - 1); Fork(n - 1); END_IF END_FUNCTION`;
    expect((await faultOf(main('', 'Fork(60);', before))).code).toBe('watchdog');
  });

  test('and names the index', async () => {
    const fault = await faultOf(main('a : ARRAY[-2..2] OF INT; i : INT := -3;', 'a[i] := 1;'));
    expect(fault.message).toBe('The index -3 is outside -2..2.');
  });
});

test('timers read a latched clock, and work across the wrap of its 32 bits', async () => {
  const body = 'a := TIME(); t(IN := TRUE, PT := T#10ms); b := TIME(); long := LTIME();';
  const running = await start(main('t : TON; a, b : TIME; long : LTIME;', body));
  running.scan(10, 2 ** 32 - 5);
  expect(running.read()).toMatchObject({ a: 4, b: 4, t: { Q: false, ET: 9 } });
  running.scan();
  expect(running.read()).toMatchObject({ long: (2n ** 32n + 5n) * 1_000_000n, t: { Q: true } });
});

test('strings hold 80 Windows-1252 bytes, are cut to fit, and count from 1', () =>
  expectValues(
    [
      ['INT', 'SIZEOF(s)', 81],
      ['INT', 'SIZEOF(w)', 162],
      ['STRING', 'CONCAT(fifty, fifty)', '0123456789'.repeat(8)],
      ['STRING(3)', 's', 'a€c'],
      ['BYTE', 's[1]', 0x80],
      ['BYTE', 's[4]', 0],
      ['WORD', 'w[1]', 0x3a9],
      ['STRING', 'MID(s, 2, 1)', 'a€'],
      ['INT', "FIND(s, 'c')", 3],
      ['WSTRING', 'STRING_TO_WSTRING(s)', 'a€cd'],
      ['STRING', 'WSTRING_TO_STRING(w)', 'a?c'],
    ],
    `s : STRING := 'a€cd'; w : WSTRING := "aΩc"; fifty : STRING := '${'0123456789'.repeat(5)}';`,
  ));

test('the layout is little-endian and naturally aligned, and pointers have 4 bytes', () => {
  const members = 'STRUCT a : BOOL; b : LREAL; c : INT; END_STRUCT END_TYPE';
  const before = `TYPE Plain : ${members}
    {attribute 'pack_mode' := '1'} TYPE Tight : ${members}
    {attribute 'pack_mode' := '2'} TYPE Even : ${members}
    TYPE Overlay : UNION d : DWORD := 16#11223344; b : ARRAY[0..3] OF BYTE; END_UNION END_TYPE`;
  const declarations = `plain : Plain; tight : Tight; u : Overlay; p : POINTER TO BYTE;
    narrow : DWORD; wide : LWORD;`;
  const cases = [
    ['INT', 'SIZEOF(Plain)', 24],
    ['INT', 'SIZEOF(Tight)', 11],
    ['INT', 'SIZEOF(Even)', 12],
    ['DWORD', 'ADR(plain.c) - ADR(plain)', 16],
    ['DWORD', 'ADR(tight.b) - ADR(tight)', 1],
    ['BYTE', 'u.b[0]', 0x44],
    ['INT', 'SIZEOF(BOOL) + 10 * SIZEOF(p)', 41],
    ['BYTE', '(p := (narrow := ADR(u)) + 1)^', 0x33],
    ['BYTE', '(p := (wide := ADR(u)) + 3)^', 0x11],
  ];
  return expectValues(cases, declarations, before);
});

test('the standard blocks take both spellings, and CTU counts edges on past PV', async () => {
  const body = `tick := NOT tick; up(CU := tick, RESET := FALSE, PV := 2); held(CU := TRUE, R := FALSE);
    down(LOAD := TRUE, PV := 4); set(SET1 := TRUE, RESET := TRUE); reset(SET := TRUE, RESET1 := TRUE);
    same := down.LD AND set.S1 AND reset.R1;`;
  const declarations = 'tick, same : BOOL; up, held : CTU; down : CTD; set : SR; reset : RS;';
  expect(await run(main(declarations, body), 9)).toMatchObject({
    same: true,
    up: { CV: 5, Q: true },
    held: { CV: 1 },
    down: { CV: 4 },
    set: { Q1: true },
    reset: { Q1: false },
  });
});

test('functions start afresh, take in-outs by reference, and only AND_THEN stops short', async () => {
  const before = `FUNCTION Count : BOOL VAR_IN_OUT calls : INT; END_VAR
    VAR step : INT := 1; log : ARRAY[1..40] OF INT; END_VAR VAR_TEMP extra : INT; END_VAR
    calls := calls + step + extra + log[40]; step := 5; extra := 5; log[40] := 5; Count := TRUE;
    END_FUNCTION`;
  const body = `x := FALSE AND Count(both); x := TRUE OR Count(both);
    x := FALSE AND_THEN Count(none); x := TRUE OR_ELSE Count(none); x := x AND_THEN Count(one);
    x := p <> 0 AND_THEN p^ > 0;`;
  const values = await run(
    main('x : BOOL; both, none, one : INT; p : POINTER TO INT;', body, before),
  );
  expect(values).toMatchObject({ both: 2, none: 0, one: 1, x: false });
});

test.each([
  ['SINT', '120 TO 127', 8],
  ['BYTE', '0 TO 255', 256],
  ['BYTE', '250 TO 300', 6],
  ['BYTE', '5 TO 0 BY -1', 6],
  ['INT', '32000 TO 32767 BY 500', 2],
  ['DINT', '2147483646 TO 2147483647', 2],
  ['DINT', '-2147483647 TO -2147483648 BY minus', 2],
  ['UDINT', '4294967294 TO 4294967295 BY -minus', 2],
  ['UDINT', '0 TO minus', 0],
  ['LINT', '9223372036854775806 TO 9223372036854775807 BY -minus', 2],
  ['ULINT', '18446744073709551614 TO 18446744073709551615', 2],
  ['ULINT', '1 TO 0 BY minus', 2],
  ['INT', '2 TO 1', 0],
  ['INT', '1 TO 2 BY minus', 0],
])('FOR over %s from %s runs %i passes', async (type, range, passes) => {
  const body = `FOR i := ${range} DO passes := passes + 1; END_FOR`;
  const values = await run(main(`i : ${type}; passes : DINT; minus : INT := -1;`, body));
  expect(values.passes).toBe(passes);
});
