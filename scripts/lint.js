// Checks the types of the panel's page, which the build only bundles. Then runs ESLint, Prettier and
// clang-format on all code. With --fix they rewrite it.
import { spawnSync } from 'node:child_process';
import { filesUnder, root } from './files.js';

const fix = process.argv.includes('--fix');
const nativeFiles = filesUnder(['runtime', 'test', 'bench'], /\.(cc|h)$/);

/** @type {[string, string[]][]} */
const tools = [
  ['tsc', ['--project', 'panel/page']],
  ['eslint', ['--cache', '--cache-location=.cache/eslint', ...(fix ? ['--fix'] : [])]],
  ['prettier', ['--cache', '--log-level=warn', fix ? '--write' : '--check', '.']],
  ['clang-format', [...(fix ? ['-i'] : ['--dry-run', '--Werror']), ...nativeFiles]],
];

for (const [tool, args] of tools) {
  const { status, error } = spawnSync(tool, args, { cwd: root, stdio: 'inherit' });
  if (error) console.error(`Cannot run ${tool}: ${error.message}`);
  if (status !== 0) process.exitCode = 1;
}
