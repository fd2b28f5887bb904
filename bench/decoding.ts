// The NC decoder alone, on the output of a CAM system.
import type { ChannelHost } from '../dsl/blocks/decoder.js';
import { decodeNcFile } from '../dsl/nc/decoder.js';
import { dryRun } from '../runtime/motion/dry-run.js';
import { DEFAULT_SETTINGS } from '../runtime/project/project.js';
import { writeSpiral } from './spiral.js';
import { expectEqual, scratch } from './tools.js';

const BLOCKS = 50_000;

/** Takes a real channel's host, decodes the whole file at once and gives the core none of it. */
export function blocksPerSecond(): number {
  const path = scratch('cam.nc');
  writeSpiral(path, BLOCKS);
  let lines = 0;
  let seconds = NaN;
  function* open(host: ChannelHost) {
    const start = performance.now();
    for (const block of decodeNcFile(path, host)) {
      if (block.kind === 'line') lines++;
      seconds = (performance.now() - start) / 1000;
      if (block.kind === 'end') yield block;
    }
  }
  dryRun({ ...DEFAULT_SETTINGS, cycleSeconds: 0.001, open });
  expectEqual('The number of lines', lines, BLOCKS);
  return BLOCKS / seconds;
}
