// The files of a recorded job. If the disk no longer has them as they were, a replay lays them out
// again in a folder of its own, each under its whole path, so that they still find each other.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse, relative, resolve, sep } from 'node:path';
import { type Diagnostic, DiagnosticError } from '../../../dsl/source/diagnostic.js';
import { fileError } from '../../../dsl/source/file-error.js';
import { makeFolder } from '../../../dsl/source/make-folder.js';
import { packagePath } from '../../../dsl/source/package-path.js';
import { readSource } from '../../../dsl/source/source-file.js';
import type { StoredFile } from './format.js';
import { readLines, type Recording } from './recording.js';

/** Storing a file holds up the main thread, and with it the drivers. */
const MOST_STORED_MIB = 16;

/** The bytes of a file, if it is there and not too large. */
function bytesOf(path: string): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MOST_STORED_MIB * 2 ** 20
      ? readFileSync(path)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing for Sinker's own subprograms, nor for a file that cannot be stored. */
export function storedFile(path: string): StoredFile | undefined {
  if (path.startsWith(join(packagePath('stdlib'), sep))) return undefined;
  const bytes = bytesOf(path)?.toString('base64');
  return bytes === undefined ? undefined : { event: 'file', path, bytes };
}

export class JobFiles {
  /** The recorded path of each copy. */
  private readonly originals = new Map<string, string>();

  /** Undefined if the recorded paths will do as they are. */
  static async restore(recording: Recording): Promise<JobFiles | undefined> {
    const files = new Map<string, Buffer>();
    for await (const line of readLines(recording)) {
      if (line.event === 'file') files.set(line.path, Buffer.from(line.bytes, 'base64'));
    }
    const { folder = '.' } = recording.header;
    if ([...files].every(([path, bytes]) => bytesOf(path)?.equals(bytes))) {
      const moved = files.size > 0 && resolve(folder) !== process.cwd();
      return moved ? new JobFiles(undefined, folder) : undefined;
    }
    let copy: JobFiles | undefined;
    try {
      copy = new JobFiles(mkdtempSync(join(tmpdir(), 'sinker-replay-')), folder);
      for (const [path, bytes] of files) copy.write(path, bytes);
      return copy;
    } catch (cause) {
      copy?.remove();
      throw new DiagnosticError(fileError('write', tmpdir(), cause));
    }
  }

  /** With no `root` there are no copies. The recorded run's relative paths count from `folder`. */
  private constructor(
    private readonly root: string | undefined,
    private readonly folder: string,
  ) {}

  /** Where a recorded file or folder lies for the replay. */
  placeOf(recorded: string): string {
    const path = resolve(this.folder, recorded);
    return this.root === undefined ? path : join(this.root, relative(parse(path).root, path));
  }

  /** A job that was too large to be stored is looked for where it was. */
  jobAt(recorded: string): string {
    const path = this.placeOf(recorded);
    return this.originals.has(path) ? path : resolve(this.folder, recorded);
  }

  /** A diagnostic names the recorded file, and shows the line as it was. */
  asRecorded(diagnostic: Diagnostic): Diagnostic {
    const file = this.originals.get(diagnostic.file);
    if (file === undefined) return diagnostic;
    const sourceLine =
      diagnostic.sourceLine ?? readSource(diagnostic.file).lineText(diagnostic.line);
    return { ...diagnostic, file, sourceLine };
  }

  remove(): void {
    if (this.root !== undefined) rmSync(this.root, { recursive: true, force: true });
  }

  private write(recorded: string, bytes: Buffer): void {
    const path = this.placeOf(recorded);
    makeFolder(dirname(path));
    writeFileSync(path, bytes);
    this.originals.set(path, recorded);
  }
}
