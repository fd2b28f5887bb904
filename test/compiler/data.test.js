import { expect, test } from 'vitest';
import { codesOf, faultOf, main, run, start } from './harness.js';

test('initial values of arrays, structures, aliases, enumerations and subranges', async () => {
  const before = `VAR_GLOBAL CONSTANT N : INT := M - 1; M : INT := 3; END_VAR
    TYPE Percent : INT := 50; END_TYPE
    TYPE Base : STRUCT a : INT := 1; b : Percent; END_STRUCT END_TYPE
    TYPE More EXTENDS Base : STRUCT c : ARRAY[1..2] OF STRING(3) := ['x']; END_STRUCT END_TYPE
    TYPE Mode : (Slow := 3, Fast, Off := 16#10) BYTE; END_TYPE
    TYPE Chosen : (First, Second) := Second; END_TYPE`;
  const declarations = `list : ARRAY[0..6] OF INT := [1, N(7), 2(), 9];
    grid : ARRAY[1..2, 1..2] OF INT := [[1], [3, 4]]; nested : ARRAY[1..2] OF ARRAY[1..2] OF INT := [[1, 2], [3]];
    more : ARRAY[1..2] OF More := [(a := 5, c := [2('y')])]; mode : Mode; fast : INT := Mode#Fast;
    chosen : Chosen; range : INT(5..9); inline : (Up, Down) := Down;`;
  expect(await run(main(declarations, '', before))).toEqual({
    list: [1, 7, 7, 0, 0, 9, 0],
    grid: [1, 0, 3, 4],
    nested: [
      [1, 2],
      [3, 0],
    ],
    more: [
      { a: 5, b: 50, c: ['y', 'y'] },
      { a: 1, b: 50, c: ['x', ''] },
    ],
    mode: 'Slow',
    fast: 4,
    chosen: 'Second',
    range: 5,
    inline: 'Down',
  });
});

test('each row of an array begins in its own place, however its values are written', async () => {
  const declarations = `short : ARRAY[1..2, 1..3] OF INT := [[2(5)], [7, 8]];
    named : ARRAY[1..2, 1..3] OF INT := [[N(1)], [N(2)]];
    cube : ARRAY[1..2, 1..2, 1..2] OF INT := [[[1], [2]], [[3]]];
    long : ARRAY[1..2, 1..2] OF INT := [[1, 2, 3]];
    rows : ARRAY[1..2, 1..2] OF ARRAY[1..1] OF INT := [[[1]], [[3], [4]]];`;
  expect(await run(main(declarations, '', 'VAR_GLOBAL CONSTANT N : INT := 3; END_VAR'))).toEqual({
    short: [5, 5, 0, 7, 8, 0],
    named: [1, 1, 1, 2, 2, 2],
    cube: [1, 0, 2, 0, 3, 0, 0, 0],
    long: [1, 2, 3, 0],
    rows: [[1], [0], [3], [4]],
  });
  const codes = (values) =>
    codesOf(
      main(
        `a : ARRAY[1..2, 1..2] OF INT := ${values};`,
        '',
        'VAR_GLOBAL CONSTANT N : INT := -1; END_VAR',
      ),
    );
  expect(await codes('[[1, 2, 3]]')).toEqual(['out-of-range']);
  expect(await codes('[N(5), 1]')).toEqual(['out-of-range']);
});

test('a value that two enumerations have is taken from the one that is wanted', async () => {
  const before = 'TYPE Pump : (Off, Running); END_TYPE TYPE Lamp : (Lit, Off); END_TYPE';
  const body = `lamp := Off; both := Off = pump AND lamp = Off;
    CASE lamp OF Lit: n := 1; Off: n := 2; END_CASE pump := Pump.Running;`;
  const values = await run(main('pump : Pump; lamp : Lamp; both : BOOL; n : INT;', body, before));
  expect(values).toEqual({ pump: 'Running', lamp: 'Off', both: true, n: 2 });
});

test('aggregates are passed and returned by value', async () => {
  const before = `TYPE Big : STRUCT v : ARRAY[1..50] OF INT; END_STRUCT END_TYPE
    FUNCTION Bump : Big VAR_INPUT big : Big; gain : INT := 1; END_VAR VAR_OUTPUT old : Big; END_VAR
    old := big; big.v[50] := big.v[50] + gain; Bump := big; END_FUNCTION`;
  const body = `b := Bump(Bump(a), 10); n := Bump(big := b, old => c).v[50];
    results[1] := a.v[50]; results[2] := b.v[50]; results[3] := c.v[50]; results[4] := n;`;
  const values = await run(
    main('a, b, c : Big; n : INT; results : ARRAY[1..4] OF INT;', body, before),
  );
  expect(values.results).toEqual([0, 11, 11, 12]);
});

test('operands are evaluated from left to right', async () => {
  const before = `VAR_GLOBAL n : INT := 1; s : STRING := 'a'; END_VAR
    FUNCTION Next : INT n := n + 1; Next := n; END_FUNCTION
    FUNCTION Change : STRING s := 'b'; Change := '!'; END_FUNCTION`;
  const body = 'a := n * 100 + Next() * 10 + n; text := CONCAT(s, Change(), s);';
  expect(await run(main('a : INT; text : STRING;', body, before))).toEqual({ a: 122, text: 'a!b' });
});

test('a string behind a reference is read before a later operand changes it', async () => {
  const before = `VAR_GLOBAL s : STRING := 'abc'; END_VAR
    FUNCTION Change : STRING s := 'xyz'; Change := '!'; END_FUNCTION`;
  const declarations = 'r : REFERENCE TO STRING REF= s; text : STRING;';
  expect((await run(main(declarations, 'text := CONCAT(r, Change(), r);', before))).text).toBe(
    'abc!xyz',
  );
});

test('a comparison of several operands evaluates each once', async () => {
  const before = `VAR_GLOBAL n : INT; END_VAR
    FUNCTION Next : INT n := n + 1; Next := n; END_FUNCTION
    FUNCTION Word : STRING Word := TO_STRING(Next()); END_FUNCTION`;
  const body = `a := LT(n, Next(), Next(), 2.5); b := EQ('3', Word(), '3');
    c := GE(9, Next(), 5); d := LT('1', Word(), Word()); calls := n;`;
  const values = await run(main('a, b, c, d : BOOL; calls : INT;', body, before));
  expect(values).toEqual({ a: true, b: true, c: false, d: true, calls: 6 });
});

test('a constant string ends at a NUL, as one in memory does', async () => {
  const body = `n := LEN('a$00b'); same := 'a$00b' = 'a'; s := CONCAT('a$00b', 'c');`;
  const values = await run(main('n : INT; same : BOOL; s : STRING;', body));
  expect(values).toEqual({ n: 1, same: true, s: 'ac' });
});

test('a value after the named ones that no input is left for is refused', async () => {
  const before = 'FUNCTION F VAR_INPUT a : INT; END_VAR VAR_OUTPUT b : INT; END_VAR END_FUNCTION';
  expect(await codesOf(main('n : INT;', 'F(1, b => n, 5);', before))).toEqual(['wrong-arguments']);
});

test('recursive calls each have their own variables', async () => {
  const before = `FUNCTION Digits : STRING VAR_INPUT n : INT; END_VAR VAR own : STRING; END_VAR
    own := TO_STRING(n); IF n > 0 THEN Digits := CONCAT(Other(n - 1), own); END_IF END_FUNCTION
    FUNCTION Other : STRING VAR_INPUT n : INT; END_VAR Other := Digits(n); END_FUNCTION`;
  expect((await run(main('s : STRING;', 's := Digits(5);', before))).s).toBe('12345');
});

test('bits and parts of words are read and written', async () => {
  const before = 'TYPE Flags : STRUCT a, b : BIT; n : BYTE; c : BIT; END_STRUCT END_TYPE';
  const declarations = `w : WORD; i : INT; l : LWORD; d : DWORD := 16#11223344; b : BYTE; x : BOOL;
    flags : Flags; size : INT; END_VAR VAR CONSTANT TOP : INT := 15;`;
  const body = `w.3 := TRUE; w.%X0 := TRUE; w.3 := FALSE; i.TOP := TRUE; l.63 := TRUE; b := d.%B2;
    d.%W0 := 16#ABCD; x := l.63 AND i.15; flags.b := TRUE; flags.c := flags.b; size := SIZEOF(flags);`;
  expect(await run(main(declarations, body, before))).toMatchObject({
    w: 1,
    i: -32768,
    l: 1n << 63n,
    d: 0x1122abcd,
    b: 0x22,
    x: true,
    flags: { a: false, b: true, n: 0, c: true },
    size: 3,
  });
});

test('a pointer moves by bytes and is indexed by elements', async () => {
  const declarations = `a : ARRAY[0..3] OF INT := [10, 11, 12, 13]; p : POINTER TO INT := ADR(a[1]);
    q : REF_TO INT; pp : POINTER TO POINTER TO INT; r : REFERENCE TO INT; before, after : BOOL; x, y : INT;`;
  const body = `x := p[-1] + p[2]; p := p + SIZEOF(INT); pp := ADR(p); pp^^ := 0; q := REF(y); q^ := 5;
    before := __ISVALIDREF(r); r REF= a[3]; after := __ISVALIDREF(r) AND ADR(r) = ADR(a[3]); r := r + 1;`;
  expect(await run(main(declarations, body))).toMatchObject({
    a: [10, 11, 0, 14],
    x: 23,
    y: 5,
    before: false,
    after: true,
  });
});

const SUM = `FUNCTION Sum : DINT VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR VAR i, j : DINT; END_VAR
  FOR i := LOWER_BOUND(a, 1) TO UPPER_BOUND(a, 1) DO FOR j := LOWER_BOUND(a, 2) TO UPPER_BOUND(a, 2) DO
    Sum := Sum * 10 + a[i, j]; a[i, j] := 0; END_FOR END_FOR END_FUNCTION
  FUNCTION_BLOCK Pass VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR VAR_INPUT row : INT; END_VAR
  VAR_OUTPUT sum : DINT; END_VAR a[row, 5] := 9; sum := .Sum(a); END_FUNCTION_BLOCK`;
const GRID = 'grid : ARRAY[-1..0, 5..7] OF INT := [1, 2, 3, 4, 5, 6]; pass : Pass; n : DINT;';

test('an ARRAY[*] has the bounds of what is passed, and they are checked', async () => {
  const values = await run(main(GRID, 'pass(a := grid, row := 0, sum => n);', SUM));
  expect(values).toMatchObject({ n: 123956, grid: [0, 0, 0, 0, 0, 0] });
  const fault = await faultOf(main(GRID, 'pass(a := grid, row := 1);', SUM));
  expect(fault).toMatchObject({ code: 'index-out-of-range', line: 5 });
});

test('an ANY input describes the variable that is passed', async () => {
  const before = `FUNCTION Describe : DINT VAR_INPUT x : ANY; END_VAR
    Describe := TO_DINT(x.TypeClass) * 1000 + x.diSize; x.pValue^ := 65; END_FUNCTION
    FUNCTION Relay : DINT VAR_INPUT x : ANY_NUM; END_VAR VAR own : INT; END_VAR
    Relay := Describe(x); Describe(own); Relay := Relay + own * 100000; END_FUNCTION`;
  const body = 'a := Relay(i); b := Describe(s); c := Describe(LREAL#1.5);';
  const values = await run(main("i : INT; s : STRING(9) := 'xy'; a, b, c : DINT;", body, before));
  expect(values).toEqual({ i: 65, s: 'Ay', a: 6_507_002, b: 16_010, c: 15_008 });
});

test('the pool hands out zeroed memory, takes it back, and gives null when it is full', async () => {
  const declarations = `p : ARRAY[1..5] OF POINTER TO BYTE; big : POINTER TO BYTE; i, taken : INT;
    dirty, joined : BOOL;`;
  const body = `taken := 0;
    FOR i := 1 TO 5 DO
      p[i] := __NEW(BYTE, 1000000);
      IF p[i] <> 0 THEN taken := taken + 1; dirty S= p[i][999999] <> 0; p[i][999999] := 1; END_IF
    END_FOR
    __DELETE(p[2]); __DELETE(p[3]); big := __NEW(BYTE, 1900000); joined := big <> 0; __DELETE(big);
    FOR i := 1 TO 5 DO __DELETE(p[i]); END_FOR`;
  expect(await run(main(declarations, body), 3)).toMatchObject({
    taken: 4,
    dirty: false,
    joined: true,
  });
  const twice = 'p := __NEW(INT); q := p; __DELETE(p); __DELETE(q);';
  expect((await faultOf(main('p, q : POINTER TO INT;', twice))).code).toBe('invalid-pointer');
});

test('located variables share their bytes', async () => {
  const before = 'VAR_GLOBAL word AT %MW1 : WORD; lamp AT %QX0.2 : BOOL; END_VAR';
  const body = '%MB2 := 16#34; high := 16#12; lamp := TRUE; out := %QB0; bit := %MX2.2;';
  const running = await start(
    main('high AT %MB3 : BYTE; out : BYTE; bit : BOOL; free AT %I* : INT;', body, before),
  );
  running.scan();
  expect(running.read('word')).toBe(0x1234);
  expect(running.read('lamp')).toBe(true);
  expect(running.read()).toMatchObject({ out: 4, bit: true });
  const { roots, types } = running.program.symbols;
  expect(roots.find(({ name }) => name === 'lamp')).toMatchObject({ area: 'Q', bit: 2 });
  const { members } = types[roots.find(({ name }) => name === 'main').type];
  expect(members.find(({ name }) => name === 'free').area).toBe('I');
});
