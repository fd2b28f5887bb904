// G111. Each case starts at radius 10 and Z0, and its points follow from plane geometry.
import { describe, expect, test } from 'vitest';
import { decodeNcText } from '../../dsl/nc/decoder.js';
import { DEFAULT_AXIS } from '../../runtime/motion/axes.js';
import { dryRun } from '../../runtime/motion/dry-run.js';

function run(words) {
  const [moves, rows] = [[], []];
  const { diagnostics } = dryRun({
    axes: Array(6).fill(DEFAULT_AXIS),
    cycleSeconds: 0.001,
    libraryFolders: [],
    open: (host) => decodeNcText(`G00 X10\nG111 ${words} F6000\nM30`, host),
    onMove: (move) => moves.push(move),
    onCycle: ([x, , z]) => rows.push([z, x]),
  });
  return { moves: moves.slice(1), rows, diagnostics };
}

/** The ends of the moves, as Z and radius. */
function expectEnds(words, ends) {
  const { moves, diagnostics } = run(words);
  expect(diagnostics).toEqual([]);
  const close = (value) => expect.closeTo(value, 6);
  expect(moves.map(({ to }) => [to[2], to[0]])).toEqual(ends.map((end) => end.map(close)));
}

describe('any permitted choice of words gives the same two lines', () => {
  const firsts = ['A135 I4', 'A135 K-4', 'I4 K-4'];
  const seconds = ['X32', 'U12'].flatMap((x) =>
    ['Z-16', 'W-16'].flatMap((z) => [`${x} ${z}`, `B170.537677792 ${x}`, `B170.537677792 ${z}`]),
  );
  test.each(firsts)('%s', (first) => {
    for (const second of seconds)
      expectEnds(`${first} ${second}`, [
        [-4, 14],
        [-16, 16],
      ]);
  });
});

describe('any corner after either line, with any choice of words', () => {
  // The lines run at 135 and 180 degrees. A bevel takes its size of each line, and a rounding of
  // 45 degrees takes its radius times tan 22.5. The second corner leads outwards, at 90 degrees.
  const back = 2 * (Math.SQRT2 - 1);
  const inner = (size) => [
    [-4 + size * Math.SQRT1_2, 14 - size * Math.SQRT1_2],
    [-4 - size, 14],
  ];
  const outer = (size) => [
    [-16 + size, 14],
    [-16, 14 + size],
  ];
  const corners = [
    ['C1 D3', [...inner(1), ...outer(3)], ['line', 'line']],
    ['C1 Q3', [...inner(1), ...outer(3)], ['line', 'arc']],
    ['P2 D3', [...inner(back), ...outer(3)], ['arc', 'line']],
    ['P2 Q3', [...inner(back), ...outer(3)], ['arc', 'arc']],
  ];
  const seconds = ['X28 Z-16', 'X28 W-16', 'U8 Z-16', 'U8 W-16', 'B180 Z-16', 'B180 W-16'];
  test.each(corners)('%s', (words, ends, kinds) => {
    for (const first of ['A135 I4', 'A135 K-4', 'I4 K-4']) {
      for (const second of seconds) expectEnds(`${first} ${second} ${words}`, ends);
    }
    const { moves } = run(`A135 I4 B180 Z-16 ${words}`);
    expect([moves[1].kind, moves[3].kind]).toEqual(kinds);
  });

  test.each(['B90 X40', 'B90 U20'])('with %s', (second) => {
    const ends = [
      [-18, 10],
      [-20, 12],
      [-20, 19],
      [-21, 20],
    ];
    for (const words of ['C2 D1', 'C2 Q1', 'P2 D1', 'P2 Q1']) {
      expectEnds(`A180 K-20 ${second} ${words}`, ends);
    }
  });
});

// prettier-ignore
test.each([
  ['A180 K-20 B90 X40 C2', [[-18, 10], [-20, 12], [-20, 20]]],
  ['A180 K-20 B90 X40 P3 D1', [[-17, 10], [-20, 13], [-20, 19], [-21, 20]]],
  ['A90 I5 B180 Z-20 C1 Q2', [[0, 14], [-1, 15], [-18, 15], [-20, 17]]],
  ['A270 I-5 B180 Z-20 D2', [[0, 5], [-18, 5], [-20, 3]]],
  ['A180 K-20 B120 X40 P6', [[-20 + 2 * Math.sqrt(3), 10], [-20 - Math.sqrt(3), 13], [-20 - 10 / Math.sqrt(3), 20]]],
  ['A180 K-3 B90 U6 P3', [[-3, 13]]],
  ['G20 A180 K-1 B90 U1', [[-25.4, 10], [-25.4, 22.7]]],
  ['G91 A180 K-5 B90 X4', [[-5, 10], [-5, 12]]],
])('%s', expectEnds);

test.each([
  ['A180 K-20 B90 X40 P3', [-17, 13], ([z, x]) => z < -17 && x < 13],
  ['A90 I5 B180 Z-20 Q3', [-17, 18], ([z]) => z < -17],
  ['A180 K-20 B90 X40 Q3', [-23, 17], ([, x]) => x > 17],
  ['A90 I5 B180 Z-20 P3', [-3, 12], ([z, x]) => z > -3 && x > 12],
])('the rounding of %s keeps to its circle', (words, [centreZ, centreX], inCorner) => {
  const radii = run(words)
    .rows.filter(inCorner)
    .map(([z, x]) => Math.hypot(z - centreZ, x - centreX));
  expect(radii.length).toBeGreaterThan(20);
  expect(Math.max(...radii.map((radius) => Math.abs(radius - 3)))).toBeLessThan(1e-9);
});

test.each([
  ['A180 B90 X40', /first line.*too few/],
  ['A135 I4 K-4 B90 X40', /first line.*too many/],
  ['A180 K-5 B90', /second line.*too few/],
  ['A180 K-5 B135 X40 Z-15', /second line.*too many/],
  ['A180 K-5 X40 U4', /X or U/],
  ['A180 K-5 Z-9 W-9', /Z or W/],
  ['A180 K-5 B90 X40 C1 P1', /C or P/],
  ['A180 K-5 B90 X40 D1 Q1', /D or Q/],
  ['A180 K-5 B180 Z-9', /parallel/],
  ['A180 I5 B90 X40', /does not lead to its X/],
  ['A180 K5 B90 X40', /does not lead to its Z/],
  ['A180 K-5 B90 X40 C6', /first line of 5 mm/],
  ['A180 K-9 B90 X40 P6 D5', /second line of 10 mm/],
  ['I0 K0 B90 X40', /first line.*no length/],
  ['A180 K-5 X20 Z-5', /second line.*no length/],
  ['A180 K-5 B0 Z-2', /parallel/],
  ['A180 K-9 B90 X40 Q11', /second line of 10 mm/],
  ['A180 K-9 B90 X40 P-1', /no sign/],
])('%s is refused', (words, message) => {
  const { diagnostics, moves } = run(words);
  expect(diagnostics).toMatchObject([
    { code: 'nc-taper', line: 2, message: expect.stringMatching(message) },
  ]);
  expect(moves).toEqual([]);
});
