// Counts the garbage collections of the scan thread over a million cycles of erosion, as V8 itself
// reports them in a second process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export function garbage(): void {
  const child = fileURLToPath(new URL('garbage-child.js', import.meta.url));
  const log = execFileSync(process.execPath, ['--trace-gc', '--expose-gc', child], {
    encoding: 'utf8',
  });
  const isolates = (text = '') =>
    [...text.matchAll(/^\[\d+:(\w+)\]/gm)].map(([, isolate]) => isolate);
  const [before, during] = log.split(/^mark$/m);
  // The child collects once before it starts a thread, so the first line names its main thread.
  const [main] = isolates(before);
  const count = isolates(during).filter((isolate) => isolate !== main).length;
  console.log(
    `  ${count} collections in the scan thread in 1,000,000 cycles, after 100,000 to warm up`,
  );
}
