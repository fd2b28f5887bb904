// Draws the pictures of docs/e-codes.md with `sinker plan`. The text of each image is its job,
// with ' / ' between the steps.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../dsl/source/package-path.js';

const IMAGE = /!\[([^\]]+)\]\(e-codes\/(E\d+)\.svg\)/g;

const folder = mkdtempSync(join(tmpdir(), 'sinker-'));
try {
  mkdirSync(packagePath('docs', 'e-codes'), { recursive: true });
  writeFileSync(join(folder, '001.ecode'), 'E11 W5=-1\n');
  const page = readFileSync(packagePath('docs', 'e-codes.md'), 'utf8');
  const only = process.argv.slice(2);
  for (const [, steps = '', code = ''] of page.matchAll(IMAGE)) {
    if (only.length > 0 && !only.includes(code)) continue;
    const job = join(folder, `${code}.ecode`);
    writeFileSync(job, steps.replaceAll(' / ', '\n'));
    const picture = packagePath('docs', 'e-codes', `${code}.svg`);
    const args = [packagePath('dist', 'cli', 'main.js'), 'plan', job, '--svg', picture];
    execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  }
} finally {
  rmSync(folder, { recursive: true });
}
