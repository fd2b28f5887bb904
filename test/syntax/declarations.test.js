import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { loadStandardLibrary, parseSource } from '../../dsl/st/syntax/parse.js';
import { restore, store } from '../../dsl/st/syntax/stored-tree.js';
import { bodyOf, declarationsOf, parse, program, textOf, variablesOf } from './helpers.js';

const names = (list) => list.map(({ name }) => name.text);

describe('names', () => {
  const WORDS = `override reset state S R IN ON STEP GET SET method property action interface class
    type task with resource final abstract public internal constant retain pointer reference union
    namespace using extends configuration jmp at time end`.split(/\s+/);

  test.each(WORDS)('%s can name a variable, a pin, a member and a method', (word) => {
    const [block] = declarationsOf(`FUNCTION_BLOCK B
      VAR ${word} : INT; other AT %I* : INT; END_VAR VAR_INPUT a, ${word} : INT; END_VAR
      METHOD ${word} : INT ${word} := 1; END_METHOD
      ${word} := ${word} + f(${word} := y.${word}); IF ${word} THEN ${word}(); END_IF
      END_FUNCTION_BLOCK`);
    expect(names(block.sections[0].variables)).toEqual([word, 'other']);
    expect(names(block.members)).toEqual([word]);
    expect(block.body.map(({ kind }) => kind)).toEqual(['assignment', 'if']);
  });
});

describe('variables', () => {
  test.each([
    ['STRING(N + 1)', { kind: 'string', wide: false, length: { operator: '+' } }],
    ['WSTRING[5]', { kind: 'string', wide: true, length: { value: 5n } }],
    ['ARRAY[-1..1, 0..N] OF Lib.T', { dimensions: [{}, {}], element: { path: [{}, {}] } }],
    ['ARRAY[*, *] OF INT', { kind: 'openArray', rank: 2 }],
    ['REF_TO POINTER TO INT', { kind: 'pointer', target: { kind: 'pointer' } }],
    ['REFERENCE TO INT', { kind: 'reference' }],
    ['INT(0..9)', { kind: 'subrange', range: { high: { value: 9n } } }],
    ['(A, B := 5) BYTE', { kind: 'enum', values: [{}, { value: { value: 5n } }], base: {} }],
    ['BYTE (A, B)', { kind: 'enum', values: [{}, {}], base: { path: [{ key: 'BYTE' }] } }],
  ])('%s', (type, expected) => expect(variablesOf(`x : ${type};`)[0].type).toMatchObject(expected));

  test('initial values', () => {
    const [array, bare, block, bound] = variablesOf(`
      a : ARRAY[1..9] OF T := [1, 2(7), 3(), N((x := 1)), [4]];
      b : ARRAY[1..3] OF INT := 1, 2(0);
      c : Pump(1, rate := 2) := (limits := (low := 0), on := TRUE);
      d : REFERENCE TO INT REF= e;`);
    const shown = ({ count, value }) => [count && textOf(count), value?.kind];
    expect(array.initial.elements.map(shown)).toEqual([
      [undefined, 'integer'],
      ['2', 'integer'],
      ['3', undefined],
      ['N', 'structInitialiser'],
      [undefined, 'arrayInitialiser'],
    ]);
    expect(bare.initial.elements).toHaveLength(2);
    expect(block.initArguments.map(textOf)).toEqual(['1', 'rate := 2']);
    expect(names(block.initial.fields)).toEqual(['limits', 'on']);
    expect(textOf(bound.initial)).toBe('e');
  });

  test('attributes, addresses, edges and the arguments of each element', () => {
    const [a, b, edge, pumps] = variablesOf(`{attribute 'Hide'} {attribute 'x' := '}'} {odd}
      a, b AT %I* : BOOL; c : BOOL F_EDGE; p : ARRAY[1..2] OF Pump[(1), (2)];`);
    expect(a.attributes).toMatchObject([
      { name: 'hide' },
      { name: 'x', value: '}' },
      { name: 'pragma', value: 'odd' },
    ]);
    expect([a, b].map(({ address }) => address.area)).toEqual(['I', 'I']);
    expect(edge).toMatchObject({ edge: 'falling', attributes: [] });
    expect(pumps.elementArguments.flat().map(textOf)).toEqual(['1', '2']);
  });
});

describe('POUs', () => {
  test('a block with members inside it and after it', () => {
    const [block, next] = declarationsOf(`
      FUNCTION_BLOCK PUBLIC ABSTRACT Pump EXTENDS Lib.Base IMPLEMENTS IA, IB
      VAR RETAIN PERSISTENT n : INT; END_VAR
      METHOD PRIVATE FINAL Run : STRING(9) VAR_INST k : INT; END_VAR k := 1; END_METHOD
      PROPERTY Rate : INT GET Rate := n; END_GET SET PRIVATE n := Rate; END_SET END_PROPERTY
      PROPERTY_GET Level : INT Level := 1; END_PROPERTY PROPERTY_SET Level : INT END_PROPERTY
      n := 0;
      END_FUNCTION_BLOCK
      ACTION Clear: n := 0; END_ACTION
      INTERFACE IA EXTENDS IB, IC METHOD M END_METHOD END_INTERFACE`);
    expect(block).toMatchObject({
      access: 'PUBLIC',
      abstract: true,
      implements: [{}, {}],
      sections: [{ retain: true, persistent: true, constant: false }],
      body: [{ kind: 'assignment' }],
      members: [
        { kind: 'method', access: 'PRIVATE', final: true, returnType: { kind: 'string' } },
        { kind: 'property', get: { body: [{}] }, set: { access: 'PRIVATE' } },
        { kind: 'property', get: { body: [{}] }, set: { body: [] } },
        { kind: 'action', body: [{}] },
      ],
    });
    expect(next).toMatchObject({ kind: 'interface', extends: [{}, {}], members: [{}] });
  });

  test('types, namespaces and globals', () => {
    const [space, globals] = declarationsOf(`NAMESPACE A.B USING C;
      {attribute 'strict'} TYPE E : (X, Y) := Y; S EXTENDS T : STRUCT x : INT; END_STRUCT
      U : UNION a : INT; END_UNION END_TYPE END_NAMESPACE
      VAR_GLOBAL CONSTANT N : INT := 3; END_VAR`);
    expect(space.usings).toHaveLength(1);
    expect(space.declarations).toMatchObject([
      { attributes: [{ name: 'strict' }], type: { kind: 'enum', base: undefined } },
      { attributes: [], type: { kind: 'struct', base: { kind: 'named' } } },
      { type: { kind: 'union' } },
    ]);
    expect(globals.sections[0].constant).toBe(true);
  });

  test('a configuration', () => {
    const [plant] = declarationsOf(`CONFIGURATION Plant VAR_GLOBAL g : INT; END_VAR
      RESOURCE Cpu ON PLC TASK Fast (INTERVAL := T#2ms, PRIORITY := 1);
      PROGRAM one WITH Fast : Main (a := g); END_RESOURCE
      VAR_CONFIG Cpu.one.x AT %IW0 : INT := 4; END_VAR END_CONFIGURATION`);
    expect(plant).toMatchObject({
      globals: [{}],
      tasks: [{ interval: { nanoseconds: 2_000_000n }, priority: { value: 1n } }],
      programs: [{ name: { text: 'one' }, task: { text: 'Fast' }, arguments: [{}] }],
      settings: [{ path: [{}, {}, {}], initial: { value: 4n } }],
    });
  });

  test('an external POU leaves its name to a library', () => {
    expect(declarationsOf('@EXTERNAL FUNCTION LEN : INT END_FUNCTION')).toEqual([]);
  });
});

describe('conditional pragmas', () => {
  test('defines choose a branch, and the others may hold anything', () => {
    const body = bodyOf(`{define A} {define Mode 'fast'}
      {IF defined (B)} ?? {ELSIF defined (a) AND hasvalue (Mode, 'fast')} x := 1;
        {IF NOT defined (A)} x := 2; {END_IF} {ELSE} x := 3; {END_IF}
      {undefine A} {IF defined (A)} x := 4; {ELSE} x := 5; {END_IF}`);
    expect(body.map(textOf)).toEqual(['x := 1', 'x := 5']);
  });

  test('a question about a declaration is left to the checker', () => {
    const [choice] =
      bodyOf(`{IF defined (B)} a(); {ELSIF NOT defined (pou: Lib.F) OR defined (B)} b();
      {ELSIF TRUE} c(); {ELSE} d(); {END_IF}`);
    expect(choice.branches).toMatchObject([
      { condition: { kind: 'not', operand: { kind: 'defined', subject: 'pou' } } },
    ]);
    expect(choice.otherwise.map(textOf)).toEqual(['c()']);
  });

  test.each([
    ['{IF defined (A)}', 'This {IF} has no {END_IF}.'],
    ['{ELSE}', 'This {ELSE} belongs to no {IF}.'],
    ['{IF hascolour (A)} {END_IF}', 'This condition is not supported.'],
    ["{error 'Choose a generator'}", 'Choose a generator'],
  ])('%s', (text, message) => {
    expect(parse(`{define B}\n${program('')}${text}`).diagnostics).toMatchObject([{ message }]);
  });

  test('an {error} that only the declarations can decide on is shown as a warning', () => {
    const body = "{IF defined (variable: pump)} {error 'No pump here'} {END_IF}";
    expect(parse(`PROGRAM main ${body} END_PROGRAM`).diagnostics).toMatchObject([
      { severity: 'warning', message: 'No pump here', hint: expect.stringContaining('may not') },
    ]);
  });
});

describe('the standard library', () => {
  test('loads as it parses', () => {
    const units = loadStandardLibrary().filter(({ source }) => source.path.endsWith('.st'));
    expect(units.length).toBeGreaterThan(10);
    for (const { source, declarations } of units) {
      expect(store(declarations)).toEqual(store(parseSource(source).unit.declarations));
    }
  });

  test('a stored tree gets its 64-bit numbers and its spans back', () => {
    const source = new SourceFile('a.st', program('x := 18446744073709551615;'));
    const { declarations } = parseSource(source).unit;
    expect(restore(store(declarations), source)).toEqual(declarations);
  });
});
