import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileProject, loadProject, watchSources } from '../../runtime/index.js';
import { folderWith } from './folders.js';

test('the default logic does not count as an edit, and a new file does', async () => {
  const folder = folderWith({ 'sinker.toml': 'job = "job.nc"', 'job.nc': 'M30' });
  const { build } = await compileProject((await loadProject([folder])).project);
  const text = 'PROGRAM main END_PROGRAM';
  const ended = new AbortController();
  const seen = [];
  let looked = false;
  const watching = watchSources([folder], build.sources, {
    signal: ended.signal,
    onDiagnostics(diagnostics) {
      looked = true;
      seen.push(...diagnostics);
    },
    async onSources({ own }) {
      seen.push(own.map((file) => file.text));
      ended.abort();
    },
  });
  // Each look at the files gives its diagnostics, even if there are none.
  await expect.poll(() => looked, { timeout: 60_000 }).toBe(true);
  writeFileSync(join(folder, 'main.st'), text);
  await watching;
  expect(seen).toEqual([[text]]);
});
