import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { inAnyCase, spellingsOf } from '../../dsl/source/any-case.js';
import { TWINCAT_EXTENSIONS } from '../../dsl/st/twincat/extensions.js';

export const PROJECT_FILE = 'sinker.toml';
export const SOURCE_EXTENSIONS = ['.st', ...TWINCAT_EXTENSIONS, '.plcproj'];

/** The sinker.toml of a folder, in any letter case, if it has one. */
export function projectFileIn(folder: string): string | undefined {
  const path = join(folder, PROJECT_FILE);
  return spellingsOf(path).length > 0 ? inAnyCase(path) : undefined;
}

/** Structured Text, plain or in TwinCAT's files. */
export function isSourceFile(path: string): boolean {
  const lower = path.toLowerCase();
  return SOURCE_EXTENSIONS.some((extension) => lower.endsWith(extension));
}

export function isJobFile(path: string): boolean {
  return /\.(nc|ngc|cnc|tap|gcode|ecode|csv|punch|turn)$/i.test(path);
}

/** Whether a file of the project in `folder` is for `sinker test` alone. */
export function isTestFile(folder: string, path: string): boolean {
  const top = relative(folder, path).slice(0, `test${sep}`.length);
  // With no sinker.toml, a folder named Test is likely a TwinCAT project, with sources like any other.
  const inTests =
    top === `test${sep}` || (top.toLowerCase() === `test${sep}` && !!projectFileIn(folder));
  return inTests || /^test_.*\.st$/i.test(basename(path));
}

export interface Found {
  readonly files: string[];
  /** Folders with a sinker.toml of their own. Their files are not in `files`. */
  readonly projects: string[];
}

/** The source files under a folder, in an order that is the same on every machine. */
export function findSources(top: string): Found {
  const found: Found = { files: [], projects: [] };
  const visited = new Set<string>();

  function visit(folder: string): void {
    // A symbolic link can lead back to a folder above it.
    const real = realpathSync(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const name of readdirSync(folder).sort()) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats?.isDirectory()) {
        // Reading a pipe would wait for ever. A link to nothing is kept, to be reported.
        if (isSourceFile(name) && !stats?.isFIFO()) found.files.push(path);
      } else if (projectFileIn(path)) found.projects.push(path);
      else visit(path);
    }
  }

  visit(top);
  return found;
}
