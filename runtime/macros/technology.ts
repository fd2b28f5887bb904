// Whether the technology table of stdlib/edm has a row.
import type { MachineSettings } from '../project/settings.js';
import type { PlcLink } from './plc-link.js';
import { Refusal } from './refusal.js';

/** `EDM_BUILT_IN_ROWS`, which are numbered from 1. */
const BUILT_IN_ROWS = 50;

export function checkRow(row: number, link: PlcLink, { startValues }: MachineSettings): void {
  const atStart = (name: string) => startValues?.find((each) => each.name === name)?.value ?? 0;
  const read = (name: string) => (link.hasPlc ? link.read(name) : Number(atStart(name)));
  const count = read('edmTechnology.Count');
  if (count === 0 && row >= 1 && row <= BUILT_IN_ROWS) return;
  for (let place = 1; place <= count; place++) {
    if (read(`edmTechnology.Rows[${place}].Number`) === row) return;
  }
  const hint = count === 0 ? `The built-in rows are 1 to ${BUILT_IN_ROWS}.` : undefined;
  throw new Refusal(`The technology table has no row ${row}.`, hint, 'macro-refused');
}
