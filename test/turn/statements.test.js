// Each statement's moves and functions, as its geometry gives them. The tool starts at 90,36.
import { describe, expect, test } from 'vitest';
import { blocksOf, listing, NOSE, read, READY, round, STEPPED } from './read.js';

const TURRETS =
  'TURRET/201,6,6,1,1,900,4500,89,-12,192,-3,88;TURRET/202,6,6,1,1,900,4500,99,-12,192,-3,88;';
const BORING = 'TOOL/5,1,1,1,-1;STATION/201,1,5;KCURVE/1, BORE, 80, 10, 60, 10, 60, 4;';

test.each([
  ['FROM/70,30;GOZX/1,2,1;GOHOME/', 'R70,30 R1,2 R70,30'],
  ['GOZX/80,20,1,70,20,0;GOXZ/70,25,0', 'R80,20 70,20 70,25'],
  ['DATUM/-10;GOZX/0,5,1;GOHOME/', 'frame R10,5 R100,36'],
  ['COOLANT/1;COOLANT/2', 'M8 M9'],
  ['INSERT/"M21 m22";INSERT/"M00";INSERT/"M1"', 'M21 M22 stop stop'],
  ['INDEX/201,12,7;STATION/201,3,9,44;INDEX/201,3', 'T1207 T344'],
  [`${TURRETS}INDEX/202,2,3;FROM/50,50;INDEX/201,1,1;GOHOME/`, 'T10203 R50,50 T101 R90,36'],
  ['SURF/200,2,9,253;INSERT/"M05";SURF/200,2,9,253', 'S253 M5 M3'],
  ['DRILL/5,82,70,3,0.5', 'R82,0 78,0 R82,0 R78.5,0 74,0 R82,0 R74.5,0 70,0 R82,0'],
  ['TAP/6,82,70,0.1;DWELL/1;INSERT/"M04";GOZX/82,0,0', 'R82,0 M49 70,0 dwell M4 82,0 M48'],
])('%s', (text, expected) => {
  expect(listing(READY, text)).toBe(expected);
});

test('DWELL waits, FPR sets the feed, and STOP switches off what is on', () => {
  const blocks = blocksOf(`${READY}COOLANT/1;DWELL/2.5;FPR/0.2;GOZX/80,36,0`);
  expect(blocks.slice(-5)).toMatchObject([
    { kind: 'dwell', seconds: 2.5 },
    { kind: 'line', feed: expect.closeTo((0.2 * 642) / 60, 9) },
    { letter: 'M', value: 5 },
    { letter: 'M', value: 9 },
    { kind: 'end' },
  ]);
});

test('REMARK heads the job, and OPERATE and OPERAT each begin an operation', () => {
  const { program } = read('REMARK/“a 1" bar”;OPERATE/"one";DWELL/1;OPERAT/"two";STOP/');
  expect(program.remarks).toEqual(['a 1" bar']);
  expect(program.operations.map(({ description }) => description)).toEqual(['one', 'two']);
});

describe('THREAD', () => {
  test('goes in along its flank', () => {
    // At 45 degrees, a pass that is 1 mm short of the depth starts 1 mm further back.
    expect(listing(READY, 'THREAD/0,1,80,10,60,10,2,45,2,0,0,1')).toBe(
      'R81,11 M49 R81,9 M10000 60,9 R60,11 R80,11 R80,8 M10000 60,8 R60,11 M48 R80,11',
    );
  });

  test('with three starts cuts each depth at 0, 120 and 240 degrees', () => {
    const passes = listing(READY, 'THREAD/0,3,80,10,60,10,1,0,1,1,0,1').match(/M1\d{4} \S+/g);
    const atDepth = (r) => ['M10000', 'M11200', 'M12400'].map((wait) => `${wait} 60,${r}`);
    expect(passes).toEqual([...atDepth(9.2), ...atDepth(9)]);
  });

  test('on a taper keeps its depth, and its lead along the axis', () => {
    // The crest rises by 3 in 4, so the tool goes 5 mm for each 4 along the axis.
    const job = 'FPR/2;THREAD/2,1,80,10,72,16,2,45,2,0,0,1';
    expect(listing(READY, job)).toBe(
      'R81,10.25 M49 R81,8.25 M10000 72,15 R72,17 R80,11 R80,8 M10000 72,14 R72,17 M48 R80,11',
    );
    const feeds = blocksOf(READY + job).flatMap(({ feed }) => (feed ? round(feed * 60) : []));
    expect(feeds).toEqual(Array(2).fill((2 * 642 * 5) / 4));
  });

  test('towards +z starts its shallow passes further towards −z', () => {
    expect(listing(READY, 'THREAD/0,1,60,10,80,10,2,45,2,0,0,1')).toMatch(
      /^R59,11 M49 R59,9 M10000 80,9/,
    );
  });
});

describe('PROFILE', () => {
  const SET = READY + NOSE + STEPPED;
  test.each([
    ['LEAD/0;PROFILE/1,0,80,10,60,10', 'R79,12 79,10 60,10 R60,12'],
    ['LEAD/1;PROFILE/1,0,80,10,60,10', 'R81,10 79,10 60,10 R60,12'],
    ['LEAD/7;PROFILE/1,0.5,60,14,40,14', 'R61,14.5 59,14.5 39,14.5 R39,16.5'],
    ['LEAD/1;LEAD/0;PROFILE/1,0,41,15,61,15', 'R39,16 39,14 59,14 R59,16'],
  ])('%s', (text, expected) => {
    expect(listing(SET, text)).toBe(expected);
  });

  test('follows a convex and a concave arc at the radius of the nose', () => {
    const curve = 'KCURVE/2, 80, 5, CCW, 77, 8, 3, 70, 8, CW, 66, 12, 4;PROFILE/2,0,80,5,66,12';
    const arcs = blocksOf(READY + NOSE + curve).filter(({ kind }) => kind === 'arc');
    const places = arcs.map(({ centre, to }) => [centre[2], centre[0], to[2], to[0]].map(round));
    expect(places).toEqual([
      [76, 4, 76, 8],
      [69, 11, 66, 11],
    ]);
  });
});

describe('GOCLEAR', () => {
  test('follows the shape up to the pass before', () => {
    // The centre keeps 1.5 mm from the shoulder, and rounds its edge at 60,14.
    expect(
      listing(READY + NOSE + STEPPED, 'STEP/3,-90,180,0,0.5;GOCLEAR/1,0.5,85,15,85,10.5'),
    ).toBe(
      'R85,15 R85,12 60.5,12 60.5,13 59,14.5 39,14.5 39,16 R85,16 ' +
        'R85,10.5 60.5,10.5 60.5,12 60.5,13.5 R85,13.5 R85,10.5',
    );
  });

  test('roughs a face towards the axis', () => {
    // Two passes go by the face at z = 80 to the axis. The third stops 0.5 mm above r = 10.
    expect(listing(READY + NOSE + STEPPED, 'STEP/2,180,-90,45,0.5;GOCLEAR/1,0.5,85,20,79,20')).toBe(
      'R85,20 R83,20 83,-1 83.707,-0.293 R83.707,20 R81,20 81,-1 81.707,-0.293 R81.707,20 ' +
        'R79,20 79,10.5 79.707,11.207 R79.707,20 R79,20',
    );
  });

  test('roughs a bore outwards', () => {
    // The bottom at z = 60 holds the centre at 61.5, and the tip 1 mm deeper.
    expect(listing(READY + BORING, 'STEP/3,90,180,-90,0.5;GOCLEAR/1,0.5,85,4,85,9.5')).toBe(
      'R85,4 R85,7 60.5,7 60.5,5.5 R85,5.5 R85,9.5 60.5,9.5 60.5,8 R85,8 R85,9.5',
    );
  });
});

describe('a rapid that would cross the curve', () => {
  const COLLAR = 'KCURVE/1, 80, 0, 80, 10, 60, 10, 60, 20, 50, 20, 50, 10, 30, 10;';

  test('goes out and then along', () => {
    const set = `${READY}${NOSE}${COLLAR}PROFILE/1,0,50,10,30,10;`;
    expect(listing(set, 'GOHOME/')).toBe('R29,36 R90,36');
  });

  test('goes 2 mm over its top, if both ends lie below that', () => {
    const set = `${READY}${NOSE}${COLLAR}PROFILE/1,0,50,10,30,10;`;
    expect(listing(set, 'FROM/90,5')).toBe('R29,22 R90,22 R90,5');
  });

  test('leaves a bore along its axis', () => {
    const set = `${READY}${BORING}GOZX/90,8,1;PROFILE/1,0,80,10,60,4;`;
    expect(listing(set, 'GOHOME/')).toBe('R90,5 R90,36');
  });
});
