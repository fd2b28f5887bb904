// Random parts, roughed and finished, and held against a distance that knows nothing of offsets.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSegment } from '../cycles/shapes.js';
import { pointsOf, read, round } from './read.js';

const halves = (min, max) => fc.integer({ min: 2 * min, max: 2 * max }).map((n) => n / 2);
/** A step goes back along the part and towards the air: a land, a face or a taper. */
const step = fc.tuple(
  fc.oneof(fc.constant(0), halves(0.5, 9)),
  fc.oneof(fc.constant(0), halves(0.5, 4)),
);
const setUp = fc.record({
  steps: fc.array(
    step.filter(([back, rise]) => back + rise > 0),
    { minLength: 1, maxLength: 5 },
  ),
  nose: fc.constantFrom(0, 0.4, 1.2),
  allowance: fc.constantFrom(0, 0.3),
  depth: halves(1, 4),
  followsShape: fc.boolean(),
});

// `sense` is 1 outside the part and −1 in a bore. `rough` gives STEP's directions and GOCLEAR's ends.
const KINDS = {
  outside: { sense: 1, first: 5, rough: () => ['-90,180', 90, '5,30,5,4'] },
  face: { sense: 1, first: 5, rough: (back) => ['180,-90', 45, `4,30,${back + 4},30`] },
  bore: { sense: -1, first: 30, rough: () => ['90,180', -90, '5,5,5,31'] },
};

test.each(Object.keys(KINDS))(
  '%s: the nose keeps its distance, and finishes on the curve',
  (kind) => {
    const { sense, first, rough } = KINDS[kind];
    const property = fc.property(setUp, ({ steps, nose, allowance, depth, followsShape }) => {
      const corners = [[0, first]];
      for (const [back, rise] of [[3, 0], ...steps, [6, 0]]) {
        const [z, r] = corners.at(-1);
        corners.push([z - back, r + sense * rise]);
      }
      const [directions, out, ends] = rough(corners.at(-1)[0]);
      const { program, diagnostics } = read(
        `TOOL/5,1,${nose},${nose},${sense * nose};STATION/201,1,5;INDEX/201,1,1;FROM/20,40
      KCURVE/1, ${sense < 0 ? 'BORE,' : ''}${corners};SURF/500,2,10,642;FPR/0.1
      OPERATE/"rough";STEP/${depth},${directions},${followsShape ? 0 : out},0.25
      GOCLEAR/1,${allowance},${ends};GOHOME/
      OPERATE/"finish";PROFILE/1,0,${corners[0]},${corners.at(-1)};GOHOME/;STOP/`,
      );
      expect(diagnostics.filter(({ code }) => code !== 'turn-recess')).toEqual([]);
      const edge = [[0, first - sense * 50], ...corners];
      const gapsOf = (passes) =>
        passes
          .flatMap((pass) => [...pointsOf(pass, 0.2)])
          .map(([z, r]) => [z + nose, r + sense * nose])
          .map((centre) => corners.map((to, at) => toSegment(centre, edge[at], to)))
          .map((distances) => round(Math.min(...distances) - nose));
      const [, roughing, finishing] = program.operations.map(({ passes }) => passes);
      expect(Math.min(...gapsOf(roughing.filter(({ rapid }) => !rapid)))).toBe(allowance);
      expect(Math.min(...gapsOf([...roughing, ...finishing]))).toBe(0);
      const onCurve = finishing.filter(({ rapid }) => !rapid).slice(1);
      expect(new Set(gapsOf(onCurve))).toEqual(new Set([0]));
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
  },
);
