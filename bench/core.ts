// The motion core alone: one cycle with three channels coupled, and one jerk-limited plan.
import { execFileSync } from 'node:child_process';
import { decodeNcFile } from '../dsl/nc/decoder.js';
import { packagePath } from '../dsl/source/package-path.js';
import { ProcessImage } from '../runtime/image/process-image.js';
import { DEFAULT_AXIS } from '../runtime/motion/axes.js';
import { Motion } from '../runtime/motion/motion.js';
import { standardPlace } from '../runtime/scan/standard-variables.js';
import { buildProject, EXAMPLE, expectEqual, printTable, scratch } from './tools.js';

const RUNS = 20;
const CYCLES = 50_000;

/** The least CPU time of a cycle in µs, with the orbit turning and the escape sliding. */
export async function coreCycleUs(): Promise<number> {
  const { program } = (await buildProject(EXAMPLE)).build.executable;
  const image = new ProcessImage(program, new Uint8Array(program.pages * 2 ** 16));
  const motion = new Motion({
    axes: Array.from({ length: 6 }, () => DEFAULT_AXIS),
    cycleSeconds: 0.001,
    memory: image.bytes,
    hliAddress: standardPlace(program.symbols, 'hli_channels').address,
    variables: { read: () => undefined, write: () => undefined, names: () => [] },
    libraryFolders: [],
  });
  const run = (cycles: number) => {
    for (let cycle = 0; cycle < cycles; cycle++) motion.step();
  };

  motion.startJob((host) => decodeNcFile(packagePath('bench/coupled/down.nc'), host));
  run(900);
  const escape = 'hli_channels[2].bahn_mc_control.ext_command_speed';
  for (const flag of ['.enable_w', '_valid.enable_w', '_valid.command_w']) {
    image.write(escape + flag, true);
  }
  image.write(`${escape}.command_w`, -1);
  image.write('hli_channels[0].techno_unit_std_sync[0].done_w', true);

  let least = Infinity;
  for (let index = 0; index < RUNS; index++) {
    const start = process.cpuUsage();
    run(CYCLES);
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / CYCLES);
  }
  for (const channel of [0, 1, 2]) {
    const standing = image.read(`hli_channels[${channel}].bahn_state.standstill_r`);
    expectEqual(`The standstill of channel ${channel + 1}`, standing, false);
  }
  return least;
}

export function planUs(): number {
  const flags = '-std=c++20 -O3 -ffp-contract=off -fno-math-errno -fno-trapping-math'.split(' ');
  const source = packagePath('bench/plan.cc');
  execFileSync(process.env.CXX ?? 'c++', [...flags, source, '-o', scratch('plan')]);
  const moves = packagePath('test/motion/profiles.csv');
  const output = execFileSync(scratch('plan'), [moves], { encoding: 'utf8' });
  const [ns = NaN, worst = NaN] = output.split(' ').map(Number);
  expectEqual('That each duration is right', worst < 1e-6, true);
  return ns / 1000;
}

export async function core(): Promise<void> {
  printTable([
    ['One cycle, three channels moving', `${(await coreCycleUs()).toFixed(2)} µs`],
    ['One jerk-limited plan', `${planUs().toFixed(3)} µs`],
  ]);
}
