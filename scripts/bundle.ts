// Joins the modules of the command and of the workers into a few pieces, each with its bytecode.
// Finding, reading and compiling hundreds of modules would take longer than all else in a short run.
// What a source imports only when it needs it is a piece of its own, and is loaded only then.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, type BuildOptions, type Plugin, transform } from 'esbuild';
import { packagePath } from '../dsl/source/package-path.js';
import { type Bundle, LIBRARIES, writeAllBytecode } from '../runtime/bundle.js';
import { licencesOf } from './licences.js';

const ENTRIES: Record<Bundle, string> = {
  cli: 'dist/cli/launch.js',
  thread: 'dist/runtime/scan/thread/worker.js',
  change: 'dist/runtime/compile/change-worker.js',
  decoding: 'dist/runtime/scan/decoding/worker.js',
};

/** The small libraries that most runs need. The others are loaded when they are used. */
const INCLUDED = ['fastest-levenshtein', 'yargs', 'zod'];

const COMMON = {
  absWorkingDir: packagePath(),
  outdir: 'dist/bundle',
  bundle: true,
  platform: 'node',
  preserveSymlinks: true,
  metafile: true,
  write: false,
} satisfies BuildOptions;

function otherLibraries(): string[] {
  const manifest = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
    dependencies: object;
  };
  return Object.keys(manifest.dependencies).filter((name) => !INCLUDED.includes(name));
}

/** Only the bundles' own `require` finds the libraries that are among their pieces. */
const plainRequires: Plugin = {
  name: 'plain requires',
  setup(bundler) {
    const filter = /[\\/]dist[\\/](cli|drivers|dsl|panel|runtime)[\\/].*\.js$/;
    bundler.onLoad({ filter }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll(
        "createRequire(import.meta.url)('",
        "require('",
      ),
    }));
  },
};

/**
 * yargs imports these to lay out a help that the command never asks it for. Each is one function,
 * and sets up tables of Unicode when it is loaded, which takes a tenth of a short run.
 */
const loadedOnCall: Plugin = {
  name: 'loaded on call',
  setup(bundler) {
    const namespace = 'on-call';
    bundler.onResolve({ filter: /^(cliui|string-width)$/ }, ({ path, kind, resolveDir }) =>
      kind === 'import-statement' && basename(resolveDir) === 'platform-shims'
        ? { path, namespace, pluginData: resolveDir }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace }, ({ path, pluginData }) => ({
      contents: `export default (...given) => require('${path}').default(...given);`,
      resolveDir: pluginData as string,
    }));
  },
};

/** Only a script can have bytecode, and esbuild splits only modules. */
async function asScript(text: string): Promise<string> {
  const { code } = await transform(text, {
    format: 'cjs',
    platform: 'node',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
  });
  return `(function (require, module, bundleUrl) {'use strict';var {exports} = module;${code}})`;
}

/** A worker starts sooner from a script than from a module, for which Node must set up a loader. */
async function writeLauncher(): Promise<void> {
  await build({
    ...COMMON,
    write: true,
    format: 'cjs',
    entryPoints: ['dist/runtime/scan/thread/launch.js'],
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'ownUrl' },
    banner: { js: "const ownUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}

export async function bundle(): Promise<void> {
  const external = otherLibraries();
  // Each by itself, since a piece that two entries share is cut where either needs it cut.
  const builds = await Promise.all([
    ...Object.entries(ENTRIES).map(([name, entry]) =>
      build({
        ...COMMON,
        format: 'esm',
        splitting: true,
        external,
        plugins: [plainRequires, loadedOnCall],
        entryPoints: { [name]: entry },
        chunkNames: `${name}-[name]-[hash]`,
      }),
    ),
    ...LIBRARIES.map((name) => build({ ...COMMON, format: 'cjs', entryPoints: { [name]: name } })),
  ]);
  rmSync(packagePath(COMMON.outdir), { recursive: true, force: true });
  mkdirSync(packagePath(COMMON.outdir));
  for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
    writeFileSync(path, await asScript(text));
  }
  writeAllBytecode();
  await writeLauncher();
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync(packagePath(COMMON.outdir, 'LICENSES.txt'), licencesOf(packagePath(), inputs));
}
