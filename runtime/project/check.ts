import { type Diagnostic, error } from '../../dsl/source/diagnostic.js';
import { wholeFile } from './problems.js';
import { loadProject, type Project } from './project.js';
import { readSources, sourceFiles } from './read-sources.js';

export interface Checked {
  /** How many ST and NC files were read. */
  readonly files: number;
  readonly diagnostics: Diagnostic[];
}

export interface CheckOptions {
  /** Parse each file, and do no more. */
  readonly syntaxOnly?: boolean;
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
  const { project, diagnostics } = await loadProject(paths);
  if (!project) return { files: 0, diagnostics };
  const parts = [{ files: 0, diagnostics }, await checkSources(project, options)];
  for (const folder of project.subprojects) parts.push(await checkPaths([folder], options));
  if (project.file === undefined && project.sources.length + project.subprojects.length === 0) {
    diagnostics.push(
      error('no-sources', wholeFile(paths.join(', ')), 'There are no source files here.'),
    );
  }
  return sum(parts);
}

async function checkSources(project: Project, _options: CheckOptions): Promise<Checked> {
  const { sources, diagnostics } = readSources(project);
  if (!sources) return { files: 0, diagnostics };
  const { parseSources } = await import('../../dsl/st/syntax/parse.js');
  return {
    files: sources.own.length,
    diagnostics: parseSources(sourceFiles(sources.own)).diagnostics,
  };
}
