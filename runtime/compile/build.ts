// From a project's files to something that can run.
import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import { listed, NOWHERE } from '../../dsl/source/problems.js';
import { withLogic } from '../project/default-logic.js';
import { type Project, settingsFor } from '../project/project.js';
import { readSources, sourceFiles, type Sources } from '../project/read-sources.js';
import type { MachineSettings } from '../project/settings.js';
import { type Executable, link } from '../scan/executable.js';
import { preloadModule } from '../scan/thread/start-worker.js';
import { cached } from './cache.js';
import { whileCompiling } from './engine.js';
import { buildMacros } from './macros.js';

/** A compiled project. Any number of runtimes can start from one. */
export interface Build {
  readonly executable: Executable;
  readonly sources: Sources;
}

export interface Compiled {
  /** Absent if there are errors. */
  readonly build?: Build;
  readonly diagnostics: Diagnostic[];
}

/** Compiles ST that is already in memory. With none of the project's own, the default logic runs. */
export async function compileSources(given: Sources, settings: MachineSettings): Promise<Compiled> {
  // A recording holds the default logic too, since a later version's may differ.
  const sources = { ...given, own: withLogic(given.own, settings) };
  const own = sourceFiles(sources.own);
  const libraries = sources.libraries.map(sourceFiles);
  const compiled = await cached('program', [own, ...libraries], async (memory) => {
    const { compile } = await import('../../dsl/st/compile.js');
    return whileCompiling(() =>
      compile(own, { libraries, memory, onModule: ({ wasm }) => preloadModule(wasm) }),
    );
  });
  if (!compiled.program) return { diagnostics: [...compiled.diagnostics] };
  preloadModule(compiled.program.wasm);
  const { executable, diagnostics } = link(compiled.program, settings);
  const { macros, diagnostics: inMacros } = await buildMacros(sources, settings);
  const sound = executable && inMacros.length === 0;
  return {
    build: sound ? { executable: { ...executable, macros }, sources } : undefined,
    diagnostics: [...compiled.diagnostics, ...diagnostics, ...inMacros],
  };
}

/** Reads and compiles a project. It needs a PROGRAM to run, or a job. */
export async function compileProject(project: Project): Promise<Compiled> {
  const { sources, diagnostics } = readSources(project);
  if (!sources) return { diagnostics };
  if (sources.own.length === 0 && project.job === undefined) {
    const hint =
      project.subprojects.length > 0
        ? `Choose one of the projects below: ${listed(project.subprojects)}.`
        : "Give a project folder, a source file, or a job with --job. 'sinker init' writes a project.";
    return { diagnostics: [error('no-sources', NOWHERE, 'There are no source files here.', hint)] };
  }
  const built = await compileSources(sources, settingsFor(project));
  const compiled = { ...built, diagnostics: [...diagnostics, ...built.diagnostics] };
  const idle = compiled.build?.executable.tasks.every(({ programs }) => programs.length === 0);
  if (!idle || project.job !== undefined) return compiled;
  const where = { file: sources.own[0]?.path ?? '', line: 1, column: 1 };
  const hint = 'Put the statements to run between PROGRAM main and END_PROGRAM.';
  const problem = error('no-sources', where, 'There is no PROGRAM to run.', hint);
  return { diagnostics: [...compiled.diagnostics, problem] };
}
