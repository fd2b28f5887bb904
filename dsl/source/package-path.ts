import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from dsl/source under the tests and from dist/dsl/source when built.
const twoUp = fileURLToPath(new URL('../..', import.meta.url));
const root = existsSync(join(twoUp, 'package.json')) ? twoUp : join(twoUp, '..');

/** The absolute path of a file that ships with Sinker, such as a grammar or a library. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
