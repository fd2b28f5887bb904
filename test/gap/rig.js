// Drives the gap model from test code, with no PLC and no motion core.
import { z } from 'zod';
import { Gap } from '../../runtime/gap/gap.js';
import { gapSettings, gapTables } from '../../runtime/gap/settings.js';
import { loadAddon } from '../../runtime/native/addon.js';

const ADDRESS = { gap: 0, generator: 64, gapModel: 128 };
const ACCESS = { 1: 'Uint8', 4: 'Float32', 8: 'Float64' };
export const WHERE = { file: 'job.nc', line: 7, column: 1 };

/** An object whose properties are the members of one global. */
function globalIn(view, root) {
  const members = {};
  for (const { name, offset, size } of loadAddon().gapLayout.filter((m) => m.root === root)) {
    const address = ADDRESS[root] + offset;
    const read = view[`get${ACCESS[size]}`].bind(view);
    const write = view[`set${ACCESS[size]}`].bind(view);
    Object.defineProperty(members, name, {
      enumerable: true,
      get: () => read(address, true),
      set(value) {
        write(address, Number(value), true);
      },
    });
  }
  return members;
}

export class Rig {
  axes = new Float64Array(6);
  memory = new Uint8Array(256);
  seconds = 0;
  /** The servo's gain, in mm/s for each volt. */
  gain = 0.004;

  /** `tables` are those of sinker.toml. Wear is off unless they set it. */
  constructor(tables = {}, { seed = 1, cycleSeconds = 0.001 } = {}) {
    const electrode = { wear: 0, ...tables.electrode };
    const parsed = z.object(gapTables).parse({ workpiece: {}, ...tables, electrode });
    this.cycleSeconds = cycleSeconds;
    this.model = new Gap({
      settings: gapSettings(parsed),
      seed,
      cycleSeconds,
      memory: this.memory,
      gapAddress: ADDRESS.gap,
      generatorAddress: ADDRESS.generator,
      modelAddress: ADDRESS.gapModel,
      setpoints: this.axes,
    });
    const view = new DataView(this.memory.buffer);
    this.gap = globalIn(view, 'gap');
    this.generator = globalIn(view, 'generator');
    this.state = globalIn(view, 'gapModel');
  }

  /** One cycle at X, Y, Z and C. A fault is thrown as an error that carries its diagnostic. */
  step(x, y, z, c = 0) {
    this.axes[0] = x;
    this.axes[1] = y;
    this.axes[2] = z;
    this.axes[5] = c;
    this.seconds += this.cycleSeconds;
    if (this.model.step()) return;
    const diagnostic = this.model.fault(WHERE);
    throw Object.assign(new Error(diagnostic.message), { diagnostic });
  }

  /** The servo's advance for one cycle, in mm: it holds the gap at 40 V. */
  advance() {
    return (this.gap.volts - 40) * this.gain * this.cycleSeconds;
  }

  /** Erodes along `path(s)`, which gives [x, y, z, c], until s reaches `length` mm. */
  erode(length, path) {
    this.generator.enable = true;
    for (let s = 0; s < length; s += this.advance()) this.step(...path(s));
    this.step(...path(length));
  }

  /** Erodes along a straight line between two [x, y, z], at the angle c. */
  line(from, to, c = 0) {
    const [dx, dy, dz] = to.map((value, axis) => value - from[axis]);
    const length = Math.hypot(dx, dy, dz);
    const [x, y, z] = from;
    this.erode(length, (s) => {
      const share = s / length;
      return [x + dx * share, y + dy * share, z + dz * share, c];
    });
  }

  /** Erodes straight down from just above a top at 0. */
  sink(depth, x = 0, y = 0, c = 0) {
    this.line([x, y, 0.1], [x, y, -depth], c);
  }

  /** Lifts by `height` at `speed` and comes back, with the generator off meanwhile. */
  jump(height, speed) {
    const [x, y, z, , , c] = this.axes;
    const enabled = this.generator.enable;
    const cycles = Math.ceil(height / speed / this.cycleSeconds);
    this.generator.enable = false;
    for (let i = 1 - cycles; i <= cycles; i++) {
      this.step(x, y, z + height * (1 - Math.abs(i) / cycles), c);
    }
    this.generator.enable = enabled;
  }

  /** The means of the readings over some cycles at one height. */
  meansAt(z, cycles) {
    const sums = Object.fromEntries(Object.keys(this.gap).map((name) => [name, 0]));
    for (let i = 0; i < cycles; i++) {
      this.step(0, 0, z);
      for (const name in sums) sums[name] += this.gap[name] / cycles;
    }
    return sums;
  }
}

/** The diagnostic of the fault that `action` meets, if any. */
export function faultOf(action) {
  try {
    action();
  } catch (error) {
    if (error.diagnostic) return error.diagnostic;
    throw error;
  }
}

/** The height of the workpiece's surface in a `Gap`. */
export function heightAt(gap, x, y) {
  const point = Float64Array.of(x, y);
  gap.heights(new Int32Array(point.buffer), 0, 4);
  return point[0];
}
