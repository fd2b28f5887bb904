import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseBlock, parseByGrammar } from '../../dsl/nc/syntax/parse.js';
import { parsePlainWords } from '../../dsl/nc/syntax/plain-words.js';
import { decode, ends, expectClose, failure, fakeHost, kinds, moves, xs } from './helpers.js';

describe('moves', () => {
  test('are modal, absolute at first, and carry their feed in mm/s', () => {
    const blocks = decode('G00 X1 Y2\nG01 Z-3 F120\nG91 X1\nX1\nG90 X0\nM30');
    expect(kinds(blocks)).toEqual(['rapid', 'line', 'line', 'line', 'line', 'end']);
    expect(ends(blocks)).toEqual([
      [1, 2, 0],
      [1, 2, -3],
      [2, 2, -3],
      [3, 2, -3],
      [0, 2, -3],
    ]);
    expect(blocks[1]).toMatchObject({ feed: 2, origin: { file: 'job.nc', line: 2 } });
  });

  test("start from the channel's position, with the jerk-limited slope", () => {
    const [move] = decode('G00 Y1\nM30', { position: [5, 0, 7, 0, 0, 90] });
    expect(move.to).toEqual([5, 1, 7, 0, 0, 90]);
    expect(move.limits.slope).toBe('jerk');
  });

  test('G20 turns lengths and feeds from inches, but not angles', () => {
    const [line, metric] = decode('G20 G01 X2 C10 F60\nG21 X2\nM30');
    expect(line).toMatchObject({ to: [50.8, 0, 0, 0, 0, 10], feed: 25.4 });
    expect(metric).toMatchObject({ to: [2, 0, 0, 0, 0, 10], feed: 25.4 });
  });

  test('CAM output needs no spaces, capitals or leading zeros', () => {
    const host = fakeHost();
    const text =
      '%\nO1001 (a (nested) note)\nn10g17g40g49g80g90g94\ng0x.5y-1.z+2;up\nN20 G1 X 3 F 6\n%\n';
    expect(ends(decode(text, { host }))).toEqual([
      [0.5, -1, 2],
      [3, -1, 2],
    ]);
    expect(host.warnings).toEqual([]);
  });

  test('a modulo axis takes the shortest way, and its position never wraps', () => {
    const blocks = decode('C[MODULO=ON]\nG00 C350\nC20\nG91 C720\nG90 C[MODULO=OFF]\nC20\nM30');
    expect(blocks[0]).toMatchObject({ kind: 'modulo', axes: 0b100000 });
    expect(moves(blocks).map(({ to }) => to[5])).toEqual([-10, 20, 740, 20]);
  });

  test('G09 stops once and G61 after every move', () => {
    const blocks = decode('G00 G09 X1\nX2\nG61 X3\nG64 P0.01 X4\nM30');
    expect(kinds(blocks)).toEqual(['rapid', 'dwell', 'rapid', 'rapid', 'dwell', 'rapid', 'end']);
  });
});

describe('arcs', () => {
  const quarter = Math.PI / 2;
  test.each([
    ['G17 G03 X5 Y5 J5', [0, 5, 0], [0, 0, 1], quarter],
    ['G17 G02 X5 Y5 J5', [0, 5, 0], [0, 0, -1], 3 * quarter],
    ['G18 G03 X5 Z5 I5', [5, 0, 0], [0, 1, 0], quarter],
    ['G19 G03 Y5 Z5 K5', [0, 0, 5], [1, 0, 0], quarter],
    ['G03 X5 Y5 R5', [0, 5, 0], [0, 0, 1], quarter],
    ['G03 X5 Y5 R-5', [5, 0, 0], [0, 0, 1], 3 * quarter],
    ['G02 X5 Y5 R5', [5, 0, 0], [0, 0, -1], quarter],
    ['G18 G02 X5 Z5 R5', [0, 0, 5], [0, -1, 0], quarter],
    ['G02 X10 R4.999', [5, 0, 0], [0, 0, -1], 2 * quarter],
    ['G02 I3', [3, 0, 0], [0, 0, -1], 4 * quarter],
    ['G03 Z-3 I3 K0 P3', [3, 0, 0], [0, 0, 1], 12 * quarter],
    ['G00 X2 Y1\nG161 G03 X-2 Y1 I0 J1', [0, 1, 0], [0, 0, 1], 2 * quarter],
    ['G20 G02 X2 I1', [25.4, 0, 0], [0, 0, -1], 2 * quarter],
    ['#CS ON [1, 0, 0, 90, 0, 0]\nG00 X0\nG03 X5 Y5 J5', [1, 0, 5], [0, -1, 0], quarter],
  ])('%s', (text, centre, normal, sweep) => {
    const arc = moves(decode(`F60\n${text}\nM30`)).at(-1);
    expectClose([arc.centre, arc.normal, arc.sweep], [centre, normal, sweep]);
  });

  test('the end may miss the circle by 0.01 mm and no more', () => {
    expect(xs('G02 X10.009 I5 F60\nM30')).toEqual([10.009]);
    expect(failure('G02 X10.011 I5 F60')).toMatchObject({
      code: 'nc-arc',
      message: expect.stringContaining('0.011 mm'),
    });
  });
});

describe('offsets', () => {
  test('a work offset and a tool length add up, and a frame block says so', () => {
    const blocks = decode(`
      G10 L2 P2 X100 Z-10
      V.G.WZ[3].L = 40
      G55 G00 X1 Z0
      G43 H3 Z0
      G53 Z7
      G49 G54 X1
      M30`);
    expect(ends(blocks)).toEqual([
      [101, 0, -10],
      [101, 0, 30],
      [101, 0, 7],
      [1, 0, 7],
    ]);
    expect(blocks[0].frame.origin).toEqual([100, 0, -10, 0, 0, 0]);
  });

  test('offsets that were never set are zero, and emit nothing', () => {
    expect(kinds(decode('G56 G43 H1 G00 X1\nM30'))).toEqual(['rapid', 'end']);
  });

  test('G28 goes through its point to machine zero, on the axes named', () => {
    const start = 'V.G.NP[1].V.Z = 2\nG00 X5 Y5 Z5\n';
    expect(ends(decode(`${start}G28 Z8\nM30`)).slice(1)).toEqual([
      [5, 5, 10],
      [5, 5, 0],
    ]);
    expect(ends(decode(`${start}G91 G28 Z0\nM30`)).slice(1)).toEqual([[5, 5, 0]]);
    expect(ends(decode(`${start}G28\nM30`)).slice(1)).toEqual([[0, 0, 0]]);
  });
});

describe('functions and dwells', () => {
  test('S, T and M go to the PLC before the move, and a stop comes after it', () => {
    expect(decode('G00 X1 M00 M3 S500 T2\nM01\nM02\nG00 X9')).toMatchObject([
      { letter: 'S', value: 500 },
      { letter: 'T', value: 2 },
      { letter: 'M', value: 3 },
      { kind: 'rapid' },
      { kind: 'stop', optional: false },
      { kind: 'stop', optional: true },
      { kind: 'end' },
    ]);
  });

  test.each([
    'G04 X1.5',
    'G4 P1.5',
    'G04 1.5',
    'G04 F1.5',
    'G04 [3/2]',
    'P7 = 1.5\nG04 P7',
    'G20 G4X1.5',
  ])('%s dwells 1.5 s', (text) => {
    expect(decode(`${text}\nM30`)).toMatchObject([
      { kind: 'dwell', seconds: 1.5 },
      { kind: 'end' },
    ]);
  });
});

describe('dynamics', () => {
  test('weightings apply to the moves that they name', () => {
    const [line, rapid] = decode('G128=50 G131=40\nG133 = 200\nG231=80\nG01 X1 F60\nG00 X0\nM30');
    expect(line.limits).toMatchObject({
      velocityShare: 0.5,
      accelerationShare: 0.4,
      jerkShare: 0.2,
    });
    expect(rapid.limits).toMatchObject({ velocityShare: 0.5, accelerationShare: 0.8 });
  });

  test('the slope, the vector limit and the feed group stay until changed', () => {
    const [first, second] = decode(`
      #SET SLOPE PROFIL [0]
      #VECTOR LIMIT ON [VEL=120 ACC=50]
      #FGROUP [X, Y, Z, C]
      G00 X1
      #SLOPE [TYPE=TRAPEZ]
      #VECTOR LIMIT OFF [VEL]
      #FGROUP
      X2
      M30`);
    expect(first.limits).toMatchObject({
      slope: 'step',
      velocity: 2,
      acceleration: 50,
      feedAxes: 0b100111,
    });
    expect(second.limits).toMatchObject({
      slope: 'jerk',
      velocity: Infinity,
      acceleration: 50,
      feedAxes: 7,
    });
  });
});

test('a skipped block runs unless the PLC has switched block skip on', () => {
  const text = 'G00 X1\n/X2\nN5 /X[1+2]\nX4\nM30';
  const unit = 'GPCH[0]^.DECODER_MC_CONTROL.PROGRAM_BLOCK_IGNORE';
  expect(xs(text)).toEqual([1, 2, 3, 4]);
  expect(xs(text, { plc: { [`${unit}.ENABLE_W`]: 1, [`${unit}.COMMAND_W`]: 1 } })).toEqual([1, 4]);
});

test('the short cut for plain words reads them as the grammar does', () => {
  const gap = fc.constantFrom('', ' ', '\t ');
  const letter = fc.constantFrom(...'GMXYZABCIJKRFSTPHOELNDgxyzp');
  const number = fc.constantFrom('0', '04', '4', '17', '1.', '.5', '-2.25', '+3', '-.1', '128');
  const word = fc.tuple(gap, letter, gap, number).map((parts) => parts.join(''));
  const block = fc.tuple(
    fc.constantFrom('', '/', 'N10', '/N1 n2'),
    fc.array(word, { maxLength: 5 }),
  );
  const signed = (value) =>
    value.kind === 'prefix' ? Number(`${value.operator}${value.operand.value}`) : value.value;
  const meaning = ({ skippable, statement }) => [
    skippable,
    statement.items.map(({ letter, value, start, end }) => [letter, signed(value), start, end]),
  ];
  let compared = 0;
  fc.assert(
    fc.property(block, ([prefix, words]) => {
      const code = prefix + words.join('');
      const plain = parsePlainWords(code);
      if (!plain) return;
      compared++;
      expect(meaning(plain)).toEqual(meaning(parseByGrammar(code)));
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(compared).toBeGreaterThan(800);
});

test('blocks that differ only in their digits each get their own tree', () => {
  const form = fc.constantFrom(
    'N?? G0? X[P? + ?.??] Y-[[?]] Z SIN[?]',
    'V.P.a? = V.P.b[?] * ?.',
    'G1??=?? G04 ?',
    'V.P.name = "part?" P?? += .?',
  );
  const digits = fc.array(fc.nat(2), { minLength: 10, maxLength: 10 });
  fc.assert(
    fc.property(form, digits, (text, values) => {
      let next = 0;
      const code = text.replaceAll('?', () => values[next++]);
      expect(parseBlock(code, code)).toEqual(parseByGrammar(code));
    }),
    { seed: 2, numRuns: 400 },
  );
});
