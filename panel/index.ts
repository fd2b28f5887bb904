// What the command line uses of the panel and the reports. docs/panel.md describes both.
export { Observer } from './observe/observer.js';
export { RunReport } from './report/run-report.js';
export { sweepReport } from './report/sweep-report.js';

/** Serves the page on loopback. A report alone loads no server. */
export async function openPanel(port: number) {
  const { Panel } = await import('./server/panel.js');
  return Panel.open(port);
}

export type { Panel } from './server/panel.js';
