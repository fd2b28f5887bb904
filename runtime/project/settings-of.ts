import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import { type Diagnostic, warning } from '../../dsl/source/diagnostic.js';
import { gapSettings, generatorStartValues } from '../gap/settings.js';
import { DEFAULT_AXIS } from '../motion/axes.js';
import { fieldbusSettings, simulatedDeviceStates } from './fieldbus/settings.js';
import { asPress } from './press.js';
import { pressSettings } from './punch-table.js';
import type { ProjectKeys } from './schema.js';
import { DEFAULT_WATCHDOG_NS, type MachineSettings } from './settings.js';
import type { TomlLocator } from './toml-locator.js';

/** The machine that the keys of a project file describe. */
export function settingsOf(
  keys: ProjectKeys,
  locator: TomlLocator,
): Omit<MachineSettings, 'libraryFolders'> {
  const fieldbus = fieldbusSettings(keys, locator);
  // With a workpiece and no device, the gap model applies these itself.
  const generator = Object.entries(
    fieldbus || !keys.workpiece ? generatorStartValues(keys) : {},
  ).map(([name, value]) => ({ name, value, location: locator.locate(['generator']) }));
  const axes = AXIS_NAMES.map((name) => ({ ...DEFAULT_AXIS, ...keys.axes?.[name] }));
  return {
    cycleNs: keys.cycle,
    watchdogNs: keys.watchdog,
    ...(keys.punch ? asPress({ axes, press: pressSettings(keys.punch) }) : { axes }),
    gap: gapSettings(keys),
    historyBlocks: keys.motion?.history_blocks,
    externalMotion: keys.motion?.core === false || undefined,
    fieldbus,
    startValues: [...generator, ...(fieldbus ? simulatedDeviceStates(fieldbus) : [])],
    tasks: keys.task.map((task, index) => ({
      name: task.name ?? task.programs.join('+'),
      periodNs: task.period,
      priority: task.priority,
      watchdogNs: task.watchdog ?? keys.watchdog ?? DEFAULT_WATCHDOG_NS,
      programs: task.programs,
      location: locator.locate(['task', index, 'period']),
      programsLocation: locator.locate(['task', index, 'programs']),
    })),
    safeValues: Object.entries(keys.safe).map(([name, value]) => ({
      name,
      value,
      location: locator.locate(['safe', name], 'key'),
    })),
  };
}

/** Warns of tables that set up a gap model which is not switched on. */
export function idleGapTables(keys: ProjectKeys, locator: TomlLocator): Diagnostic[] {
  if (keys.workpiece) return [];
  return (['electrode', 'gap'] as const)
    .filter((table) => keys[table])
    .map((table) =>
      warning(
        'project-value',
        locator.locate([table], 'key'),
        `[${table}] has no effect without a workpiece.`,
        'Add a [workpiece] table to switch the gap model on.',
      ),
    );
}
