import { expect, test } from 'vitest';
import { mentionsOf } from '../../panel/page/source/mentions.js';
import { tokensOf } from '../../panel/page/source/tokens.js';

test('values stand beside lasting variables only', () => {
  const source = `TYPE T : STRUCT member : INT; END_STRUCT END_TYPE
    FUNCTION_BLOCK Pump
    VAR speed : REAL := 1.5; timer : TON; END_VAR
    VAR_TEMP hidden : INT; END_VAR
      (* no (* nested *) name *) timer(IN := on_, PT := T#1s); // nor this
      hidden := grid[1, 2].x + grid[k].y + LEN('a$' word');
    METHOD Run VAR_INPUT speed : REAL; END_VAR THIS^.speed := speed; END_METHOD
    END_FUNCTION_BLOCK
    VAR_GLOBAL total : INT; END_VAR`;
  const inPump = ['speed', 'timer', 'timer', 'on_', 'grid[1, 2].x', 'grid', 'k', 'LEN', 'speed'];
  expect(mentionsOf(tokensOf(source)).map(({ owner, path }) => [owner, path])).toEqual([
    ...inPump.map((path) => ['PUMP', path]),
    ['', 'total'],
  ]);
});
