import { hasErrors, type Runtime, type Sources, watchSources } from '../../runtime/index.js';
import type { Output } from '../output.js';

/** --reload. A slip in an edit is shown, but is no failure of the run: the old program goes on. */
export function reloadOnSave(
  runtime: Runtime,
  paths: readonly string[],
  running: Sources,
  output: Output,
  signal: AbortSignal,
): void {
  const watching = watchSources(paths, running, {
    signal,
    onDiagnostics(diagnostics) {
      output.report(diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'warning' })));
    },
    async onSources(sources) {
      const diagnostics = await runtime.change(sources);
      if (signal.aborted) return;
      this.onDiagnostics(diagnostics);
      output.note(hasErrors(diagnostics) ? 'Not reloaded: the old program runs on.' : 'Reloaded.');
    },
  });
  watching.catch((cause: unknown) => {
    if (!signal.aborted) output.note(`--reload has ended, and the run goes on: ${String(cause)}`);
  });
}
