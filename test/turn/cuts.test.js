import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { blocksOf, cuts, NOSE, pointsOf, read, READY, round, STEPPED } from './read.js';

test.each([
  ['labels and quotes', '! 4DATUM/-23;!5 OPERAT/”A ”;GOXZ/0,26,1,\n0,-1,0 (cut)', '23,-1'],
  ['pecks', 'DRILL/5.5,90,26.1,3,0,0.5', '68.7,0 47.4,0 26.1,0'],
  ['a tap', 'TAP/6,90,73.1,0.1;INSERT/"M04";GOZX/90,0,0', '73.1,0 90,0'],
  ['a thread', 'THREAD/0.1,1,90,10,67,10,3,30,3,2,1,4', '67,9.2 67,8.4 67,7.6 67,7.3 67,7 67,7'],
  // The tip lies 1 mm behind and below the centre, which keeps 1 mm from the curve.
  [
    'a profile',
    `${NOSE}${STEPPED}PROFILE/1,0,80,0,40,14`,
    '80,-1 80,9 79,10 60,10 60,13 59,14 39,14',
  ],
  // At 45° the centre is 1 / √2 off in each direction.
  [
    'a taper',
    `${NOSE}KCURVE/1, 80, 10, 70, 20;PROFILE/1,0,80,10,70,20`,
    '79.707,9.707 69.707,19.707',
  ],
  // The centre's level is 12, and the shoulder with its allowance holds it at 61.5.
  [
    'roughing',
    `${NOSE}${STEPPED}STEP/2,-90,180,90,0.5;GOCLEAR/1,0.5,85,13,85,11`,
    '60.5,11 60.5,12',
  ],
  [
    'a bore',
    'TOOL/5,1,1,1,-1;STATION/201,1,5;KCURVE/1, BORE, 80, 10, 60, 10, 60, 4;PROFILE/1,0,80,10,60,4',
    '79,10 60,10 60,5',
  ],
  // 20 m/min is reached at the radius 20000 / (2π × 501).
  ['a split move', 'SURF/20,1,10,642;GOZX/0,8,1,0,6,0', '0,6.353 0,6'],
])('the cuts of %s', (_name, job, expected) => {
  expect(cuts(READY + job)).toBe(expected);
});

test('the feed follows a change of speed', () => {
  const blocks = blocksOf(`${READY}GOZX/80,36,0;SURF/200,2,9,501;GOZX/70,36,0`);
  expect(blocks.flatMap(({ feed }) => (feed ? round(feed * 60) : []))).toEqual([64.2, 50.1]);
});

/** The example's finished radius, written out apart from its KCURVE. */
function studRadius(z) {
  if (z > -1.5) return 4.5 - z;
  if (z > -18) return 6;
  if (z > -26) return 7 + (-18 - z) / 4;
  if (z > -30) return 9;
  if (z > -33) return 12 - Math.sqrt(9 - (z + 30) ** 2);
  if (z > -34.5) return 12.5 + Math.sqrt(2.25 - (z + 34.5) ** 2);
  return 14;
}

test('a simulated cut of the example leaves the allowance, and then the finished profile', () => {
  const text = readFileSync(packagePath('examples/lathe/stud.turn'), 'utf8');
  const { program, diagnostics } = read(text);
  expect(diagnostics).toEqual([]);
  const slices = Array.from({ length: 420 }, (_, index) => ({ z: -0.05 - index / 10, r: 15 }));
  const leftAfter = (name, nose) => {
    const { passes } = program.operations.find(({ description }) => description === name);
    for (const [z, r] of passes.flatMap((pass) => [...pointsOf(pass)])) {
      for (const slice of slices) {
        const half = Math.sqrt(nose ** 2 - (slice.z - z - nose) ** 2);
        if (half >= 0) slice.r = Math.min(slice.r, r + nose - half);
      }
    }
    return slices.map(({ z, r }) => r - studRadius(z));
  };
  expect(Math.min(...leftAfter('Rough', 0.8))).toBeCloseTo(0.3, 3);
  const left = leftAfter('Finish', 0.4);
  expect(Math.min(...left)).toBeGreaterThan(-1e-6);
  // The nose leaves its own radius in the corner at z = −18.
  const elsewhere = left.filter((_, index) => Math.abs(slices[index].z + 17.8) > 0.2);
  expect(Math.max(...elsewhere)).toBeLessThan(0.002);
});
