import { describe, expect, test } from 'vitest';
import { bodyOf, expressionOf, grouped, parse, program, textOf } from './helpers.js';

describe('precedence', () => {
  test.each([
    ['a + b * c - d', '((a + (b * c)) - d)'],
    ['a - b - c', '((a - b) - c)'],
    ['a / b MOD c * d', '(((a / b) MOD c) * d)'],
    ['a OR b XOR c AND d = e < f + g', '(a OR (b XOR (c AND (d = (e < (f + g))))))'],
    ['a & b or_else c and_then d', '((a AND b) OR_ELSE (c AND_THEN d))'],
    ['NOT a = b', '((NOT a) = b)'],
    ['-a ** b * c', '(((- a) ** b) * c)'],
    ['a * -b', '(a * (- b))'],
    ['(a + b) * c', '((a + b) * c)'],
    ['NOT NOT a.b[1]^', '(NOT (NOT a.b[1]^))'],
    ['AND(a, b, c) OR MOD(d, e)', '(((a AND b) AND c) OR (d MOD e))'],
    ['b := c := 0', '(b := (c := 0))'],
  ])('%s', (text, expected) => expect(grouped(expressionOf(text))).toBe(expected));
});

describe('literals', () => {
  const SECOND = 1_000_000_000n;
  test.each([
    ['1_000', { kind: 'integer', value: 1000n }],
    ['16#ff_FF', { value: 65535n }],
    ['2#1010', { value: 10n }],
    ['8#17', { value: 15n }],
    ['int#-5', { value: -5n, type: 'INT' }],
    ['WORD#16#10', { value: 16n, type: 'WORD' }],
    ['18446744073709551615', { value: 2n ** 64n - 1n }],
    ['1.5E-3', { kind: 'real', value: 0.0015 }],
    ['1e3', { kind: 'real', value: 1000 }],
    ['LREAL#-2', { kind: 'real', value: -2, type: 'LREAL' }],
    ['true', { kind: 'boolean', value: true }],
    ['BOOL#0', { kind: 'boolean', value: false }],
    ["'a$'b$$$n$41'", { kind: 'string', wide: false, value: "a'b$\nA" }],
    ["'€ä (* // {'", { value: '\x80\xe4 (* // {' }],
    ['"Ω$00E4$""', { wide: true, value: 'Ωä"' }],
    ["CHAR#'a'", { value: 'a', character: true }],
    ['T#1h2m3s4ms', { type: 'TIME', nanoseconds: 3_723_004_000_000n }],
    ['time#1.5s', { nanoseconds: 1_500_000_000n }],
    ['T#-100_ms', { nanoseconds: -100_000_000n }],
    ['LTIME#1d1ns', { type: 'LTIME', nanoseconds: 86_400n * SECOND + 1n }],
    ['D#2000-3-1', { type: 'DATE', nanoseconds: 951_868_800n * SECOND }],
    ['TOD#01:02:03.5', { type: 'TOD', nanoseconds: 3_723_500_000_000n }],
    ['DT#2001-09-09-01:46:40', { type: 'DT', nanoseconds: 1_000_000_000n * SECOND }],
    ['LDATE_AND_TIME#1970-01-01-00:01', { type: 'LDT', nanoseconds: 60n * SECOND }],
    ['Colour#Red', { kind: 'enumValue', name: { key: 'RED' }, type: [{ text: 'Colour' }] }],
    ['%QX1.7', { kind: 'address', address: { area: 'Q', size: 'X', indices: [1, 7] } }],
  ])('%s', (text, expected) => expect(expressionOf(text)).toMatchObject(expected));

  test.each([
    '2#102',
    '3#1',
    '18446744073709551616',
    '1E999',
    'INT#1.5',
    'T#1s1h',
    'T#5',
    'D#2023-02-29',
    'TOD#24:00:00',
    "'$Z'",
    "CHAR#'ab'",
    '%ZX1',
  ])('%s is refused where it stands', (text) => {
    const { diagnostics } = parse(program(`x := ${text};`));
    expect(diagnostics).toMatchObject([{ code: 'syntax', line: 5, column: 6 }]);
  });

  test('a time literal ends before an operator', () => {
    expect(grouped(expressionOf('T#1s-T#2ms+D#2020-01-01-x'))).toBe(
      '(((T#1s - T#2ms) + D#2020-01-01) - x)',
    );
  });
});

describe('suffixes', () => {
  test('a number after a dot is a bit, and two dots make a range', () => {
    expect(expressionOf('a[1].3')).toMatchObject({ kind: 'part', bits: 1, index: 3 });
    expect(expressionOf('a.%W1.%X15')).toMatchObject({ index: 15, target: { bits: 16, index: 1 } });
    const [{ labels }] = bodyOf('CASE x OF 1..5: ; END_CASE')[0].branches;
    expect(labels).toMatchObject([{ low: { value: 1n }, high: { value: 5n } }]);
  });

  test('a call takes inputs, outputs, empty ones and a trailing comma', () => {
    const call = expressionOf('f(1, a := 2, b => c.d, NOT e => g, h => , i := ,)');
    const shown = call.arguments.map((each) => [each.name?.text, each.output, each.value?.kind]);
    expect(shown).toEqual([
      [undefined, false, 'integer'],
      ['a', false, 'integer'],
      ['b', true, 'member'],
      ['e', true, 'name'],
      ['h', true, undefined],
      ['i', false, undefined],
    ]);
    expect(call.arguments[3].negated).toBe(true);
  });

  test('types can be arguments', () => {
    expect(expressionOf('SIZEOF(POINTER TO BYTE)').arguments[0].value.type.kind).toBe('pointer');
    expect(expressionOf('__NEW(BYTE, 4)')).toMatchObject({ kind: 'new', count: { value: 4n } });
    expect(expressionOf('__NEW(Pump(rate := 2))').arguments[0].name.text).toBe('rate');
  });

  test('each node spans its own text', () => {
    const call = expressionOf('SUPER^.Run( (* why *) a[i + 1] )');
    const texts = [call, call.callee, call.callee.target, call.arguments[0]].map(textOf);
    expect(texts).toEqual(['SUPER^.Run( (* why *) a[i + 1] )', 'SUPER^.Run', 'SUPER^', 'a[i + 1]']);
  });
});

describe('statements', () => {
  test('S= and R= assign only after an operand', () => {
    const [set, reset, bind, choice] = bodyOf('a S= b; S R= S=1; p.r REF= q; IF S=R THEN END_IF');
    expect([set, reset, bind].map(grouped)).toEqual(['(a S= b)', '(S R= (S = 1))', '(p.r REF= q)']);
    expect(grouped(choice.branches[0].condition)).toBe('(S = R)');
  });

  test('empty statements, and no semicolon after END_IF and its kind', () => {
    const body = bodyOf(`;; IF a THEN ELSIF b THEN ; ELSE END_IF
      FOR i := 1 TO 9 BY 2 DO EXIT; END_FOR WHILE a DO CONTINUE; END_WHILE;
      REPEAT RETURN; UNTIL a END_REPEAT again: JMP (a) again;
      __TRY a(); __CATCH(code) b(); __FINALLY c(); __ENDTRY`);
    const kinds = ['if', 'for', 'while', 'repeat', 'label', 'if', 'try'];
    expect(body.map(({ kind }) => kind)).toEqual(kinds);
  });

  test('a CASE branch ends at the next label', () => {
    const [{ branches, otherwise }] = bodyOf(
      'CASE x OF -1, E.a: f(); g(); Idle: Busy..Done: x := 1; ELSE h(); END_CASE',
    );
    const shown = branches.map(({ labels, body }) => [labels.map(textOf), body.length]);
    expect(shown).toEqual([
      [['-1', 'E.a'], 2],
      [['Idle'], 0],
      [['Busy..Done'], 1],
    ]);
    expect(otherwise).toHaveLength(1);
  });

  test('comments nest, and hide what is in them', () => {
    const body = bodyOf("(* a (* b *) c := 1; *) /* (* */ d := 2; // (* ' \n e := 3;");
    expect(body.map(textOf)).toEqual(['d := 2', 'e := 3']);
  });

  test('a long body keeps every statement in order', () => {
    const lines = Array.from({ length: 600 }, (_, n) => `IF a THEN x := ${n}; END_IF`);
    expect(bodyOf(lines.join('\n')).map(textOf)).toEqual(lines);
  });
});
