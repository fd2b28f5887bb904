import { writeSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import { Runtime } from '../runtime/index.js';
import { buildProject, expectEqual } from './tools.js';

globalThis.gc?.();
const { build, job } = await buildProject(packagePath('bench/deep-cavity'));
const runtime = await Runtime.start(build, { job });
await runtime.subscribe(['gap.volts'], () => undefined, { everyCycles: 10 });
await runtime.step(100_000);
writeSync(1, 'mark\n');
const { status } = await runtime.run({ scans: 1_000_000 });
writeSync(1, 'mark\n');
await runtime.close();
expectEqual('The status', status, 'limit');
