// The gap model alone, under a plain voltage servo: its time for a cycle and its memory.
import { z } from 'zod';
import { Gap } from '../runtime/gap/gap.js';
import { gapSettings, gapTables } from '../runtime/gap/settings.js';
import { expectEqual, printTable } from './tools.js';

interface Cut {
  readonly name: string;
  readonly size: readonly number[];
  readonly lengthMm: number;
  /** X, Y and Z after `s` mm of the path and `t` seconds. */
  readonly path: (s: number, t: number) => readonly [number, number, number];
}

const sink: Cut['path'] = (s) => [0, 0, 0.1 - s];

function orbit(radius: number, t: number, z: number) {
  return [radius * Math.cos(5 * t), radius * Math.sin(5 * t), z] as const;
}

const CUTS: readonly Cut[] = [
  { name: 'Sink, round 10 mm', size: [10], lengthMm: 1.1, path: sink },
  { name: 'Sink, rib 1 × 10 mm', size: [1, 10], lengthMm: 1.1, path: sink },
  {
    name: 'Sink and orbit',
    size: [10],
    lengthMm: 1,
    path: (s, t) => orbit(Math.max(0, s - 0.6), t, Math.max(-0.5, 0.1 - s)),
  },
  { name: 'Ramp, 1 mm down in 4', size: [10], lengthMm: 4.4, path: (s) => [s, 0, 0.1 - s / 4] },
];

const CYCLE_SECONDS = 0.001;
const ADDRESSES = { gapAddress: 0, generatorAddress: 64, modelAddress: 128 };

function measure({ name, size, lengthMm, path }: Cut): string[] {
  const electrode = { shape: size.length === 1 ? 'round' : 'rectangle', size };
  const settings = gapSettings(z.object(gapTables).parse({ workpiece: {}, electrode }));
  if (!settings) throw new Error('There is no workpiece.');
  const memory = new Uint8Array(256);
  const setpoints = new Float64Array(6);
  const cycleSeconds = CYCLE_SECONDS;
  const model = new Gap({ settings, seed: 1, cycleSeconds, memory, setpoints, ...ADDRESSES });
  // `enable` and `volts` are the first members of their globals.
  memory[ADDRESSES.generatorAddress] = 1;
  const volts = new Float32Array(memory.buffer, ADDRESSES.gapAddress, 1);

  const start = process.cpuUsage();
  let cycles = 0;
  for (let s = 0; s < lengthMm; s += ((volts[0] ?? 0) - 40) * 0.004 * cycleSeconds) {
    setpoints.set(path(s, ++cycles * cycleSeconds));
    expectEqual('The step', model.step(), true);
  }
  const { user, system } = process.cpuUsage(start);
  return [name, ((user + system) / cycles).toFixed(1), (model.workpieceBytes / 1e6).toFixed(1)];
}

export function gap(): void {
  printTable([['', 'CPU µs a cycle', 'Workpiece MB'], ...CUTS.map(measure)]);
}
