import { expect, test } from 'vitest';
import { codesOf, diagnosticsOf, main } from './harness.js';

test('every error comes in one run, in order, and none follows from another', async () => {
  const diagnostics = await diagnosticsOf({
    'a.st': `FUNCTION_BLOCK Child EXTENDS Missing
      VAR part : Nothing; n : INT; END_VAR
      inherited := part.x + part[1] * 2;
      part(a := 1); part.Go(); SUPER^();
      n := 'text';
      END_FUNCTION_BLOCK
      FUNCTION Broken : INT VAR_INPUT x INT; END_VAR END_FUNCTION`,
    'b.st': `PROGRAM main
      VAR child : Child; other : Nothing; count : INT; END_VAR
      cuont := cuont + Broken(1, 2);
      IF cuont > 1 THEN child(inheritedPin := 1); count := child.inherited; END_IF
      count := TRUE;
      END_PROGRAM`,
  });
  expect(diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
    'a.st:1 unknown-type',
    'a.st:2 unknown-type',
    'a.st:5 type-mismatch',
    'a.st:7 syntax',
    'b.st:3 unknown-name',
    'b.st:5 type-mismatch',
  ]);
});

test.each([
  ['n := cuont;', "Did you mean 'count'?"],
  ['n := LIMT(0, n, 1);', "Did you mean 'LIMIT'?"],
  ['n := DINT_TO_ITN(1);', "Did you mean 'DINT_TO_INT'?"],
  ['edge(CLCK := TRUE);', "Did you mean 'CLK'?"],
  ['edge.CLOK := TRUE;', "Did you mean 'CLK'?"],
  ['mode := Mode.Fien;', "Did you mean 'Fine'?"],
  ['mode := Fine;', 'Write Mode.Fine.'],
  ['n := p.CLK;', 'Follow the pointer first: ^.CLK'],
  ['n := 2.5;', 'Convert it with LREAL_TO_INT(), which rounds, or TRUNC(), which cuts.'],
  ['t := 100;', 'Give it a unit, as in T#100ms.'],
  ["s := s + 'x';", 'Join strings with CONCAT().'],
])('%s gets the likely fix', async (body, hint) => {
  const before = "{attribute 'qualified_only'} TYPE Mode : (Rough, Fine); END_TYPE";
  const declarations =
    'n, count : INT; edge : R_TRIG; mode : Mode; p : POINTER TO R_TRIG; t : TIME; s : STRING;';
  expect(await diagnosticsOf(main(declarations, body, before))).toMatchObject([{ hint }]);
});

test('a missing library gets one diagnostic, and hides no misspelt variable', async () => {
  const project = `<Project><PropertyGroup><Name>Mill</Name></PropertyGroup><ItemGroup>
    <PlaceholderReference Include="Tc2_MC2"><Namespace>Tc2_MC2</Namespace></PlaceholderReference>
    </ItemGroup></Project>`;
  const declarations = 'axis : AXIS_REF; power : Tc2_MC2.MC_Power; move : MC_Jog; ready : BOOL;';
  const body = `power(Axis := axis, Enable := TRUE); move(Mode := MC_JOGMODE_CONTINOUS);
    ready := axis.Status.Homed AND F_AxisReady(axis); raedy := FALSE;`;
  const diagnostics = await diagnosticsOf({
    'Mill.plcproj': project,
    'main.st': main(declarations, body),
  });
  expect(diagnostics).toMatchObject([
    { code: 'missing-library', message: expect.stringContaining('Tc2_MC2') },
    { code: 'unknown-name', hint: "Did you mean 'ready'?" },
  ]);
});

const PARTS = `
  FUNCTION F : INT VAR_INPUT a : INT; END_VAR VAR_IN_OUT io : INT; END_VAR END_FUNCTION
  FUNCTION Text VAR_IN_OUT s : STRING; END_VAR END_FUNCTION
  FUNCTION Read VAR_IN_OUT CONSTANT s : STRING; END_VAR END_FUNCTION
  FUNCTION Num VAR_INPUT x : ANY_NUM; END_VAR END_FUNCTION
  FUNCTION Nothing END_FUNCTION
  INTERFACE I END_INTERFACE
  FUNCTION_BLOCK B VAR_IN_OUT io : INT; END_VAR
  PROPERTY P : INT GET END_GET END_PROPERTY METHOD PROTECTED M END_METHOD END_FUNCTION_BLOCK
  {attribute 'strict'} TYPE E : (E0, E1); END_TYPE
  VAR_GLOBAL CONSTANT K : INT := 1; TABLE : ARRAY[1..2] OF INT := [1, 2]; END_VAR`;

test.each([
  ['n := F(1);', 'wrong-arguments'],
  ['n := F(1, n, 2);', 'wrong-arguments'],
  ['n := F(a := 1, a := 2, io := n);', 'wrong-arguments'],
  ['b();', 'wrong-arguments'],
  ['n := MAX(1);', 'wrong-arguments'],
  ['n := F(1, 2);', 'not-writable'],
  ['n := F(1, K);', 'not-writable'],
  ['K := 2;', 'not-writable'],
  ['TABLE[n] := 2;', 'not-writable'],
  ['b.P := 2;', 'not-writable'],
  ['FOR K := 1 TO 2 DO END_FOR', 'not-writable'],
  ['n := F(1, d);', 'type-mismatch'],
  ['Text(short);', 'type-mismatch'],
  ['Num(short);', 'type-mismatch'],
  ['n := Nothing();', 'type-mismatch'],
  ['i := b;', 'type-mismatch'],
  ['e := n;', 'type-mismatch'],
  ['n REF= n;', 'type-mismatch'],
  ['n := TABLE[1, 1];', 'type-mismatch'],
  ['n := n^;', 'type-mismatch'],
  ['IF n THEN END_IF', 'type-mismatch'],
  ['n := SEL(TRUE, 1, short);', 'type-mismatch'],
  ['n := TABLE[3];', 'index-out-of-range'],
  ['n := n / 0;', 'division-by-zero'],
  ['n := INT#40000;', 'out-of-range'],
  ['CASE n OF d: ; END_CASE', 'not-constant'],
  ['b.M();', 'not-accessible'],
  ['THIS^.n := SUPER^.n;', 'misplaced'],
  ['JMP nowhere;', 'unknown-name'],
  ["Read(short); Read('literal'); Read(CONCAT(short, 'x')); e := 1;", undefined],
])('%s gets %s', async (body, code) => {
  const declarations = 'n : INT; d : DINT; short : STRING(5); b : B; i : I; e : E;';
  expect(await codesOf(main(declarations, body, PARTS))).toEqual(code ? [code] : []);
});

test.each([
  ['TYPE A : B; END_TYPE TYPE B : A; END_TYPE', 'circular-declaration'],
  ['VAR_GLOBAL CONSTANT A : INT := B; B : INT := A; END_VAR', 'circular-declaration'],
  ['TYPE S : STRUCT a : ARRAY[0..SIZEOF(S)] OF BYTE; END_STRUCT END_TYPE', 'circular-declaration'],
  [
    'INTERFACE A EXTENDS B END_INTERFACE INTERFACE B EXTENDS A END_INTERFACE',
    'circular-declaration',
  ],
  ['FUNCTION_BLOCK A VAR inner : A; END_VAR END_FUNCTION_BLOCK', 'circular-declaration'],
  ['FUNCTION_BLOCK A EXTENDS TON VAR q : BOOL; END_VAR END_FUNCTION_BLOCK', 'duplicate-name'],
  ['TYPE E : (A, B, a); END_TYPE', 'duplicate-name'],
  ['VAR_GLOBAL a : ARRAY[1..2] OF INT := [1, 2, 3]; END_VAR', 'out-of-range'],
  ['VAR_GLOBAL a : INT(1..5) := 6; END_VAR', 'out-of-range'],
  ['VAR_GLOBAL a : INT := [1]; END_VAR', 'type-mismatch'],
  ['VAR_GLOBAL a : ARRAY[*] OF INT; END_VAR', 'invalid-declaration'],
  ['VAR_GLOBAL a AT %IX0.8 : BOOL; END_VAR', 'invalid-declaration'],
  ['VAR_GLOBAL a : R_TRIG(CLK := TRUE); END_VAR', 'wrong-arguments'],
  [
    'FUNCTION F VAR_INPUT a : INT; END_VAR VAR_STAT s : INT := a; END_VAR END_FUNCTION',
    'invalid-declaration',
  ],
])('%s gets %s', async (text, code) => {
  expect(await codesOf(text)).toEqual([code]);
});

test('a timer counts as called in a method, in an array or through a reference', async () => {
  const text = `FUNCTION Drive VAR_IN_OUT t : TON; END_VAR t(); END_FUNCTION
    FUNCTION_BLOCK B VAR a, c, idle : TON; b : ARRAY[1..2] OF TOF; END_VAR
    METHOD M a(); END_METHOD b[1](); Drive(c); END_FUNCTION_BLOCK`;
  expect(await diagnosticsOf(text)).toMatchObject([{ message: expect.stringContaining("'idle'") }]);
});
