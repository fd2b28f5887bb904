// What runs a job that comes with no ST.
import { declaresMacro } from '../../dsl/st/declares-macro.js';
import type { SourceText } from './read-sources.js';
import type { MachineSettings } from './settings.js';

const CALLS = {
  process: ['EdmProcess', ''],
  press: ['PunchPress', 'ContinueStops := TRUE'],
  lathe: ['LatheMachine', ''],
} as const;

const PATH = '<default logic>';

function logicFor({ lathe, press }: MachineSettings): keyof typeof CALLS {
  if (lathe) return 'lathe';
  return press ? 'press' : 'process';
}

/** Adds the machine's own logic to sources that have none. Macros alone are no process logic. */
export function withLogic(
  own: readonly SourceText[],
  settings: MachineSettings,
): readonly SourceText[] {
  const hasProgram = ({ text }: SourceText) => /\bEND_PROGRAM\b|^\s*(<.*\[)?PROGRAM\b/im.test(text);
  if (own.length > 0 && (!own.some(declaresMacro) || own.some(hasProgram))) return own;
  const machine = logicFor(settings);
  const [type, inputs] = CALLS[machine];
  const text = `PROGRAM main\nVAR\n  ${machine} : ${type};\nEND_VAR\n  ${machine}(${inputs});\nEND_PROGRAM\n`;
  return [...own, { path: PATH, text }];
}

export function withoutLogic(own: readonly SourceText[]): readonly SourceText[] {
  return own.filter(({ path }) => path !== PATH);
}
