// Installs and builds whatever is missing or out of date. It runs before any dependency is
// installed, so it is plain JavaScript and uses Node alone.
//
//   node scripts/build.js         everything
//   node scripts/build.js addon   the C++ addon and the bytecode only, as an installed package needs
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { filesUnder, root } from './files.js';
import { toolchainProblem } from './toolchain.js';

const require = createRequire(import.meta.url);

/**
 * Runs a tool with its output on standard error, and ends the build if it fails.
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) {
    console.error(`The build failed at: ${command} ${args.join(' ')}`, error?.message ?? '');
    process.exit(1);
  }
}

/** @param {string[]} args */
function node(...args) {
  run(process.execPath, args);
}

/**
 * Runs `make` unless the stamp file shows that it last ran on these very inputs.
 * @param {string} what
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void} make
 */
function step(what, stamp, inputs, make) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(input).update(readFileSync(join(root, input)));
  const digest = hash.digest('hex');
  const stampPath = join(root, stamp);
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === digest) return;
  console.error(`Building ${what}...`);
  make();
  writeFileSync(stampPath, digest);
}

function installDependencies() {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (names.every((name) => existsSync(join(root, 'node_modules', name)))) return;
  console.error('Installing dependencies...');
  const args = ['ci', '--ignore-scripts', '--include=dev'];
  if (process.env.npm_execpath) node(process.env.npm_execpath, ...args);
  else run('npm', args);
}

/**
 * Runs the node-gyp that comes with the package manager, or else the one on the PATH.
 * @param {string[]} args
 */
function gyp(...args) {
  const withNpm = join(process.execPath, '../../lib/node_modules/npm/node_modules');
  const script = process.env.npm_config_node_gyp ?? join(withNpm, 'node-gyp/bin/node-gyp.js');
  if (existsSync(script)) node(script, ...args);
  else run('node-gyp', args);
}

function buildAddon() {
  const inputs = ['binding.gyp', ...filesUnder(['runtime'], /\.(cc|h|gypi)$/)];
  step('the C++ addon', 'build/Release/stamp', inputs, () => {
    const problem = toolchainProblem();
    if (problem) {
      console.error(problem);
      process.exit(1);
    }
    // Most installations of Node bring its headers, which saves node-gyp a download.
    const prefix = join(process.execPath, '../..');
    const hasHeaders = existsSync(join(prefix, 'include/node/node_api.h'));
    gyp('configure', '--loglevel=error', ...(hasHeaders ? [`--nodedir=${prefix}`] : []));
    process.env.MAKEFLAGS = '-s';
    gyp('build', '--jobs=max', '--loglevel=error');
  });
}

/** tsc leaves what it made of a source that has since been removed, and a package would ship that. */
function removeOrphans(/** @type {string[]} */ folders) {
  const outputs = folders.map((folder) => join('dist', folder));
  for (const output of filesUnder(outputs, /\.(js|d\.ts)$/)) {
    const stem = join(root, relative('dist', output)).replace(/\.(js|d\.ts)$/, '');
    if (!existsSync(`${stem}.ts`) && !existsSync(`${stem}.js`)) rmSync(join(root, output));
  }
}

function buildTypeScript() {
  const folders = ['dsl', 'runtime', 'drivers', 'panel', 'cli', 'bench', 'scripts', 'stdlib'];
  const inputs = [
    'tsconfig.json',
    'package-lock.json',
    ...filesUnder(folders, /\.(ts|js|ohm|st)$/),
  ];
  step('the TypeScript and the standard library', 'dist/stamp', inputs, () => {
    removeOrphans(folders);
    node(require.resolve('typescript/bin/tsc'));
    node('dist/scripts/prebuild.js');
    const command = join(root, 'dist/cli/main.js');
    if (existsSync(command)) chmodSync(command, 0o755);
  });
}

function buildPage() {
  const inputs = [
    'package-lock.json',
    'scripts/bundle-page.js',
    'scripts/licences.js',
    ...filesUnder(['panel'], /\.(ts|css|html)$/),
  ];
  step("the panel's page", 'dist/page/stamp', inputs, () => node('scripts/bundle-page.js'));
}

if (process.argv[2] === 'addon') {
  buildAddon();
  if (existsSync(join(root, 'dist/bundle/cli.js'))) node('dist/scripts/bytecode.js');
} else {
  installDependencies();
  buildAddon();
  buildTypeScript();
  buildPage();
}
