// From a project's files to something that can run.
import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import { declaresMacro } from '../../dsl/st/declares-macro.js';
import { buildMacros } from '../macros/build.js';
import { type Executable, link } from '../scan/executable.js';
import { cached } from './cache.js';
import { asPress, isPunchJob } from './press.js';
import { listed, NOWHERE } from './problems.js';
import type { Project } from './project.js';
import { readSources, sourceFiles, type Sources, type SourceText } from './read-sources.js';
import type { MachineSettings } from './settings.js';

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

/** What runs a job that comes with no ST. */
const DEFAULT_LOGIC: SourceText = {
  path: '<default logic>',
  text: 'PROGRAM main\nVAR\n  process : EdmProcess;\nEND_VAR\n  process();\nEND_PROGRAM\n',
};

const PRESS_LOGIC: SourceText = {
  path: DEFAULT_LOGIC.path,
  text: 'PROGRAM main\nVAR\n  press : PunchPress;\nEND_VAR\n  press(ContinueStops := TRUE);\nEND_PROGRAM\n',
};

const LATHE_LOGIC: SourceText = {
  path: DEFAULT_LOGIC.path,
  text: 'PROGRAM main\nVAR\n  lathe : LatheMachine;\nEND_VAR\n  lathe();\nEND_PROGRAM\n',
};

/** Macros alone are no process logic. */
function needsLogic(own: readonly SourceText[]): boolean {
  const hasProgram = ({ text }: SourceText) => /\bEND_PROGRAM\b|^\s*(<.*\[)?PROGRAM\b/im.test(text);
  return own.length === 0 || (own.some(declaresMacro) && !own.some(hasProgram));
}

/** Compiles ST that is already in memory. With none of the project's own, the default logic runs. */
export async function compileSources(
  sources: Sources,
  settings: MachineSettings,
): Promise<Compiled> {
  const logic = settings.press ? PRESS_LOGIC : DEFAULT_LOGIC;
  const own = sourceFiles(needsLogic(sources.own) ? [...sources.own, logic] : sources.own);
  const libraries = sources.libraries.map(sourceFiles);
  const compiled = await cached([own, ...libraries], async () => {
    const { compile } = await import('../../dsl/st/compile.js');
    return compile(own, { libraries });
  });
  if (!compiled.program) return { diagnostics: [...compiled.diagnostics] };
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
        : 'Give a project folder, a source file, or a job with --job.';
    return { diagnostics: [error('no-sources', NOWHERE, 'There are no source files here.', hint)] };
  }
  const settings = isPunchJob(project.job) ? asPress(project.settings) : project.settings;
  const turns = /\.turn$/i.test(project.job ?? '') && needsLogic(sources.own);
  const own = turns ? [...sources.own, LATHE_LOGIC] : sources.own;
  const compiled = await compileSources({ ...sources, own }, settings);
  const idle = compiled.build?.executable.tasks.every(({ programs }) => programs.length === 0);
  if (!idle || project.job !== undefined) return compiled;
  const where = { file: sources.own[0]?.path ?? '', line: 1, column: 1 };
  const hint = 'Put the statements to run between PROGRAM main and END_PROGRAM.';
  const problem = error('no-sources', where, 'There is no PROGRAM to run.', hint);
  return { diagnostics: [...compiled.diagnostics, problem] };
}
