import type { Block, Pose } from '../../dsl/blocks/blocks.js';
import type { Pause } from '../../dsl/blocks/decoder.js';
import type { MacroSteps } from '../../dsl/blocks/macros.js';
import type { MachineSettings } from '../project/settings.js';
import type { Erosion } from './erosion.js';
import type { MoveShape } from './moves.js';
import type { Orbit } from './orbit.js';
import { Mode, type PlcLink } from './plc-link.js';
import type { MacroQueue } from './queue.js';
import { Refusal } from './refusal.js';
import type { WayIn } from './way-in.js';

/** Waits for the machine, and returns its answer. */
export type Question = () => Generator<Block | Pause, number, void>;

/** The state of one call of a macro. */
export class Session {
  erosion: Erosion | undefined;
  lastErosion: Erosion | undefined;
  orbit: Orbit | undefined;
  mode: number = Mode.eroding;
  /** Where the last probing move touched, in machine coordinates. */
  touch: Pose;
  subprogram: (() => MacroSteps) | undefined;
  repeats = false;

  constructor(
    readonly queue: MacroQueue,
    readonly link: PlcLink,
    readonly wayIn: WayIn,
    readonly settings: MachineSettings,
  ) {
    this.touch = queue.position;
  }

  setMode(mode: number): void {
    if (mode === this.mode) return;
    this.mode = mode;
    if (this.link.hasPlc) this.queue.afterSync(() => this.link.write('macroLink.mode', mode));
  }

  move(shape: MoveShape, feed: number): void {
    if (this.orbit) throw new Refusal('While it orbits, a macro moves by MacroExpand alone.');
    this.erosion?.record(shape);
    this.queue.move(shape, feed);
  }

  needOrbit(): Orbit {
    if (!this.orbit) throw new Refusal('There is no orbit.', 'Call MacroBeginOrbit first.');
    return this.orbit;
  }

  refuseInErosion(what: string): void {
    if (!this.erosion) return;
    throw new Refusal(`${what} cannot be called during erosion.`, 'Call MacroEndErosion first.');
  }

  /** The gap servo drives the orbit for as long as the down channel waits for it. */
  lapping(action: () => void): void {
    this.setMode(Mode.lapping);
    action();
    this.setMode(Mode.eroding);
  }

  endErosion(): void {
    this.orbit?.end();
    this.erosion?.end();
    this.lastErosion = this.erosion ?? this.lastErosion;
    this.orbit = this.erosion = undefined;
  }

  /** The job gets its channel back as it handed it over. */
  finish(): void {
    this.endErosion();
    this.setMode(Mode.eroding);
  }
}
