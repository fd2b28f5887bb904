// A machine under test: NC files, an ST program, and the HLI as a JavaScript PLC would see it.
// Every cycle that it runs is checked against the axes' limits.
import { join } from 'node:path';
import { decodeNcFile } from '../../dsl/nc/decoder.js';
import { DEFAULT_AXIS } from '../../runtime/motion/axes.js';
import { folderWith } from '../project/folders.js';
import { controllerFor } from './plc.js';

export const [DOWN, ORBIT, ESCAPE] = [0, 1, 2];

/** A length in mm as the HLI counts it. */
export const units = (mm) => Math.round(mm * 1e4);

const ACCESS = {
  BOOL: 'Uint8',
  INT: 'Int16',
  UINT: 'Uint16',
  DINT: 'Int32',
  UDINT: 'Uint32',
  LREAL: 'Float64',
};

/** Gives `holder` a live view of a variable. */
function expose(holder, key, view, types, typeId, address) {
  const type = types[typeId];
  if (type.kind === 'elementary') {
    const read = view[`get${ACCESS[type.name]}`].bind(view, address, true);
    const write = view[`set${ACCESS[type.name]}`].bind(view, address);
    Object.defineProperty(holder, key, {
      get: type.name === 'BOOL' ? () => read() !== 0 : read,
      set(value) {
        write(Number(value), true);
      },
      enumerable: true,
    });
  } else if (type.kind === 'array') {
    holder[key] = [];
    const { size } = types[type.element];
    for (let index = 0; index * size < type.size; index++) {
      expose(holder[key], index, view, types, type.element, address + index * size);
    }
  } else if (type.kind === 'struct') {
    holder[key] = {};
    for (const member of type.members) {
      expose(holder[key], member.name, view, types, member.type, address + member.offset);
    }
    Object.preventExtensions(holder[key]);
  }
}

class Rig {
  cycles = 0;
  diagnostics = [];
  /** The set-points now, and the axes' velocities and accelerations by differences. */
  axes = [0, 0, 0, 0, 0, 0];
  velocities = [0, 0, 0, 0, 0, 0];
  accelerations = [0, 0, 0, 0, 0, 0];

  constructor(controller, settings) {
    this.controller = controller;
    this.limits = settings.axes;
    this.cycleSeconds = settings.cycleNs / 1e9;
    const { bytes, symbols } = controller.image;
    const root = symbols.roots.find(({ name }) => name === 'hli_channels');
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    expose(this, 'hli', view, symbols.types, root.type, root.offset);
    this.state = this.hli.map((channel) => channel.bahn_state);
    this.control = this.hli.map((channel) => channel.bahn_mc_control);
  }

  get ended() {
    return !this.controller.jobRunning && this.controller.state !== 'braking';
  }

  get codes() {
    return this.diagnostics.map(({ code }) => code);
  }

  /** The distance retracted, in mm. */
  get retracted() {
    return this.state[ESCAPE].dist_prog_start / 1e4;
  }

  read(name) {
    return this.controller.image.read(name);
  }

  step() {
    this.controller.step();
    this.cycles++;
    this.diagnostics.push(...this.controller.takeDiagnostics());
    this.controller.setpoints.forEach((position, axis) => {
      const velocity = (position - this.axes[axis]) / this.cycleSeconds;
      const acceleration = (velocity - this.velocities[axis]) / this.cycleSeconds;
      const limits = this.limits[axis];
      if (!(
        Math.abs(velocity) <= limits.velocity && Math.abs(acceleration) <= limits.acceleration
      )) {
        throw new Error(`Cycle ${this.cycles}, axis ${axis}: v ${velocity}, a ${acceleration}`);
      }
      this.axes[axis] = position;
      this.velocities[axis] = velocity;
      this.accelerations[axis] = acceleration;
    });
  }

  run(cycles, each = () => undefined) {
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.step();
      each();
    }
    return this;
  }

  /** Runs until `reached`, and returns how many cycles that took. */
  until(reached, most = 200_000) {
    for (let cycles = 1; cycles <= most; cycles++) {
      this.step();
      if (reached()) return cycles;
      if (this.ended) break;
    }
    throw new Error(`Not reached by cycle ${this.cycles}: ${JSON.stringify(this.diagnostics)}`);
  }

  finish(each = () => undefined) {
    this.until(() => {
      each();
      return this.ended;
    });
    return this;
  }

  /** Runs to the down channel's next M00. */
  toStop() {
    this.until(() => this.state[DOWN].program_stop_r);
    return this;
  }

  /** Runs to that M00 with the orbit standing at the start of its contour. */
  toStopAtOrbitStart() {
    this.until(() => this.state[ORBIT].orbit_active_r);
    return this.halt(ORBIT).speed(ORBIT, -100).toStop();
  }

  /** Sets an external velocity in mm/s, or with `undefined` gives the channel back to F. */
  speed(channel, mmPerSecond) {
    const { ext_command_speed: speed, ext_command_speed_valid: valid } = this.control[channel];
    speed.enable_w = valid.enable_w = true;
    speed.command_w = Math.round((mmPerSecond ?? 0) * 1000);
    valid.command_w = mmPerSecond !== undefined;
    return this;
  }

  set(channel, unit, value) {
    Object.assign(this.control[channel][unit], { enable_w: true, command_w: value });
    return this;
  }

  pulse(channel, unit) {
    this.set(channel, unit, true).step();
    this.set(channel, unit, false).step();
    return this;
  }

  /** Brings a channel to rest under an external velocity of 0. */
  halt(channel) {
    this.speed(channel, 0).until(() => this.state[channel].standstill_r);
    return this;
  }

  /** Commands a jump, in the HLI's own units. */
  jump({ distance = 0, height = 0, float = 0, backward, forward, emergency }) {
    const unit = this.control[ESCAPE].jumping;
    const unset = { velocity: 0, acceleration: 0, jerk: 0, jerk_final: 0 };
    Object.assign(unit.command_w.inversion_point, { distance, height });
    unit.command_w.float_point.distance = float;
    Object.assign(unit.command_w.dyn_backward, unset, backward);
    Object.assign(unit.command_w.dyn_forward, unset, forward);
    Object.assign(unit.command_w.dyn_emergency, { acceleration: 0, jerk: 0 }, emergency);
    unit.enable_w = unit.command_semaphor_rw = true;
    return this;
  }

  /** Runs to the end of a jump, and returns the set-points of each of its cycles. */
  landing() {
    const rows = [];
    this.until(() => rows.push([...this.axes]) && !this.state[ESCAPE].jump_active_r);
    return rows;
  }

  insertStop(channel, command) {
    const unit = this.control[channel].insert_cmd;
    const unset = { rel_abs_mode: 0, axis_nr: 0, m_function_nr: 0, add_nr: 0 };
    Object.assign(unit.command_w, unset, command);
    unit.enable_w = unit.command_semaphor_rw = true;
    return this;
  }
}

/**
 * Starts `down.nc` of `job`, which is its text or a set of files. `axes` holds the limits that
 * differ from the default, by axis index. The other options make up the ST: see plc.js.
 */
export async function rigOf(job, { axes = {}, cycleNs = 1e6, historyBlocks, ...st } = {}) {
  const folder = folderWith(typeof job === 'string' ? { 'down.nc': job } : job);
  const settings = {
    axes: [0, 1, 2, 3, 4, 5].map((axis) => ({ ...DEFAULT_AXIS, ...axes[axis] })),
    cycleNs,
    historyBlocks,
  };
  const controller = await controllerFor(st, settings);
  controller.startJob((host) => decodeNcFile(join(folder, 'down.nc'), host));
  return new Rig(controller, settings);
}
