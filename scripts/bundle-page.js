// Bundles the panel's page with its libraries into dist/page, so that it needs no network.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './files.js';

const outdir = join(root, 'dist/page');

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { page: 'panel/page/main.ts' },
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
});
copyFileSync(join(root, 'panel/page/index.html'), join(outdir, 'index.html'));

// The bundle is a copy of each library, so each one's licence goes with it.
const folders = Object.keys(metafile.inputs).flatMap(
  (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
);
const licences = [...new Set(folders)].sort().map((folder) => {
  const text = readFileSync(join(root, folder, 'LICENSE'), 'utf8');
  return `${folder.split('node_modules/').at(-1)}\n\n${text}`;
});
writeFileSync(join(outdir, 'LICENSES.txt'), licences.join('\n\n'));
