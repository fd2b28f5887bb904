// No tool touches a clamp, and no hit lies in a zone where a clamp rests on the dies nearby.
import { error } from '../../source/diagnostic.js';
import { overlapsBox } from '../outline.js';
import type { Pair, PressSettings, Tool } from '../press.js';
import { type Hit, stepsOf } from '../steps.js';
import { lengthText, pointText } from '../units.js';
import { type Subject, unchecked } from './check.js';

/** A tool that is not described is at least its own centre. */
const CENTRE: Tool = { shape: 'round', size: [0, 0], angle: 0 };
/** The clamp's body, off the sheet, in mm: further than any punch reaches. */
const BEHIND_EDGE = -1000;

function isDead({ at, tool: station, index }: Hit, clamp: number, press: PressSettings): boolean {
  const tool = press.tools[station] ?? CENTRE;
  const [width, depth] = press.clampSize;
  const place = { x: at.x - clamp, y: at.y };
  const inside = (value: number, [low, high]: Pair) => value >= low && value <= high;
  return (
    overlapsBox(tool, place, tool.angle + index, [-width / 2, width / 2], [BEHIND_EDGE, depth]) ||
    press.deadZones.some(
      ({ x, y, stations }) =>
        (stations?.includes(station) ?? true) && inside(place.x, x) && inside(place.y, y),
    )
  );
}

export function checkDeadZone(subject: Subject): void {
  const { press, units, report } = subject;
  const hits = stepsOf(subject.steps, 'hit');
  if (!press.clamps && hits[0]) {
    const hint = 'Add a line such as *03 A100. B500., or clamps under [punch] in sinker.toml.';
    unchecked(subject, hits[0].where, ['The dead zone', 'the clamps have no place'], hint);
  }
  for (const hit of hits) {
    const clamp = press.clamps?.map((x) => x + hit.clampShift).find((x) => isDead(hit, x, press));
    if (clamp === undefined) continue;
    const message = `T${hit.tool} at ${pointText(hit.at, units)} is in the dead zone of the clamp at X${lengthText(clamp, units)}.`;
    const hint = 'Move the clamp, use another station or a smaller tool, or reposition first.';
    report.add(error('punch-dead-zone', hit.where, message, hint));
  }
}
