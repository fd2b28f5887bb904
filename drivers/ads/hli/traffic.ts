import type {
  Access,
  AdsDeviceSettings,
  Assignments,
  ByteSnapshot,
  NewValue,
  Runtime,
} from '../../../runtime/index.js';
import type { Mapper } from '../../image/mapper.js';
import { bytesOfPart } from '../../image/places.js';
import type { Traffic, Write } from '../client/traffic.js';
import { ControlUnit } from './control-unit.js';
import { bindMembers, CHANNELS, type Member, siblingsOf, TRUE, type ValueOf } from './members.js';
import { TechnoUnit } from './techno-unit.js';

const ACTS_ON_EDGE = /\.(continue_motion|delete_distance_to_go|reset)\.enable_w$/;
/** Sinker holds the CNC with these when the ST ends, so it must also let go at the start. */
const FEEDHOLD = /\.feedhold\.enable_w$/;
const VELOCITY = /\.ext_command_speed\.enable_w$/;

/** Carries `gpCh[i]^` to and from a CNC's HLI. */
export class HliTraffic implements Traffic {
  readonly outputs = [CHANNELS];
  readonly bindings: readonly Member[];
  private readonly channels: Access | undefined;
  private readonly controls: readonly ControlUnit[];
  private readonly functions: readonly TechnoUnit[];
  /** What the CNC reports, and the values that the image has of it. */
  private readonly states: readonly Member[];
  private readonly shown = new Map<Member, Buffer>();

  constructor(settings: NonNullable<AdsDeviceSettings['hli']>, mapper: Mapper) {
    this.channels = mapper.findInput({ variable: CHANNELS, location: settings.location });
    const members = this.channels ? bindMembers(this.channels, settings, mapper) : [];
    const ending = (name: string, among = members) =>
      among.filter(({ path }) => path.endsWith(name));
    this.bindings = members;
    this.controls = ending('.enable_w').map(
      (enable) => new ControlUnit(enable, siblingsOf(enable, members), FEEDHOLD.test(enable.path)),
    );
    this.functions = ending('.please_rw').flatMap((please) => {
      const slot = siblingsOf(please, members);
      return ending('.done_w', slot).map((done) => new TechnoUnit(please, done, slot));
    });
    this.states = members.filter(({ path }) => !/^techno_unit|_r?w\b/.test(path));
  }

  async watchPulses(runtime: Runtime): Promise<void> {
    const watched = this.unitsLike(ACTS_ON_EDGE).flatMap((unit) =>
      unit.commands.map(({ access }) => ({ unit, name: access.name })),
    );
    await runtime.subscribe(
      watched.map(({ name }) => name),
      ({ values }) => watched.forEach(({ unit }, at) => unit.noteLevel(values[at] === true)),
    );
  }

  writes({ bytes: [image], stopped }: ByteSnapshot): Write[] {
    const { channels, controls, functions } = this;
    if (stopped) return this.hold();
    if (!channels || !image) return [];
    const own: ValueOf = ({ access }) => bytesOfPart(channels, image, access);
    return [
      ...controls.flatMap((unit) => unit.writes(own)),
      ...functions.flatMap((unit) => unit.writes(own)),
      ...controls.flatMap((unit) => unit.transact(own)),
    ];
  }

  /** The handshakes come first, so that the state is never older than an acknowledgement. */
  reads(): Member[] {
    const handshakes = [...this.controls, ...this.functions].flatMap((unit) => unit.reads());
    return [...handshakes, ...this.states];
  }

  take(theirs: ValueOf): Assignments {
    const image: Record<string, NewValue> = {};
    for (const unit of [...this.controls, ...this.functions]) unit.take(theirs, image);
    for (const member of this.states) {
      const value = theirs(member);
      if (this.shown.get(member)?.equals(value)) continue;
      this.shown.set(member, value);
      image[member.access.name] = value;
    }
    return image;
  }

  /** With no ST to mind the gap, no channel may move on. */
  private hold(): Write[] {
    const zero: ValueOf = ({ access }) => Buffer.alloc(access.type.size);
    return [
      ...this.controls.flatMap((unit) => unit.withdraw()),
      ...this.unitsLike(FEEDHOLD).flatMap((unit) => unit.override(() => TRUE)),
      ...this.unitsLike(VELOCITY).flatMap((unit) => unit.override(zero)),
    ];
  }

  private unitsLike(pattern: RegExp): ControlUnit[] {
    return this.controls.filter(({ enable }) => pattern.test(enable.path));
  }
}
