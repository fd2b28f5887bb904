// G28 and G53: moves to places that are given in machine coordinates.
import { at, poseOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import { emitStraight, shortestWay, takeAxes, targetOf } from './move.js';
import { selectWorkOffset } from './offsets.js';
import type { Words } from './words.js';

/** Rapids to the point given, then takes the axes named, or all, to machine zero. */
export function returnToReference(job: Job, words: Words): boolean {
  const { coordinates, modes } = job;
  const axes = takeAxes(words);
  if (axes && !(modes.relative && axes.every((given) => !given?.value))) {
    coordinates.moveTo(targetOf(job, axes, coordinates.programmed));
    emitStraight(job, true);
  }
  const reference = poseOf((axis) => {
    const now = at(coordinates.machine, axis);
    if (axes && !axes[axis]) return now;
    return modes.moduloAxes & (1 << axis) ? shortestWay(now, 0) : 0;
  });
  coordinates.placeAt(reference);
  emitStraight(job, true);
  return true;
}

/** With axis words, G53 holds for its own block. On its own it switches the work offset off. */
export function moveInMachineCoordinates(job: Job, words: Words): boolean {
  const { coordinates, modes } = job;
  const axes = takeAxes(words);
  if (!axes) {
    selectWorkOffset(job, 0);
    return false;
  }
  if (modes.motion !== 'rapid' && modes.motion !== 'line') {
    throw new Problem('nc-words', 'G53 moves only with G00 or G01.');
  }
  coordinates.placeAt(targetOf(job, axes, coordinates.machine));
  emitStraight(job, modes.motion === 'rapid');
  return true;
}
