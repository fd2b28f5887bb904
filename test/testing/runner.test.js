import { describe, expect, test } from 'vitest';
import { testingCodes } from '../../dsl/source/catalogue/testing.js';
import { plcproj, pou, task } from '../syntax/twincat-files.js';
import { method, runFiles, runText, suite } from './helpers.js';

const PASS = 'TEST_FINISHED();';
const after = (time) => `IF TIME() >= T#${time} THEN TEST_FINISHED(); END_IF`;

describe('a test that goes wrong fails alone', () => {
  test('in a method of its own', async () => {
    const methods = [
      method('Slow', after('20ms')),
      method('Divides', `n := 1 / n; ${PASS}`),
      `METHOD SetsUp n := p^; TEST('SetsUp'); ${PASS} END_METHOD`,
      method('Hangs', 'TEST_TIMEOUT(T#50ms);'),
      method('Loops', `WHILE n = 0 DO AssertEquals(n, n); END_WHILE ${PASS}`),
      method('Last', PASS),
    ];
    const calls = 'Slow(); Divides(); SetsUp(); Hangs(); Loops(); Last();';
    const text = `VAR n : INT; p : POINTER TO INT; END_VAR\n${methods.join('\n')}${calls}`;
    expect((await runText(suite('S', text))).outcome).toEqual({
      'S.Slow': 'passed',
      'S.Divides': 'division-by-zero',
      'S.SetsUp': 'null-pointer',
      'S.Hangs': 'test-timeout',
      'S.Loops': 'watchdog',
      'S.Last': 'passed',
    });
  });

  test('in the body of its suite, or in a helper that several tests share', async () => {
    const text = `VAR n : INT; END_VAR
      METHOD Divide VAR_INPUT name : STRING; d : INT; END_VAR TEST(name); n := 6 / d; ${PASS} END_METHOD
      TEST('a'); n := 1 / n; ${PASS} Divide('zero', 0); Divide('two', 2);
      IF TEST_ORDERED('b') THEN n := 1 / (n - n); ${PASS} END_IF
      IF TEST_ORDERED('c') THEN ${PASS} END_IF`;
    expect((await runText(suite('S', text))).outcome).toEqual({
      'S.a': 'division-by-zero',
      'S.zero': 'division-by-zero',
      'S.two': 'passed',
      'S.b': 'division-by-zero',
      'S.c': 'passed',
    });
  });

  test('a fault outside every test fails its suite, and the next suite runs', async () => {
    const broken = suite('A', `VAR n : INT; END_VAR n := 1 / n; TEST('t'); ${PASS}`);
    const { outcome } = await runText(broken + suite('B', `TEST('t'); ${PASS}`));
    expect(outcome).toEqual({ 'A.(outside any test)': 'division-by-zero', 'B.t': 'passed' });
  });

  test('a test can expect a fault', async () => {
    const expects = "TEST_EXPECT_FAULT('division-by-zero');";
    const text = `VAR n : INT; p : POINTER TO INT; END_VAR
      TEST('right'); ${expects} n := 1 / n; ${PASS}
      TEST('other'); ${expects} n := p^; ${PASS}
      TEST('none'); ${expects} ${PASS}`;
    expect((await runText(suite('S', text))).outcome).toEqual({
      'S.right': 'passed',
      'S.other': 'null-pointer',
      'S.none': 'assertion-failed',
    });
  });
});

describe('order and state', () => {
  test('each suite starts from a fresh state', async () => {
    const body = `TEST('t'); count := count + 1;
      IF TIME() = T#2ms THEN AssertEquals_INT(3, count); ${PASS} END_IF`;
    const text = `VAR_GLOBAL count : INT; END_VAR ${suite('A', body)}${suite('B', body)}`;
    expect((await runText(text)).outcome).toEqual({ 'A.t': 'passed', 'B.t': 'passed' });
  });

  test('ordered tests take turns', async () => {
    const text = `IF TEST_ORDERED('a') THEN ${after('3ms')} END_IF
      IF TEST_ORDERED('b') THEN
        AssertTrue(IS_TEST_FINISHED('a')); AssertEquals_TIME(T#4ms, TIME()); TEST_FINISHED_NAMED('B');
      END_IF`;
    const { outcome, suites } = await runText(suite('S', text));
    expect(outcome).toEqual({ 'S.a': 'passed', 'S.b': 'passed' });
    expect(suites[0].tests[0].seconds).toBe(0.003);
  });

  test('disabled tests and those that the filter drops do not run', async () => {
    const fault = `n := 1 / n; ${PASS}`;
    const methods = [method('DISABLED_Orbit', fault), method('Jump', fault), method('Orbit', PASS)];
    const text = `VAR n : INT; END_VAR ${methods.join('')} DISABLED_Orbit(); Jump(); Orbit();`;
    const { outcome } = await runText(suite('S', text), { filter: 'orbit' });
    expect(outcome).toEqual({ 'S.DISABLED_Orbit': 'skipped', 'S.Orbit': 'passed' });
  });

  test('a second test of the same name does not count, and gets a warning', async () => {
    const run = await runText(suite('S', `TEST('t'); ${PASS} TEST('t'); AssertTrue(FALSE);`));
    expect(run.outcome).toEqual({ 'S.t': 'passed' });
    expect(run.suites[0].warnings).toMatchObject([{ code: 'test-misuse', column: 29 }]);
  });

  test('a test method that the suite never calls gets a warning', async () => {
    const run = await runText(suite('S', `${method('A', PASS)}${method('B', PASS)} A();`));
    expect(run.outcome).toEqual({ 'S.A': 'passed' });
    expect(run.suites[0].warnings).toMatchObject([{ code: 'test-misuse', line: 3 }]);
  });
});

describe('finding suites', () => {
  test('bases are left out, and declared instances take the place of the automatic one', async () => {
    const text = `${suite('Base', `TEST('t'); ${PASS}`)}
      NAMESPACE N FUNCTION_BLOCK Derived EXTENDS Base SUPER^(); END_FUNCTION_BLOCK END_NAMESPACE
      ${suite('Sized', `VAR_INPUT n : INT; END_VAR TEST('t'); AssertEquals_INT(1, n); ${PASS}`)}
      PROGRAM Tests VAR all : ARRAY[1..2] OF Sized := [(n := 1), (n := 2)]; END_VAR
      TcUnit.RUN(); END_PROGRAM`;
    expect((await runText(text)).outcome).toEqual({
      'Tests.all[1].t': 'passed',
      'Tests.all[2].t': 'assertion-failed',
      'Derived.t': 'passed',
    });
  });

  test("a TwinCAT project runs as it is, at its task's period", async () => {
    const heading = (name) =>
      `FUNCTION_BLOCK ${name} EXTENDS TcUnit.FB_TestSuite VAR n : INT; END_VAR`;
    const third = `TEST('t'); n := n + 1; IF n = 3 THEN AssertEquals_TIME(T#20ms, TIME()); ${PASS} END_IF`;
    const files = {
      'Used.TcPOU': pou('Used', heading('Used'), third),
      'Unused.TcPOU': pou('Unused', heading('Unused'), "TEST('t');"),
      'MAIN.TcPOU': pou('MAIN', 'PROGRAM MAIN VAR s : Used; END_VAR', 'TcUnit.RUN();'),
      'Task.TcTTO': task(10_000, 'MAIN'),
    };
    const project = plcproj('Tests', Object.keys(files), ['TcUnit']);
    const { outcome, diagnostics } = await runFiles({ ...files, 'Tests.plcproj': project });
    expect([outcome, diagnostics]).toEqual([{ 'Used.t': 'passed' }, []]);
  });
});

describe('on the machine', () => {
  test('each test gets a fresh machine, and may run several jobs on it', async () => {
    const axis = (name, value) => `AssertEquals_LREAL(${value}, TEST_AXIS('${name}'), 1E-6);`;
    const text = `
      TEST('two'); IF TEST_JOB() AND_THEN TEST_JOB('side.nc') THEN ${axis('Z', -2)} ${axis('x', 3)} ${PASS} END_IF
      TEST('missing'); IF TEST_JOB('gone.nc') THEN ${PASS} END_IF
      TEST('one'); IF TEST_JOB('side.nc') THEN ${axis('Z', 0)} ${axis('X', 3)} ${PASS} END_IF`;
    const { outcome } = await runFiles({
      'sinker.toml': 'job = "down.nc"',
      'down.nc': 'G01 Z-2 F600\nM30\n',
      'test/side.nc': 'G01 X3 F600\nM30\n',
      'test/jobs.st': suite('S', text),
    });
    expect(outcome).toEqual({ 'S.two': 'passed', 'S.missing': 'nc-file', 'S.one': 'passed' });
  });

  test('a test sees the gap, and a crash is the fault of the test whose job it is', async () => {
    const text = `TEST('crashes'); IF TEST_JOB('ram.nc') THEN ${PASS} END_IF
      TEST('touches'); TEST_JOB('ram.nc');
      IF gap.contact THEN AssertEquals_LREAL(-1, TEST_AXIS('Z'), 0.02); ${PASS} END_IF`;
    const { outcome } = await runFiles({
      'sinker.toml': '[workpiece]\ntop = -1.0',
      'test/ram.nc': 'G01 Z-5 F60\nM30\n',
      'test/jobs.st': suite('S', text),
    });
    expect(outcome).toEqual({ 'S.crashes': 'crash', 'S.touches': 'passed' });
  });
});

test.each(Object.entries(testingCodes))('the examples of %s hold', async (code, entry) => {
  const codesOf = async (text) => {
    const { failures, diagnostics } = await runText(text);
    return [...failures, ...diagnostics].map((each) => each.code);
  };
  expect(await codesOf(entry.fails)).toEqual([code]);
  expect(await codesOf(entry.passes)).toEqual([]);
});

test('a test that runs out of time in a job is told the line of the job', async () => {
  const text = `TEST('t'); TEST_TIMEOUT(T#1s); IF TEST_JOB('slow.nc') THEN TEST_FINISHED(); END_IF`;
  const { failures } = await runFiles({
    'test_a.st': suite('S', text),
    'slow.nc': 'G00 X1\nG01 X9 F6\nM30\n',
  });
  expect(failures).toMatchObject([
    { code: 'test-timeout', hint: expect.stringContaining('line 2 of slow.nc') },
  ]);
});
