import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolder } from './make-folder.js';
import { packagePath } from './package-path.js';

const pathOf = (name: string) => packagePath('dist', 'prebuilt', `${name}.json`);

/** What the build stored under this name, or nothing if it has not run. */
export function readPrebuilt(name: string): unknown {
  try {
    return JSON.parse(readFileSync(pathOf(name), 'utf8'));
  } catch {
    return undefined;
  }
}

export function writePrebuilt(name: string, value: unknown): void {
  makeFolder(dirname(pathOf(name)));
  writeFileSync(pathOf(name), JSON.stringify(value));
}
