// A project's settings describe the simulated machine. These fit them to a run.
import { error } from '../dsl/source/diagnostic.js';
import { DiagnosticError, type MachineSettings, type Named } from '../runtime/index.js';

const GAP = /^\s*gap\s*(\.|$)/i;

/** Switches off what the devices replace: the gap model if one fills `gap`, the core for a CNC. */
export function withDevices(settings: MachineSettings): MachineSettings {
  const { modbusDevices = [], adsDevices = [] } = settings.fieldbus ?? {};
  const devices = [...modbusDevices, ...adsDevices];
  const isSimulatedState = (name: string) =>
    devices.some(({ state }) => state && name.startsWith(`${state.variable}.`));
  const gapInput = devices
    .flatMap(({ read }): readonly Named[] => read)
    .find(({ variable }) => GAP.test(variable));
  const startValues = (settings.startValues ?? []).filter(({ name }) => !isSimulatedState(name));
  if (gapInput)
    startValues.push({ name: 'gapFromDevice', value: true, location: gapInput.location });
  return {
    ...settings,
    gap: gapInput ? undefined : settings.gap,
    externalMotion: adsDevices.some(({ hli }) => hli) || settings.externalMotion,
    startValues,
  };
}

/** Leaves the devices out. The servers stay. */
export function withoutDevices(settings: MachineSettings): MachineSettings {
  const { fieldbus } = settings;
  return { ...settings, fieldbus: fieldbus && { ...fieldbus, modbusDevices: [], adsDevices: [] } };
}

/** For a run in virtual time: throws a DiagnosticError if the project has a device. */
export function requireRealTime({ fieldbus }: MachineSettings): void {
  const device = fieldbus?.modbusDevices[0] ?? fieldbus?.adsDevices[0];
  if (!device) return;
  const message = `The device '${device.name}' needs real time.`;
  const hint = 'Add --realtime, or add --simulate to run the simulated machine in its place.';
  throw new DiagnosticError(error('needs-real-time', device.location, message, hint));
}
