import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { projectFileAt } from './project.js';

/** The sinker.toml in a folder, or in that of a file, or else the nearest one above. */
export function projectAbove(path: string): string | undefined {
  const folder = statSync(path).isDirectory() ? path : dirname(path);
  const parent = join(folder, '..');
  const isRoot = resolve(parent) === resolve(folder);
  return projectFileAt(folder) ?? (isRoot ? undefined : projectAbove(parent));
}
