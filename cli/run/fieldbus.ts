// Modbus and ADS for `sinker run`. A project with neither loads no driver.
import type { Drivers } from '../../drivers/index.js';
import type { Build, Project } from '../../runtime/index.js';
import type { RunArguments } from './parameters.js';
import type { Output } from '../output.js';

/** The project's devices, or with --simulate the simulated machine in their place. */
export async function chooseMachine(
  project: Project,
  args: RunArguments,
): Promise<Pick<Project, 'job' | 'settings'>> {
  const job = args.job ?? project.job;
  if (!project.settings.fieldbus) return { job, settings: project.settings };
  const { requireRealTime, withDevices, withoutDevices } = await import('../../drivers/index.js');
  if (args.simulate) return { job, settings: withoutDevices(project.settings) };
  if (!args.realtime) requireRealTime(project.settings);
  // A CNC runs its own job: the project's is for the simulated machine.
  const onCnc = project.settings.fieldbus.adsDevices.some(({ hli }) => hli);
  return { job: onCnc ? args.job : job, settings: withDevices(project.settings) };
}

export async function planDrivers(build: Build, output: Output): Promise<Drivers | undefined> {
  if (!build.executable.settings.fieldbus) return undefined;
  const { Drivers } = await import('../../drivers/index.js');
  const { drivers, diagnostics } = Drivers.plan(build, {
    onDiagnostic: (diagnostic) => output.report([diagnostic]),
    onLog: (text) => output.note(text),
  });
  output.report(diagnostics);
  return drivers;
}
