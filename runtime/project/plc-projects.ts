import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import type { Project } from './project.js';

/**
 * Lets TwinCAT's project files say which sources count and which libraries they need. Where there
 * are several programs, each becomes a project of its own.
 */
export async function followPlcProjects(
  project: Project,
  diagnostics: Diagnostic[],
): Promise<Project> {
  if (!project.sources.some((path) => /\.plcproj$/i.test(path))) return project;
  const { groupSources } = await import('../../dsl/st/twincat/solution.js');
  const { programs, loose, ...solution } = groupSources(project.sources);
  const [only] = programs;
  if (!only || programs.length > 1) {
    const subprojects = [...project.subprojects, ...programs.map(({ file }) => file)];
    return { ...project, sources: loose, subprojects };
  }
  diagnostics.push(...solution.diagnostics);
  const libraries = [...project.libraries, ...only.libraries];
  return { ...project, sources: [...only.sources, ...loose], libraries };
}
