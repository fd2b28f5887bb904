// Works out which files make up which program, where .plcproj files are among them.
import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join, resolve, sep } from 'node:path';
import { spellingsOf } from '../../source/any-case.js';
import { type Diagnostic, error } from '../../source/diagnostic.js';
import { ambiguity } from '../../source/file-error.js';
import { libraryCycle } from '../../source/library-cycle.js';
import { readSource, SourceFile } from '../../source/source-file.js';
import { isProvided } from './libraries.js';
import { TWINCAT_EXTENSIONS } from './extensions.js';
import { parseProject, type PlcProject } from './project.js';

/** How far the search for a library's sources reaches. It never leaves a git repository. */
const MAX_LEVELS_UP = 4;
const MAX_FOLDERS = 3000;

/** One PLC program. Each list of files starts with its .plcproj. */
export interface TwinCatProgram {
  readonly file: string;
  readonly sources: readonly string[];
  /** The libraries whose sources were found, with those that they use in turn. */
  readonly libraries: readonly (readonly string[])[];
}

export interface Solution {
  /** One for each .plcproj that is not a library of another. */
  readonly programs: readonly TwinCatProgram[];
  /** The files that no .plcproj has a say in. */
  readonly loose: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export const isPlcProject = (path: string) => /\.plcproj$/i.test(path);

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The .plcproj files around a folder, the nearest first. */
function* projectsAround(start: string): Generator<string> {
  const visited = new Set<string>();
  let top = start;
  for (let level = 0; level <= MAX_LEVELS_UP; level++, top = join(top, '..')) {
    const folders = [top];
    for (const folder of folders) {
      if (visited.has(resolve(folder))) continue;
      if (visited.add(resolve(folder)).size > MAX_FOLDERS) return;
      for (const entry of entriesOf(folder)) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        if (entry.isDirectory()) folders.push(join(folder, entry.name));
        else if (isPlcProject(entry.name)) yield join(folder, entry.name);
      }
    }
    if (existsSync(join(top, '.git'))) return;
  }
}

class Projects {
  readonly diagnostics: Diagnostic[] = [];
  private readonly parsed = new Map<string, PlcProject | undefined>();
  private readonly listed = new Map<string, string[]>();

  constructor(private readonly given: readonly string[]) {}

  /** Nothing for a file that cannot be read: the compiler says why if the file is one of its own. */
  get(file: string): PlcProject | undefined {
    if (!this.parsed.has(file)) {
      const project = parseProject(readQuietly(file));
      this.parsed.set(file, 'severity' in project ? undefined : project);
    }
    return this.parsed.get(file);
  }

  refersTo(user: string, library: string): boolean {
    const titles = this.get(library)?.titles ?? [];
    const references = user === library ? [] : (this.get(user)?.libraries ?? []);
    return references.some(({ name }) => titles.includes(name.key));
  }

  program(file: string): TwinCatProgram {
    const chain = [file];
    for (const user of chain) {
      for (const { name } of this.get(user)?.libraries ?? []) {
        const known = chain.some((each) => this.get(each)?.titles.includes(name.key));
        const library = known || isProvided(name) ? undefined : this.find(name.key, user);
        if (library !== undefined) chain.push(library);
      }
    }
    this.reportCycles([file], chain, new Set());
    const [sources = [], ...libraries] = chain.map((each) => this.filesOf(each));
    return { file, sources, libraries };
  }

  /** Follows the references from the last project of `way`, among the projects of one program. */
  private reportCycles(way: readonly string[], all: readonly string[], done: Set<string>): void {
    const user = way.at(-1) as string;
    done.add(user);
    for (const { name } of this.get(user)?.libraries ?? []) {
      const library = all.find(
        (each) => each !== user && this.get(each)?.titles.includes(name.key),
      );
      if (library === undefined) continue;
      const circle = way.slice(way.indexOf(library)).map((file) => basename(file));
      if (way.includes(library)) this.diagnostics.push(libraryCycle(circle, name.span));
      else if (!done.has(library)) this.reportCycles([...way, library], all, done);
    }
  }

  private find(title: string, user: string): string | undefined {
    for (const candidates of [this.given, projectsAround(dirname(user))]) {
      for (const file of candidates) if (this.get(file)?.titles.includes(title)) return file;
    }
    return undefined;
  }

  private filesOf(file: string): string[] {
    const files = this.listed.get(file) ?? [file, ...this.listedIn(file)];
    this.listed.set(file, files);
    return files;
  }

  /** Visualisations, text lists and the like are listed too, but are no part of the program. */
  private listedIn(file: string): string[] {
    const code = this.get(file)?.files.filter(({ path }) =>
      TWINCAT_EXTENSIONS.includes(extname(path).toLowerCase()),
    );
    return (code ?? []).flatMap(({ path, span }) => {
      const wanted = join(dirname(file), path);
      const found = spellingsOf(wanted);
      if (found.length === 1) return found;
      const doubt = ambiguity(wanted);
      const message = doubt ? `For '${path}', ${doubt.message}.` : `There is no file '${path}'.`;
      const hint = doubt?.hint ?? 'Restore the file, or take it out of the project.';
      this.diagnostics.push(error('twincat-file', span, message, hint));
      return [];
    });
  }
}

function readQuietly(file: string): SourceFile {
  try {
    return readSource(file);
  } catch {
    return new SourceFile(file, '');
  }
}

/**
 * Sorts source files into programs. As in TwinCAT, an XML file in the folder of a .plcproj counts
 * only if that lists it.
 */
export function groupSources(paths: readonly string[]): Solution {
  const given = paths.filter(isPlcProject);
  const projects = new Projects(given);
  const folders = given.map((file) => resolve(dirname(file)) + sep);
  const governed = (path: string) =>
    !/\.st$/i.test(path) && folders.some((folder) => resolve(path).startsWith(folder));
  const tops = given.filter((file) => !given.some((user) => projects.refersTo(user, file)));
  const reached = new Set(tops);
  for (const user of reached) {
    for (const file of given) if (projects.refersTo(user, file)) reached.add(file);
  }
  // Projects that refer to each other in a circle have none on top.
  const circling = given.filter((file) => !reached.has(file));
  const programs = [...tops, ...circling].map((file) => projects.program(file));
  const loose = paths.filter((path) => !governed(path));
  return { programs, loose, diagnostics: projects.diagnostics };
}
