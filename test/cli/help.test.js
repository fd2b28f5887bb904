import { describe, expect, test } from 'vitest';
import { commands } from '../../cli/commands/index.js';
import { parseArguments } from '../../cli/parse.js';
import { folderWith } from '../project/folders.js';
import { sinker } from './sinker.js';

const parsed = (line) => parseArguments(line.split(' '), commands);

describe.each(commands)('sinker $name --help', (command) => {
  test('describes each option, within 100 columns', async () => {
    const { status, stdout } = await sinker('.', command.name, '--help');
    expect(status).toBe(0);
    for (const [name, { kind, value }] of Object.entries(command.parameters)) {
      if (name === 'clientProcessId') continue;
      const term = kind.startsWith('operand') ? value : `--${name}${value ? ` ${value}` : ''}`;
      expect(stdout).toMatch(new RegExp(`^  ${term}  +[A-Z]\\w* .{8}`, 'm'));
    }
    for (const [line] of command.examples) expect(stdout).toContain(`\n  ${line}\n`);
    expect(stdout).not.toMatch(/.{101}/);
  });

  test('has examples of itself that parse', () => {
    expect(command.examples.length).toBeGreaterThan(0);
    for (const [line] of command.examples) {
      expect(parsed(line.replace(/^sinker | >.*/g, ''))).toMatchObject({ wanted: 'run', command });
    }
  });
});

test('the examples of the commands that need only a project work in a new one', async () => {
  const folder = folderWith();
  await sinker(folder, 'init');
  const lines = commands
    .filter(({ name }) => ['run', 'test', 'plan', 'init', 'explain'].includes(name))
    .flatMap(({ examples }) => examples.map(([line]) => line))
    .filter((line) => !line.includes('--panel'));
  for (const line of lines) {
    const { status, stderr } = await sinker(folder, ...line.split(' ').slice(1));
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
});

test('sinker --help lists each command, and is JSON when asked', async () => {
  const { json } = await sinker('.', '--help', '--json');
  for (const { name, summary } of commands)
    expect(json.help).toMatch(new RegExp(`^  ${name} .*${summary}$`, 'm'));
  expect((await sinker('.', '--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test('help is asked for in the usual ways, whatever else is wrong', () => {
  for (const line of ['help plan', 'plan -h', '--help plan', 'plan --nonsense --help'])
    expect(parsed(line)).toMatchObject({ wanted: 'help', command: { name: 'plan' } });
});

test('an operand stays text, and may begin with a dash after --', () => {
  expect(parsed('run 1e3 007 --scans 1 -- --help').args.paths).toEqual(['1e3', '007', '--help']);
  expect(parsed('--json check').args.paths).toEqual(['.']);
  expect(() => parsed('init my project')).toThrow("'project' is not known here.");
  expect(() => parsed('lsp now')).toThrow("'now' is not known here.");
  expect(() => parsed('run --panel=80')).toThrow('--panel takes no value.');
  expect(() => parsed('run --job')).toThrow('--job needs a value.');
  expect(() => parsed('plan')).toThrow('needs a JOB');
});
