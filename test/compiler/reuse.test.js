// A compilation that reuses the one before gives what a whole one gives, to the byte. For a longer
// search, set SINKER_SEEDS=1..200.
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { hasErrors } from '../../dsl/source/diagnostic.js';
import { check, compile } from '../../dsl/st/compile.js';
import { parseSource } from '../../dsl/st/syntax/parse.js';
import { ReusingParser } from '../../dsl/st/syntax/reusing-parser.js';
import { store } from '../../dsl/st/syntax/stored-tree.js';
import { chooser, seedsOf } from '../seeded.js';
import { edited } from './edits/edits.js';
import { faultOf, main, run, sourcesOf } from './harness.js';

const EDITS = 30;
const seeds = seedsOf('1..2');

const NAMES = ['plant.st', 'types.st', 'Twice.TcPOU', 'library.st'];
const FILES = Object.fromEntries(
  NAMES.map((name) => [name, readFileSync(new URL(`edits/${name}`, import.meta.url), 'utf8')]),
);

function build({ 'library.st': library, ...own }, options = {}, stage = compile) {
  return stage(sourcesOf(own), { libraries: [sourcesOf({ 'library.st': library })], ...options });
}

/** Comparing so many bytes one by one would take most of the test's time. */
const comparable = ({ program, diagnostics }) => ({
  diagnostics,
  program: program && { ...program, wasm: Buffer.from(program.wasm).toString('hex') },
});

test.each(seeds)(
  'after each edit of series %i, the result is that of a whole compilation',
  async (seed) => {
    const random = chooser(seed).below;
    let [memory, files, sound] = [{}, FILES, FILES];
    let compiled = 0;
    for (let count = 0; count <= EDITS; count++) {
      const whole = await build(files);
      const reusing = await build(files, { memory });
      expect(comparable(reusing), Object.values(files).join('\n')).toEqual(comparable(whole));
      memory = deserialize(serialize(memory));
      if (whole.program) compiled++;

      // Most errors are mended by the next edit.
      if (!hasErrors(whole.diagnostics)) sound = files;
      else if (random(4) > 0) files = sound;
      do {
        const name = NAMES[[0, 0, 0, 0, 1, 1, 2, 3][random(8)]];
        files = { ...files, [name]: edited(files[name], random) };
      } while (random(4) === 0);
    }
    expect(compiled).toBeGreaterThan(EDITS / 5);
  },
);

/** Gives a function that lists the functions whose code has been written anew since now. */
function rewrittenSince(memory) {
  const earlier = memory.results.program;
  const isNew = ([key, { code }]) => code && code !== earlier.get(key)?.code;
  return () => [...memory.results.program].filter(isNew).map(([key]) => key);
}

/** Those when one text of plant.st gives way to another. */
async function rewrittenBy(before, after) {
  const memory = {};
  await build(FILES, { memory });
  expect(FILES['plant.st']).toContain(before);
  const rewritten = rewrittenSince(memory);
  await build({ ...FILES, 'plant.st': FILES['plant.st'].replace(before, after) }, { memory });
  return rewritten();
}

test('only what an edit reaches is compiled again', async () => {
  expect(await rewrittenBy('(GAIN) * 9', '(GAIN)\n\n * 8')).toEqual([]);
  const afterMain = await rewrittenBy('speed := 3', 'speed := 4');
  expect(afterMain).toContainEqual(expect.stringMatching(/^run .* main$/));
  expect(afterMain.filter((key) => /Depth|Pump|helper/.test(key))).toEqual([]);
});

test.each([
  ['a longer text', "'unit 0 '", "'the very first unit of all '"],
  ['a first use of a temporary', 'plain := 1;', "plain := LEN(CONCAT(note, 'x'));"],
  ['a new variable', 'plain : INT;', 'plain, more : INT; list : ARRAY[1..20] OF LREAL;'],
])('%s moves few of the addresses that other functions hold', async (_edit, before, after) => {
  const units = Array.from({ length: 40 }, (_, at) => at);
  const unit = (at) => `FUNCTION Unit${at} VAR_INPUT n : INT; END_VAR
    IF n > 0 THEN Relay${at}(); END_IF note := CONCAT('unit ${at} ', TO_STRING(n)); END_FUNCTION
    FUNCTION Relay${at} ${'count := count + 1; '.repeat(90)} END_FUNCTION`;
  const calls = units.map((at) => `Unit${at}(0); Unit${at}(1); Relay${at}();`).join('\n');
  const text = `${main('plain : INT;', `plain := 1; ${calls}`)}${units.map(unit).join('\n')}
    VAR_GLOBAL note : STRING; count : INT; END_VAR`;
  const memory = {};
  await compile(sourcesOf(text), { memory });
  const rewritten = rewrittenSince(memory);
  await compile(sourcesOf(text.replace(before, after)), { memory });
  expect(rewritten().length).toBeLessThan(8);
});

test('a setting that changes only in the sign of its zero is not taken for the same', async () => {
  const text = (value) => `VAR_GLOBAL CONSTANT START : LREAL := ${value}; END_VAR
    PROGRAM plant VAR x : LREAL := 1; END_VAR END_PROGRAM
    CONFIGURATION one TASK fast(INTERVAL := T#1ms); PROGRAM main WITH fast : plant;
    VAR_CONFIG main.x : LREAL := START; END_VAR END_CONFIGURATION`;
  const memory = {};
  expect((await run(text('0.0'), 1, { memory })).x).toBe(0);
  expect((await run(text('-0.0'), 1, { memory })).x).toBe(-0);
});

const LONG = (() => {
  const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
  const steps = (count) => lines(count, (at) => `  n := n + ${at};`);
  const branch = (at) => `${at}, ${100 + at}..${100 + at}:\n${at % 5 ? steps(at % 4) : ''}`;
  return `PROGRAM main\nVAR RETAIN\n  n : DINT;\n  a, b : (Low, High);
${lines(160, (at) => `  v${at} : DINT := ${at};`)}\nEND_VAR
CASE n OF\n${lines(20, branch)}
50: IF n > 1 THEN\n${steps(20)}\nELSIF n > 0 THEN ELSE\nagain: ;\n${steps(20)}\nEND_IF
51: REPEAT\nFOR v1 := 1 TO 2 DO\n${steps(40)}\nEND_FOR\nUNTIL TRUE; END_REPEAT
ELSE\nWHILE n < 0 DO\n${steps(40)}\nEND_WHILE\nEND_CASE\nEND_PROGRAM\n`;
})();

test.each(seeds)('long statements and sections, read in parts, give the same: %i', (seed) => {
  const random = chooser(seed).below;
  const parser = new ReusingParser();
  const stored = ({ unit, diagnostics }) => [store(unit.declarations), diagnostics];
  const WORDS = [
    ':',
    'ELSE',
    'THEN',
    ';',
    '7:',
    'END_CASE',
    'DO',
    'UNTIL',
    '(',
    'STRUCT',
    'x : INT;',
  ];
  for (let count = 0, text = LONG; count <= EDITS; count++) {
    const [source] = sourcesOf(text);
    expect(stored(parser.parse(source, new Map())), text).toEqual(stored(parseSource(source)));
    const lines = LONG.split('\n');
    const slipped = lines.toSpliced(random(lines.length), random(2), WORDS[random(WORDS.length)]);
    text = random(2) ? edited(LONG, random) : slipped.join('\n');
  }
});

test('an edit inside a long statement or section leaves the rest of it unmatched', () => {
  const parser = new ReusingParser();
  const piecesOf = (text) => {
    parser.parse(sourcesOf(text)[0], new Map());
    return [...parser.stored.get('main.st').pieces.keys()];
  };
  const before = new Set(piecesOf(LONG));
  const after = piecesOf(LONG.replace('n + 39;', 'n - 39;').replace('v30 :', 'w30 :'));
  const fresh = after.filter((key) => !before.has(key));
  expect(fresh).toEqual([
    expect.stringMatching(/ w30 : DINT := 30;$/),
    expect.stringMatching(/ n := n - 39;$/),
  ]);
});

test('a fault in code that was kept names the line that it has moved to', async () => {
  const divider = `FUNCTION Ratio : DINT VAR_INPUT n : DINT; END_VAR
    IF n > 0 THEN Ratio := Ratio(n - 1); END_IF;
    Ratio := 1 / n;
  END_FUNCTION`;
  const text = (lines) => `PROGRAM main VAR a : ARRAY[0..1] OF DINT; n : DINT; END_VAR
    ${'a[n] := 1;\n'.repeat(lines)} n := Ratio(0);\nEND_PROGRAM\n${divider}`;
  const memory = {};
  for (const lines of [0, 70, 3]) {
    const { code, stack } = await faultOf(text(lines), { memory });
    const frames = stack.map(({ name, line }) => `${name} ${line}`);
    expect([code, ...frames]).toEqual([
      'division-by-zero',
      `Ratio ${6 + lines}`,
      `main ${2 + lines}`,
    ]);
  }
});

test('a check and a compilation can follow each other with one memory', async () => {
  const memory = {};
  const whole = await build(FILES);
  for (let round = 0; round < 2; round++) {
    expect((await build(FILES, { memory }, check)).diagnostics).toEqual(whole.diagnostics);
    expect(comparable(await build(FILES, { memory }))).toEqual(comparable(whole));
  }
});

test('a long chain of constants is no deeper for being skipped', async () => {
  const links = Array.from({ length: 300 }, (_, at) => `c${at + 1} : DINT := c${at} + 1;`);
  const constants = `VAR_GLOBAL CONSTANT c0 : DINT := 0; ${links.join('\n')} END_VAR`;
  const memory = {};
  for (const more of [1, 2]) {
    const values = await run(main('n : DINT;', `n := c300 + ${more};`, constants), 1, { memory });
    expect(values.n).toBe(300 + more);
  }
});
