// `sinker check` on saved files. It finds what takes too long for every key: faults in a dry run of
// the job, and a sinker.toml that does not fit the program. It has a process of its own, so that
// typing does not wait for it and can end it.
import { execFile } from 'node:child_process';
import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import { packagePath } from '../../dsl/source/package-path.js';

export function fullCheck(paths: readonly string[], signal: AbortSignal): Promise<Diagnostic[]> {
  const args = [packagePath('dist/cli/main.js'), 'check', ...paths, '--json'];
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { signal, maxBuffer: 2 ** 28 }, (failure, json) => {
      try {
        // The status is 1 whenever there is an error to report, so it says nothing more.
        resolve(
          signal.aborted ? [] : (JSON.parse(json) as { diagnostics: Diagnostic[] }).diagnostics,
        );
      } catch (cause) {
        reject(failure ?? cause);
      }
    });
  });
}
