// THREAD: an outside thread, in passes that each wait for the same angle of the spindle.
import { M } from '../functions.js';
import type { Lathe } from '../lathe.js';
import type { Statement } from '../parse.js';
import { travel } from '../travel.js';
import { ANY, NOT_NEGATIVE, POSITIVE, readValues, refuse, type Rule, whole } from '../values.js';

const ROUGHED_SHARE = 0.8;
const FLANK_ANGLE: Rule = { holds: (value) => value >= 0 && value <= 60, wanted: '0 to 60' };

/** The control takes the pitch from FPR, whatever THREAD or TAP says. */
export function checkPitch(lathe: Lathe, written: number): void {
  const { mmPerRev } = lathe;
  if (mmPerRev === undefined || written === 0 || written === mmPerRev) return;
  const message = `The thread gets the FPR of ${mmPerRev} mm/rev, not the ${written} written here.`;
  lathe.warn('turn-pitch', message, `Put FPR/${written} before it, if that is the pitch.`);
}

function depthsOf(depth: number, roughing: number, finishing: number, chasing: number): number[] {
  const roughed = finishing === 0 ? depth : ROUGHED_SHARE * depth;
  const evenly = (count: number, from: number, to: number) =>
    Array.from({ length: count }, (_, pass) => from + ((to - from) * (pass + 1)) / count);
  return [
    ...evenly(roughing, 0, roughed),
    ...evenly(finishing, roughed, depth),
    ...evenly(chasing, depth, depth),
  ];
}

export function thread(lathe: Lathe, statement: Statement): void {
  const given = readValues(statement, {
    pitch: NOT_NEGATIVE,
    starts: whole(1, 36),
    startZ: ANY,
    startRadius: POSITIVE,
    endZ: ANY,
    endRadius: POSITIVE,
    depth: POSITIVE,
    flankAngle: FLANK_ANGLE,
    roughingPasses: whole(1, 100),
    finishingPasses: whole(0, 100),
    chasingPasses: whole(0, 100),
    retraction: POSITIVE,
  });
  const { starts, startZ, startRadius, endZ, endRadius, depth, retraction } = given;
  if (startZ === endZ) refuse('turn-value', statement.span, 'This thread has no length.');
  if (depth >= Math.min(startRadius, endRadius)) {
    refuse('turn-value', statement.span, "This thread's depth reaches the axis.");
  }
  checkPitch(lathe, given.pitch);
  const crest = (z: number) =>
    startRadius + ((endRadius - startRadius) * (z - startZ)) / (endZ - startZ);
  const flank = Math.tan((given.flankAngle * Math.PI) / 180) * Math.sign(startZ - endZ);

  const { roughingPasses, finishingPasses, chasingPasses } = given;
  const depths = depthsOf(depth, roughingPasses, finishingPasses, chasingPasses);
  const passes = depths.flatMap((deep) =>
    Array.from({ length: starts }, (_, start) => ({ deep, start })),
  );
  // A shallower pass starts further back, so the tool goes in along one flank.
  const entryZ = (deep: number) => startZ + (depth - deep) * flank;
  const above = (z: number) => [z, crest(z) + retraction] as const;

  travel(lathe, above(entryZ(depths[0] ?? depth)));
  if (lathe.speed) lathe.turnAt(lathe.speed.rpm);
  lathe.callM(M.overrideOff);
  for (const { deep, start } of passes) {
    const z = entryZ(deep);
    lathe.rapid(above(z));
    lathe.rapid([z, crest(z) - deep]);
    lathe.callM(M.waitForAngle + Math.round((3600 * start) / starts));
    lathe.feed([endZ, endRadius - deep], { pitched: true });
    lathe.rapid(above(endZ));
  }
  lathe.callM(M.overrideOn);
  lathe.rapid(above(startZ));
}
