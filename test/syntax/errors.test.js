import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { syntaxCodes } from '../../dsl/source/catalogue/syntax.js';
import { parse, program } from './helpers.js';

const problems = (text) =>
  parse(text).diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);

describe('one mistake gives one short message', () => {
  test.each([
    ['x = 1;', "5:3 Expected ':=', not '='."],
    ['x := 1\nmode := 2;', "5:7 Expected ';' after '1'."],
    ['IF x == 1 THEN x := 2; END_IF', "5:6 '==' is not an operator."],
    ['IF x = 1\nx := 2;\nEND_IF', "5:9 Expected THEN after '1'."],
    ['IF x THEN\nx := 2;', '7:1 Expected END_IF.'],
    ['IF x THEN\nENDIF;\nx := 3;', "6:1 Expected END_IF, not 'ENDIF'."],
    ['IF x THEN\nEND IF;', '6:1 Expected END_IF, in one word.'],
    ['IF x THEN\nELSEIF y THEN\nEND_IF', "6:1 Expected ELSIF, not 'ELSEIF'."],
    ['FOR x := 1 TO 2 DO\nIF x THEN\nEND_FOR', "7:1 Expected END_IF, not 'END_FOR'."],
    ['REPEAT END_REPEAT', "5:8 Expected UNTIL and a condition, not 'END_REPEAT'."],
    ['CASE x OF\n1 x := 1;\nEND_CASE', "6:3 Expected ':', not 'x'."],
    ['x := (1 + 2;', "5:12 Expected ')', not ';'."],
    ['f(a := 1 b := 2);', "5:10 Expected ',' or ')', not 'b'."],
    ['foo x;', "5:5 Expected ':=' or '(', not 'x'."],
    ['y : INT;', "5:5 Expected a statement, not 'INT'."],
    ["x := 'abc;\nx := 2;", '5:6 This string does not end.'],
    ['(* a (* b *)', '5:1 This comment does not end.'],
    ['x := “a”;', "5:6 The character '“' has no meaning here."],
  ])('in a body: %j', (text, expected) => expect(problems(program(text))).toEqual([expected]));

  test.each([
    [program('', 'to : INT;'), "3:1 Expected a name, not 'to'."],
    [program('', 'x : ARRAY[1..3] INT;'), "3:17 Expected OF, not 'INT'."],
    [program('', 'x : REAL := 1,5;'), '3:13 Expected one initial value.'],
    ['PROGRAM p\nVAR x : INT;\nx := 1;\nEND_PROGRAM', '2:1 This VAR has no END_VAR.'],
    [
      'PROGRAM p\nVAR_INPT\nx : INT;\nEND_VAR END_PROGRAM',
      "2:1 Expected VAR_INPUT, not 'VAR_INPT'.",
    ],
    ['PROGRAM p\nx := 1;\nPROGRAM q END_PROGRAM', '1:1 This PROGRAM has no END_PROGRAM.'],
    [
      'FUNCTION_BLOCK b VAR_GENERIC CONSTANT n : INT; END_VAR END_FUNCTION_BLOCK',
      '1:18 VAR_GENERIC is not supported.',
    ],
    [
      'PROGRAM p\nINITIAL_STEP s: END_STEP\nSTEP t: END_STEP END_PROGRAM',
      '2:1 A sequential function chart (SFC) is not supported.',
    ],
    ['FUNCTION BLOCK b END_FUNCTION_BLOCK', '1:1 Expected FUNCTION_BLOCK, in one word.'],
    ['FUNCTION f INT VAR END_VAR END_FUNCTION', "1:12 Expected ':', not 'INT'."],
    ['TYPE a : STRUCT x : INT; END_TYPE', "1:26 Expected END_STRUCT, not 'END_TYPE'."],
  ])('in a declaration: %j', (text, expected) => expect(problems(text)).toEqual([expected]));

  test.each([
    ['x += 1;', 'x := x + 1'],
    ['x := 0x1F;', '16#1F'],
    ['IF !x THEN END_IF', 'NOT'],
    ['IF x THEN\nELSE IF y THEN\nEND_IF', 'ELSIF'],
    ['x := 1;\nVAR y : INT; END_VAR', 'before the first statement'],
  ])('with the likely fix: %j', (text, fix) => {
    expect(parse(program(text)).diagnostics[0].hint).toContain(fix);
  });
});

describe('recovery', () => {
  test('each mistake is reported, and the sound statements are kept', () => {
    const { unit, diagnostics } = parse(program('a := ;\nb := 1;\nIF x THEN\nc = 2;\nEND_IF'));
    expect(diagnostics.map(({ line }) => line)).toEqual([5, 8]);
    expect(unit.declarations[0].body).toMatchObject([
      { kind: 'broken' },
      { kind: 'assignment' },
      { kind: 'if', branches: [{ body: [{ kind: 'broken' }] }] },
    ]);
  });

  test('a declaration with a mistake keeps its names, and the next one is read', () => {
    const { unit, diagnostics } = parse(`FUNCTION_BLOCK A VAR x INT; END_VAR END_FUNCTION_BLOCK
      TYPE E : (Red Green, Blue); END_TYPE
      VAR_GLOBAL g : ; h : INT; END_VAR
      FUNCTION_BLOCK B METHOD M : END_METHOD END_FUNCTION_BLOCK`);
    expect(diagnostics.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
    const [a, e, globals, b] = unit.declarations;
    const namesOf = ({ names }) => names.map(({ text }) => text);
    expect([a, e, globals, b.members[0]].map(namesOf)).toEqual([
      ['A'],
      ['E', 'Red', 'Green', 'Blue'],
      ['g', 'h'],
      ['M'],
    ]);
  });

  test('any slip in a sound file gives a tree, and an error wherever the tree is broken', () => {
    const words =
      `TYPE E : ( A , B ) ; END_TYPE NAMESPACE N FUNCTION_BLOCK F EXTENDS G VAR x : ARRAY
      [ 1 .. 2 ] OF INT := [ 1 , 2 ] ; END_VAR METHOD M : INT M := 1 ; END_METHOD PROPERTY P : INT GET
      P := 1 ; END_GET END_PROPERTY ACTION C x := 1 ; END_ACTION {IF defined(pou:F)} IF x THEN f ( a
      := 'b' ) ; ELSE CASE x OF 1 : x S= y ; END_CASE END_IF {END_IF} END_FUNCTION_BLOCK END_NAMESPACE
      CONFIGURATION K TASK T ( PRIORITY := 1 ) ; PROGRAM p WITH T : F ; END_CONFIGURATION`.split(
        /\s+/,
      );
    expect(problems(words.join(' '))).toEqual([]);
    const slip = fc.tuple(fc.nat(words.length), fc.nat(3), fc.subarray(words, { maxLength: 1 }));
    const property = fc.property(slip, ([at, removed, added]) => {
      const { unit, diagnostics } = parse(words.toSpliced(at, removed, ...added).join('\n'));
      const shown = JSON.stringify(unit.declarations, (key, value) =>
        key === 'span' || typeof value === 'bigint' ? undefined : value,
      );
      if (shown.includes('"broken"')) expect(diagnostics).not.toEqual([]);
      for (const { line } of diagnostics) expect(line).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe('limits', () => {
  const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

  test('100 levels and 1,000 operators pass', () => {
    expect(problems(program(nested('IF x THEN ', '', 'END_IF ', 100)))).toEqual([]);
    expect(problems(program(`x := ${nested('(', '1', ')', 100)};`))).toEqual([]);
    expect(problems(program(`x := 1${'+1'.repeat(1000)};`))).toEqual([]);
  });

  test.each([
    ['statements', program(nested('IF x THEN ', '', 'END_IF ', 3000))],
    ['brackets', program(`x := ${nested('(', '1', ')', 5000)};`)],
    ['operators', program(`x := 1${'+1'.repeat(3000)};`)],
    ['signs', program(`x := ${'- '.repeat(3000)}1;`)],
    ['members', program(`x := a${'.b'.repeat(3000)};`)],
    ['types', program('', `x : ${'POINTER TO '.repeat(3000)}INT;`)],
    ['namespaces', 'NAMESPACE a '.repeat(3000)],
    ['words', program(`f(${'1,'.repeat(120_000)});`)],
  ])('too many %s give a diagnostic', (_what, text) => {
    expect(parse(text).diagnostics.map(({ code }) => code)).toContain('too-complex');
  });

  test('a file of nothing but mistakes gives a bounded number of errors', () => {
    expect(parse(program('x := ;\n'.repeat(5000))).diagnostics).toHaveLength(100);
  });
});

const examples = Object.entries(syntaxCodes).filter(([, entry]) => 'fails' in entry);

test.each(examples)('the examples of %s hold', (code, { fails, passes }) => {
  expect(parse(fails).diagnostics).toMatchObject([{ code }]);
  expect(parse(passes).diagnostics).toEqual([]);
});
