import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import { inAnyCase } from '../../dsl/source/any-case.js';
import { type Diagnostic, error, hasErrors, type Location } from '../../dsl/source/diagnostic.js';
import { fileError, wholeFile } from '../../dsl/source/file-error.js';
import { libraryCycle } from '../../dsl/source/library-cycle.js';
import { readSource } from '../../dsl/source/source-file.js';
import { DEFAULT_AXIS } from '../motion/axes.js';
import { dialectOf } from './dialects.js';
import { describeLibrary, type Library, namespaceClash } from './library.js';
import { followPlcProjects } from './plc-projects.js';
import { asPress } from './press.js';
import type { ProjectFile } from './project-file.js';
import { type MachineSettings, type SafeValue } from './settings.js';
import { findSources, isTestFile, PROJECT_FILE, projectFileIn } from './sources.js';

/** The files of a project and the machine that it describes. Paths are as the user would type them. */
export interface Project {
  /** Its sinker.toml, if it has one. */
  readonly file?: string;
  readonly sources: readonly string[];
  /** The files in test/ and those named test_*.st. */
  readonly tests: readonly string[];
  /** The source files of each library. */
  readonly libraries: readonly (readonly string[])[];
  /** What the libraries that sinker.toml leads to say of themselves. */
  readonly dependencies: readonly Library[];
  /** Folders and .plcproj files below it that are projects of their own. */
  readonly subprojects: readonly string[];
  readonly job?: string;
  /** The CSV file of the technology table, whose rows are among the settings' start values. */
  readonly technology?: string;
  readonly settings: MachineSettings;
}

/** The machine of a project with no sinker.toml. */
export const DEFAULT_SETTINGS: MachineSettings = {
  axes: AXIS_NAMES.map(() => DEFAULT_AXIS),
  tasks: [],
  safeValues: [],
  libraryFolders: [],
};

/** A punch job makes a press of any machine, and a turning job a lathe. */
export function settingsFor({ settings, job }: Pick<Project, 'settings' | 'job'>): MachineSettings {
  const dialect = dialectOf(job ?? '');
  if (dialect === 'turn') return { ...settings, lathe: true };
  return dialect === 'punch' ? asPress(settings) : settings;
}

/** The sinker.toml that a path on the command line stands for, if any. */
export function projectFileAt(path: string): string | undefined {
  if (/\.toml$/i.test(path)) return path;
  return projectFileIn(path);
}

/**
 * Finds the project that some folders and files make up. It reads no ST. With `everyFile`, a
 * .plcproj has no say in which files count.
 */
export async function loadProject(
  paths: readonly string[],
  { everyFile = false } = {},
): Promise<{ project?: Project; diagnostics: Diagnostic[] }> {
  const loader = new Loader();
  const found = await loader.load(paths.map(inAnyCase));
  const project = everyFile ? found : await followPlcProjects(found, loader.diagnostics);
  const { diagnostics } = loader;
  return hasErrors(diagnostics) ? { diagnostics } : { project, diagnostics };
}

interface Files {
  readonly sources: string[];
  readonly tests: string[];
  readonly subprojects: string[];
}

function noFiles(): Files {
  return { sources: [], tests: [], subprojects: [] };
}

function within(folder: string, path: string): string {
  const portable = path.replaceAll('\\', '/');
  return inAnyCase(isAbsolute(portable) ? portable : join(folder, portable));
}

/** Drops the later of two paths to one file. */
function distinct(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  return paths.filter((path) => !seen.has(resolve(path)) && seen.add(resolve(path)));
}

class Loader {
  readonly diagnostics: Diagnostic[] = [];
  /** The source files of each library, by its absolute folder. */
  private readonly libraries = new Map<string, { folder: string; files: Files }>();
  private readonly dependencies: Library[] = [];
  /** The folders of the project and of each library that leads to the one being loaded. */
  private readonly importers: string[] = [];

  async load(paths: readonly string[]): Promise<Project> {
    const [path, second] = distinct(paths.flatMap((each) => projectFileAt(each) ?? []));
    if (second !== undefined) {
      const message = `'${path}' and '${second}' are two projects: give one at a time.`;
      this.diagnostics.push(error('usage', wholeFile(second), message));
    }
    const files = noFiles();
    const file = path === undefined ? undefined : await this.addProject(path, files);
    for (const other of paths) {
      if (projectFileAt(other) === undefined) this.addPath(other, other, files);
    }
    const libraries = [...this.libraries.values()];
    const technology = file && path !== undefined ? await this.technologyOf(file, path) : undefined;
    // A library's own tests find its subprograms as its users do.
    const ownFolder = file?.keys.library && path !== undefined ? [dirname(path)] : [];
    return {
      file: path,
      sources: distinct(files.sources),
      tests: distinct(files.tests),
      libraries: libraries.map((library) => distinct(library.files.sources)),
      dependencies: this.dependencies,
      subprojects: files.subprojects,
      technology: technology?.path,
      job: file && path !== undefined ? this.jobOf(file, dirname(path)) : undefined,
      settings: {
        ...(file?.settings ?? DEFAULT_SETTINGS),
        ...(technology && { startValues: technology.startValues }),
        libraryFolders: [...ownFolder, ...libraries.map(({ folder }) => folder)],
      },
    };
  }

  private async addProject(path: string, files: Files): Promise<ProjectFile | undefined> {
    const source = this.attempt(path, () => readSource(path));
    if (!source) return undefined;
    // Loaded here so that a run with no project file does not pay for zod.
    const { parseProjectFile } = await import('./project-file.js');
    const { file, diagnostics } = parseProjectFile(source);
    this.diagnostics.push(...diagnostics);
    if (!file) return undefined;

    const folder = dirname(path);
    (file.keys.sources ?? ['.']).forEach((entry, index) => {
      this.addPath(within(folder, entry), folder, files, () => file.locate(['sources', index]));
    });
    const testFolder = within(folder, 'test');
    if (existsSync(testFolder)) files.tests.push(...findSources(testFolder).files);
    // The compiler reads the namespace from the file. With no source, the default logic still runs.
    if (file.keys.library?.namespace !== undefined) {
      files[files.sources.length > 0 ? 'sources' : 'tests'].push(path);
    }
    this.importers.push(folder);
    for (const [index, name] of file.keys.libraries.entries()) {
      await this.addLibrary(name, folder, () => file.locate(['libraries', index]));
    }
    this.importers.pop();
    return file;
  }

  /** Adds a file, or the source files under a folder, for the project in `home`. */
  private addPath(path: string, home: string, files: Files, where?: () => Location): void {
    const find = () => (statSync(path).isDirectory() ? findSources(path) : 'file');
    const found = this.attempt(path, find, where);
    if (found === 'file') files.sources.push(path);
    if (typeof found !== 'object') return;
    for (const file of found.files) files[isTestFile(home, file) ? 'tests' : 'sources'].push(file);
    files.subprojects.push(...found.projects);
  }

  private async addLibrary(name: string, home: string, where: () => Location): Promise<void> {
    const packageFolders = createRequire(resolve(home, PROJECT_FILE)).resolve.paths(name) ?? [];
    const candidates = [within(home, name), ...packageFolders.map((each) => join(each, name))];
    const folder = candidates.map(inAnyCase).find(projectFileIn);
    if (folder === undefined) {
      const bare = candidates.find((each) => existsSync(each));
      const hint = bare
        ? `'${bare}' needs a ${PROJECT_FILE}; an empty one will do.`
        : 'Give the path of its folder, or install its npm package.';
      const message = `There is no library '${name}'.`;
      this.diagnostics.push(error('library-not-found', where(), message, hint));
      return;
    }
    const first = this.importers.findIndex((each) => realpathSync(each) === realpathSync(folder));
    if (first >= 0) {
      this.diagnostics.push(libraryCycle(this.importers.slice(first), where()));
    } else if (!this.libraries.has(realpathSync(folder))) {
      const files = noFiles();
      this.libraries.set(realpathSync(folder), { folder, files });
      const file = await this.addProject(within(folder, PROJECT_FILE), files);
      if (!file) return;
      const library = describeLibrary(name, folder, file);
      this.diagnostics.push(...namespaceClash(library, this.dependencies, where));
      this.dependencies.push(library);
    }
  }

  private async technologyOf(
    file: ProjectFile,
    projectPath: string,
  ): Promise<{ path: string; startValues: SafeValue[] } | undefined> {
    if (file.keys.technology === undefined) return undefined;
    const path = within(dirname(projectPath), file.keys.technology);
    const where = () => file.locate(['technology']);
    const source = this.attempt(path, () => readSource(path), where);
    if (!source) return undefined;
    const { readTechnology } = await import('./technology.js');
    const { values, diagnostics } = readTechnology(source);
    this.diagnostics.push(...diagnostics);
    return { path, startValues: [...(file.settings.startValues ?? []), ...values] };
  }

  private jobOf(file: ProjectFile, folder: string): string | undefined {
    if (file.keys.job === undefined) return undefined;
    const job = within(folder, file.keys.job);
    const where = () => file.locate(['job']);
    this.attempt(job, () => statSync(job), where);
    return job;
  }

  private attempt<T>(path: string, read: () => T, where?: () => Location): T | undefined {
    try {
      return read();
    } catch (cause) {
      this.diagnostics.push(fileError('read', path, cause, where?.()));
      return undefined;
    }
  }
}
