// Compiled programs, kept by a hash of their sources and of the compiler, and for each project what
// its last compilation has left for the next. The cache is an aid only: whatever goes wrong with it,
// the work is done again.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { makeFolder } from '../../dsl/source/make-folder.js';
import { filesUnder, packagePath } from '../../dsl/source/package-path.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import type { Memory } from '../../dsl/st/reuse/kept.js';

const MOST_ENTRIES = { program: 200, memory: 40 };
const DIGEST_BYTES = 32;
const ENTRY = /^[0-9a-f]{64}\.(\w+)$/;

type Kind = keyof typeof MOST_ENTRIES;
type Groups = readonly (readonly SourceFile[])[];

function cacheFolder(): string | undefined {
  const { SINKER_CACHE, XDG_CACHE_HOME } = process.env;
  if (SINKER_CACHE === 'off') return undefined;
  return SINKER_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'sinker');
}

function compilerFiles(): string[] {
  const here = fileURLToPath(import.meta.url);
  const isBundle = dirname(here) === packagePath('dist/bundle');
  if (!isBundle) return filesUnder(join(here, '../../../dsl'));
  return [packagePath('dist/bundle/cli.js'), packagePath('dsl/st/syntax/st.ohm')];
}

/** Changes with any file of the compiler or the standard library, also between two releases. */
function compilerVersion(): string {
  const files = [...compilerFiles(), ...filesUnder(packagePath('stdlib'))];
  const stamps = [packagePath('package.json'), ...files].map((file) => {
    const { size, ctimeMs } = fs.statSync(file);
    return `${file} ${size} ${ctimeMs}`;
  });
  return [process.versions.v8, ...stamps].join('\n');
}

/** The name is part of it, so that one entry cannot pass for another. */
function digest(name: string, bytes: Uint8Array): Buffer {
  return createHash('sha256').update(name).update(bytes).digest();
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

class Entry {
  private readonly name: string;

  constructor(
    private readonly folder: string,
    private readonly kind: Kind,
    key: readonly string[],
  ) {
    const hash = createHash('sha256');
    for (const text of key) hash.update(`${text.length} `).update(text, 'utf16le');
    this.name = `${hash.digest('hex')}.${kind}`;
  }

  read(): unknown {
    return quietly(() => {
      const bytes = fs.readFileSync(join(this.folder, this.name));
      const body = bytes.subarray(DIGEST_BYTES);
      const isWhole = digest(this.name, body).equals(bytes.subarray(0, DIGEST_BYTES));
      return isWhole ? (deserialize(body) as unknown) : undefined;
    });
  }

  write(value: unknown): void {
    quietly(() => {
      makeFolder(this.folder, 0o700);
      const body = serialize(value);
      const path = join(this.folder, this.name);
      fs.writeFileSync(path, digest(this.name, body));
      fs.appendFileSync(path, body);
      this.tidy();
    });
  }

  /** Once there are too many entries of a kind, the older half goes. */
  private tidy(): void {
    const { folder, kind } = this;
    const names = fs.readdirSync(folder).filter((each) => ENTRY.exec(each)?.[1] === kind);
    if (names.length <= MOST_ENTRIES[kind]) return;
    const newestFirst = names
      .map((each) => ({ path: join(folder, each), time: fs.statSync(join(folder, each)).mtimeMs }))
      .sort((a, b) => b.time - a.time);
    for (const { path } of newestFirst.slice(MOST_ENTRIES[kind] / 2))
      fs.rmSync(path, { force: true });
  }
}

/** Any project's memory gives the right result. This only finds the one that saves the most. */
function homeOf([own = []]: Groups): string {
  const [first, second] = own.map(({ path }) => resolve(path));
  return second === undefined ? (first ?? '') : dirname(first ?? '');
}

/**
 * What `make` gave for this purpose and these very sources before, or else what it gives now. The
 * project's own sources come first.
 */
export async function cached<T extends object>(
  purpose: 'program' | 'macros' | 'tests' | 'check',
  groups: Groups,
  make: (memory?: Memory) => Promise<T>,
): Promise<T> {
  const folder = quietly(cacheFolder);
  const version = folder && quietly(compilerVersion);
  if (!folder || !version) return make();
  const texts = groups.flatMap((group) => [
    `${group.length}`,
    ...group.flatMap(({ path, text }) => [path, text]),
  ]);
  const result = new Entry(folder, 'program', [version, purpose, ...texts]);
  const kept = result.read();
  if (kept) return kept as T;

  const left = new Entry(folder, 'memory', [version, purpose, homeOf(groups)]);
  const memory = (left.read() ?? {}) as Memory;
  const made = await make(memory);
  result.write(made);
  left.write(memory);
  return made;
}
