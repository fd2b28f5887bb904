import { expect } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { readTurningJob } from '../../dsl/turn/program.js';

export const READY = 'INDEX/201,1,1;SURF/200,2,10,642;FPR/0.1;FROM/90,36;';
/** A nose of 1 mm, whose centre lies 1 mm in front of the tip and 1 mm above it. */
export const NOSE = 'TOOL/5,1,1,1,1,0,0,0,0,0,0,0.25,150;STATION/201,1,5;';
export const STEPPED = 'KCURVE/1, 80, 0, 80, 10, 60, 10, 60, 14, 40, 14;';

/** A semicolon stands for the end of a line. */
export const read = (text, machine) =>
  readTurningJob(new SourceFile('a.turn', text.replaceAll(';', '\n')), machine);

export const round = (value) => Math.round(value * 1000) / 1000 + 0;

/** The blocks of a job that has no fault. */
export function blocksOf(text) {
  const { program, diagnostics } = read(`${text};STOP/`);
  expect(diagnostics).toEqual([]);
  return program.operations.flatMap(({ blocks }) => blocks);
}

const endOf = ({ to }) => `${round(to[2])},${round(to[0])}`;

/** Where each feed move ends, as z,r. */
export function cuts(text) {
  return blocksOf(text)
    .filter(({ feed }) => feed)
    .map(endOf)
    .join(' ');
}

/** All that `text` adds to a job that begins with `before`: Rz,r is a rapid, and z,r a cut. */
export function listing(before, text) {
  const [known, all] = [before, before + text].map((job) => blocksOf(`${job};INSERT/"M99"`));
  const end = (blocks) => blocks.findIndex(({ value }) => value === 99);
  const textOf = (block) => {
    if (block.kind === 'function') return block.letter + block.value;
    return block.to ? (block.kind === 'rapid' ? 'R' : '') + endOf(block) : block.kind;
  };
  return all.slice(end(known), end(all)).map(textOf).join(' ');
}

/** Points along a line or an arc, `spacing` apart. */
export function* pointsOf({ from, to, arc }, spacing = 0.01) {
  const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / spacing);
  for (let index = 0; index <= count; index++) {
    const share = index / count;
    if (!arc) {
      yield from.map((start, axis) => start + (to[axis] - start) * share);
      continue;
    }
    const [z, r] = arc.centre;
    const angle = Math.atan2(from[1] - r, from[0] - z) + arc.sweep * share;
    yield [z + arc.radius * Math.cos(angle), r + arc.radius * Math.sin(angle)];
  }
}
