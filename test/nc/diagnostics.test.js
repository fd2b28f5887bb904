import { describe, expect, test } from 'vitest';
import { decodeNcText } from '../../dsl/nc/decoder.js';
import { ncCodes } from '../../dsl/source/catalogue/nc.js';
import { decode, diagnosticOf, failure, fakeHost } from './helpers.js';

describe('the catalogue', () => {
  function codesOf(text) {
    const host = fakeHost();
    try {
      decode(text, { host });
      return host.warnings.map(({ code }) => code);
    } catch (error) {
      return [error.diagnostic.code];
    }
  }

  test.each(Object.entries(ncCodes))(
    '%s has an example that fails and one that passes',
    (code, entry) => {
      expect([codesOf(entry.fails), codesOf(entry.passes)]).toEqual([[code], []]);
    },
  );
});

test.each([
  ['G00 X1,5', 'nc-syntax', 1, 7, 'point'],
  ['G00 X(1+2) Y3', 'nc-syntax', 1, 12, 'Round brackets'],
  ['P1 = 2 * (3 + 4)', 'nc-syntax', 1, 8, 'Round brackets'],
  ['P1 = SIN(30)', 'nc-syntax', 1, 6, 'square'],
  ['G00 X[1 + 2', 'nc-syntax', 1, 11, "']'"],
  ['$IF 1 = 1\n$ENDIF', 'nc-syntax', 1, 7, "'=='"],
  ['$IF 0\n$ELSE\n$ENDIF\n$IF 1 G00 X1\n$ENDIF', 'nc-syntax', 4, 7, 'line of their own'],
  ['"Depth" = 5', 'nc-syntax', 1, 11, 'in quotes'],
  ['G00 X1E3', 'nc-not-supported', 1, 7, 'exponent'],
  ['G41 G00 X1', 'nc-not-supported', 1, 1, 'CAM'],
  ['M98', 'nc-not-supported', 1, 1, 'L or LL'],
  ['M98 P100', 'nc-not-supported', 1, 1, 'L or LL'],
  ['#CHANEL SET [A=1]', 'nc-not-supported', 1, 1, '#CHANNEL SET'],
  ['#CHANNEL SET [EXT_FEEDRATE_WAT=1]', 'nc-not-supported', 1, 15, 'EXT_FEEDRATE_WAIT'],
  ['#CHANNEL INTERFACE ON [ESCAPE GEOMETRY=ALPHA ANGEL=3]', 'nc-option', 1, 46, 'ANGLE'],
  ['$WHILE 1\n$ENDWHIL', 'nc-not-supported', 2, 1, '$ENDWHILE'],
  ['$WHILE 1\n$IF 1\n$ENDWHILE', 'nc-structure', 3, 1, 'line 2'],
  ['G00 G01 X1', 'nc-words', 1, 5, 'separate'],
  ['G02 X2 I1 F6\nX5', 'nc-arc', 2, 1, 'G01'],
  ['G02 X10 R2 F6', 'nc-arc', 1, 9, '5 mm'],
  ['G02 X2 I1 K3 F6', 'nc-not-supported', 1, 11, 'G18'],
  ['V.P.Depth = 1\nG00 ZV.P.Detph', 'nc-undefined', 2, 6, 'V.P.DEPTH'],
  ['G00 X@PL3', 'nc-undefined', 1, 6, '#MC_MovePath'],
  ['G00 XV.E.depht', 'nc-undefined', 1, 6, 'V.E.DEPTH'],
  ['#SIGNAL [ID=1 CH="CH-Orbt"]', 'nc-undefined', 1, 18, 'CH-Orbit'],
  ['"long name" = "1"\nG00 X"long name" \\\n  Y"long name" ZP7', 'nc-undefined', 3, 17, 'P7 = 0'],
  ['X[SET_POSITION POS=1]', 'nc-channel', 1, 1, '#CS ON'],
  ['#ESCAPE PATH DEF BEGIN', 'nc-channel', 1, 1, '#MC_MovePath'],
  ['#RT WHILE\nG00 XV.E.depth', 'nc-sequence', 2, 1, '#RT CYCLE'],
  ['#RT CYCLE [ID=1]\nG00 X1', 'nc-not-supported', 2, 1, '#RT CYCLE END'],
  ['L nowhere.nc', 'nc-file', 1, 3, 'beside the job'],
])('%j points at the fault and its fix', (text, code, line, column, hint) => {
  expect(failure(text, { plc: { DEPTH: 1 } })).toMatchObject({
    code,
    file: 'job.nc',
    line,
    column,
    hint: expect.stringContaining(hint),
  });
});

test.each([
  ['G00 X1\x002', 'nc-syntax'],
  ['G00 X1/0', 'nc-value'],
  ['G00 X[10 ** 400]', 'nc-value'],
  [`G00 X${'9'.repeat(400)}`, 'nc-value'],
  ['G00 X99999999', 'nc-value'],
  ['G91 G00 X900000\nX900000', 'nc-value'],
  ['G00 XV.E.wild', 'nc-value'],
  ['G01 X1 F-5', 'nc-value'],
  ['G01 X1 F0', 'nc-no-feed'],
  ['G04 X-1', 'nc-value'],
  ['G128=0', 'nc-value'],
  ['M3.5', 'nc-value'],
  ['G00 X1 X2', 'nc-words'],
  ['G04 X1 Y2', 'nc-words'],
  ['$FOR P1 = 1, 2, 0\n$ENDFOR', 'nc-value'],
  ['$BREAK', 'nc-structure'],
  ['#RT WHILE\n#RT WHILE', 'nc-structure'],
  ['#RT WHILE\nM30', 'nc-structure'],
  ['#RT CYCLE [ID=1]', 'nc-structure'],
  ['#CS OFF', 'nc-structure'],
  ['#CS ON [A] [1, 2, 3]', 'nc-option'],
  ['#SIGNAL [ID=1 CH=4]', 'nc-channel'],
  ['', 'nc-structure'],
  ['G00 X1\n%main\nM30', 'nc-structure'],
  ['"a" = "\\"a\\""\n"a"', 'nc-limit'],
  [`G00 X${'['.repeat(5000)}1${']'.repeat(5000)}`, 'nc-limit'],
  [`G00 X1 ${' '.repeat(20_000)}`, 'nc-limit'],
  ['V.P.s = "x"\n$WHILE 1\nV.P.s = V.P.s + V.P.s\n$ENDWHILE', 'nc-limit'],
  ['$FOR P1 = 1, 200000\nV.P.row[P1] = 0\n$ENDFOR', 'nc-limit'],
])('case %# is refused', (text, code) => {
  expect(failure(text, { plc: { WILD: NaN } }).code).toBe(code);
});

test('a block with an error emits nothing', () => {
  const seen = [];
  failure('M3 G00 X1 Q4', { onYield: (block) => seen.push(block) });
  expect(seen).toEqual([]);
});

test('a loop of moves that go nowhere is endless too', () => {
  const skipped = '$IF 0\n' + 'X1\n'.repeat(1000) + '$ENDIF';
  const decoder = decodeNcText(`$WHILE 1\nG00 X1\n${skipped}\n$ENDWHILE`, fakeHost());
  expect(diagnosticOf(() => [...decoder]).code).toBe('nc-endless');
});
