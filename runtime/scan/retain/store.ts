import { existsSync, realpathSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import {
  type Diagnostic,
  DiagnosticError,
  error,
  warning,
} from '../../../dsl/source/diagnostic.js';
import { fileError, wholeFile } from '../../../dsl/source/file-error.js';
import { readBytes } from '../../../dsl/source/source-file.js';
import { flushFolder, tryLock } from '../../platform/platform.js';
import { formatRetained, parseRetained, type RetainedValue } from './format.js';

/** Room for as much as can be retained, with its names. */
const MOST_MIB = 256;

/** A reader finds the old text or the new one, whenever the power fails. */
async function writeAtomically(path: string, text: string): Promise<void> {
  const temporary = `${path}.tmp`;
  try {
    const file = await open(temporary, 'w');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw cause;
  }
  await flushFolder(dirname(path));
}

function readCopy(path: string) {
  try {
    return existsSync(path) ? parseRetained(readBytes(path, MOST_MIB)) : undefined;
  } catch (cause) {
    throw new DiagnosticError(fileError('read', path, cause));
  }
}

function lock(path: string, shownAs: string): () => void {
  try {
    const unlock = tryLock(`${path}.lock`);
    if (unlock) return unlock;
  } catch (cause) {
    throw new DiagnosticError(fileError('write', shownAs, cause));
  }
  const message = `Another runtime is using '${shownAs}'.`;
  const hint = 'Stop it first, or give this one a file of its own.';
  throw new DiagnosticError(error('retain-in-use', wholeFile(shownAs), message, hint));
}

/** The retained data on disk: the file, its backup and the lock on both. */
export class RetainStore {
  private readonly path: string;
  private readonly backup: string;
  private readonly unlock: () => void;
  private damaged = false;
  private saved: string | undefined;

  /** Throws a DiagnosticError if another runtime has the file. */
  constructor(readonly name: string) {
    // Through a symbolic link, the file itself is what is locked and replaced.
    this.path = existsSync(name) ? realpathSync(name) : name;
    this.backup = `${this.path}.bak`;
    this.unlock = lock(this.path, name);
  }

  /** Throws a DiagnosticError sooner than start from nothing where there was something. */
  load(warn: (diagnostic: Diagnostic) => void): readonly RetainedValue[] {
    const main = readCopy(this.path);
    if (typeof main === 'object') return main.values;
    const where = wholeFile(this.name);
    if (main === 'newer') {
      const message = `'${this.name}' was written by a later version of Sinker.`;
      throw new DiagnosticError(error('retain-damaged', where, message, 'Update Sinker.'));
    }
    const backup = readCopy(this.backup);
    // Whoever removes a good file wants a cold start.
    if (main === undefined) return typeof backup === 'object' && backup.alone ? backup.values : [];

    const problem = `'${this.name}' is damaged, or is no file of retained data`;
    if (typeof backup !== 'object') {
      const hint = 'Move it away to start from the initial values.';
      throw new DiagnosticError(
        error('retain-damaged', where, `${problem}, and has no good copy.`, hint),
      );
    }
    this.damaged = true;
    const message = `${problem}. It is left as it is, and the last good copy is used.`;
    warn(
      warning(
        'retain-damaged',
        where,
        message,
        `Values go to '${this.backup}' until you move it away.`,
      ),
    );
    return backup.values;
  }

  async save(values: readonly RetainedValue[]): Promise<void> {
    const text = formatRetained({ values, alone: this.damaged });
    // Flash memory wears with each write.
    if (text === this.saved) return;
    this.saved = undefined;
    if (!this.damaged) await writeAtomically(this.path, text);
    await writeAtomically(this.backup, text);
    this.saved = text;
  }

  /** Sets aside values that the next save would drop. Those set aside before stay, by other names. */
  async setAside(values: readonly RetainedValue[]): Promise<void> {
    const path = `${this.path}.old`;
    const before = readCopy(path);
    const all = [...(typeof before === 'object' ? before.values : []), ...values];
    const latest = new Map(all.map((value) => [value.name.toUpperCase(), value]));
    await writeAtomically(path, formatRetained({ values: [...latest.values()], alone: false }));
  }

  close(): void {
    this.unlock();
  }
}
