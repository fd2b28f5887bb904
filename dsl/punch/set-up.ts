// The *01 to *03 lines. They hold for the whole job, and come before what sinker.toml says.
import { type PressSettings, SHAPES, type Tool } from './press.js';
import { refuse } from './report.js';
import type { Words } from './words.js';

function toolOf(words: Words): Tool {
  words.allow('TRPQJ', '*01');
  const shape = SHAPES[words.count('R', 1, SHAPES.length) - 1] ?? 'special';
  const length = words.positive('P');
  const width = shape === 'round' ? words.length('Q', 0) || length : words.positive('Q', length);
  words.insist(shape !== 'round' || width === length, 'Q', 'must equal P for a round tool');
  return { shape, size: [length, width], angle: words.angle('J', 0) };
}

export function setUp(press: PressSettings, lines: readonly Words[]): PressSettings {
  const tools = { ...press.tools };
  let { sheet, clamps } = press;
  const given = new Map<string, number>();
  for (const words of lines) {
    const { data } = words.block;
    let subject: string;
    if (data === 1) {
      const station = words.count('T', 1);
      tools[station] = toolOf(words);
      subject = `T${station}`;
    } else if (data === 2) {
      words.allow('XY', '*02');
      sheet = [words.positive('X'), words.positive('Y')];
      subject = 'The sheet';
    } else if (data === 3) {
      words.allow('AB', '*03');
      clamps = [words.length('A'), words.length('B')];
      subject = 'The place of the clamps';
    } else {
      const hint = '*01 describes a tool, *02 the sheet and *03 the clamps.';
      refuse('punch-word', words.where, `There is no data line *${data}.`, hint);
    }
    const earlier = given.get(subject);
    if (earlier !== undefined) {
      refuse('punch-word', words.where, `${subject} is already described on line ${earlier}.`);
    }
    given.set(subject, words.where.line);
  }
  return { ...press, tools, sheet, clamps };
}
