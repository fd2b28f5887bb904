import { EXAMPLE, expectEqual, sinkerRun } from './tools.js';

/** The example's speed against real time. */
export function cavity(): void {
  const { status, seconds, wallSeconds, processSeconds } = sinkerRun([EXAMPLE]);
  expectEqual('The status', status, 'done');
  const speed = (seconds / wallSeconds).toFixed(0);
  console.log(
    `  ${seconds.toFixed(0)} s of machine time in ${wallSeconds.toFixed(2)} s: ${speed} times real time`,
  );
  console.log(`  ${processSeconds.toFixed(2)} s for the whole command`);
}
