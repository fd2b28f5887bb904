import { expect, test } from 'vitest';
import { codesOf, main, run, sourcesOf, start } from './harness.js';

test('namespaces nest, reopen and can be used', async () => {
  const before = `NAMESPACE Acme.Edm
      TYPE Mode : (Rough, Fine); END_TYPE
      FUNCTION Amps : INT Amps := Base() * 2; END_FUNCTION
    END_NAMESPACE
    NAMESPACE Acme
      VAR_GLOBAL offset : INT := 1; END_VAR
      FUNCTION Base : INT Base := 4 + offset; END_FUNCTION
    END_NAMESPACE
    FUNCTION Short : INT USING Acme.Edm; Short := Amps(); END_FUNCTION`;
  const body = 'a := Acme.Edm.Amps() + Acme.offset; b := Short(); mode := Acme.Edm.Mode.Fine;';
  const values = await run(main('a, b : INT; mode : Acme.Edm.Mode;', body, before));
  expect(values).toEqual({ a: 11, b: 10, mode: 'Fine' });
  expect(await codesOf(main('a : INT;', 'a := Amps();', before))).toEqual(['unknown-name']);
});

test('VAR_EXTERNAL names a global', async () => {
  const before = 'VAR_GLOBAL g : INT := 3; END_VAR';
  const external = (type) => `n : INT; END_VAR VAR_EXTERNAL g : ${type};`;
  expect(await run(main(external('INT'), 'g := g + 1; n := g;', before))).toEqual({ n: 4 });
  expect(await codesOf(main(external('DINT'), '', before))).toEqual(['type-mismatch']);
});

test('conditional pragmas ask about declarations', async () => {
  const body = `{IF defined (variable: missing)} missing := 1; {ELSE} a := 1; {END_IF}
    {IF hastype (variable: b, DINT) AND defined (pou: TON)} b := 2; {END_IF}
    {IF hasattribute (variable: c, 'mark') AND NOT defined (type: Nothing)} c := 3; {END_IF}`;
  const values = await run(main("a : INT; b : DINT; {attribute 'mark'} c : INT;", body));
  expect(values).toEqual({ a: 1, b: 2, c: 3 });
});

test('a CONFIGURATION gives tasks, instances and their initial values', async () => {
  const running = await start(`
    PROGRAM Counter VAR_INPUT step : INT; END_VAR VAR_OUTPUT n : INT; END_VAR n := n + step; END_PROGRAM
    PROGRAM Watch VAR_EXTERNAL total : INT; END_VAR VAR seen : INT; END_VAR seen := total; END_PROGRAM
    CONFIGURATION Machine
      VAR_GLOBAL total : INT; END_VAR
      RESOURCE Cpu ON PLC
        TASK Fast (INTERVAL := T#2ms, PRIORITY := 1);
        TASK Slow (INTERVAL := LTIME#250us, PRIORITY := 5);
        PROGRAM one WITH Fast : Counter (step := 1);
        PROGRAM ten WITH Fast : Counter (step := 10, n => total);
        PROGRAM watcher WITH Slow : Watch;
      END_RESOURCE
      VAR_CONFIG Cpu.one.n : INT := 100; END_VAR
    END_CONFIGURATION`);
  expect(running.program.tasks).toMatchObject([
    { name: 'Fast', periodNs: 2e6, priority: 1, programs: ['one', 'ten'] },
    { name: 'Slow', periodNs: 250_000, priority: 5, programs: ['watcher'] },
  ]);
  running.scan(2);
  expect([running.read('one').n, running.read('ten').n, running.read('watcher').seen]).toEqual([
    102, 20, 20,
  ]);
});

test('a PROGRAM that another calls is marked so', async () => {
  const before =
    'PROGRAM Sub VAR_INPUT gain : INT; END_VAR VAR n : INT; END_VAR n := n + gain; END_PROGRAM';
  const running = await start(main('n : INT;', 'Sub(gain := 2); n := Sub.n;', before));
  expect(running.program.programs).toMatchObject([
    { called: true },
    { name: 'main', called: false },
  ]);
  running.scan(2);
  expect(running.read().n).toBe(4);
});

test("only those of a library's routines that can run are checked", async () => {
  const libraries = [
    sourcesOf({
      'a.st': `FUNCTION Good : INT VAR d : DINT := 6; END_VAR Good := d + Helper(); END_FUNCTION
        FUNCTION Bad : INT Bad := nowhere; END_FUNCTION`,
    }),
    sourcesOf({ 'b.st': 'FUNCTION Helper : INT Helper := 1; END_FUNCTION' }),
  ];
  const running = await start(main('n : INT;', 'n := Good();'), { libraries });
  running.scan();
  expect([running.read().n, running.diagnostics]).toEqual([7, []]);
  expect(await codesOf(main('n : INT;', 'n := Bad();'), { libraries })).toEqual(['unknown-name']);
});

test('a root is used only if code that can run mentions it', async () => {
  const isUsed = async (body) => {
    const unreached =
      'FUNCTION Unreached gpCh[0]^.bahn_mc_control.jumping.enable_w := TRUE; END_FUNCTION';
    const { program } = await start(main('', body, unreached));
    return program.symbols.roots.find(({ name }) => name === 'hli_channels').used;
  };
  expect([await isUsed(''), await isUsed('Unreached();')]).toEqual([false, true]);
});

test('initialising again starts from the beginning', async () => {
  const running = await start(
    main("n : INT := 5; m : INT; s : STRING := 'a';", "n := 0; m := 1; s := 'b';"),
  );
  running.scan();
  running.plc.initialise();
  expect(running.read()).toEqual({ n: 5, m: 0, s: 'a' });
});
