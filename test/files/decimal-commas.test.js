// Each place where a comma can stand between two digits. docs/files.md has the table.
import { describe, expect, test } from 'vitest';
import { sinker } from '../cli/sinker.js';
import { diagnosticsOf, main } from '../compiler/harness.js';
import { folderWith } from '../project/folders.js';
import { check, errorsIn, TECHNOLOGY, technology, wordsOf } from './diagnostics.js';

const job = (name, text) => check({ 'sinker.toml': `job = "${name}"`, [name]: text });

const LIBRARY = `
TYPE Point : STRUCT x, y : LREAL; END_STRUCT END_TYPE
FUNCTION Scale : LREAL VAR_INPUT value : LREAL; times : INT; END_VAR END_FUNCTION
FUNCTION Shift : LREAL VAR_INPUT value : LREAL; steps : INT := 1; END_VAR END_FUNCTION
FUNCTION_BLOCK Ramp VAR_INPUT rate, top : LREAL; END_VAR END_FUNCTION_BLOCK
FUNCTION_BLOCK Count VAR_INPUT low, high : INT; END_VAR END_FUNCTION_BLOCK
FUNCTION_BLOCK Made
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; gain : LREAL; END_VAR END_METHOD
END_FUNCTION_BLOCK`;
const VARIABLES = `x : LREAL; n : INT; b : BOOL; t : TIME; noon : TOD; wait : TON; ramp : Ramp;
count : Count; grid : ARRAY[0..9, 0..9] OF INT;`;

const inXml = (code) =>
  `<TcPlcObject><POU Name="main"><Declaration><![CDATA[PROGRAM main VAR ${VARIABLES} END_VAR]]></Declaration>
<Implementation><ST>${code}</ST></Implementation></POU></TcPlcObject>`;

const READERS = {
  declaration: (text) => diagnosticsOf(main(text, '', LIBRARY)),
  ST: (text) => diagnosticsOf(main(VARIABLES, text, LIBRARY)),
  TwinCAT: (text) => diagnosticsOf({ 'main.TcPOU': inXml(text), 'library.st': LIBRARY }),
  NC: (text) => job('a.nc', `${text}\nM30`),
  'E-code': (text) => job('a.ecode', text),
  'E-code table': (text) => job('a.csv', `E,W1,W2,W3,Comment\n${text}`),
  punch: (text) => job('a.punch', `G92 X1270. Y1000.\n${text}\nG50`),
  turning: (text) => job('a.turn', `INDEX/201,1\nFROM/30,25\nSURF/220,2,14,1766\n${text}\nSTOP/`),
  technology: (text) => technology(TECHNOLOGY + text),
  TOML: (text) => check({ 'sinker.toml': text }),
};

const concerning = (diagnostics) =>
  diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'decimal-comma');

/** The low quotation mark in a text stands for the decimal mark. */
const read = (format, text, mark) => READERS[format](text.replaceAll('‚', mark));

test.each([
  ['declaration', 'a : LREAL := 1‚5;'],
  ['declaration', 'a : ARRAY[1..2] OF LREAL := [1‚5, 2];'],
  ['declaration', 'a : ARRAY[1..2] OF LREAL := [1‚5,2‚5];'],
  ['declaration', 'a : ARRAY[1..2] OF LREAL := 1‚5, 2‚5;'],
  ['declaration', 'a : ARRAY[1..2] OF REAL := [REAL#1‚5, 2‚5E3];'],
  ['declaration', 'a : ARRAY[1..2, 1..2] OF LREAL := [[1‚5, 2], [3, 4]];'],
  ['declaration', 'a : ARRAY[1..2] OF LREAL := [2(1‚5)];'],
  [
    'declaration',
    'END_VAR VAR CONSTANT N : INT := 2; END_VAR VAR a : ARRAY[1..N] OF LREAL := [N(1‚5)];',
  ],
  ['declaration', 'p : Point := (x := 1‚5, y := 2);'],
  ['declaration', 'm : Made(1‚5);'],
  ['declaration', 'm : Made(gain := 1‚5);'],
  ['declaration', 't : TIME := T#1‚5s;'],
  ['ST', 'x := 0‚5;'],
  ['ST', 'x := (1‚5 + x) * 2;'],
  ['ST', 'IF x > 0‚5 THEN n := 1; END_IF'],
  ['ST', 'x := SQRT(2‚25);'],
  ['ST', 'x := LIMIT(0, x, 1‚5);'],
  ['ST', 'x := Scale(1‚5, 2);'],
  ['ST', 'wait(IN := TRUE, PT := T#1‚5s);'],
  ['ST', 't := T#1m30‚5s;'],
  ['ST', 'noon := TOD#12:00:00‚5;'],
  ['ST', 'ramp(top := 2, rate := 0‚5);'],
  ['TwinCAT', 'x := 0‚5;'],
  ['TwinCAT', 'x := SQRT(2‚25);'],
  ['NC', 'G00 X[1‚5]'],
  ['NC', 'G00 X‚5'],
  ['NC', 'G04 0‚5'],
  ['NC', '$IF 2 > 1‚5\n$ENDIF'],
  ['NC', 'G00 X[MIN[2,1‚5]]'],
  ['NC', '#VECTOR LIMIT ON [VEL[100‚5]]'],
  ['NC', '"A" = "1‚5"\n#CS ON ["A",0,0,0,0,0]'],
  ['NC', '#MACRO E70 [W1=1‚5]'],
  ['NC', 'G00 X1‚5'],
  ['NC', 'P1 = 1‚5'],
  ['NC', 'G00 X[SQRT[2‚25]]'],
  ['NC', 'G00 X[MAX[1‚5, 2]]'],
  ['NC', '$FOR P1 = 0, 1‚5\n$ENDFOR'],
  ['NC', '$FOR P1 = 0‚5, 3\n$ENDFOR'],
  ['NC', '$FOR P1=0,2,0‚5\n$ENDFOR'],
  ['NC', 'P2 = 2\n$FOR P1 = 0, P2*1‚5\n$ENDFOR'],
  ['NC', '#CS ON [1‚5, 0, 0, 0, 0, 0]'],
  ['NC', '#CS ON [1‚5,0,0,0,0,0]'],
  ['NC', '#VECTOR LIMIT ON [VEL=100‚5]'],
  ['E-code', 'E70 W1=1‚5'],
  ['E-code table', 'E70,1‚5,,,\nE70,1,,,'],
  ['E-code table', 'E70,0,0,1‚5'],
  ['E-code table', 'E70,1‚5,0,0,first'],
  ['punch', 'G90 X600‚5 Y500. T2'],
  ['turning', 'FPR/0‚2'],
  ['turning', 'DWELL/1‚5'],
  ['turning', 'GOZX/10‚5,20,1'],
  ['turning', 'GOZX/10,20‚1,1'],
  ['turning', 'TOOL/11,1,0‚8,0.8,0.8'],
  ['turning', 'TOOL/11,1,0.8,0‚8,0.8'],
  ['turning', 'TOOL/11, 1, 1‚2, 1‚2, 1‚2'],
  ['turning', 'TOOL/14,2,0,0,0,4‚2'],
  ['turning', 'STEP/2,-90,180,0,1‚5'],
  ['turning', 'STATION/201,1,11,1,0,0,22‚5'],
  ['turning', 'FPR/0.1\nDRILL/4,2,-14,3,0‚5'],
  ['turning', 'KCURVE/1, 0,0, 0,4‚5, -1‚5,6'],
  ['turning', 'KCURVE/1, 0, 0, -1‚5, 4‚5'],
  ['turning', 'KCURVE/1, 0,0, -10‚5,20‚5, -30,25'],
  ['technology', '1,12,200,50,0‚16,5.3,\n2,8,100,36,0.11,3.7,'],
  ['technology', '1,2‚5,200,50,,,\n2,8,100,36,,,'],
  ['technology', '1,2‚5,200,50,,,'],
  ['technology', '1,12,200,50,0‚16,5'],
  ['TOML', '[axes.Z]\nvelocity = 12‚5'],
  ['TOML', '[axes.Z]\nlimits = [-50‚5, 200]'],
  ['TOML', '[punch]\nclamps = [200‚5, 900]'],
  ['TOML', '[electrode]\nsize = [10‚5]'],
  ['TOML', '[electrode]\nsize = [10‚05]'],
  ['TOML', '[electrode]\nshape = "rectangle"\nsize = [10‚5,20‚5]'],
  ['TOML', '[axes.Z]\nlimits = [-50‚5,200]'],
  ['TOML', '[[workpiece.ball]]\ndiameter = 5\ncentre = [1‚5,0,2‚5]'],
  ['TOML', '[[punch.tool]]\nstation = 1\nsize = [10‚5]'],
  ['TOML', 'cycle = "0‚5ms"'],
  ['TOML', '[generator]\non_time = "2‚5us"'],
])('an error in %s names the decimal comma: %j', async (format, text) => {
  expect(concerning(await read(format, text, '.'))).toEqual([]);
  expect(wordsOf(errorsIn(await read(format, text, ',')))).toMatch(/decimal comma/);
});

test.each([
  ['declaration', 'a : ARRAY[1..3] OF REAL := [1‚5, 2];'],
  ['declaration', 'a : ARRAY[1..3] OF REAL := [1‚5];'],
  ['declaration', 'a : ARRAY[1..9] OF REAL := 1‚5, 2;'],
  ['declaration', 'a : ARRAY[1..2, 1..3] OF REAL := [[1‚5], [2]];'],
  ['ST', 'x := MAX(x, 1‚5);'],
  ['ST', 'x := MIN(x,1‚5);'],
  ['ST', 'x := MUL(n, 1‚5);'],
  ['ST', 't := MUL(t, 1‚5);'],
  ['ST', 'x := MUX(n, x, 1‚5);'],
  ['ST', 'b := GT(x, 1‚5);'],
  ['ST', 'x := Shift(1‚5);'],
  ['ST', 'ramp(1‚5);'],
  ['ST', 'ramp(rate := 1‚5);'],
  ['TwinCAT', 'x := MAX(x, 1‚5);'],
  ['NC', '$FOR P1=0,1‚5\n$ENDFOR'],
  ['NC', 'P2 = 0\n$FOR P1=P2,1‚5\n$ENDFOR'],
  ['E-code table', 'E70,1‚5'],
  ['technology', '1,1‚5,200,50'],
  ['turning', 'KCURVE/1,1‚5,2.5,20.5,30‚5'],
  ['turning', 'KCURVE/1,1‚5,2‚5,CW,-4,3,9.5'],
  ['turning', 'KCURVE/1, 1‚5, 2‚5, 10‚5, 8‚5'],
  ['turning', 'TOOL/11,1,2.5,1‚5,0.8'],
  ['turning', 'FPR/0.1\nGOZX/1‚5, 1‚5, 1, 1, 7‚5, 1'],
  ['TOML', '[punch]\nclamps = [1‚5]'],
  ['TOML', '[[punch.tool]]\nstation = 1\nshape = "rectangle"\nsize = [1‚5]'],
])('where %s can be read in both ways, a warning says how it is: %j', async (format, text) => {
  const doubts = concerning(await read(format, text, ','));
  expect(doubts).toMatchObject([{ severity: 'warning', code: 'decimal-comma' }]);
  expect(doubts[0].message).toContain("'1,5' is read as two values");
  // Each meaning has a spelling that gets no warning. In a table, only the one with a point is tried.
  const isTable = /table|technology/.test(format);
  const plain = isTable ? text : text.replaceAll(/,(?! )/g, ', ');
  for (const mark of isTable ? ['.'] : ['.', ', ']) {
    expect(concerning(await read(format, plain, mark))).toEqual([]);
  }
});

test.each([
  ['declaration', 'a : ARRAY[1..3] OF REAL := [1,2,3];'],
  ['declaration', 'a : ARRAY[1..9] OF REAL := [0,0,0];'],
  ['declaration', 'a : ARRAY[1..9] OF REAL := [1,5(2)];'],
  ['declaration', 'a : ARRAY[1..2, 1..2] OF REAL := [1,5, 2,5];'],
  ['declaration', 'a : ARRAY[1..9] OF INT := [1,5, 2];'],
  ['declaration', 'a : ARRAY[0..1,0..5] OF INT;'],
  ['ST', 'n := grid[1,5];'],
  ['ST', 'CASE n OF 1,5: n := 0; END_CASE'],
  ['ST', 'n := MAX(n,1,5) + MUX(n,1,5,7);'],
  ['ST', 'x := MAX(1,5) + LIMIT(0,5,x) + SEL(b,1,5) + MUX(1,5,x) + MUX(n,1,5);'],
  ['ST', 'x := Scale(1,5) + MAX(x, 1E-3,5);'],
  ['ST', 'count(1,5);'],
  ['NC', '#CS ON [0,0,5, 0,0,0]'],
  ['NC', '#CS ON [1,5,0,0,0,0]'],
  ['NC', '$FOR P1=1,10\n$ENDFOR'],
  ['NC', '$FOR P1=1,10,1\n$ENDFOR'],
  ['NC', '$FOR P1=0,2,0.5\n$ENDFOR'],
  ['NC', 'G00 X[MAX[1,5]] Y[ATAN2[1,5]] (1,5, 2)'],
  ['NC', 'V.P.GRID[1,5] = 2'],
  ['turning', 'KCURVE/1, 0,0, 0,4, -2,6,\n-18,6'],
  ['turning', 'KCURVE/1, 0, 0, 0, 4, -2, 6'],
  ['turning', 'KCURVE/1,0,4,-2,6'],
  ['turning', 'GOZX/10,20, 1, 12,20, 1'],
  ['turning', 'GOZX/5,30,1,5,26,1,5,20,1'],
  ['turning', 'STEP/2,-90,180,0,1,1,-1'],
  ['turning', 'TOOL/14,2,0,0,0,4.2'],
  ['turning', 'TOOL/13,1,0,0,0,0,0,0,0,0,0,2,60'],
  ['turning', 'STATION/201,1,11,1,5'],
  ['E-code table', 'E70,1,5,,'],
  ['technology', '1,12,200,50,0.16\n2,8,100,36,0.11,3.7'],
  ['technology', '1,12,200,50,,,\n2,8,100,36,,,'],
  ['technology', '1,12,200,50,0.16,5.3,"12"'],
  ['technology', '1,12,200,50,0.16,5.3,,\n2,8,100,36,0.11,3.7,,'],
  ['technology', '1,12,200,50,0.16,5.3,101\n2,8,100,36,0.11,3.7,102'],
  ['TOML', '[axes.Z]\nlimits = [-50,200] # [1,5, 2]'],
  ['TOML', '[electrode]\nshape = "rectangle"\nsize = [10,5]'],
  ['TOML', '[[punch.dead_zone]]\nx = [0,5]\ny = [1,5]\nstations = [1,5]'],
])('where %s can only be a list, there is no message: %j', async (format, text) => {
  expect(concerning(await READERS[format](text))).toEqual([]);
});

test('a fraction with no digit before its point is shown with one', async () => {
  expect(wordsOf(await READERS.ST('x := .5;'))).toContain('0.5');
});

test('a thousands mark is refused where no other cell tells it from a decimal one', async () => {
  const errors = await technology('s;amps;on_time_us;off_time_us\n1;12;1,200;50');
  expect(wordsOf(errors)).toContain('1,200, which can be read in two ways');
});

describe('on the command line', () => {
  const project = () =>
    folderWith({
      'sinker.toml': 'job = "a.nc"',
      'a.nc': 'G00 X1\nM30',
      'b.nc': 'G00 XV.E.depth\nM30',
      'c.nc': '$FOR P1=0,1,5\nG00 X[P1 + 1]\n$ENDFOR\nM30',
      'main.st': main('x : LREAL; n : INT; t : TIME;'),
    });
  const tune = 'tune --seeds 1 --threads 1 --vary';

  test.each([
    ['run --set main.x=1,5', 'error', /decimal point/],
    ['run --set main.t=1,5s', 'error', /decimal comma/],
    ['run --for 1,5s', 'error', /decimal comma/],
    ['plan b.nc --set depth=1,5', 'error', /decimal comma/],
    ['plan c.nc', 'warning', /^[^']*'1,5' is read as two values[^']*$/],
    [`${tune} main.x=0,5`, 'warning', /'0,5' is read as two values/],
    [`${tune} main.t=1,5s`, 'warning', /Write 1.5s for one/],
    [`${tune} main.x=0,5..2`, 'warning', /'0,5' is read as two values/],
    [`${tune} main.x=0.5,1`, undefined, /^$/],
    [`${tune} main.n=0,5`, undefined, /^$/],
  ])('%s', async (words, severity, said) => {
    const { json } = await sinker(project(), ...words.split(' '), '--json');
    expect(json.diagnostics[0]?.severity).toBe(severity);
    expect(wordsOf(json.diagnostics)).toMatch(said);
  });
});
