// Compiles the macros of a project that has any.
import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import { declaresMacro } from '../../dsl/st/declares-macro.js';
import type { MacroProgram } from '../../dsl/st/program.js';
import type { Project } from '../project/project.js';
import {
  readSources,
  sourceFiles,
  type Sources,
  type SourceText,
} from '../project/read-sources.js';
import type { MachineSettings } from '../project/settings.js';
import type { JobSetting } from '../scan/jobs.js';
import { cached } from './cache.js';
import { whileCompiling } from './engine.js';

function refusalOf({ path, text }: SourceText): Diagnostic {
  const line = text.split('\n').findIndex((each) => declaresMacro({ text: each })) + 1;
  const message = 'A macro cannot queue moves to an external CNC, such as TwinCAT.';
  const hint = 'Write the cycle as an NC subprogram on the CNC, or use the built-in motion core.';
  return error('macro-external', { file: path, line: Math.max(1, line), column: 1 }, message, hint);
}

/** The diagnostics are all errors. With no macros and none, the standard cycles serve as they were built. */
export async function buildMacros(
  sources: Sources,
  settings: MachineSettings,
): Promise<{ macros?: MacroProgram; diagnostics: Diagnostic[] }> {
  const declaring = [sources.own, ...sources.libraries].flat().find(declaresMacro);
  if (!declaring) return { diagnostics: [] };
  if (settings.externalMotion) return { diagnostics: [refusalOf(declaring)] };
  const own = sourceFiles(sources.own);
  const libraries = sources.libraries.map(sourceFiles);
  return cached('macros', [own, ...libraries], async (memory) => {
    const { compileMacros } = await import('../../dsl/st/macros.js');
    return whileCompiling(() => compileMacros(own, libraries, memory));
  });
}

/** For a dry run of a job, which needs the project's macros and none of its other ST. */
export async function projectMacros(
  project: Project,
): Promise<{ setting?: JobSetting; diagnostics: Diagnostic[] }> {
  const { settings } = project;
  const read = readSources(project);
  if (!read.sources) return read;
  const { macros, diagnostics } = await buildMacros(read.sources, settings);
  return { setting: diagnostics.length > 0 ? undefined : { settings, macros }, diagnostics };
}
