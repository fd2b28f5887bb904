// The subprograms of stdlib/nc, on the real core.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkNcSyntax } from '../../dsl/nc/check-syntax.js';
import { decodeNcFile } from '../../dsl/nc/decoder.js';
import { packagePath } from '../../dsl/source/package-path.js';
import { dryRun } from '../../runtime/motion/dry-run.js';
import { DEFAULT_SETTINGS } from '../../runtime/project/project.js';
import { folderWith } from '../project/folders.js';
import { expectClose } from './helpers.js';

function run(job, files = {}) {
  const path = join(folderWith({ 'job.nc': `${job}\nM30`, ...files }), 'job.nc');
  const rows = [];
  const { diagnostics } = dryRun({
    ...DEFAULT_SETTINGS,
    cycleSeconds: 0.001,
    limitSeconds: 100,
    open: (host) => decodeNcFile(path, host),
    onCycle: (setpoints) => rows.push([...setpoints]),
  });
  return { rows, diagnostics };
}

/** The least and the greatest value of X, Y and Z, in a job that runs clean. */
function extent({ rows, diagnostics }, keep = () => true) {
  expect(diagnostics).toEqual([]);
  const kept = rows.filter(keep);
  return [0, 1, 2].map((axis) =>
    [Math.min, Math.max].map((pick) =>
      kept.reduce((best, row) => pick(best, row[axis]), kept[0][axis]),
    ),
  );
}

const orbitAt = (radius) => `L begin-orbit.nc\nG01 Y${radius} F600\nG04 X3\nY0`;

test('every file reads', () => {
  const folder = packagePath('stdlib/nc');
  expect(readdirSync(folder).flatMap((name) => checkNcSyntax(join(folder, name)))).toEqual([]);
});

test('a path and then a circle, in a cavity away from the origin', () => {
  const job = `G10 L2 P1 X20 Y10
    V.P.PathFile = "path.nc"
    V.P.OrbitRadius = 0.4
    G00 X-1 Y0 Z1
    L begin-erosion.nc\n${orbitAt(0.4)}\nL end-erosion.nc`;
  const result = run(job, { 'path.nc': 'G01 X0 Z-2 F600\nM17' });
  expectClose(
    extent(result, ([, , z]) => z < -2 + 1e-9),
    [
      [19.6, 20.4],
      [9.6, 10.4],
      [-2, -2],
    ],
    3,
  );
});

test('the orbit turns with the coordinate system', () => {
  const job = `#CS ON [0, 0, 0, 0, 90, 0]\nV.P.OrbitRadius = 0.5
    L begin-erosion.nc\n${orbitAt(0.5)}\nL end-erosion.nc`;
  expectClose(
    extent(run(job)),
    [
      [0, 0],
      [-0.5, 0.5],
      [-0.5, 0.5],
    ],
    3,
  );
});

test('one orbit follows another, and one cavity the next', () => {
  const job = `L begin-erosion.nc
    V.P.OrbitRadius = 0.2\n${orbitAt(0.2)}\nL end-orbit.nc
    V.P.OrbitRadius = 0.3\nV.P.OrbitFile = "orbit-square.nc"\n${orbitAt(0.3)}\nL end-erosion.nc
    #CS ON [5, 0, 0, 0, 0, 45]\nG00 X0 Y0
    L begin-erosion.nc\n${orbitAt(0.3)}\nL end-erosion.nc`;
  const corner = 0.3 * Math.SQRT2;
  expectClose(
    extent(run(job)),
    [
      [-0.3, 5 + corner],
      [-corner, corner],
      [0, 0],
    ],
    3,
  );
});

test('the escape channel takes over the C-axis kinematics', () => {
  const job = `#KIN ID[503]\nV.G.KIN[503].PARAM[4] = 20000\n#TRAFO ON\nG00 X0 Y0 Z1 C10
    V.P.PathFile = "path.nc"\nL begin-erosion.nc\nL end-erosion.nc`;
  const { rows, diagnostics } = run(job, { 'path.nc': 'G01 Z0 C90 F600\nM17' });
  expect(diagnostics).toEqual([]);
  expectClose([Math.hypot(rows.at(-1)[0], rows.at(-1)[1]), rows.at(-1)[5]], [2, 90]);
});

test.each([
  'V.P.EscapeStrategy = "ALPHA" V.P.EscapeAngle = 20',
  'V.P.EscapeStrategy = "POINT" V.P.EscapePointY = 0.1 V.P.EscapePointZ = -1',
  'V.P.EscapeStrategy = "BISECTOR" V.P.EscapeD1 = 0.1 V.P.EscapeD2 = 0.2',
])('%s couples', (settings) => {
  const job = `${settings}\nV.P.OrbitRadius = 0.2\nL begin-erosion.nc\n${orbitAt(0.2)}\nL end-erosion.nc`;
  expectClose(extent(run(job))[0], [-0.2, 0.2], 3);
});

test.each([
  ['L begin-erosion.nc\nL begin-erosion.nc', 'end-erosion.nc first', 2],
  ['L begin-orbit.nc', 'begin-erosion.nc first', 1],
  ['L begin-erosion.nc\nL begin-orbit.nc', 'V.P.OrbitRadius', 2],
  ['L begin-erosion.nc\nL end-orbit.nc', 'begin-orbit.nc first', 2],
  ['L end-erosion.nc', 'begin-erosion.nc first', 1],
  ['V.P.EscapeStrategy = "ALPHA"\nL begin-erosion.nc', 'V.P.ESCAPEANGLE', 2],
])('%j is refused, with the line of the call', (job, message, line) => {
  const [diagnostic] = run(job).diagnostics;
  expect(diagnostic.message).toContain(message);
  expect(diagnostic.stack.at(-1)).toMatchObject({ name: 'job.nc', line });
});
