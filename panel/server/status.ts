// Puts together what the page shows of the machine.
import { formatValue, type Location, type Value } from '../../runtime/index.js';
import type { Activity } from '../observe/activities.js';
import { controlOf, DOWN, ESCAPE, gapIsVisible, ORBIT } from '../observe/standard.js';
import { pressOrLathe } from '../observe/work/workshop.js';
import type { ChannelView, GapView, Status } from '../protocol.js';
import type { NcLines } from './nc-lines.js';
import type { Station } from './station.js';

type Members = Readonly<Record<string, Value>>;

const CHANNEL_NAMES = ['Down', 'Orbit', 'Escape'];
const MOST_PROBLEMS = 50;

const NAMES = [
  ...[DOWN, ORBIT, ESCAPE].flatMap((channel) => [
    `hli_channels[${channel}].bahn_state`,
    controlOf(channel, 'feedhold.state_r'),
    `hli_channels[${channel}].techno_unit_std_sync[0].please_rw`,
  ]),
  controlOf(DOWN, 'override'),
];

/** A gap servo holds and lets go many times a second. The machine's activity is steadier. */
function stateWord(state: Members, held: boolean, asking: boolean, activity: Activity): string {
  if (state.jump_active_r) return 'Jumping';
  if (state.escape_enabled_r) return activity === 'escape' ? 'Retracted' : 'Ready';
  if (state.program_end_r || state.line_r === 0) return 'Idle';
  if (state.program_stop_r) return 'At a stop';
  if (asking) return 'Asks the PLC';
  if (state.wait_ext_command_speed_r) return 'Needs a feed';
  return held && activity !== 'sink' && activity !== 'orbit' ? 'Held' : 'Running';
}

function gapView({ recent, shift }: Station, generator: Members): GapView {
  const modelled = shift.build.executable.settings.gap !== undefined;
  return {
    enabled: generator.enable === true,
    amps: Number(generator.amps),
    onTimeUs: Number(generator.onTimeUs),
    offTimeUs: Number(generator.offTimeUs),
    openVolts: Number(generator.openVolts),
    volts: recent.volts,
    shares: recent.shares.map((share) => (modelled || share > 0 ? share : null)),
  };
}

async function channelView(
  channel: number,
  values: readonly Value[],
  running: Location | undefined,
  lines: NcLines,
  activity: Activity,
): Promise<ChannelView> {
  const [members, held, asking] = values.slice(3 * channel);
  const state = members as Members;
  if (state.escape_enabled_r && running?.line) lines.lastEscape = running;
  const block = state.escape_enabled_r ? lines.lastEscape : running;
  const shown = block && block.line > 0 && !state.program_end_r;
  return {
    name: CHANNEL_NAMES[channel] ?? '',
    state: stateWord(state, held === true, asking === true, activity),
    feedMmPerMin: Number(state.active_feed_r) * 0.06,
    block: shown ? { file: block.file, line: block.line, text: await lines.at(block) } : undefined,
  };
}

export async function statusOf(station: Station, lines: NcLines, edition: string): Promise<Status> {
  const { shift, pace, recent, operator } = station;
  const { runtime, mode, build, observer } = shift;
  const { symbols, job } = runtime;
  const { settings } = build.executable;
  const isSinker = job !== undefined || settings.gap || settings.externalMotion;
  const machine = pressOrLathe(job) ?? (isSinker ? 'edm' : 'plc');
  const { workshop } = observer;
  const [inspection, snapshot] = await Promise.all([
    runtime.inspect(),
    runtime.snapshot(gapIsVisible(symbols) ? [...NAMES, 'generator'] : NAMES),
  ]);
  const { values, seconds, scans, axes, depthMm, removedMm3, jumps, shorts } = snapshot;
  const [override, generator] = values.slice(NAMES.length - 1) as (Members | undefined)[];
  const percent = (tenths: Value | undefined) => Number(tenths) / 10;
  const asked = percent(override?.request_r) || 100;
  const activity = pace?.paused ? recent.activity : recent.mainActivity;
  const { jobRunning, state, blocks } = inspection;
  const jobState = jobRunning ? 'running' : station.jobDone(inspection) ? 'done' : 'none';
  const channels = await Promise.all(
    [DOWN, ORBIT, ESCAPE].map((at) => channelView(at, values, blocks[at], lines, activity)),
  );
  const work = workshop?.work && {
    key: `${edition} ${workshop.runs}`,
    progress: workshop.work.progress,
    readings: workshop.work.readings,
  };
  return {
    edition,
    job,
    machine,
    work,
    mode,
    state,
    jobState,
    activity: jobRunning ? activity : 'idle',
    seconds,
    scans,
    axes,
    cut: settings.gap && { depthMm, removedMm3, jumps, shorts },
    channels: work ? channels.slice(0, 1).map((down) => ({ ...down, name: 'Job' })) : channels,
    gap: generator && machine === 'edm' ? gapView(station, generator) : undefined,
    held: operator.held,
    override: {
      askedPercent: asked,
      percent: override?.enable_w ? percent(override.state_r) : asked,
    },
    pace: pace && { paused: pace.halted, speed: pace.speed, achieved: pace.achieved },
    refusals: await station.refusals(inspection),
    forces: Object.entries(runtime.forces).map(([name, value]) => ({
      name,
      text: typeof value === 'string' ? value : formatValue(symbols, name, value as Value),
    })),
    devices: shift.devices(),
    problems: shift.diagnostics().slice(-MOST_PROBLEMS),
  };
}
