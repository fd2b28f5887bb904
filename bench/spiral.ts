import { closeSync, openSync, writeSync } from 'node:fs';

const BATCH = 10_000;

/** Writes a spiral of short lines, as CAM does. It ends at Z-1. `blocks` is a multiple of 10,000. */
export function writeSpiral(path: string, blocks: number): void {
  const file = openSync(path, 'w');
  writeSync(file, 'G17 G90 G00 X50\nG01 F6000\n');
  for (let first = 1; first <= blocks; first += BATCH) {
    const lines = Array.from({ length: BATCH }, (_, index) => {
      const block = first + index;
      const [x, y] = [Math.cos, Math.sin].map((part) => (50 * part(block / 500)).toFixed(4));
      return `N${block} X${x} Y${y} Z${(-block / blocks).toFixed(4)}\n`;
    });
    writeSync(file, lines.join(''));
  }
  writeSync(file, 'M30\n');
  closeSync(file);
}
