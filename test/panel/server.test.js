import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { sinker } from '../cli/sinker.js';
import { CAVITY, clientOf, PATIENCE, startPanel } from './harness.js';

const COUNTER =
  'PROGRAM main\nVAR n, step : DINT; END_VAR\nstep := 1; n := n + step;\nEND_PROGRAM\n';

test('only a request with the token, from the panel itself, gets in', async () => {
  const { url, folder } = await startPanel({ 'main.st': COUNTER });
  expect(url.hostname).toBe('127.0.0.1');
  const page = async (address, headers) => {
    const [response] = await once(get(address, { headers, agent: false }), 'response');
    return response.resume().statusCode;
  };
  const socket = (address, headers) =>
    new Promise((resolve) => {
      const opened = new WebSocket(address, { headers });
      opened.on('unexpected-response', (_, response) => resolve(response.resume().statusCode));
      opened.on('open', () => resolve(200)).on('open', () => opened.close());
    });
  for (const request of [page, socket]) {
    expect(await request(url, { origin: url.origin })).toBe(200);
    expect(await request(url, { host: `localhost:${url.port}` })).toBe(200);
    expect(await request(url.origin)).toBe(403);
    expect(await request(`${url.origin}/page.js`)).toBe(403);
    expect(await request(`${url.href}x`)).toBe(403);
    expect(await request(url, { origin: 'http://other.test' })).toBe(403);
    expect(await request(url, { origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await request(url, { host: `other.test:${url.port}` })).toBe(403);
  }
  expect(await page(`${url.origin}/main.st${url.search}`)).toBe(404);

  const client = await clientOf(url);
  await expect(client.ask('override', { percent: 'fast' })).rejects.toThrow('percent');
  client.socket.send('not JSON');
  expect((await once(client.socket, 'close'))[0]).toBe(1003);

  // A page that asks and never reads holds nothing up.
  const deaf = await clientOf(url);
  deaf.socket.pause();
  for (let count = 0; count < 50; count++) void deaf.ask('listing');
  const other = await clientOf(url);
  const { scans } = await other.status();
  await other.until((status) => status.scans > scans + 50);

  const second = await sinker(folder, 'run', '--panel', '--panel-port', url.port);
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('cannot listen')]);
});

test('an edit is saved only once it runs, in the form that its file had', async () => {
  const onDisk = (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1');
  const saved = `// 30 µm\n${COUNTER}`;
  const { url, folder } = await startPanel({ 'main.st': onDisk(saved), 'notes.txt': 'mine' });
  const { ask, read, command, until } = await clientOf(url);
  const [{ path, running }] = (await ask('listing')).files;
  expect(running).toBe(saved);
  const apply = (text, more) => ask('apply', { edits: [{ path, saved, text, ...more }] });
  const file = () => readFileSync(join(folder, 'main.st'));

  const refused = await apply(saved.replace('step := 1', 'stop := 1'));
  expect(refused).toMatchObject({ outcome: 'refused', problems: [{ line: 4, column: 1 }] });
  await expect(apply('x', { path: 'notes.txt', saved: 'mine' })).rejects.toThrow('not one of');
  await expect(apply(saved.replace('µ', 'Ω'))).rejects.toThrow('lacks the character');
  expect(file()).toEqual(onDisk(saved));

  const edited = saved.replace('step := 1', 'step := 7');
  chmodSync(join(folder, 'main.st'), 0o666);
  expect((await apply(edited)).outcome).toBe('applied');
  await expect.poll(() => read('main.step'), PATIENCE).toBe('7');
  expect(file()).toEqual(onDisk(edited));
  expect(statSync(join(folder, 'main.st')).mode & 0o777).toBe(0o666);
  await expect(apply(saved)).rejects.toThrow('changed on the disk');
  expect(readdirSync(folder).sort()).toEqual(['main.st', 'notes.txt']);

  // After a fault, an edit is saved for the restart.
  const faulty = saved.replace('step := 1', 'step := 0; n := 1 / step');
  await apply(faulty, { saved: edited });
  const fault = await until(({ state }) => state === 'fault');
  expect(fault.problems.at(-1)).toMatchObject({ code: 'division-by-zero', line: 4 });
  expect((await apply(saved, { saved: faulty })).outcome).toBe('saved');
  writeFileSync(join(folder, 'broken.st'), 'PROGRAM');
  await expect(command('restart')).rejects.toThrow('broken.st');
  writeFileSync(join(folder, 'broken.st'), '');
  await command('restart');
  await until(({ state, problems }) => state === 'running' && problems.length === 0);
  await expect.poll(() => read('main.step'), PATIENCE).toBe('1');
});

test.each([[[]], [['--realtime']]])('the controls steer a job, with %j', async (flags) => {
  const files = {
    'job.nc': 'G01 X0.1 F600\nM00\nG01 X900 F600\nM30\n',
    'main.st': `PROGRAM main
    gpCh[0]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[0]^.bahn_mc_control.feedhold.command_w := FALSE;
    END_PROGRAM`,
  };
  const { url, interrupt } = await startPanel(files, '--job', 'job.nc', ...flags);
  const { ask, command, until } = await clientOf(url);
  const feedIs = (mmPerMin) => until(({ channels }) => channels[0].feedMmPerMin === mmPerMin);
  await until(({ channels }) => channels[0].state === 'At a stop');
  await expect(command('start')).rejects.toThrow('is running');
  await expect(ask('jump', { heightMm: 1 })).rejects.toThrow('escape channel');
  await command('continue');
  expect((await feedIs(600)).channels[0].block).toMatchObject({ line: 3, text: 'G01 X900 F600' });
  await ask('override', { percent: 25 });
  await feedIs(150);
  await command('feedhold');
  await feedIs(0);
  await command('continue');
  await feedIs(150);
  await command('reset');
  await until(({ jobState }) => jobState === 'none');
  await command('start');
  await until(({ channels }) => channels[0].state === 'At a stop');
  expect((await interrupt()).json).toMatchObject({ status: 'stopped', position: { X: 0.1 } });
});

test('a cavity can be paused, stepped and jumped, and its recording repeats it', async () => {
  const { url, folder, interrupt } = await startPanel(CAVITY, '--record', 'run.rec');
  const { ask, command, until, status } = await clientOf(url);
  await expect(command('restart')).rejects.toThrow('recording');
  await until(({ cut }) => cut.depthMm > 0.002);
  await ask('write', { name: 'main.process.JumpInterval', value: 'T#0s', force: true });
  await ask('jump', { heightMm: 0.15 });
  await ask('pace', { paused: true });
  await until(({ pace }) => pace.paused);
  const paused = await status();
  await ask('scan');
  await ask('scan');
  expect((await until(({ scans }) => scans >= paused.scans + 2)).scans).toBe(paused.scans + 2);
  const rises = (await ask('scene', { axis: 0 })).path
    .filter(({ activity }) => activity === 'jump')
    .map(({ from, to }) => Math.abs(to[2] - from[2]));
  expect(rises).toContainEqual(expect.closeTo(0.15, 1.8));

  await ask('release');
  await ask('pace', { paused: false, speed: 0 });
  await until(({ jobState }) => jobState === 'done');
  const { path, section } = await ask('scene', { axis: 1 });
  expect(path.map(({ activity }) => activity)).toEqual(
    expect.arrayContaining(['sink', 'orbit', 'rapid']),
  );
  // The cavity is the electrode, grown by the orbit and by a gap of 20 to 60 µm.
  const { from, to, heights } = section.whole;
  const width = (heights.filter((z) => z < -0.1).length * (to - from)) / heights.length;
  expect(width).toBeGreaterThan(4.2 + 0.04);
  expect(width).toBeLessThan(4.2 + 0.12);

  const { json, status: exit } = await interrupt();
  expect([exit, json.status]).toEqual([0, 'done']);
  const replayed = await sinker(folder, 'run', '--replay', 'run.rec', '--json');
  expect(replayed.json).toMatchObject({ scans: json.scans, removedMm3: json.removedMm3 });
});

test('with a limit, the run ends as it would with no panel', async () => {
  const { ended } = await startPanel({ 'main.st': COUNTER }, '--for', '123ms', '--print', 'main.n');
  expect((await ended).json).toMatchObject({ status: 'limit', values: { 'main.n': 123 } });
});
