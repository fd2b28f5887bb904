import { type Diagnostic, warning } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import { Gap } from '../gap/gap.js';
import { Gauge } from '../image/gauges.js';
import type { ProcessImage } from '../image/process-image.js';
import type { OpenJob } from '../motion/feeder.js';
import { createCore, Motion } from '../motion/motion.js';
import { type RemoteDecoding, RemoteMotion } from './decoding/remote-motion.js';
import type { Executable } from './executable.js';
import { ExternalMotion } from './external-motion.js';
import { jobVariables } from './job-variables.js';
import { openJob } from './jobs.js';
import { Mirror } from './mirror.js';
import { standardPlace, usesHli } from './standard-variables.js';

/** A job with no escape channel jumps back along its own path. No gap servo retreats this fast. */
const PATH_JUMP_UM_PER_S = 10_000;

function bytesOf(image: ProcessImage, name: string): Uint8Array {
  const { address, size } = standardPlace(image.symbols, name);
  return image.bytes.subarray(address, address + size);
}

/** The motion core and the spark gap, with their copies of the variables that ST shares with them. */
export class Machine {
  readonly motion: Motion | RemoteMotion | ExternalMotion;
  readonly gap: Gap | undefined;
  private readonly own: DataView;
  private readonly hli: Mirror;
  private readonly gapState: Mirror;
  private readonly gapModel: Mirror;
  private readonly generator: Mirror;
  private readonly jumpFlags: readonly number[];
  private readonly downFeed: number;
  private readonly depthMm: number;
  private readonly removedMm3: number;
  private readonly shorts: number;
  private readonly generatorEnable: number;
  /** With ST that never mentions the HLI: the down channel's flag for a programmed stop. */
  private unattendedStop: number | undefined;
  private readonly diagnostics: Diagnostic[] = [];
  private halted = false;
  private crashed = false;
  private jumps = 0;
  private wasJumping = false;

  constructor(
    private image: ProcessImage,
    private executable: Executable,
    private readonly gauges: Float64Array,
    seed: number,
    decoding: RemoteDecoding | undefined,
  ) {
    const { settings, cycleNs } = executable;
    // The copies keep the addresses that their originals have at the start.
    const addressOf = (name: string) => standardPlace(image.symbols, name).address;
    const memory = new Uint8Array(image.bytes.length);
    const mirror = (name: string) => {
      const original = bytesOf(image, name);
      const copy = memory.subarray(addressOf(name), addressOf(name) + original.length);
      copy.set(original);
      return new Mirror(copy, original);
    };
    this.own = new DataView(memory.buffer);
    this.hli = mirror('hli_channels');
    this.gapState = mirror('gap');
    this.gapModel = mirror('gapModel');
    this.generator = mirror('generator');
    this.jumpFlags = [0, 1, 2].map((at) =>
      addressOf(`hli_channels[${at}].bahn_state.jump_active_r`),
    );
    this.downFeed = addressOf('hli_channels[0].bahn_state.active_feed_r');
    if (!usesHli(image.symbols))
      this.unattendedStop = addressOf('hli_channels[0].bahn_state.program_stop_r');
    this.depthMm = addressOf('gapModel.depthMm');
    this.removedMm3 = addressOf('gapModel.removedMm3');
    this.shorts = addressOf('gapModel.shorts');
    this.generatorEnable = addressOf('generator.enable');

    const cycleSeconds = cycleNs / 1e9;
    const current = () => this.image;
    const options = {
      axes: settings.axes,
      cycleSeconds,
      memory,
      hliAddress: addressOf('hli_channels'),
      libraryFolders: settings.libraryFolders,
      historyBlocks: settings.historyBlocks,
      answerFunctions: !usesHli(image.symbols),
    };
    if (settings.externalMotion) this.motion = new ExternalMotion(this.own, addressOf);
    else if (decoding) this.motion = new RemoteMotion(createCore(options), decoding, current);
    else this.motion = new Motion({ ...options, variables: jobVariables(current) });
    this.gap =
      settings.gap &&
      new Gap({
        settings: settings.gap,
        seed,
        cycleSeconds,
        memory,
        gapAddress: addressOf('gap'),
        generatorAddress: addressOf('generator'),
        modelAddress: addressOf('gapModel'),
        setpoints: this.motion.setpoints,
      });
    this.generator.push();
    this.showState();
  }

  get faulted(): boolean {
    return this.crashed || this.motion.state === 'fault';
  }

  startJob(job: string | OpenJob): void {
    const { motion } = this;
    if (motion instanceof Motion)
      motion.startJob(typeof job === 'string' ? openJob(job, this.executable) : job);
    else if (typeof job === 'string') motion.startJob(job);
    else throw new TypeError('Only a file can be decoded on another thread.');
  }

  /** Takes the commands of a whole scan. A halted machine takes none. */
  takeCommands(): void {
    if (this.halted) return;
    if (this.motion instanceof RemoteMotion) this.motion.midScan = false;
    this.hli.pull();
    if (this.gap) this.generator.pull();
  }

  /** Goes on with the commands that it has, while a scan is still under way. */
  runAhead(): void {
    if (this.motion instanceof RemoteMotion) this.motion.midScan = true;
    this.hli.runAhead();
  }

  stepMotion(): void {
    this.motion.step();
    const { setpoints } = this.motion;
    for (let axis = 0; axis < 6; axis++) this.gauges[Gauge.axes + axis] = setpoints[axis] ?? 0;
    this.countJumps();
    if (this.unattendedStop !== undefined && this.own.getUint8(this.unattendedStop) !== 0)
      this.warnOfStop();
  }

  private countJumps(): void {
    let jumping =
      this.gap !== undefined && this.own.getInt32(this.downFeed, true) < -PATH_JUMP_UM_PER_S;
    for (let channel = 0; channel < 3; channel++) {
      jumping ||= this.own.getUint8(this.jumpFlags[channel] ?? 0) !== 0;
    }
    if (jumping && !this.wasJumping) this.gauges[Gauge.jumps] = ++this.jumps;
    this.wasJumping = jumping;
  }

  private warnOfStop(): void {
    this.unattendedStop = undefined;
    const message = 'The job waits at this stop, and no ST is there to continue it.';
    const hint =
      'Give gpCh[0]^.bahn_mc_control.continue_motion a rising edge, or take the stop out.';
    this.diagnostics.push(
      warning('stop-unattended', this.motion.location() ?? NOWHERE, message, hint),
    );
  }

  stepGap(): void {
    const { gap } = this;
    if (!gap) return;
    if (!gap.step() && !this.crashed) {
      this.crashed = true;
      this.diagnostics.push(gap.fault(this.motion.location() ?? NOWHERE));
    }
    this.gauges[Gauge.depthMm] = this.own.getFloat64(this.depthMm, true);
    this.gauges[Gauge.removedMm3] = this.own.getFloat64(this.removedMm3, true);
    // Its low half: a bigint would be an allocation.
    this.gauges[Gauge.shorts] = this.own.getUint32(this.shorts, true);
  }

  /** Puts the state of the core and the gap into the image, for the next scan. */
  showState(): void {
    this.hli.push();
    if (!this.gap) return;
    this.gapState.push();
    this.gapModel.push();
  }

  /** Turns the generator off and brakes the axes along their path. */
  halt(): void {
    this.halted = true;
    this.own.setUint8(this.generatorEnable, 0);
    this.motion.stop();
  }

  moveTo(image: ProcessImage, executable: Executable): void {
    this.executable = executable;
    this.image = image;
    this.hli.moveTo(bytesOf(image, 'hli_channels'));
    this.gapState.moveTo(bytesOf(image, 'gap'));
    this.gapModel.moveTo(bytesOf(image, 'gapModel'));
    this.generator.moveTo(bytesOf(image, 'generator'));
  }

  get hasDiagnostics(): boolean {
    return this.diagnostics.length > 0 || this.motion.hasDiagnostics;
  }

  takeDiagnostics(): Diagnostic[] {
    return [...this.diagnostics.splice(0), ...this.motion.takeDiagnostics()];
  }
}
