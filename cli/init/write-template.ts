// Copies one of the folders in templates/ or lessons/, with the new folder's name filled in.
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import { fileError, wholeFile } from '../../dsl/source/file-error.js';
import { makeFolder } from '../../dsl/source/make-folder.js';
import { listed } from '../../dsl/source/problems.js';

/** The names in the library template, which is a working library as it stands. */
const PACKAGE = 'my-library';
const NAMESPACE = 'MyLibrary';

/** `Deep Ribs` gives the package `deep-ribs` and the namespace `DeepRibs`. */
function namesFor(folder: string): Record<string, string> {
  const plain = basename(resolve(folder)).normalize('NFD').replace(/\p{M}/gu, '');
  const words = plain.match(/[a-z0-9]+/gi);
  if (!words) return { [PACKAGE]: PACKAGE, [NAMESPACE]: NAMESPACE };
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  // One word alone may be a keyword, or hide a name of the standard library.
  const namespace = (words.length > 1 ? joined : `${joined}Lib`).replace(/^\d/, 'Lib$&');
  return { [PACKAGE]: words.join('-').toLowerCase(), [NAMESPACE]: namespace };
}

/** Gives the paths written. If any of them exists, it writes nothing. */
export function writeTemplate(template: string, folder: string): string[] {
  const files = fs
    .readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(join(template, name)).isFile())
    .sort();
  const names = namesFor(folder);
  const pattern = new RegExp(Object.keys(names).join('|'), 'g');
  const filled = (text: string) => text.replace(pattern, (found) => names[found] ?? found);
  const taken = files.map(filled).filter((name) => fs.existsSync(join(folder, name)));
  if (taken.length > 0) {
    const message = `'${folder}' has ${listed(taken)} already. Nothing was written.`;
    throw new DiagnosticError(
      error('file-error', wholeFile(folder), message, 'Give a new folder.'),
    );
  }

  return files.map((name) => {
    const path = join(folder, filled(name));
    const text = fs.readFileSync(join(template, name), 'utf8');
    try {
      makeFolder(dirname(path));
      fs.writeFileSync(path, filled(text), { flag: 'wx' });
    } catch (cause) {
      throw new DiagnosticError(fileError('write', path, cause));
    }
    return path;
  });
}
