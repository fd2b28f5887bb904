// Whether memory grows with the length of a job: a million blocks, and an orbit that goes on and on.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { packagePath } from '../dsl/source/package-path.js';
import type { LongJobFigures } from './long-jobs-child.js';
import { writeSpiral } from './spiral.js';
import { printTable, scratch } from './tools.js';

const BLOCKS = 1_000_000;
const ORBIT_SECONDS = 3600;

const LOOP = `G00 X50
$FOR P1 = 1, ${BLOCKS}
  G01 X[50 * COS[P1 / 9]] Y[50 * SIN[P1 / 9]] F6000
$ENDFOR
M30`;

const ORBIT = `V.P.OrbitRadius = 0.1
V.P.OrbitFeed = 600
V.P.OrbitFile = "orbit-square.nc"
L begin-erosion.nc
L begin-orbit.nc
G01 Y0.1 F60
G04 X${ORBIT_SECONDS}
Y0
L end-erosion.nc
M30`;

function row(name: string, path: string): string[] {
  const child = packagePath('dist/bench/long-jobs-child.js');
  const json = execFileSync(process.execPath, ['--expose-gc', child, path], { encoding: 'utf8' });
  const { early, late, cpuSeconds, problem } = JSON.parse(json) as LongJobFigures;
  if (problem !== undefined) throw new Error(`${name}: ${problem}`);
  const megabytes = [early.live, late.live, early.resident, late.resident].map((bytes) =>
    (bytes / 2 ** 20).toFixed(1),
  );
  return [name, ...megabytes, (late.live / early.live).toFixed(2), cpuSeconds.toFixed(1)];
}

export function longJobs(): void {
  const [spiral, loop, orbit] = [scratch('spiral.nc'), scratch('loop.nc'), scratch('orbit.nc')];
  writeSpiral(spiral, BLOCKS);
  writeFileSync(loop, LOOP);
  writeFileSync(orbit, ORBIT);
  printTable([
    [
      '',
      'live MB at 1/10',
      'at the end',
      'resident MB at 1/10',
      'at the end',
      'live ratio',
      'CPU s',
    ],
    row('a file of a million blocks', spiral),
    row('a loop of a million passes', loop),
    row('an hour of orbiting', orbit),
  ]);
}
