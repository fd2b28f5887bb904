import { statSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { type Diagnostic, warning } from '../../dsl/source/diagnostic.js';
import { wholeFile } from '../../dsl/source/file-error.js';
import { withoutLogic } from './default-logic.js';
import { loadProject, type Project } from './project.js';
import { readSources, type Sources } from './read-sources.js';

/** Polling works on every file system, and with every way in which editors save. */
const POLL_MS = 100;
/** Every so many polls, the folders are searched for new files. */
const SEARCH_EVERY = 10;

export interface SourceWatcher {
  onSources(sources: Sources): Promise<void>;
  onDiagnostics(diagnostics: readonly Diagnostic[]): void;
  readonly signal: AbortSignal;
}

function stampOf(path: string | undefined): string {
  const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.size} ${stats?.ctimeMs}`;
}

function stampsOf({ file, sources, libraries }: Project): string {
  return [file, ...sources, ...libraries.flat()].map(stampOf).join('\n');
}

/** Gives a project's sources each time they come to differ from the last, until the signal. */
export async function watchSources(
  paths: readonly string[],
  running: Sources,
  watcher: SourceWatcher,
) {
  let { project } = await loadProject(paths);
  let projectStamp = stampOf(project?.file);
  let texts = JSON.stringify({ ...running, own: withoutLogic(running.own) });
  let polled = '';
  let handled = '';
  for (let poll = 1; project; poll++) {
    await delay(POLL_MS, undefined, { ref: false });
    if (watcher.signal.aborted) return;
    const stamps = stampsOf(project);
    // A file that is still being written gets one more poll to settle.
    const due = stamps === polled && stamps !== handled;
    polled = stamps;
    if (!due && poll % SEARCH_EVERY !== 0) continue;
    const found = await loadProject(paths);
    project = found.project ?? project;
    if (!due || stampsOf(project) !== stamps) continue;
    handled = stamps;

    if (project.file !== undefined && stampOf(project.file) !== projectStamp) {
      const message = 'Changed settings take effect at the next start.';
      watcher.onDiagnostics([warning('change-refused', wholeFile(project.file), message)]);
      projectStamp = stampOf(project.file);
    }
    const { sources, diagnostics } = found.project
      ? readSources(project)
      : { ...found, sources: undefined };
    watcher.onDiagnostics(diagnostics);
    if (!sources || JSON.stringify(sources) === texts) continue;
    texts = JSON.stringify(sources);
    await watcher.onSources(sources);
  }
}
