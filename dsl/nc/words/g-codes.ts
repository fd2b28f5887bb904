// Every G code, by its group. A block takes one code of each group.
import type { Job } from '../job.js';
import { MM_PER_INCH, XY, YZ, ZX, type Modes } from '../modes.js';
import { Problem, unsupported } from '../problem.js';
import { dwell } from './dwell.js';
import { moveInMachineCoordinates, returnToReference } from './machine-moves.js';
import { applyToolLength, cancelToolLength, selectWorkOffset, setTables } from './offsets.js';
import { taperCorners } from './taper-corners.js';
import { isWeighting } from './weightings.js';
import { codeName, type Given, type Words } from './words.js';

/** What a block does in place of its usual move. */
interface Action {
  /** Returns whether the channel moves. */
  run(job: Job, words: Words): boolean;
  readonly takesFeedWord?: boolean;
}

interface GCode {
  readonly group: string;
  readonly modes?: Partial<Modes>;
  readonly apply?: (job: Job, words: Words) => void;
  readonly action?: Action;
}

const G_CODES = new Map<number, GCode>([
  [0, { group: 'motion', modes: { motion: 'rapid' } }],
  [1, { group: 'motion', modes: { motion: 'line' } }],
  [2, { group: 'motion', modes: { motion: 'clockwise' } }],
  [3, { group: 'motion', modes: { motion: 'anticlockwise' } }],
  [4, { group: 'action', action: { run: dwell, takesFeedWord: true } }],
  [10, { group: 'action', action: { run: setTables } }],
  [28, { group: 'action', action: { run: returnToReference } }],
  [53, { group: 'action', action: { run: moveInMachineCoordinates } }],
  [111, { group: 'action', action: { run: taperCorners } }],
  [17, { group: 'plane', modes: { plane: XY } }],
  [18, { group: 'plane', modes: { plane: ZX } }],
  [19, { group: 'plane', modes: { plane: YZ } }],
  [20, { group: 'unit', modes: { unit: MM_PER_INCH } }],
  [70, { group: 'unit', modes: { unit: MM_PER_INCH } }],
  [21, { group: 'unit', modes: { unit: 1 } }],
  [71, { group: 'unit', modes: { unit: 1 } }],
  [43, { group: 'tool length', apply: applyToolLength }],
  [49, { group: 'tool length', apply: cancelToolLength }],
  ...[54, 55, 56, 57, 58, 59].map((code): [number, GCode] => [
    code,
    { group: 'work offset', apply: (job) => selectWorkOffset(job, code - 53) },
  ]),
  [9, { group: 'stop' }],
  [60, { group: 'stop' }],
  [61, { group: 'corners', modes: { exactStop: true } }],
  [64, { group: 'corners', modes: { exactStop: false }, apply: takeTolerances }],
  [90, { group: 'distance', modes: { relative: false } }],
  [91, { group: 'distance', modes: { relative: true } }],
  [161, { group: 'centre', modes: { absoluteCentres: true } }],
  [90.1, { group: 'centre', modes: { absoluteCentres: true } }],
  [162, { group: 'centre', modes: { absoluteCentres: false } }],
  [91.1, { group: 'centre', modes: { absoluteCentres: false } }],
  // Each of these switches off something that is never on, as CAM output does to be safe.
  [15, { group: 'polar' }],
  [40, { group: 'radius compensation' }],
  [69, { group: 'rotation' }],
  [80, { group: 'cycle' }],
  [94, { group: 'feed mode' }],
  [98, { group: 'cycle return' }],
]);

const HINTS = new Map([
  [41, 'Let the CAM system offset the path.'],
  [42, 'Let the CAM system offset the path.'],
  [92, 'Shift the origin with #CS ON, or with G10 L2 and G54.'],
  [93, 'Give F per minute, with G94.'],
  [95, 'Give F per minute, with G94.'],
]);

/** The electrode never leaves its path, so it keeps within whatever G64 allows. */
function takeTolerances(_job: Job, words: Words): void {
  words.take('P');
  words.take('Q');
}

function lookUp(given: Given): GCode {
  const code = G_CODES.get(given.value);
  if (code) return code;
  const name = codeName('G', given);
  if (!isWeighting(given.value)) throw unsupported(name, given, HINTS.get(given.value));
  throw new Problem('nc-words', `${name} needs a percentage.`, given, `For example: ${name}=50`);
}

export function applyGCodes(job: Job, words: Words): { action?: Action; exactStop: boolean } {
  const chosen = new Map<string, Given>();
  let action: Action | undefined;
  for (const given of words.gCodes) {
    const code = lookUp(given);
    const rival = chosen.get(code.group);
    if (rival && rival.value !== given.value) {
      const message = `${codeName('G', rival)} and ${codeName('G', given)} exclude each other.`;
      throw new Problem('nc-words', message, given, 'Put them in separate blocks.');
    }
    chosen.set(code.group, given);
    Object.assign(job.modes, code.modes);
    code.apply?.(job, words);
    action ??= code.action;
  }
  return { action, exactStop: chosen.has('stop') };
}
