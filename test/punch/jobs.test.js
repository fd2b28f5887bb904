// Expected coordinates are worked out by hand, from the geometry of each code.
import { describe, expect, test } from 'vitest';
import { readPunchJob } from '../../dsl/punch/job.js';
import { DEFAULT_PRESS } from '../../dsl/punch/press.js';
import { punchCodes } from '../../dsl/source/catalogue/punch.js';
import { SourceFile } from '../../dsl/source/source-file.js';

const read = (text, press, more) =>
  readPunchJob(new SourceFile('a.punch', text), { press: { ...DEFAULT_PRESS, ...press }, ...more });
const codesOf = ({ diagnostics }) =>
  diagnostics.map(({ code }) => code).filter((code) => code !== 'punch-unchecked');

function hitsOf(text, press, more) {
  const job = read(`${text};G50`, press, more);
  expect(codesOf(job)).toEqual([]);
  const hits = job.steps.filter(({ kind }) => kind === 'hit');
  return hits.map(({ at }) => [at.x, at.y].map((mm) => Number(mm.toFixed(2))).join()).join(' ');
}

// The last hit of each shows the pattern's final point.
test.each([
  ['G22 X130. Y140. J10. P10. Q20.', '96,103 108,119 120,135 130,140'],
  ['G26 I10. J90. K-4', '100,110 110,100 100,90 90,100 100,100'],
  ['G28 I-20. J30. K2', '82.68,90 65.36,80 65.36,80'],
  ['G29 I20. J30. K2 P60.', '117.32,110 100,120 100,120'],
  ['G36 I10. P2 J-5. K1', '110,100 120,100 120,95 110,95 100,95 100,95'],
  ['G37 I10. P2 J-5. K1', '100,95 110,95 110,100 120,100 120,95 120,95'],
  ['G66 I50. J90. P20. Q4. D-0.5', '98,110.5 98,125 98,139.5 100,150'],
  ['G66 I30. J0 P-20. K35.', '110,90 120,90 120,75 110,75 130,100'],
  [
    'G67 I-30. J30. P10.;M00',
    '95,105 88.33,105 81.67,105 75,105 75,111.67 75,118.33 75,125 81.67,125 88.33,125 95,125 95,118.33 95,111.67 95,111.67',
  ],
  ['G68 I10. J0 K-90. P-10. Q4.', '105,100 103.54,96.46 100,95 100,95'],
  ['G69 I10. J0 P8. Q6.', '100,104 105,104 110,104 110,104'],
  ['G78 I5. J0 K360. P10. Q16. D4.', '110,100 100,110 90,100 100,90 110,100'],
  ['G79 I20. J90. P-8. Q10. D4.', '104,100 104,110 104,120 104,120'],
])('%s', (pattern, hits) => {
  expect(hitsOf(`T1;G72 X100. Y100.;${pattern};G91 X0`)).toBe(hits);
});

const STORED = 'U60;G90 X10. Y20. T1;V60';
const PARTS = 'G98 X100. Y200. I50. J30. P1 K1;U1;X1. Y2. T1;V1';

test.each([
  ['PART 1\nn1 x5. y6. t1 (note)\nG91 G70 X1.\nY1.', '5,6 6,7'],
  ['G92 X50. Y39.37;X1. Y2. T1', '25.4,50.8'],
  ['G93 X50. Y75.;G91 G93 X150. Y50.;G90 X100. Y80. T1', '300,205'],
  ['G72 X5. Y5.;A1 G28 I1. J0 K1 T1;G72 X50.;B1', '6,5 51,5'],
  ['X1200. Y200. T1;G25 X500.;X1780.2 Y-11.4', '1200,200 1780.2,-11.4'],
  ['U1;X1. Y1. T1;V1;U60;W1;V60;U61;W60;V61;W61', '1,1 1,1'],
  [`${STORED};G93 X5. Y5.;G73 X300. Y200. Q2 W60;G73 Q3 W60;G73 Q4 W60`, '295,25 15,185 295,185'],
  [`${STORED};G93 X5. Y5.;G77 X100. Y50. W60 J90.;G91 G77 X10. W60 J180.`, '85,65 105,35'],
  [`${PARTS};G75 W1 Q4`, '151,232 101,232 101,202 151,202'],
  [`${PARTS};G76 W1 Q2`, '151,202 151,232 101,232 101,202'],
  ['G98 I50. P1;U90;U1;X1. Y2. T1;V1;U2;X3.;V2;V90;G75 W90 Q1', '1,2 51,2 3,2 53,2'],
])('%s', (text, hits) => {
  expect(hitsOf(text)).toBe(hits);
});

test('the trial part, the remaining parts and block skip', () => {
  expect(hitsOf(`${PARTS};G75 W1 Q4`, { parts: 'trial' })).toBe('101,202');
  expect(hitsOf(`${PARTS};G75 W1 Q4`, { parts: 'remaining' })).toBe('151,232 101,232 151,202');
  expect(hitsOf('X1. Y1. T1;/X2.', {}, { skipBlocks: true })).toBe('1,1');
});

describe('the checks', () => {
  const examples = Object.entries(punchCodes).filter(([, { fails }]) => fails);
  test.each(examples)('%s', (code, { fails, passes }) => {
    expect([codesOf(read(fails)), codesOf(read(passes))]).toEqual([[code], []]);
  });

  test.each([
    ['punch-range', 'X1200. Y200. T1;G27 X500.;X489.7'],
    ['punch-reposition', 'X900. Y40. T1;G27 X500.'],
    ['punch-dead-zone', '*03 A100. B500.;X900. Y200. T1;G27 X500.;X600. Y10.'],
    ['punch-dead-zone', '*01 T1 R2 P60. Q4.;*03 A100. B500.;X100. Y50. T1 C90.'],
    ['punch-dead-zone', '*03 A9. B500.;X9. Y70. T1', { deadZones: [{ x: [-9, 9], y: [0, 80] }] }],
    ['punch-nibbling', 'M12;X100. Y100. T1;X107.;M13'],
    ['punch-nibbling', 'G72 X9. Y9.;G69 I9. J0 P0 Q5. T1', { thickness: 3.3 }],
    ['punch-nibbling', 'G72 X9. Y9.;G69 I9. J0 P0 Q2. T1', { thickness: 2 }],
    ['punch-nibbling', 'G72 X9. Y9.;G79 I9. J0 P0 Q4. D4.5 T1'],
    ['punch-macro', 'U60;V60;U61;W60;V61;U62;W61;V62;U63;W62;V63;W63'],
    ['punch-macro', 'U60;G27 X1.;V60;G77 W60 J1.'],
    ['punch-value', 'G98 I50. P1;U1;V1;G76 W1 Q1'],
  ])('%s: %s', (code, text, press) => {
    expect(codesOf(read(`${text};G50`, press))).toEqual([code]);
  });

  test('a hole of 40 mm in 3.2 mm of mild steel needs 16.08 tonnes', () => {
    const text = '*01 T1 R1 P40.;X99. Y99. T1;G50';
    const codes = (capacityTonnes) =>
      codesOf(read(text, { thickness: 3.2, shearStrength: 40, capacityTonnes }));
    expect([codes(16), codes(16.1)]).toEqual([['punch-force'], []]);
  });
});
