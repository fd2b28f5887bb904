// The mistakes of a first hour. Each is answered with what to do.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { folderWith } from '../project/folders.js';
import { sinker, startSinker } from './sinker.js';

const PLC = { 'plc.st': 'PROGRAM PLC_PRG VAR a, b : INT; END_VAR END_PROGRAM', 'cavity.nc': 'M30' };
const RIBS = {
  'sinker.toml': 'libraries = ["ribs"]',
  'ribs/sinker.toml': '[library]\nnamespace = "Ribs"',
  'ribs/r.st': 'FUNCTION Lift : INT END_FUNCTION FUNCTION_BLOCK Pump END_FUNCTION_BLOCK',
};
const main = (text) => ({ 'main.st': `PROGRAM main ${text} END_PROGRAM` });

test.each([
  ['run', {}, "'sinker init'"],
  ['cavity.nc', PLC, 'sinker check cavity.nc'],
  ['plan plc.st', PLC, "'sinker check'"],
  ['run --job cavty.nc', PLC, "Did you mean 'cavity.nc'?"],
  ['run --scans 1 --print main.a', PLC, 'PROGRAM: PLC_PRG.'],
  ['run --scans 1 --print PLC_PRG.a PLC_PRG.b', PLC, '--print NAME for each'],
  ['run --scans 1 --set PLC_PRG.a 4', PLC, '--set NAME=VALUE'],
  ['check', { ...RIBS, ...main('Lift();') }, 'Write Ribs.Lift.'],
  ['check', { ...RIBS, ...main('VAR p : Pump; END_VAR') }, 'Write Ribs.Pump.'],
  ['check', { 'm.st': 'FUNCTION_BLOCK Rib MacroLap(); END_FUNCTION_BLOCK' }, "{attribute 'macro'}"],
  ['run --scans 1 --print z', PLC, 'all have the axes'],
  ['explain E20', {}, 'e-codes.md'],
  ['plan j.nc', { 'j.nc': '#MACRO Ribs.Sink [Depth=1]\nM30' }, 'goes in quotes'],
])('sinker %s, case %#', async (line, files, hint) => {
  const { json } = await sinker(folderWith(files), ...line.split(' '), '--json');
  expect(json.diagnostics.map((each) => each.hint)).toEqual([expect.stringContaining(hint)]);
});

test("the first cavity's program answers the words of another job", async () => {
  const job = join(folderWith({ 'job.nc': 'T1 M6\nS5 M8\nG00 Z1\nM9\nM30' }), 'job.nc');
  const args = ['--job', job, '--for', '5s', '--print', 'generator.amps', '--json'];
  const { json } = await sinker(packagePath('examples/first-cavity'), 'run', ...args);
  // Row n of the built-in table has n amperes.
  expect(json).toMatchObject({ status: 'done', values: { 'generator.amps': 5 }, diagnostics: [] });
});

test('a job that waits at M00 with no panel says so', async () => {
  const logic = main('VAR answer : EdmAnswer; END_VAR answer();');
  const folder = folderWith({ ...logic, 'job.nc': 'G00 Z1\nM00\nM30' });
  const { child, output, ended } = startSinker(folder, 'run', '--job', 'job.nc', '--realtime');
  await vi.waitFor(() => expect(output.stderr).toContain('job.nc:2: The job waits'), 60_000);
  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
});

test('a fault in an initial value is the only error, and costs no retained data', async () => {
  const logic = (
    divisor,
  ) => `FUNCTION Share : INT VAR_INPUT n : INT; END_VAR Share := 6 / n; END_FUNCTION
    PROGRAM main VAR a : INT := Share(${divisor}); END_VAR VAR RETAIN kept : INT; END_VAR END_PROGRAM`;
  const folder = folderWith({ 'good.st': logic(1), 'bad.st': logic(0), 'job.nc': 'M30' });
  const args = ['--job', 'job.nc', '--retain', 'kept', '--print', 'main.kept', '--json'];
  await sinker(folder, 'run', 'good.st', '--set', 'main.kept=7', ...args);
  const { json } = await sinker(folder, 'run', 'bad.st', ...args);
  expect(json).toMatchObject({ status: 'fault', diagnostics: [{ code: 'division-by-zero' }] });
  const tuned = await sinker(folder, 'tune', 'bad.st', '--job', 'job.nc', '--json');
  expect(tuned.json.diagnostics).toMatchObject([{ code: 'division-by-zero' }]);
  expect((await sinker(folder, 'run', 'good.st', ...args)).json.values).toEqual({ 'main.kept': 7 });
});

test("a part of a project, run alone, says that the project's file is not used", async () => {
  const folder = folderWith({ 'sinker.toml': '', 'src/plc.st': PLC['plc.st'] });
  const said = async (cwd, ...paths) => (await sinker(cwd, 'run', '--scans', '1', ...paths)).stderr;
  expect(await said(folder, 'src/plc.st')).toContain('This runs without sinker.toml.');
  expect(await said(join(folder, 'src'))).toContain('This runs without ../sinker.toml.');
  expect(await said(folder)).toBe('');
  expect((await sinker(join(folder, 'src'), 'test')).stderr).toContain('without ../sinker.toml.');
  expect((await sinker(folder, 'test')).stderr).not.toContain('without');
});

test('a run with no job and no limit says why it goes on, and how to end it', async () => {
  const { child, output, ended } = startSinker(folderWith(PLC), 'run', '--json');
  await vi.waitFor(() => expect(output.stderr).toMatch(/no job.*Ctrl-C[^]*--for/), 60_000);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, json: { status: 'stopped' } });
});

describe('the project of sinker init', () => {
  async function runWith(files, ...args) {
    const folder = folderWith();
    await sinker(folder, 'init');
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return (await sinker(folder, 'run', '--for', '5m', ...args, '--json')).json;
  }

  test('probes the top, and sinks and orbits from there', async () => {
    const files = {
      'sinker.toml': 'job = "job.ecode"\n[workpiece]\ntop = -0.7\n[electrode]\nsize = [3]',
      'job.ecode': 'E74 W3=2 W5=1\nE11 W5=-0.1 S=4\nE71 W3=1 W5=1\nE20 W3=0.05 W5=-0.1 S=4',
    };
    const { status, diagnostics, depthMm } = await runWith(files);
    expect([status, diagnostics]).toEqual(['done', []]);
    // The cavity is deeper than the electrode went, by the gap.
    expect(depthMm).toBeGreaterThan(0.1);
    expect(depthMm).toBeLessThan(0.17);
  });

  test('makes a dry run once its workpiece is taken out', async () => {
    const { status, seconds } = await runWith({ 'sinker.toml': 'job = "jobs/cavity.nc"' });
    // 1.5 mm at F6, and two short rapids.
    expect([status, Math.floor(seconds)]).toEqual(['done', 15]);
  });
});

test('an option of plan that the job has no use for is pointed out', async () => {
  const folder = folderWith({ 'job.ecode': 'E11 W5=-1' });
  const { status, stderr } = await sinker(folder, 'plan', 'job.ecode', '--skip-blocks');
  expect([status, stderr]).toEqual([0, expect.stringContaining('--skip-blocks has no effect')]);
});

test("a folder of TwinCAT's files needs no .plcproj, for an enumeration with texts either", async () => {
  const folder = folderWith({
    ...main('VAR side : Side := Side.Upper; END_VAR'),
    'Side.TcTLEO': `<TcPlcObject><EnumerationTextList Name="Side"><Declaration>
      <![CDATA[TYPE Side : (Lower, Upper); END_TYPE]]></Declaration></EnumerationTextList></TcPlcObject>`,
  });
  expect((await sinker(folder, 'check', '--json')).json).toEqual({ files: 2, diagnostics: [] });
});

test('a job that gets no further says where', async () => {
  const logic = main('VAR feed : EdmFeed; END_VAR feed(Feed := 0.0);');
  const folder = folderWith({ ...logic, 'job.nc': 'G00 Z1\nG01 Z0 F6\nM30' });
  const { output } = startSinker(folder, 'run', '--job', 'job.nc', '--cycle', '10ms');
  await vi.waitFor(() => expect(output.stderr).toContain('job.nc:2: The job has got no'), 60_000);
});

test('a job that is checked alone has the libraries and the axes of its project', async () => {
  const folder = folderWith({
    ...RIBS,
    'sinker.toml': 'libraries = ["ribs"]\n[axes.Z]\nlimits = [-5, 5]',
    'ribs/park.nc': 'G00 Z4\nM17',
    'jobs/good.nc': 'L park.nc\nM30',
    'jobs/high.nc': 'G00 Z6\nM30',
  });
  const check = async (...jobs) => (await sinker(folder, 'check', ...jobs, '--json')).json;
  expect(await check('jobs/good.nc')).toEqual({ files: 1, diagnostics: [] });
  expect((await check('jobs/high.nc')).diagnostics).toMatchObject([{ code: 'soft-limit' }]);
  writeFileSync(join(folder, 'sinker.toml'), 'librarys = []');
  expect((await check('jobs/good.nc')).diagnostics).toMatchObject([{ severity: 'warning' }]);
});
