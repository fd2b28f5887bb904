// What a library says of itself. Its package.json is read as data: none of its JavaScript runs.
import { join } from 'node:path';
import { type Diagnostic, error, type Location } from '../../dsl/source/diagnostic.js';
import { readSource } from '../../dsl/source/source-file.js';
import type { ProjectFile } from './project-file.js';

export interface Library {
  /** As `libraries` gives it. */
  readonly name: string;
  readonly folder: string;
  readonly namespace?: string;
  readonly version?: string;
}

function packageVersion(folder: string): string | undefined {
  try {
    const { version } = JSON.parse(readSource(join(folder, 'package.json')).text);
    return typeof version === 'string' ? version : undefined;
  } catch {
    // A folder need not be a package.
    return undefined;
  }
}

export function describeLibrary(name: string, folder: string, { keys }: ProjectFile): Library {
  const version = keys.library?.version ?? packageVersion(folder);
  return { name, folder, namespace: keys.library?.namespace, version };
}

export function titleOf({ name, version }: Library): string {
  return version === undefined ? name : `${name} ${version}`;
}

export function namespaceClash(
  library: Library,
  others: readonly Library[],
  where: () => Location,
): Diagnostic[] {
  const key = library.namespace?.toUpperCase();
  const rival = key && others.find(({ namespace }) => namespace?.toUpperCase() === key);
  if (!rival) return [];
  const message = `${titleOf(rival)} and ${titleOf(library)} both have the namespace ${library.namespace}.`;
  const hint = `Keep one of '${rival.folder}' and '${library.folder}', or give one another namespace.`;
  return [error('library-clash', where(), message, hint)];
}
