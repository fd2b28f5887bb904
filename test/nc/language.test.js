import { describe, expect, test } from 'vitest';
import { decode, ends, expectClose, failure, kinds, moves, xs } from './helpers.js';

describe('expressions', () => {
  test.each([
    ['1 + 2 * 3', 7],
    ['[1 + 2] * 3', 9],
    ['8 - 2 - 1', 5],
    ['8 / 2 / 2', 2],
    ['-2 ** 2', -4],
    ['2 ** 3 ** 2', 512],
    ['2 ** -1', 0.5],
    ['7 mod 4', 3],
    ['6 & 3 | 8', 10],
    ['6 ^ 3', 5],
    ['1 < 2 AND 3 >= 4 OR 5 != 6', 1],
    ['[1 == 1] XOR TRUE', 0],
    ['NOT[0] && !FALSE', 1],
    ['SIN[30] + COS[60] + TAN[45]', 2],
    ['ASIN[1] + ACOS[0.5] + ATAN[1]', 195],
    ['ATAN2[1, -1]', 135],
    ['SQRT[SQR[3] + SQR[4]]', 5],
    ['LN[EXP[2]] + LOG[DEXP[3]]', 5],
    ['INT[-2.7] + FRACT[1.25] + ROUND[-2.5]', -4.75],
    ['MIN[2, 3] * MAX[2, 3] * ABS[-1] * SIGN[-9]', -6],
    ['FLOOR[PI] + CEIL[PI]', 7],
    ['EXIST[P9] AND P9 > 0', 0],
    ['"a" + "b" == "ab"', 1],
  ])('%s is %d', (expression, value) => {
    expectClose(xs(`P1 = ${expression}\nG00 XP1\nM30`), [value]);
  });

  test('a word takes an expression with or without brackets and spaces', () => {
    const text =
      'P1=2 P02=3 v.p.Depth = 4\nP1 *= 2\nG00 XP1Y-P2 Z-V.P.DEPTH/2\nX1+P1 Y[P1-1]*2 ZSIN[90]\nM30';
    expect(ends(decode(text))).toEqual([
      [4, -3, -2],
      [5, 6, 1],
    ]);
  });

  test('variables can be declared, subscripted, or local to a call', () => {
    const text = `%L inner\nV.L.n = 9\nM17\n%main
      #VAR\nV.P.zero\nV.P.two = 2\n#ENDVAR
      V.L.n = 1
      V.P.row[V.P.two] = 5
      LL inner
      G00 XV.P.zero\nXV.P.row[1 + 1]\nXV.L.n\nM30`;
    expect(xs(text)).toEqual([0, 5, 1]);
  });
});

describe('control', () => {
  test.each([
    [1, 10],
    [2, 21],
    [3, 30],
    [4, 40],
  ])('$IF takes one branch for %d', (choice, x) => {
    const text = `P1 = ${choice}
      $IF P1 == 1\nG00 X10
      $ELSEIF P1 == 2
        $IF 0\nG00 X20\n$ELSE\nG00 X21\n$ENDIF
      N7 $ELSEIF P1 <= 3\nG00 X30
      $ELSE\nG00 X40
      $ENDIF\nM30`;
    expect(xs(text)).toEqual([x]);
  });

  test.each([
    ['1, 3, 1', [1, 2, 3]],
    ['1, 2', [1, 2]],
    ['3, 1, -2', [3, 1]],
    ['0, 0.3, 0.1', [0, 0.1, 0.2, 0.3]],
    ['1, 0, 1', []],
  ])('$FOR P1 = %s', (bounds, values) => {
    expect(xs(`$FOR P1 = ${bounds}\nG00 XP1\n$ENDFOR\nM30`)).toEqual(values);
  });

  test('$BREAK and $CONTINUE act on the innermost loop', () => {
    const text = `$FOR P1 = 10, 20, 10
        P2 = 0
        $WHILE TRUE
          P2 += 1
          $IF P2 == 2\n$CONTINUE\n$ELSEIF P2 == 4\n$BREAK\n$ENDIF
          $FOR P3 = 1, 1\nG00 X[P1 + P2]\n$ENDFOR
        $ENDWHILE
      $ENDFOR\nM30`;
    expect(xs(text)).toEqual([11, 13, 21, 23]);
  });

  test('local subprograms stand before or after the main program, and share its modes', () => {
    const text =
      '%L one step\nG91 X1\nLL Second\nM17\n%main\nG00\nLL one step ; note\nX1\nM30\n%L second\nX10\nM29';
    expect(xs(text)).toEqual([1, 11, 12]);
    expect(xs('%L a\n$IF 0\nM17\n$ENDIF\nG00 X1\nM17\nLL a\nX2\nM30')).toEqual([1, 2]);
  });
});

describe('text', () => {
  test('a macro stands for any text, other macros included', () => {
    const text = '"Side" = "2"\n"go" = "G00 X\\"side\\""\n"go" Y"Side"\n"Side" = "3"\n"go"\nM30';
    expect(ends(decode(text))).toEqual([
      [2, 2, 0],
      [3, 2, 0],
    ]);
  });

  test('a backslash continues a block, and comments are no part of it', () => {
    const blocks = decode(
      'G00 X1 \\ ; first\n Y2 (open\n#COMMENT BEGIN\n$IF X\n#COMMENT END\n(* Y9 *) Z3\nM30',
    );
    expect(ends(blocks)).toEqual([
      [1, 2, 0],
      [1, 2, 3],
    ]);
    expect(blocks.map(({ origin }) => origin.line)).toEqual([1, 6, 7]);
  });
});

describe('variables of the PLC', () => {
  test('are read and written only once the channel has caught up', () => {
    const plc = { DEPTH: 1, 'MAIN.STAGE[2]': 0 };
    const onYield = ({ kind }) => kind === 'sync' && plc.DEPTH++;
    const blocks = decode('G00 X9\nXV.E.depth\nV.E.main.stage[1 + 1] = 7\nM30', { plc, onYield });
    expect(kinds(blocks)).toEqual(['rapid', 'sync', 'rapid', 'sync', 'end']);
    expect(blocks[2].to[0]).toBe(2);
    expect(plc['MAIN.STAGE[2]']).toBe(7);
  });

  test('can be polled, and a branch that is not tested does not wait', () => {
    const plc = { COUNT: 0 };
    const onYield = () => plc.COUNT++;
    const text = '$WHILE V.E.count < 3\n$ENDWHILE\n$IF 1\n$ELSEIF V.E.count\n$ENDIF\nM30';
    expect(kinds(decode(text, { plc, onYield }))).toEqual(['sync', 'sync', 'sync', 'end']);
  });
});

describe('coordinate systems', () => {
  test('turn about Z, then the new Y, then the newest X', () => {
    const text = '#CS ON [A] [1, 2, 3, 90, 0, 90]\nG00 X0 Y0 Z0\nX1\nY1\nZ1\nM30';
    expect(ends(decode(text))).toEqual([
      [1, 2, 3],
      [1, 3, 3],
      [1, 3, 4],
      [2, 3, 4],
    ]);
  });

  test('nest, and leave the electrode where it is', () => {
    const blocks = decode(`G00 X5
      #CS ON [OUTER] [5, 0, 0, 0, 0, 90]
      #CS ADD [CS2] [2, 0, 0, 0, 0, 0]
      X1
      #CS SELECT [CS2]
      X[V.A.ACT_POS.X * -3]
      #CS DEL
      Z1
      #CS DEL ALL
      X0
      M30`);
    expect(ends(blocks)).toEqual([
      [5, 0, 0],
      [5, 1, 0],
      [5, 5, 0],
      [5, 5, 1],
      [0, 5, 1],
    ]);
    const names = blocks
      .filter(({ kind }) => kind === 'frame')
      .map(({ systems }) => systems.map(({ name }) => name));
    expect(names).toEqual([['OUTER'], ['OUTER', 'CS2'], ['OUTER'], []]);
  });

  test.each(['20, 30, 40', '10, 90, 25', '-170, -90, 5'])(
    'V.G.SELECTED_CS rebuilds the whole stack: %s',
    (angles) => {
      const keep = ['TRANS.X', 'TRANS.Y', 'TRANS.Z', 'ROT.X', 'ROT.Y', 'ROT.Z']
        .map((part, index) => `P${index} = V.G.SELECTED_CS.${part}`)
        .join(' ');
      const [nested, rebuilt] = ends(
        decode(`#CS ON [1, 2, 3, 0, 0, 15]\n#CS ON [4, 5, 6, ${angles}]\nG00 X1 Y2 Z3\n${keep}
        #CS OFF ALL\n#CS DEF [ONE] [P0, P1, P2, P3, P4, P5]\n#CS ON [ONE]\nX1 Y2 Z3\nM30`),
      );
      expectClose(rebuilt, nested);
    },
  );
});

describe('the reduced B-spline', () => {
  const start = '#SPLINE TYPE REDBSPLINE\nG00 Z-1\n#SPLINE ON\n';

  test('draws a quarter circle to 0.4 % from four points', () => {
    // The uniform B-spline passes through (previous + 4 · corner + next) / 6: put that at 45°.
    const near = Math.SQRT2 / 6;
    const corner = (6 * Math.SQRT1_2 - 1 - near) / 4;
    const points = `Y${near} F60\nY${corner} Z-${corner} F30\nY1 Z-${near}\nZ0\n`;
    const spline = moves(decode(`${start}${points}#SPLINE OFF\nM30`))[1];
    expect(spline).toMatchObject({ kind: 'spline', feed: 0.5, to: [0, 1, 0, 0, 0, 0] });
    let from = spline.from;
    for (const [first, second, end] of spline.spans) {
      const middle = [1, 2].map(
        (axis) => (from[axis] + 3 * first[axis] + 3 * second[axis] + end[axis]) / 8,
      );
      expect(Math.abs(Math.hypot(...middle) - 1)).toBeLessThan(0.004);
      from = end;
    }
    expectClose(spline.spans[1][2], [0, Math.SQRT1_2, -Math.SQRT1_2]);
  });

  test('takes four points and nothing else', () => {
    expect(failure(`${start}X1 F6\nX2\nX3\nX4\nX5`)).toMatchObject({ code: 'nc-limit', line: 8 });
    expect(failure(`${start}X1 F6\nM3`)).toMatchObject({ code: 'nc-sequence', line: 5 });
  });
});

describe('delete distance to go', () => {
  const flags = (text) => moves(decode(text)).map(({ markAhead }) => markAhead);

  test('moves know of a mark later in their program, in a caller, or in a later call', () => {
    expect(flags('G00 X1\n#DEL DIST2GO\nX2\nM30')).toEqual([true, false]);
    expect(flags('%L a\nG00 X1\nM17\n%m\nLL a\n#DEL DIST2GO\nLL a\nM30')).toEqual([true, false]);
    expect(flags('%L a\n#DEL DIST2GO\nX2\nM17\n%m\nG00 X1\nLL a\nM30')).toEqual([true, false]);
    expect(flags('G00 X1 ; #DEL DIST2GO\nM30')).toEqual([false]);
  });

  test('the program goes on from where the channel really stopped', () => {
    const onYield = ({ kind }, host) => kind === 'sync' && (host.at = [0, 0, -4, 0, 0, 0]);
    const text = 'G00 Z-9\n#DEL DIST2GO\n$IF V.A.ACT_POS.Z == -4\nG91 X1\n$ENDIF\nM30';
    expect(ends(decode(text, { onYield }))).toEqual([
      [0, 0, -9],
      [1, 0, -4],
    ]);
  });
});
