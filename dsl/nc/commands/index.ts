// Finds and runs a `#` command. Each family has its own file.
import type { Job, Steps } from '../job.js';
import { Problem, unsupportedName } from '../problem.js';
import type { CommandStatement } from '../syntax/tree.js';
import { channelInterface } from './channel-interface.js';
import { channelSettings } from './channel-set.js';
import type { NcCommand } from './command.js';
import { coordinateSystems } from './coordinate-systems.js';
import { declarations } from './declarations.js';
import { dynamics } from './dynamics.js';
import { userError } from './error.js';
import { escapePath } from './escape-path.js';
import { flush } from './flush.js';
import { jobs } from './jobs.js';
import { kinematics } from './kinematics.js';
import { callMacro } from './macro.js';
import { Options } from './options.js';
import { realTimeCycle } from './rt-cycle.js';
import { realTimeLoop } from './rt-while.js';
import { signals } from './signals.js';
import { spline } from './spline.js';
import { trackChannel } from './track-chan.js';

let table: Map<string, NcCommand> | undefined;

/** Made on first use: starting a job leads back to this module before it has loaded. */
function commands(): Map<string, NcCommand> {
  table ??= new Map(
    [
      channelInterface,
      channelSettings,
      coordinateSystems,
      declarations,
      dynamics,
      escapePath,
      flush,
      jobs,
      kinematics,
      realTimeCycle,
      realTimeLoop,
      signals,
      spline,
      trackChannel,
      userError,
    ].flatMap((family) => Object.entries(family).map(([words, command]) => [`#${words}`, command])),
  );
  return table;
}

function refuseGroupsFrom({ groups }: CommandStatement, index: number, name: string): void {
  const extra = groups[index];
  if (extra) throw new Problem('nc-option', `${name} does not take this bracket.`, extra);
}

export function commandNamed(statement: CommandStatement): { name: string; command: NcCommand } {
  if (statement.words[0] === 'MACRO') {
    return { name: '#MACRO', command: { groups: (job) => callMacro(job, statement) } };
  }
  const name = `#${statement.words.join(' ')}`;
  const command = commands().get(name);
  if (!command) throw unsupportedName(name, commands().keys(), statement);
  return { name, command };
}

export function* runCommand(job: Job, statement: CommandStatement): Steps {
  const { name, command } = commandNamed(statement);
  const invocation = { ...statement, name };
  if ('options' in command) {
    refuseGroupsFrom(statement, 1, name);
    const options = new Options(job, name, statement.groups[0], statement);
    // A command that waits or acts at once calls `finish` itself, before it does.
    yield* command.options(job, options) ?? [];
    options.finish();
  } else if ('groups' in command) {
    yield* command.groups(job, invocation) ?? [];
  } else {
    refuseGroupsFrom(statement, 0, name);
    yield* command.bare(job, invocation) ?? [];
  }
}
