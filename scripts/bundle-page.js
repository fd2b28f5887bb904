// Bundles the panel's page with its libraries into dist/page, so that it needs no network.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './files.js';
import { licencesOf } from './licences.js';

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
writeFileSync(join(outdir, 'LICENSES.txt'), licencesOf(root, Object.keys(metafile.inputs)));
