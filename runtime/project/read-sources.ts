import { type Diagnostic, hasErrors } from '../../dsl/source/diagnostic.js';
import { fileError } from '../../dsl/source/file-error.js';
import { garbledTextIn, readSource, SourceFile } from '../../dsl/source/source-file.js';
import type { Project } from './project.js';

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

/** All the ST of a project. Plain data, so that it can cross threads and go into a recording. */
export interface Sources {
  readonly own: readonly SourceText[];
  readonly libraries: readonly (readonly SourceText[])[];
}

export function sourceFiles(texts: readonly SourceText[]): SourceFile[] {
  return texts.map(({ path, text }) => new SourceFile(path, text));
}

export function readSources(project: Project): { sources?: Sources; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const readAll = (paths: readonly string[]) =>
    paths.flatMap((path) => {
      try {
        const source = readSource(path);
        diagnostics.push(...garbledTextIn(source));
        return { path, text: source.text };
      } catch (cause) {
        diagnostics.push(fileError('read', path, cause));
        return [];
      }
    });
  const sources = { own: readAll(project.sources), libraries: project.libraries.map(readAll) };
  return hasErrors(diagnostics) ? { diagnostics } : { sources, diagnostics };
}
