// Runs the motion and gap tests, with many more seeds, on an addon built with ASan and UBSan.
// It needs GCC on Linux, and leaves the addon to be built afresh.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './files.js';

const SANITIZERS = '-fsanitize=address,undefined,float-cast-overflow';

/**
 * @param {string[]} args
 * @param {Record<string, string>} env
 */
function node(args, env) {
  const options = { cwd: root, env: { ...process.env, ...env } };
  return spawnSync(process.execPath, args, { ...options, stdio: 'inherit' }).status === 0;
}

/** @param {string} name */
const library = (name) =>
  execFileSync('g++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim();
const clean = () => rmSync(join(root, 'build'), { recursive: true, force: true });

clean();
const passed =
  node(['scripts/build.js'], {
    CXXFLAGS: `${SANITIZERS} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -g`,
    LDFLAGS: SANITIZERS,
  }) &&
  node(
    ['node_modules/vitest/vitest.mjs', 'run', 'test/motion', 'test/gap', ...process.argv.slice(2)],
    {
      LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
      // Node does not free its memory at exit, and V8 handles WebAssembly's own faults.
      ASAN_OPTIONS: 'detect_leaks=0:handle_segv=0',
      SINKER_SEEDS: process.env.SINKER_SEEDS ?? '1..300',
    },
  );
clean();
process.exitCode = passed ? 0 : 1;
