import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import { sinker } from './sinker.js';

/** Each line is typed and followed by Tab. */
const CASES = [
  ['sinker ch', 'sinker check'],
  ['sinker run --real', 'sinker run --realtime'],
  ['sinker tune . --thr', 'sinker tune . --threads'],
  ['sinker plan --dialect pu', 'sinker plan --dialect punch'],
  ['sinker completion fi', 'sinker completion fish'],
  ['sinker run --job cav', 'sinker run --job cavity.nc'],
  ['sinker check cav', 'sinker check cavity.nc'],
  ['sinker run --scans cav', 'sinker run --scans cav'],
  ['sinker check --real', 'sinker check --real'],
  ['npx sinker ch', 'npx sinker check'],
  ['npx sinker run --real', 'npx sinker run --realtime'],
  ['npx sinker run --job cav', 'npx sinker run --job cavity.nc'],
  ['npx sinker run --scans cav', 'npx sinker run --scans cav'],
  ['npx other ch', 'npx other ch'],
  ['npx other cav', 'npx other cavity.nc'],
];

/** Types at a shell on a terminal of its own. There each command only notes what it is called with. */
function typeAt(shell, setUp, cwd) {
  const note = ['sinker', 'npx']
    .map((name) => `${name}() { echo "${name} $*" >> completed; }`)
    .join('; ');
  const keys = [`${note}; ${setUp}`, ...CASES.map(([line]) => `${line}\t`), 'exit'];
  // A shell may drop keys that come before its prompt does.
  const script = `zmodload zsh/zpty; zpty shell env "PS1='ready> '" ${shell}
    for line; do zpty -r shell seen '*ready> *'; zpty -w shell "$line"; zpty -r shell seen '*'$'\\n'; done
    while zpty -r shell seen; do :; done; cat completed`;
  const env = { ...process.env, TERM: 'vt100', HISTFILE: join(cwd, 'history') };
  const options = { cwd, env, encoding: 'utf8', timeout: 20_000 };
  return spawnSync('zsh', ['-fc', script, 'zsh', ...keys], options)
    .stdout.trimEnd()
    .split('\n');
}

const COMPLETED = {
  bash: (cwd) => typeAt('bash --norc', 'source ./script', cwd),
  zsh: (cwd) => typeAt('zsh -f', 'autoload -U compinit; compinit -uD; source ./script', cwd),
  fish: (cwd) =>
    CASES.map(([line]) => {
      const script = `function sinker; end; function npx; end; source ./script; complete -C '${line}'`;
      const { stdout } = spawnSync('fish', ['-Nc', script], { cwd, encoding: 'utf8' });
      return stdout === '' ? line : line.replace(/\S+$/, stdout.split(/\s/)[0]);
    }),
};

const has = (program) => spawnSync(program, ['--version']).status === 0;

// zsh provides the terminal for bash too. .ci/run installs both of these shells.
for (const [shell, completed] of Object.entries(COMPLETED)) {
  test.runIf(has(shell === 'fish' ? 'fish' : 'zsh'))(
    `${shell} completes commands, options, choices and files`,
    async () => {
      const folder = folderWith({ 'cavity.nc': '' });
      writeFileSync(join(folder, 'script'), (await sinker(folder, 'completion', shell)).stdout);
      expect(completed(folder)).toEqual(CASES.map(([, whole]) => whole));
    },
  );
}

test('another shell is wrong usage', async () => {
  const { status, stderr } = await sinker('.', 'completion', 'csh');
  expect(status).toBe(2);
  expect(stderr).toContain('bash, zsh, fish');
});
