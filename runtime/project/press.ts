// Fits a project's machine to a punch job.
import type { PunchOptions } from '../../dsl/punch/job.js';
import { DEFAULT_PRESS, travelOf } from '../../dsl/punch/press.js';
import { DEFAULT_AXIS } from '../motion/axes.js';
import type { MachineSettings } from './settings.js';

/** The soft limits lie this far outside the punching range, in mm. */
const OVERTRAVEL = 1;

/** The machine as a press: X and Y reach the punching range, unless sinker.toml gives them limits. */
export function asPress<Settings extends Pick<MachineSettings, 'axes' | 'press'>>(
  settings: Settings,
): Settings {
  const press = settings.press ?? DEFAULT_PRESS;
  const axes = settings.axes.map((axis, index) => {
    const travel = travelOf(press)[index];
    if (!travel || axis.limits !== DEFAULT_AXIS.limits) return axis;
    return { ...axis, limits: [travel[0] - OVERTRAVEL, travel[1] + OVERTRAVEL] };
  });
  return { ...settings, axes, press };
}

export function punchOptions({ press, axes }: MachineSettings): PunchOptions {
  return { press, limits: axes.map(({ limits }) => limits) };
}
