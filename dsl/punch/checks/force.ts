// The force of a hit, in tonnes, is the cut's length × the thickness × the shear strength / 1000.
import { error } from '../../source/diagnostic.js';
import { cutLength } from '../outline.js';
import { stepsOf } from '../steps.js';
import { type Subject, unchecked } from './check.js';

export function checkForce(subject: Subject): void {
  const { thickness, shearStrength, capacityTonnes, tools } = subject.press;
  const hits = stepsOf(subject.steps, 'hit');
  if (thickness === undefined || shearStrength === undefined || capacityTonnes === undefined) {
    const keys = { thickness, shear_strength: shearStrength, capacity: capacityTonnes };
    const missing = Object.entries(keys).flatMap(([key, value]) => (value ? [] : [key]));
    const lack = `it needs ${missing.join(', ')}`;
    const hint = 'Set that under [punch] in sinker.toml.';
    if (hits[0]) unchecked(subject, hits[0].where, ['The punching force', lack], hint);
    return;
  }
  const weighed = new Set<number>();
  for (const { tool: station, where } of hits) {
    const tool = tools[station];
    if (!tool || weighed.has(station)) continue;
    weighed.add(station);
    const tonnes = (cutLength(tool) * thickness * shearStrength) / 1000;
    if (tonnes <= capacityTonnes) continue;
    const message = `T${station} needs ${tonnes.toFixed(2)} tonnes, and the press has ${capacityTonnes}.`;
    subject.report.add(error('punch-force', where, message, 'Cut the hole with a smaller tool.'));
  }
}
