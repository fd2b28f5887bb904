// Kills a runtime at random moments, and looks at what is left of its retained data.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { packagePath } from '../dsl/source/package-path.js';
import { Runtime } from '../runtime/index.js';
import { buildProject, COMMAND, expectEqual, scratch } from './tools.js';

const PROGRAM = packagePath('bench/programs/retained.st');
const KILLS = 200;
const LONGEST_LIFE_MS = 1500;

/** Returns how many 1 ms scans were lost. Throws if the data does not open or is not whole. */
export async function killOnce(file: string, afterMs: number): Promise<number> {
  const args = [COMMAND, 'run', PROGRAM, '--realtime', '--for', '60s', '--retain', file];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const lastScan = () => Number([...log.matchAll(/scan (\d+)\n/g)].at(-1)?.[1]);
  while (Number.isNaN(lastScan()) && child.exitCode === null) await delay(5);
  await delay(afterMs);
  child.kill('SIGKILL');
  expectEqual('The signal that ended the run', (await closed)[1], 'SIGKILL');

  const runtime = await Runtime.start((await buildProject(PROGRAM)).build, { retain: file });
  const [count, cells] = (await runtime.snapshot(['main.count', 'main.cells'])).values;
  await runtime.close();
  expectEqual('The count of diagnostics', runtime.diagnostics.length, 0);
  expectEqual('The values in the cells', [...new Set(cells as number[])].join(), String(count));
  return lastScan() - Number(count);
}

export async function kills(): Promise<void> {
  const file = scratch('kills.retain');
  rmSync(file, { force: true });
  let mostLost = 0;
  for (let kill = 0; kill < KILLS; kill++) {
    mostLost = Math.max(mostLost, await killOnce(file, Math.random() * LONGEST_LIFE_MS));
  }
  console.log(`  After each of ${KILLS} kills the data was whole, and at most ${mostLost} ms old.`);
}
