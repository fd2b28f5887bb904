// What runs a job that comes with no ST.
import { declaresMacro } from '../../dsl/st/declares-macro.js';
import { dialectOf } from '../project/dialects.js';
import type { SourceText } from '../project/read-sources.js';
import type { MachineSettings } from '../project/settings.js';

const CALLS = {
  process: ['EdmProcess', ''],
  press: ['PunchPress', 'ContinueStops := TRUE'],
  lathe: ['LatheMachine', ''],
} as const;

function machineOf(settings: MachineSettings, job = ''): keyof typeof CALLS {
  if (dialectOf(job) === 'turn') return 'lathe';
  return settings.press ? 'press' : 'process';
}

/** Adds the machine's own logic to sources that have none. Macros alone are no process logic. */
export function withLogic(
  own: readonly SourceText[],
  settings: MachineSettings,
  job?: string,
): readonly SourceText[] {
  const hasProgram = ({ text }: SourceText) => /\bEND_PROGRAM\b|^\s*(<.*\[)?PROGRAM\b/im.test(text);
  if (own.length > 0 && (!own.some(declaresMacro) || own.some(hasProgram))) return own;
  const machine = machineOf(settings, job);
  const [type, inputs] = CALLS[machine];
  const text = `PROGRAM main\nVAR\n  ${machine} : ${type};\nEND_VAR\n  ${machine}(${inputs});\nEND_PROGRAM\n`;
  return [...own, { path: '<default logic>', text }];
}
