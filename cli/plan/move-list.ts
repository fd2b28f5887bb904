// Lists each move as it is decoded, so that a long job's list is never held in memory.
import { basename } from 'node:path';
import { AXIS_NAMES, type Move, type Origin } from '../../dsl/blocks/blocks.js';
import type { Output } from '../output.js';

const LINE_WIDTH = 7;
const NUMBER_WIDTH = 11;
const LINEAR_COUNT = 3;

function row(line: string, kind: string, numbers: string[], remarks: string[]): string {
  const columns = numbers.map((number) => ` ${number.padStart(NUMBER_WIDTH - 1)}`).join('');
  return `${line.padStart(LINE_WIDTH)}  ${kind.padEnd(6)}${columns}  ${remarks.join('  ')}`.trimEnd();
}

/** To a picometre: what is finer is the rounding of offsets and rotations. */
export function tidy(value: number): number {
  return Math.round(value * 1e9) / 1e9 + 0;
}

export class MoveList {
  count = 0;

  constructor(
    private readonly job: string,
    private readonly output: Output,
  ) {
    output.beginList('moves');
  }

  add({ origin: { file, line }, ...move }: Move & { origin: Origin }): void {
    const feed = move.kind === 'rapid' ? undefined : tidy(move.feed * 60);
    const [X, Y, Z, A, B, C] = move.to.map(tidy);
    if (this.output.json) {
      this.output.addToList(
        JSON.stringify({ kind: move.kind, to: { X, Y, Z, A, B, C }, feed, line, file }),
      );
    } else {
      if (this.count === 0) this.output.addToList(row('line', 'move', ['X', 'Y', 'Z', 'F'], []));
      const places = move.to.map((value) => (Math.abs(value) < 5e-5 ? 0 : value).toFixed(4));
      const remarks = AXIS_NAMES.flatMap((name, axis) =>
        axis >= LINEAR_COUNT && move.to[axis] !== 0 ? [`${name}${places[axis]}`] : [],
      );
      if (file !== this.job) remarks.push(`in ${basename(file)}`);
      const numbers = [...places.slice(0, LINEAR_COUNT), feed?.toFixed(1) ?? ''];
      this.output.addToList(row(String(line), move.kind, numbers, remarks));
    }
    this.count++;
  }
}
