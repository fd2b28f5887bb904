// The process's memory through ten minutes of erosion in real time, with a trace and retained data.
import { rmSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { Runtime } from '../runtime/index.js';
import { buildProject, expectEqual, scratch } from './tools.js';

const MINUTES = 10;

export async function soak(): Promise<void> {
  const { build, job } = await buildProject(packagePath('bench/deep-cavity'));
  const trace = { path: scratch('soak.csv'), watch: ['gap.volts'] };
  const runtime = await Runtime.start(build, {
    job,
    realtime: true,
    trace,
    retain: scratch('soak.retain'),
  });
  const megabytes: string[] = [];
  const timer = setInterval(
    () => megabytes.push((process.memoryUsage.rss() / 2 ** 20).toFixed(0)),
    60_000,
  );
  const { status, timing } = await runtime.run({ seconds: MINUTES * 60 + 1 });
  clearInterval(timer);
  await runtime.close();
  rmSync(trace.path);
  expectEqual('The status', status, 'limit');
  console.log(`  Resident memory after each minute, MiB: ${megabytes.join(' ')}`);
  console.log(`  ${JSON.stringify(timing)}`);
}
