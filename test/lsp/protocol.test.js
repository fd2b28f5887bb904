import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { place, startSession } from './session.js';

let session;
beforeAll(async () => (session = await startSession()));
afterAll(async () => {
  expect(session.client.messages.filter((text) => /failed/.test(text))).toEqual([]);
  expect(await session.stop()).toBe(0);
});

const SERVO = `// Holds the gap.
FUNCTION_BLOCK Servo
VAR_INPUT
  Gain : LREAL := 0.5; // mm/s, for each <b>volt</b>
END_VAR
VAR_OUTPUT
  Feed : LREAL; (* A ramp follows it *)
END_VAR
METHOD PRIVATE Hidden END_METHOD
METHOD Self : POINTER TO Servo Self := THIS; END_METHOD
  Feed := Gain;
END_FUNCTION_BLOCK
TYPE Phase : (Idle, Busy := 5); END_TYPE
`;
const main = (body, variables = '') =>
  `PROGRAM main\nVAR\n  servo1 : Servo; i : INT; ${variables}\nEND_VAR\n${body}\nEND_PROGRAM\n`;
const withBody = (body, variables) =>
  session.project({ 'main.st': main(body, variables), 'src/servo.st': SERVO });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const some = (diagnostics) => diagnostics.length > 0;

describe('diagnostics', () => {
  test('come and go with unsaved edits, with the place and the fix', async () => {
    const editor = await withBody('\r\n(* 😀 *) servo1.Gian := 1;');
    const [problem] = await editor.diagnostics();
    expect(problem.range).toEqual({
      start: { line: 5, character: 16 },
      end: { line: 5, character: 20 },
    });
    expect(problem.message).toContain('Gain');
    await session.client.edit(editor.uriOf('main.st'), 'Gain', problem.range);
    expect(await editor.diagnostics()).toEqual([]);
  });

  test('reach a closed file that an edit breaks, and leave it again', async () => {
    const editor = await session.project({
      'servo.st': SERVO,
      'main.st': main('servo1(Gain := 1);'),
    });
    await editor.type(SERVO.replaceAll('Gain', 'Slope'));
    expect(codes(await editor.diagnostics('main.st', some))).toEqual(['wrong-arguments']);
    await editor.type(SERVO);
    await editor.diagnostics('main.st', (all) => all.length === 0);
  });

  test('know the libraries and the tests of a project', async () => {
    const editor = await session.project({
      'test/suite.st':
        'FUNCTION_BLOCK Suite EXTENDS FB_TestSuite\nAssertTrue(main.servo1.Feed > 0);\nEND_FUNCTION_BLOCK',
      'sinker.toml': 'sources = ["src"]\nlibraries = ["lib"]',
      'src/main.st': main(''),
      'lib/sinker.toml': '',
      'lib/servo.st': SERVO,
    });
    expect(await editor.diagnostics()).toEqual([]);
  });

  test('keep apart the programs of a folder that is no project', async () => {
    const program = 'PROGRAM main END_PROGRAM';
    const editor = await session.project({
      'a.st': program,
      'b.st': program,
      'sinker.toml': undefined,
    });
    expect(await editor.diagnostics()).toEqual([]);
  });

  test('name a mistake in sinker.toml, and go on', async () => {
    const editor = await session.project({
      'main.st': main(''),
      'servo.st': SERVO,
      'sinker.toml': '\ncylce = "1ms"',
    });
    const [problem] = await editor.diagnostics('sinker.toml', some);
    expect(problem).toMatchObject({
      range: { start: { line: 1 } },
      message: expect.stringContaining('cycle'),
    });
    expect(await editor.diagnostics()).toEqual([]);
  });

  test('are given for a document that is no file', async () => {
    await session.client.open('untitled:1', 'PROGRAM p\nx := 1;\nEND_PROGRAM');
    expect(codes(await session.client.diagnostics('untitled:1'))).toEqual(['unknown-name']);
  });

  test('in NC are of the syntax while typing, and of a dry run on saving', async () => {
    const editor = await session.project({ 'job.nc': 'G00 X1\nM30\n' });
    await editor.type('G00 X1\nG01 X[1 +\nM30\n');
    expect((await editor.diagnostics()).map(({ range }) => range.start.line)).toEqual([1]);

    const tooFar = 'G00 X1\nG00 X2\nG00 X5000\nM30\n';
    await editor.type(tooFar);
    expect(await editor.diagnostics()).toEqual([]);
    editor.write('job.nc', tooFar);
    const textDocument = { uri: editor.uriOf('job.nc') };
    await session.client.connection.sendNotification('textDocument/didSave', { textDocument });
    expect((await editor.diagnostics('job.nc', some)).map(({ range }) => range.start.line)).toEqual(
      [2],
    );
    expect(await editor.ask('hover')).toBeNull();
  });
});

describe('completion', () => {
  test.each([
    ['gpCh[i]^.§', 'bahn_state', 'servo1'],
    ['IF gpCh[i + 1]^.bahn_state.jump§', 'jump_active_r', 'bahn_state'],
    ['i := ABS(GPCH[]^.Bahn_State.coord_r[MAX(i, 2)].§', 'act_position_r', 'coord_r'],
    ['servo1.§\ni := 1;', 'Feed', 'Hidden'],
    ['servo1.Self()^.§', 'Gain', 'i'],
    ['Phase.§', 'Busy', 'Feed'],
    ['servo1(Gain := MIN(1, 2), §', 'Feed =>', 'Gain :='],
    ['WHILE ser§', 'servo1', 'Gain'],
    ['i := §;', 'LIMIT', 'TON'],
  ])('%j offers %s and not %s', async (body, offered, withheld) => {
    const labels = await (await withBody(body)).labels();
    expect(labels).toContain(offered);
    expect(labels).not.toContain(withheld);
  });

  test.each([
    '// gap.§',
    '(* gap.§ *)',
    "i := LEN('gap.§');",
    'i := 1.§',
    'nothing.§',
    'gpCh[0].§',
  ])('%j offers nothing', async (body) =>
    expect(await (await withBody(body)).labels()).toEqual([]),
  );

  test('offers types in a declaration, and still knows the variables while one is half typed', async () => {
    const editor = await withBody('');
    await editor.diagnostics();
    await editor.type(main('', 'next : §'));
    expect(await editor.labels()).toEqual(expect.arrayContaining(['Servo', 'TON', 'LREAL']));
    expect(await editor.labels()).not.toContain('gap');
    await editor.type(main('servo1.§', 'next : ARRAY['));
    expect(await editor.labels()).toContain('Feed');
  });

  test('works in a method and in a POU that has no end yet', async () => {
    const text = 'FUNCTION_BLOCK B EXTENDS Servo\nMETHOD M\nVAR t : TON; END_VAR\n  ';
    const editor = await session.project({ 'b.st': `${text}t.§`, 'servo.st': SERVO });
    expect(await editor.labels()).toContain('ET');
    await editor.type(`${text}SUPER^.§`);
    expect(await editor.labels()).toContain('Gain');
  });

  test("works in TwinCAT's XML", async () => {
    const editor = await session.project({
      'MAIN.TcPOU': `<TcPlcObject><POU Name="MAIN"><Declaration><![CDATA[PROGRAM MAIN
VAR t : TON; END_VAR]]></Declaration><Implementation><ST><![CDATA[t.§]]></ST></Implementation></POU></TcPlcObject>`,
    });
    expect(await editor.labels()).toContain('ET');
  });

  test('signature help marks the named input', async () => {
    const help = await (await withBody('t(PT := (§', 't : TON;')).ask('signatureHelp');
    expect(help.signatures[0].parameters[help.activeParameter].label).toBe('PT : TIME');
  });
});

describe('hover', () => {
  test('gives the type, the unit and the comment, as text', async () => {
    expect(await (await withBody('servo1(Ga§in := 1);')).hover()).toBe(
      '```iecst\nVAR_INPUT Gain : LREAL := 0.5\n```\n\nUnit: **mm/s**\n\nmm/s, for each \\<b\\>volt\\</b\\>',
    );
  });

  test.each([
    ['i := gpCh[0]^.bahn_state.active_§feed_r;', /DINT[^]*Unit: \*\*µm\/s/],
    ['IF gap.§volts > THEN', /REAL[^]*Unit: \*\*V\*/],
    ['servo1.Feed§;', /LREAL\n```\n\nA ramp follows it$/],
    ['i := Bu§sy;', /Busy := 5/],
  ])('on %j', async (body, expected) =>
    expect(await (await withBody(body)).hover()).toMatch(expected),
  );

  test("gives a block's pins and the comment above it", async () => {
    expect(await (await withBody('', 'two : Ser§vo;')).hover()).toMatch(
      /FUNCTION_BLOCK Servo[^]*Feed[^]*Holds the gap\./,
    );
  });
});

describe('navigation', () => {
  test('a definition is found in another file, and in the standard library', async () => {
    const editor = await withBody('servo1.§Gain := 1;');
    expect((await editor.ask('definition')).map(place)).toEqual(['servo.st:4:3']);
    await editor.type(main('gap.§volts := 1;'));
    const [{ uri, range }] = await editor.ask('definition');
    const text = readFileSync(fileURLToPath(uri), 'utf8');
    expect(text.split('\n')[range.start.line].slice(range.start.character)).toMatch(/^volts/);
    await session.client.open(uri, text);
    expect(await session.client.diagnostics(uri)).toEqual([]);
  });

  test('references are of the symbol, not of its spelling', async () => {
    const editor = await withBody('servo1(§gain := Gain); // Gain', 'Gain : LREAL;');
    const find = async (includeDeclaration) =>
      (await editor.ask('references', { context: { includeDeclaration } })).map(place).sort();
    expect(await find(false)).toEqual(['main.st:5:8', 'servo.st:11:11']);
    expect(await find(true)).toContain('servo.st:4:3');
  });

  test('the outline nests', async () => {
    const outline = await (await session.project({ 'servo.st': SERVO })).ask('documentSymbol');
    expect(
      outline.map(({ name, children }) => [name, ...children.map((each) => each.name)]),
    ).toEqual([
      ['Servo', 'Gain', 'Feed', 'Hidden', 'Self'],
      ['Phase', 'Idle', 'Busy'],
    ]);
  });
});

describe('rename', () => {
  /** Each `@` is a place of the name, and each `Old` a namesake that must stay. */
  test.each([
    [
      'a function, with its result',
      'FUNCTION §@ : INT @ := 1; END_FUNCTION PROGRAM p VAR x : INT; END_VAR x := @(); END_PROGRAM',
    ],
    [
      'a global, with its VAR_EXTERNAL',
      `VAR_GLOBAL §@ : INT; END_VAR PROGRAM p VAR_EXTERNAL @ : INT; END_VAR @ := 1; END_PROGRAM
      PROGRAM q VAR Old : INT; END_VAR Old := .@; END_PROGRAM`,
    ],
    [
      'a member, in initial values too',
      `TYPE S : STRUCT §@ : INT; END_STRUCT END_TYPE
      PROGRAM p VAR Old : S := (@ := 1); END_VAR Old.@ := 2; END_PROGRAM`,
    ],
    [
      'a type',
      'TYPE §@ : (A); END_TYPE PROGRAM p VAR x : ARRAY[0..1] OF @; END_VAR x[0] := @#A; x[1] := @.A; x[SIZEOF(@) - 2] := A; END_PROGRAM',
    ],
    [
      'a value',
      'TYPE E : (@); END_TYPE PROGRAM p VAR x : E := E#@; END_VAR CASE x OF §@: x := E.@; END_CASE END_PROGRAM',
    ],
    [
      'a method, through its interface',
      `INTERFACE I METHOD @ END_METHOD END_INTERFACE
      FUNCTION_BLOCK A IMPLEMENTS I METHOD §@ END_METHOD END_FUNCTION_BLOCK
      FUNCTION_BLOCK B IMPLEMENTS I METHOD @ END_METHOD @(); END_FUNCTION_BLOCK
      FUNCTION_BLOCK C METHOD Old END_METHOD END_FUNCTION_BLOCK`,
    ],
    [
      'the input of an override',
      `FUNCTION_BLOCK A METHOD M VAR_INPUT @ : INT; END_VAR END_METHOD END_FUNCTION_BLOCK
      FUNCTION_BLOCK B EXTENDS A METHOD M VAR_INPUT §@ : INT; END_VAR SUPER^.M(@ := @); END_METHOD END_FUNCTION_BLOCK`,
    ],
    [
      'a property',
      `FUNCTION_BLOCK A PROPERTY @ : INT GET §@ := 1; END_GET SET x := @; END_SET END_PROPERTY
      VAR x : INT; END_VAR THIS^.@ := @; END_FUNCTION_BLOCK`,
    ],
  ])('of %s', async (_, text) => {
    const editor = await session.project({ 'a.st': text.replaceAll('@', 'Old') });
    expect(await editor.diagnostics()).toEqual([]);
    expect(await editor.rename('Newer')).toEqual({
      'a.st': text.replace('§', '').replaceAll('@', 'Newer'),
    });
  });

  test('has a file in Windows-1252 opened first, so that the editor keeps its encoding', async () => {
    const servo = `${SERVO}// µm\n`;
    const editor = await session.project({ 'main.st': main('servo1(§Gain := 1);') });
    writeFileSync(new URL(editor.uriOf('servo.st')), servo, 'latin1');
    await session.client.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: editor.uriOf('servo.st'), type: 1 }],
    });
    await expect(editor.rename('K')).rejects.toThrow('servo.st is not UTF-8');
    await editor.type(servo.replace('Gain', '§Gain'), 'servo.st');
    expect((await editor.rename('K'))['servo.st']).toBe(servo.replaceAll('Gain', 'K'));
  });

  test('reaches closed files, and warns of sinker.toml', async () => {
    const editor = await session.project({
      'main.st': main('servo1(§Gain := 1);'),
      'servo.st': SERVO,
      'sinker.toml': '# main.servo1.Gain',
    });
    expect(await editor.rename('K')).toEqual({
      'main.st': main('servo1(K := 1);'),
      'servo.st': SERVO.replaceAll('Gain', 'K'),
    });
    expect(session.client.messages.at(-1)).toMatch(/'Gain' also appears in .*sinker\.toml/);
  });

  test.each([
    ['§i := 1;', 'servo1', /an error at main\.st:3/],
    ['§i := EDM_ORBIT;', 'EDM_ORBIT', /mean something else at main\.st:5/],
    ['§i := 1;', 'END_IF', /cannot be a name/],
    ['§i := 1;', 'a b', /cannot be a name/],
    ['§gap.volts := 1;', 'g', /library/],
    ['§i := 1;\ni := ;', 'k', /main\.st:6 is not known/],
    ['§i := 1;\n{IF defined (X)} i := 2; {END_IF}', 'k', /main\.st:6 is not known/],
  ])('of %j to %j is refused', async (body, name, reason) => {
    await expect((await withBody(body)).rename(name)).rejects.toThrow(reason);
  });
});
