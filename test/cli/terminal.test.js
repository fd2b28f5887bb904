// The command among the things of a shell: colours, pipes, Ctrl-C and awkward paths.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { commands } from '../../cli/commands/index.js';
import { packagePath } from '../../dsl/source/package-path.js';
import { folderWith } from '../project/folders.js';
import { sinker, startSinker } from './sinker.js';

const SMALL = {
  'sinker.toml': 'job = "job.nc"',
  'job.nc': 'G01 X1 F600\nM30',
  'main.st': 'PROGRAM main VAR n : DINT; END_VAR END_PROGRAM',
  'test/t.st':
    "FUNCTION_BLOCK T EXTENDS FB_TestSuite TEST('t'); AssertTrue(TRUE, ''); TEST_FINISHED(); END_FUNCTION_BLOCK",
};

/** The flags of Node under which standard error passes for a terminal. */
function asTerminal() {
  const script = `const { hasColors } = require('tty').WriteStream.prototype;
    Object.assign(process.stderr, { isTTY: true, hasColors });`;
  return ['-r', join(folderWith({ 'terminal.cjs': script }), 'terminal.cjs')];
}

describe('colours', () => {
  /** What a failing check writes. */
  function drawn(environment, { terminal = true } = {}) {
    const cwd = folderWith({ 'main.st': 'PROGRAM main x := 1; END_PROGRAM' });
    const args = [...(terminal ? asTerminal() : []), packagePath('dist/cli/main.js'), 'check'];
    const env = { TERM: 'xterm-256color', SINKER_CACHE: 'off', ...environment };
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    expect(stderr).toContain('error[');
    return stdout + stderr;
  }

  test('are on in a terminal, where an empty NO_COLOR counts for nothing', () => {
    expect(drawn({})).toContain('\x1b[31m');
    expect(drawn({ NO_COLOR: '' })).toContain('\x1b[31m');
  });

  test('are off with NO_COLOR, in a dumb terminal and in a pipe', () => {
    expect(drawn({ NO_COLOR: '1' })).not.toContain('\x1b');
    expect(drawn({ TERM: 'dumb' })).not.toContain('\x1b');
    expect(drawn({}, { terminal: false })).not.toContain('\x1b');
  });
});

describe('a closed pipe', () => {
  const LINES = [
    '--help',
    'run --print main.n',
    'run --json',
    'check',
    'test',
    'plan .',
    'plan . --json',
    'init new',
    'tune --vary main.n=1 --seeds 1',
    'explain',
    'completion bash',
    'lsp',
  ];

  test('is tried on every command', () => {
    const tried = LINES.map((line) => line.split(' ')[0]);
    expect(tried).toEqual(expect.arrayContaining(commands.map(({ name }) => name)));
  });

  test.each(LINES)('does not upset sinker %s', async (line) => {
    const { child, ended } = startSinker(folderWith(SMALL), ...line.split(' '));
    child.stdout.destroy();
    if (line === 'lsp') {
      const messages = [
        { id: 1, method: 'initialize', params: { capabilities: {} } },
        { id: 2, method: 'shutdown' },
        { method: 'exit' },
      ];
      for (const body of messages.map((each) => JSON.stringify({ jsonrpc: '2.0', ...each })))
        child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    }
    const { status, stderr } = await ended;
    expect(stderr).not.toMatch(/error|EPIPE/);
    expect(status).toBe(0);
  });

  test('on standard error too leaves the exit status and the files as they should be', async () => {
    const folder = folderWith({ ...SMALL, 'job.nc': 'G01 X1 F600\nG01 X2000\nM30' });
    const { child, ended } = startSinker(folder, 'run', '--report', 'run.html');
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await ended).status).toBe(1);
    expect(readFileSync(join(folder, 'run.html'), 'utf8')).toContain('</html>');
  });
});

test.each(['SIGINT', 'SIGHUP'])(
  'on %s, tune ranks the settings that are complete',
  async (signal) => {
    // The job takes 1 s at n = 1000, and at n = 0 it never ends.
    const speed = 'gpCh[0]^.bahn_mc_control.ext_command_speed';
    const main = `PROGRAM main VAR n : UDINT; END_VAR
    ${speed}.enable_w := TRUE; ${speed}.command_w := n;
    ${speed}_valid.enable_w := TRUE; ${speed}_valid.command_w := TRUE; END_PROGRAM`;
    const folder = folderWith({ ...SMALL, 'main.st': main });
    const words =
      'tune --vary main.n=1000,0,2000 --seeds 1 --threads 1 --for 500h --csv out.csv --json';
    // A terminal is told of each run, and a pipe only every few seconds.
    vi.stubEnv('TERM', 'xterm');
    vi.stubEnv('NO_COLOR', '1');
    vi.stubEnv('NODE_OPTIONS', asTerminal().join(' '));
    const { child, output, ended } = startSinker(folder, ...words.split(' '));
    vi.unstubAllEnvs();
    await vi.waitFor(() => expect(output.stderr).toContain('1 of 3 runs'), 60_000);
    child.kill(signal);
    const { status, json, stderr } = await ended;
    expect(stderr).toContain('Stopped after 1 setting.');
    expect(status).toBe(0);
    expect(json.settings).toMatchObject([{ rank: 1, values: { 'main.n': '1000' } }]);
    expect(readFileSync(join(folder, 'out.csv'), 'utf8').trimEnd().split('\n')).toHaveLength(2);
  },
);

test('paths may hold spaces, accents and signs that mean something in a URL or a shell', async () => {
  const cwd = folderWith();
  const name = "Gießform n° 5 #1 100% l'été 放電";
  const at = (file) => join(name, file);
  const { stdout } = await sinker(cwd, 'init', name);
  const hinted = stdout.match(/sinker run (.*)/)[1];
  expect(spawnSync('sh', ['-c', `printf %s ${hinted}`], { encoding: 'utf8' }).stdout).toBe(name);

  const written = { trace: 'é 1.csv', report: 'é 2.html', record: 'é 3', retain: 'é 4' };
  const outputs = Object.entries(written).flatMap(([flag, file]) => [`--${flag}`, at(file)]);
  for (const args of [
    ['check', name],
    ['run', name, '--for', '1s', ...outputs],
    ['run', '--replay', at('é 3')],
    ['plan', name, '--svg', at('é 5.svg')],
    ['test', name, '--junit', at('é 6.xml')],
  ]) {
    const { json } = await sinker(cwd, ...args, '--json');
    expect(json.diagnostics, args.join(' ')).toEqual([]);
  }
  for (const file of [...Object.values(written), 'é 5.svg', 'é 6.xml'])
    expect(existsSync(join(cwd, at(file))), file).toBe(true);
});
