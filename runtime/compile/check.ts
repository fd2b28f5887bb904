import { existsSync } from 'node:fs';
import { type Diagnostic, error, hasErrors } from '../../dsl/source/diagnostic.js';
import { wholeFile } from '../../dsl/source/file-error.js';
import type { Library } from '../project/library.js';
import { loadProject, type Project } from '../project/project.js';
import { projectAbove } from '../project/project-above.js';
import { readSources, sourceFiles, type Sources } from '../project/read-sources.js';
import { isJobFile } from '../project/sources.js';
import type { JobSetting } from '../scan/jobs.js';
import { type Build, compileSources } from './build.js';
import { cached } from './cache.js';
import { whileCompiling } from './engine.js';
import { projectMacros } from './macros.js';

export interface Checked {
  /** How many ST and NC files were read. */
  readonly files: number;
  /** The libraries that the project uses. */
  readonly libraries?: readonly Library[];
  readonly diagnostics: Diagnostic[];
}

export interface CheckOptions {
  /** Parse each file, and do no more. */
  readonly syntaxOnly?: boolean;
  /** Checks the mappings of a project that has Modbus or ADS tables. */
  readonly checkMappings?: (build: Build) => Promise<Diagnostic[]>;
}

function sum(parts: readonly Checked[]): Checked {
  const files = parts.reduce((count, part) => count + part.files, 0);
  return { files, diagnostics: parts.flatMap(({ diagnostics }) => diagnostics) };
}

/** Finds the mistakes in some folders and files, and in each project below them. It runs no ST. */
export async function checkPaths(
  paths: readonly string[],
  options: CheckOptions = {},
): Promise<Checked> {
  const ncFiles = paths.filter(isJobFile);
  const others = paths.filter((path) => !isJobFile(path));
  const { project, diagnostics } = await loadProject(others, { everyFile: options.syntaxOnly });
  if (!project) return { files: 0, diagnostics };
  if (
    project.file === undefined &&
    project.sources.length + project.subprojects.length + ncFiles.length === 0
  ) {
    const message = 'There are no source files here.';
    return { files: 0, diagnostics: [error('no-sources', wholeFile(paths.join(', ')), message)] };
  }
  if (others.length === 0 && !options.syntaxOnly) {
    const parts: Checked[] = [];
    for (const path of new Set(ncFiles)) parts.push(await checkLoneJob(path, project));
    return { ...sum(parts), libraries: [] };
  }
  const st = await checkSt(project, options);
  // Without a setting, the jobs are only parsed. Broken macros leave none, and their mistakes are
  // among those of the ST.
  const macros = options.syntaxOnly ? undefined : await projectMacros(project);
  const inMacros = hasErrors(st.diagnostics) ? [] : (macros?.diagnostics ?? []);
  const parts = [
    { files: 0, diagnostics },
    st,
    { files: 0, diagnostics: inMacros },
    await checkNc(project, ncFiles, macros?.setting),
  ];
  for (const below of project.subprojects) parts.push(await checkPaths([below], options));
  return { ...sum(parts), libraries: project.dependencies };
}

/** A job has the axes, macros and libraries of the project that it lies in, as in a plan. */
async function checkLoneJob(path: string, blank: Project): Promise<Checked> {
  const file = existsSync(path) ? projectAbove(path) : undefined;
  const loaded =
    file === undefined ? { project: blank, diagnostics: [] } : await loadProject([file]);
  const macros = loaded.project && (await projectMacros(loaded.project));
  // The project was not asked about. Its mistakes only say why the job has no dry run.
  const reasons = macros?.setting ? [] : (macros ?? loaded).diagnostics;
  const { files, diagnostics } = await checkNc(blank, [path], macros?.setting);
  const warnings = reasons.map((reason): Diagnostic => ({ ...reason, severity: 'warning' }));
  return { files, diagnostics: [...warnings, ...diagnostics] };
}

async function checkSt(project: Project, options: CheckOptions): Promise<Checked> {
  const { sources, diagnostics } = readSources(project);
  const files = sources?.own.filter(({ path }) => path !== project.file).length ?? 0;
  if (!sources || files === 0) return { files, diagnostics };
  return { files, diagnostics: [...diagnostics, ...(await problemsIn(sources, project, options))] };
}

async function problemsIn(sources: Sources, project: Project, options: CheckOptions) {
  const { syntaxOnly, checkMappings } = options;
  if (syntaxOnly) {
    const { parseSources } = await import('../../dsl/st/syntax/parse.js');
    return parseSources(sourceFiles(sources.own)).diagnostics;
  }
  // Tasks, safe values and mappings can only be held against a compiled program.
  const { tasks, safeValues, cycleNs, fieldbus } = project.settings;
  if (tasks.length + safeValues.length > 0 || cycleNs !== undefined || fieldbus) {
    const { build, diagnostics } = await compileSources(sources, project.settings);
    if (build && fieldbus && checkMappings) diagnostics.push(...(await checkMappings(build)));
    return diagnostics;
  }
  const own = sourceFiles(sources.own);
  const libraries = sources.libraries.map(sourceFiles);
  const checked = await cached('check', [own, ...libraries], async (memory) => {
    const { check } = await import('../../dsl/st/compile.js');
    return whileCompiling(() => check(own, { libraries, memory }));
  });
  return checked.diagnostics;
}

async function checkNc(
  { job }: Project,
  named: readonly string[],
  machine: JobSetting | undefined,
) {
  const files = new Set(job === undefined ? named : [job, ...named]);
  if (files.size === 0) return { files: 0, diagnostics: [] };
  const { checkNcFile } = await import('./check-job.js');
  const diagnostics = [...files].flatMap((path) => checkNcFile(path, machine, path === job));
  return { files: files.size, diagnostics };
}
