import type { Output } from '../output.js';
import { bar } from '../run/progress.js';
import { clock } from '../run/summary.js';

/** Into a file or a pipe go whole lines, no closer than this. */
const LINE_PAUSE_MS = 5000;

/** Gives the function that shows how many runs are done, and how long the rest will take. */
export function progressBar(output: Output): (done: number, total: number) => void {
  const started = performance.now();
  let shown = -Infinity;
  return (done, total) => {
    const now = performance.now();
    const left =
      done > 0 ? `, ${clock((((now - started) / done) * (total - done)) / 1000)} left` : '';
    const line = `${bar(done / total, 0)}  ${done} of ${total} runs${left}`;
    if (output.interactive) {
      output.status(done < total ? line : '');
    } else if (now - shown >= LINE_PAUSE_MS || done === total) {
      output.note(line);
      shown = now;
    }
  };
}
