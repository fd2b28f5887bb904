import { describe, expect, onTestFinished, test } from 'vitest';
import { compileProject, loadProject, Runtime } from '../../runtime/index.js';
import { folderWith } from '../project/folders.js';
import { jobFile, LIMITS, peaks, program, runtimeOf, sourcesOf } from './harness.js';

const valuesOf = async (runtime, ...names) => (await runtime.snapshot(names)).values;

describe('an online change', () => {
  test('keeps values by name and type, and with them forces and subscriptions', async () => {
    const runtime = await runtimeOf(
      program(
        'n, gone, retyped, held : INT; phase : (Idle, Cut); timer : TON;',
        'n := n + 1; gone := 1; retyped := 1; held := 1; phase := Cut; timer(IN := TRUE, PT := T#1s);',
      ),
    );
    const samples = [];
    await runtime.subscribe(['main.n', 'main.gone'], ({ values }) => samples.push(values));
    await runtime.force({ 'main.held': 9 });
    await runtime.step(2);
    const diagnostics = await runtime.change(
      sourcesOf(
        program(
          'added : LREAL := 2.5; timer : TON; phase : (Idle, Seek, Cut); held : INT; retyped : DINT := 7; N : INT;',
          'n := n + 10; held := 1; timer(IN := TRUE, PT := T#1s);',
        ),
      ),
    );
    expect(diagnostics).toMatchObject([
      { code: 'change-not-kept', message: expect.stringContaining('main.retyped') },
    ]);
    await runtime.step();
    expect(
      await valuesOf(
        runtime,
        'main.added',
        'main.retyped',
        'main.phase',
        'main.held',
        'main.timer.ET',
      ),
    ).toEqual([2.5, 7, 2, 9, 2]);
    expect(samples).toEqual([
      [1, 1],
      [2, 1],
      [12, null],
    ]);
  });

  const linked = ({ members, variables, body = '' }) => `
    TYPE Pair : STRUCT ${members} END_STRUCT END_TYPE
    INTERFACE Counting METHOD Add END_METHOD END_INTERFACE
    FUNCTION_BLOCK Counter IMPLEMENTS Counting VAR n : INT; END_VAR
      METHOD Add n := n + 1; END_METHOD
    END_FUNCTION_BLOCK
    ${program(
      `${variables} whole : POINTER TO Pair; first : REFERENCE TO INT; counting : Counting; bound : BOOL;`,
      `${body} whole^.b := whole^.b + 1; first := first + 10; counting.Add();`,
    )}`;
  const BOUND = linked({
    members: 'a, b : INT;',
    variables: 'pairs : ARRAY[1..2] OF Pair; c : Counter;',
    body: 'IF NOT bound THEN whole := ADR(pairs[2]); first REF= pairs[2].a; counting := c; bound := TRUE; END_IF',
  });

  test('moves pointers, references and interfaces with their targets', async () => {
    const runtime = await runtimeOf(BOUND);
    await runtime.step();
    const moved = linked({
      members: 'x : LREAL; b, a : INT;',
      variables: 'pad : STRING; c : Counter; pairs : ARRAY[0..2] OF Pair;',
    });
    expect(await runtime.change(sourcesOf(moved))).toEqual([]);
    await runtime.step();
    expect(await valuesOf(runtime, 'main.pairs[2]', 'main.c.n')).toEqual([
      { x: 0, a: 20, b: 2 },
      2,
    ]);
  });

  test('changes nothing if a pointer would dangle, or if it does not compile', async () => {
    const runtime = await runtimeOf(BOUND);
    await runtime.step();
    const shorter = linked({
      members: 'a, b : INT;',
      variables: 'pairs : ARRAY[1..1] OF Pair; c : Counter;',
    });
    expect(await runtime.change(sourcesOf(shorter))).toMatchObject([
      { code: 'change-refused', message: expect.stringContaining("'main.whole' would dangle") },
    ]);
    expect(await runtime.change(sourcesOf(program('', 'oops := ;')))).toMatchObject([
      { severity: 'error', line: 3 },
    ]);
    await runtime.step();
    expect(await valuesOf(runtime, 'main.pairs[2]')).toEqual([{ a: 20, b: 2 }]);
  });

  test('follows pointers into bytes and to the end of an array, and refuses to guess', async () => {
    const text = (variables) =>
      program(
        `${variables} inside, pastEnd : POINTER TO BYTE; bound : BOOL; span : DWORD;`,
        `IF NOT bound THEN inside := ADR(buffer) + 2; pastEnd := ADR(buffer) + 4; bound := TRUE; END_IF
         inside^ := inside^ + 1; span := pastEnd - inside; next := 0;`,
      );
    const runtime = await runtimeOf(text('buffer : ARRAY[0..3] OF BYTE; next : BYTE;'));
    await runtime.step();
    const together = text('pad : LREAL; buffer : ARRAY[0..3] OF BYTE; next : BYTE;');
    expect(await runtime.change(sourcesOf(together))).toEqual([]);
    await runtime.step();
    expect(await valuesOf(runtime, 'main.buffer', 'main.span')).toEqual([[0, 0, 2, 0], 2]);
    const apart = text('next : BYTE; buffer : ARRAY[0..3] OF BYTE;');
    expect((await runtime.change(sourcesOf(apart)))[0].message).toContain("'main.pastEnd'");
  });

  test('keeps static variables, and is not held up by references to calls that have returned', async () => {
    const text = (extra) => `
      FUNCTION_BLOCK Sink VAR_INPUT r : REFERENCE TO INT; a : ANY; END_VAR VAR_IN_OUT io : INT; END_VAR
        METHOD Count : INT VAR_STAT all : INT; END_VAR VAR_INST own : INT; END_VAR
          all := all + 1; own := own + 10; Count := all + own;
        END_METHOD
      END_FUNCTION_BLOCK
      FUNCTION Feed : INT VAR_IN_OUT s : Sink; END_VAR VAR local : INT; END_VAR
        s(r := local, a := local, io := local); Feed := s.Count();
      END_FUNCTION
      ${program(`${extra} s : Sink; n : INT;`, 'n := Feed(s);')}`;
    const runtime = await runtimeOf(text(''));
    await runtime.step(2);
    expect(await runtime.change(sourcesOf(text('pad : STRING;')))).toEqual([]);
    await runtime.step();
    expect(await runtime.read('main.n')).toBe(33);
  });

  test('is refused if a state or a forced variable would be lost', async () => {
    const runtime = await runtimeOf(program('phase : (Idle, Cut); n : INT;', 'phase := Cut;'));
    await runtime.step();
    await runtime.force({ 'main.n': 1 });
    const [noState] = await runtime.change(
      sourcesOf(program('phase : (Idle, Seek); n : INT;', ';')),
    );
    const [noForced] = await runtime.change(sourcesOf(program('phase : (Idle, Cut);', ';')));
    expect([noState.message, noForced.message]).toEqual([
      expect.stringContaining('is Cut now'),
      expect.stringContaining("'n'"),
    ]);
  });

  test.each([
    ['job.turn', 'main.lathe'],
    ['job.punch', 'main.press'],
    ['job.nc', 'main.process'],
  ])('to no ST keeps the default logic of %s', async (job, logic) => {
    const { project } = await loadProject([folderWith({ 'sinker.toml': '' })]);
    const { build } = await compileProject({ ...project, job });
    const runtime = await Runtime.start(build);
    onTestFinished(() => runtime.close());
    expect(await runtime.change({ own: [], libraries: [] })).toEqual([]);
    expect(await runtime.read(logic)).toBeTypeOf('object');
  });

  test('in the middle of a cavity in real time loses no cycle and leaves no step', async () => {
    const logic = (extra) =>
      program(`${extra} process : EdmProcess; n : DINT;`, 'process(); n := n + 1;');
    const job = jobFile('G00 Z0.04\nG01 Z-5 F10\nM30');
    const runtime = await runtimeOf(logic(''), { realtime: true, job }, '[workpiece]');
    const samples = [];
    await runtime.subscribe(['main.n'], (snapshot) => samples.push(snapshot));
    const run = runtime.run();
    expect(await runtime.change(sourcesOf(logic('pad : ARRAY[1..999] OF LREAL;')))).toEqual([]);
    const atChange = await runtime.snapshot();
    await expect
      .poll(() => samples.at(-1).removedMm3, { timeout: 60_000 })
      .toBeGreaterThan(atChange.removedMm3);
    await runtime.stop();
    const { status, scans } = await run;
    expect([status, await runtime.read('main.n')]).toEqual(['stopped', scans]);
    expect(samples.map(({ seconds }) => Math.round(seconds * 1000))).toEqual(
      samples.map((_, at) => at + 1),
    );
    expect(peaks(samples.map(({ axes }) => axes)).acceleration).toBeLessThanOrEqual(
      LIMITS.acceleration,
    );
  });
});
