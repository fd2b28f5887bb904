import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { sinker, startSinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { ON_TCP, rawClient, serverToml } from './modbus.js';
import { program, tcpServer, until } from './rig.js';

const ST = program('link : DeviceState; n : INT; age : TIME;', 'n := 41; age := link.Age;');

function projectWith(toml) {
  return folderWith({ 'main.st': ST, 'sinker.toml': toml });
}

test('a device needs --realtime or --simulate, and its loss is replayed', async () => {
  const { port } = await tcpServer((socket) => socket.destroy());
  const folder = projectWith(
    `[[modbus.device]]\ntcp = "127.0.0.1:${port}"\nstate = "main.link"\nheartbeat = 0`,
  );
  const run = (...args) => sinker(folder, 'run', '--json', ...args);
  const refused = await run('--scans', '1');
  expect(refused).toMatchObject({ status: 1, json: { status: 'error' } });
  expect(refused.json.diagnostics).toMatchObject([
    { code: 'needs-real-time', hint: expect.stringContaining('--simulate') },
  ]);
  const simulated = await run(
    '--simulate',
    '--scans',
    '9',
    '--print',
    'main.link.Connected',
    '--print',
    'main.age',
  );
  expect(simulated.json.values).toEqual({ 'main.link.Connected': true, 'main.age': 0 });

  const silent = await tcpServer(() => undefined);
  const toml = `[[modbus.device]]\ntcp = "127.0.0.1:${silent.port}"\ntimeout = "200ms"\nheartbeat = 0`;
  writeFileSync(join(folder, 'sinker.toml'), toml);
  const lost = await run('--realtime', '--record', 'run.rec');
  const replayed = await run('--replay', 'run.rec');
  for (const { status, json } of [lost, replayed]) {
    expect([status, json.status, json.scans]).toEqual([1, 'fault', lost.json.scans]);
    expect(json.diagnostics.at(-1)).toMatchObject({ code: 'link-lost', line: 1 });
  }
});

test('check and run report a wrong mapping with its line', async () => {
  const folder = projectWith(serverToml(ON_TCP, 'coil = 0, variable = "main.n"'));
  for (const command of ['check', 'run']) {
    const { status, json } = await sinker(folder, command, '--json');
    expect([status, json.diagnostics]).toMatchObject([
      1,
      [{ code: 'bad-mapping', file: 'sinker.toml', line: 4 }],
    ]);
  }
});

test('a server listens after the first scan, in virtual time too, and ends with the run', async () => {
  const folder = projectWith(serverToml(ON_TCP, 'holding = 0, variable = "main.n"'));
  const { child, output, ended } = startSinker(folder, 'run');
  const [, port] = await until(() => /listens on 127\.0\.0\.1:(\d+)/.exec(output.stderr));
  expect(await (await rawClient(Number(port))).ask('03 0000 0001')).toBe('03020029');
  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
});

test('a port that is taken is a fault', async () => {
  const { port } = await tcpServer(() => undefined);
  const { json } = await sinker(
    projectWith(`[ads.server]\nlisten = "127.0.0.1:${port}"`),
    'run',
    '--realtime',
    '--json',
  );
  expect(json.status).toBe('fault');
  expect(json.diagnostics.at(-1)).toMatchObject({ code: 'server-failed', line: 2 });
});

/** The copy lies within the package, so that it can import 'sinker'. */
async function copyOfExamples(...projectFiles) {
  mkdirSync(packagePath('.cache'), { recursive: true });
  const folder = mkdtempSync(packagePath('.cache', 'examples-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const name of ['first-cavity', 'modbus-generator', 'twincat-hli', 'stand-in.js']) {
    cpSync(packagePath('examples', name), join(folder, name), { recursive: true });
  }
  const { port, close } = await tcpServer(() => undefined);
  close();
  // A busy computer can stall either process while the electrode advances on stale readings.
  for (const path of projectFiles.map((name) => join(folder, name, 'sinker.toml'))) {
    const toml = readFileSync(path, 'utf8').replace(/:(5020|48898)"/, `:${port}"`);
    writeFileSync(
      path,
      `${toml.replace('timeout = "1s"', 'timeout = "30s"')}\n[gap]\ncrash_depth = 1\novertravel = 1\n`,
    );
  }
  return folder;
}

test.each([
  ['modbus-generator', 'generator'],
  ['twincat-hli', 'cnc'],
])('examples/%s finishes its cavity, with a jump', { timeout: 300_000 }, async (name, standIn) => {
  const folder = await copyOfExamples(name, join(name, standIn));
  const child = spawn(process.execPath, [join(folder, name, 'start.js'), '--json']);
  onTestFinished(() => child.kill());
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  expect(status, stderr).toBe(0);
  const json = JSON.parse(stdout);
  expect(json).toMatchObject({ status: 'done', position: { Z: 5 } });
  expect(json.jumps).toBeGreaterThan(0);
  // The job ends 5 µm down, and the sparks reach some 30 µm further.
  const depthMm = Number(/cavity is ([\d.]+) mm deep/.exec(stderr)[1]);
  expect(depthMm).toBeGreaterThan(0.005);
  expect(depthMm).toBeLessThan(0.1);
});
