// Each example, run as a user would, against the closed form of its geometry.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { readTrace, sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

const MICRON = 1e-3;
const RADIUS = 'gpCh[0]^.bahn_state.coord_r[1].act_position_r';

/** Runs an example to its end. Each row has `t`, the axes, `r` from the centre, and `watched`. */
async function run(name, watch = [], ...options) {
  const trace = join(folderWith({}), 'trace.csv');
  const watches = watch.flatMap((variable) => ['--watch', variable]);
  const args = ['run', name, '--for', '60s', '--trace', trace, '--json', ...watches, ...options];
  const { json } = await sinker(packagePath('examples'), ...args);
  expect(json).toMatchObject({ status: 'done', diagnostics: [] });
  const rows = readTrace(trace).map(([t, x, y, z, , , c, ...watched]) => {
    return { t, x, y, z, c, r: Math.hypot(x, y), watched };
  });
  expect(rows.at(-1)).toMatchObject({ r: expect.closeTo(0, 6), z: expect.closeTo(1, 6) });
  return rows;
}

function greatest(rows, valueOf) {
  expect(rows.length).toBeGreaterThan(0);
  return rows.reduce((most, row) => Math.max(most, valueOf(row)), -Infinity);
}

const degreesOf = ({ x, y }) => (Math.round((Math.atan2(y, x) * 180) / Math.PI) + 360) % 360;
const distinct = (values) => [...new Set(values)];

/** How many turns the electrode makes about the centre. */
function turns(rows) {
  const steps = rows.slice(1).map(({ x, y }, index) => {
    const from = rows[index];
    return Math.atan2(from.x * y - from.y * x, from.x * x + from.y * y);
  });
  return steps.reduce((sum, step) => sum + step, 0) / (2 * Math.PI);
}

test('asynchronous orbit: a tapered rounded square, with a disc every half millimetre', async () => {
  const rows = await run('asynchronous-orbit');
  // Offset by 0.6 − R from the square of half side 0.6 with corners of 0.4, and scaled below R 0.3.
  const offContour = ({ x, y, z }) => {
    const radius = 0.2 - 0.2 * z;
    const corner = radius >= 0.3 ? radius - 0.2 : radius / 3;
    const [u, v] = [x, y].map((value) => Math.max(0, Math.abs(value) - (radius - corner)));
    return Math.abs(Math.hypot(u, v) - corner);
  };
  const onWall = rows.filter(({ z }) => z < -MICRON && z > -2 + MICRON);
  const descent = onWall.filter(({ r }) => r > 0.1);
  expect(greatest(descent, offContour)).toBeLessThan(MICRON);
  for (const depth of [0.5, 1, 1.5]) {
    expect(turns(descent.filter(({ z }) => Math.abs(z + depth) < 1e-6))).toBeGreaterThan(1);
  }
});

test('star orbit: out along each diagonal in turn, and nowhere between', async () => {
  const rows = await run('star-orbit');
  expect(greatest(rows, ({ x, y }) => Math.abs(Math.abs(x) - Math.abs(y)))).toBeLessThan(MICRON);
  const inCorner = rows.filter(({ r, z }) => Math.abs(r - Math.SQRT1_2) < MICRON && z > -1.01);
  expect(distinct(inCorner.map(degreesOf))).toEqual([45, 135, 225, 315]);
  const onArc = rows.filter(({ r, z }) => r > MICRON && z < -1.5);
  const offArc = ({ x, z }) => Math.abs(Math.hypot(x, z + 1.5) - 0.5);
  expect(greatest(onArc, offArc)).toBeLessThan(MICRON);
});

test.each([6, 2])('half-spherical orbit: %d passes on the sphere, 30° apart', async (passes) => {
  const rows = await run('half-spherical-orbit', [], '--set', `main.wanted=${passes}`);
  const swinging = rows.filter(({ r }) => r > MICRON);
  expect(greatest(swinging, ({ r, z }) => Math.abs(Math.hypot(r, z + 1) - 1))).toBeLessThan(MICRON);
  expect(greatest(swinging, ({ z }) => z)).toBeCloseTo(-1, 3);
  const sides = Array.from({ length: passes }, (_, pass) => [30 * pass, 30 * pass + 180]);
  expect(distinct(swinging.map(degreesOf))).toEqual(sides.flat());
});

test('alternating orbit: one whole turn on each disc, and none between', async () => {
  const rows = await run('alternating-orbit');
  for (const disc of [1, 2, 3, 4]) {
    const onDisc = rows.filter(({ y, z }) => Math.abs(y) > 1e-9 && Math.abs(z + disc / 2) < 1e-9);
    expect(greatest(onDisc, ({ r }) => Math.abs(r - (1 - 0.2 * disc)))).toBeLessThan(MICRON);
    expect(turns(onDisc)).toBeCloseTo(1, 1);
  }
  const between = rows.filter(({ z }) => Math.abs(2 * z - Math.round(2 * z)) > 1e-6);
  expect(greatest(between, ({ y }) => Math.abs(y))).toBeLessThan(1e-9);
});

test('sliding escape: at 30° from the down channel, which moves on within 0.1 mm', async () => {
  const watch = [
    'gpCh[2]^.bahn_state.dist_prog_start',
    'gpCh[0]^.bahn_state.coord_r[2].act_position_r',
    RADIUS,
  ];
  const rows = (await run('sliding-escape', watch)).map(({ r, z, watched }) => {
    const [retracted, downZ, downR] = watched.map((value) => value / 10_000);
    return { r, z, retracted, downZ, downR };
  });
  const offPath = ({ r, z, retracted, downZ, downR }) =>
    Math.hypot(r - (downR - retracted / 2), z - (downZ + retracted * Math.cos(Math.PI / 6)));
  expect(
    greatest(
      rows.filter(({ downR }) => downR === 0.5),
      offPath,
    ),
  ).toBeLessThan(MICRON);
  expect(greatest(rows, ({ retracted }) => retracted)).toBeCloseTo(1.5 * 0.2, 1);
  const sinking = rows.filter(({ downZ }, index) => downZ < rows[index - 1]?.downZ);
  expect(greatest(sinking, ({ retracted }) => retracted)).toBeCloseTo(0.1, 2);
});

test('generator change: roughing ends at Z−2.5, and finishing starts from the lifted point', async () => {
  const rows = await run('generator-change', ['generator.amps']);
  const roughing = rows.filter(({ watched }) => watched[0] === 20);
  const finishing = rows.filter(({ watched }) => watched[0] === 2);
  expect(greatest(roughing, ({ z }) => -z)).toBeCloseTo(2.5, 1);
  expect(greatest(roughing, ({ r }) => r)).toBeCloseTo(0.3, 6);
  // A lift of 0.8 along the flat escape: 0.3 to the centre and 0.5 up.
  expect(finishing[0].r).toBeLessThan(MICRON);
  expect(finishing[0].z).toBeCloseTo(0.5 - greatest(roughing, ({ z }) => -z), 2);
  const widening = finishing.filter(({ r }) => r > MICRON);
  expect(greatest(widening, ({ z }) => Math.abs(z + 3))).toBeLessThan(MICRON);
  expect(greatest(widening, ({ r }) => r)).toBeCloseTo(0.5, 3);
});

test('screw electrode: on the helix of pitch 1.5 throughout, and a jump unscrews one turn', async () => {
  const rows = await run('screw-electrode', ['gpCh[2]^.bahn_state.jump_active_r']);
  const inThread = rows.filter(({ z }) => z < 0);
  expect(greatest(inThread, ({ z, c }) => Math.abs(z - (1.5 * c) / 360))).toBeLessThan(1e-6);
  expect(greatest(inThread, ({ c }) => -c)).toBeCloseTo(3 * 360, 6);
  const jumping = rows.filter(({ watched }) => watched[0] === 1);
  expect(greatest(jumping, ({ z }) => z) - jumping[0].z).toBeCloseTo(1.5, 2);
});

test('elliptical corner: within 0.4 % of the ellipse, from the bottom to the wall', async () => {
  const rows = await run('elliptical-corner');
  const corner = rows.filter(({ r, z }) => r > MICRON && z < -2 - 1e-6);
  const offEllipse = ({ r, z }) => Math.abs(Math.hypot(r / 0.6, (z + 2) / 0.25) - 1);
  expect(greatest(corner, offEllipse)).toBeLessThan(0.004);
  expect(greatest(corner, ({ r }) => r)).toBeCloseTo(0.6, 3);
  expect(turns(corner)).toBeGreaterThan(5);
});
