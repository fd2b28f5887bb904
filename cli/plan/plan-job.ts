import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { DOWN, type Move, type Origin } from '../../dsl/blocks/blocks.js';
import type { PartChoice } from '../../dsl/punch/press.js';
import { projectMacros } from '../../runtime/compile/macros.js';
import { dryRun } from '../../runtime/motion/dry-run.js';
import { type Dialect, dialectOf } from '../../runtime/project/dialects.js';
import { DEFAULT_SETTINGS, loadProject, projectFileAt } from '../../runtime/project/project.js';
import { projectAbove } from '../../runtime/project/project-above.js';
import { DEFAULT_CYCLE_NS } from '../../runtime/project/settings.js';
import { isSourceFile } from '../../runtime/project/sources.js';
import { type JobSetting, openJob } from '../../runtime/scan/jobs.js';
import { type Result, UsageError } from '../command.js';
import type { Output } from '../output.js';
import { counted, timeText } from '../words.js';
import { requireOwnFiles, save } from '../written-files.js';
import { Drawing } from './drawing.js';
import { givenVariables } from './given-variables.js';
import { MoveList } from './move-list.js';
import { svgOf } from './svg.js';

export interface PlanOptions {
  readonly job: string;
  readonly dialect?: Dialect;
  readonly svg?: string;
  readonly set: readonly string[];
  readonly skipBlocks: boolean;
  readonly parts?: PartChoice;
}

/** A job is planned for the machine of the project that it lies in. Undefined after an error. */
async function findJob(path: string, output: Output) {
  if (isSourceFile(path)) {
    throw new UsageError(`'${path}' is Structured Text, not a job.`, "Give it to 'sinker check'.");
  }
  const isProject = statSync(path).isDirectory() || /\.toml$/i.test(path);
  const file = isProject ? projectFileAt(path) : projectAbove(path);
  let job = isProject ? undefined : path;
  let setting: JobSetting = { settings: DEFAULT_SETTINGS };
  const tables: (string | undefined)[] = [];
  if (file !== undefined) {
    const { project, diagnostics } = await loadProject([file]);
    output.report(diagnostics);
    if (!project) return undefined;
    job ??= project.job;
    tables.push(project.job, project.technology);
    const built = await projectMacros(project);
    output.report(built.diagnostics);
    if (!built.setting) return undefined;
    setting = built.setting;
  }
  if (job !== undefined) return { job, setting, tables };
  throw new UsageError(`'${path}' names no job.`, 'Give a job file, or set job in sinker.toml.');
}

/** Before the run, which may be long. */
function checkPicturePath(svg: string, inputs: readonly (string | undefined)[]): void {
  requireOwnFiles({ svg }, inputs);
  if (!existsSync(dirname(svg))) {
    throw new UsageError(`There is no folder '${dirname(svg)}'.`, undefined, 'file-error');
  }
}

function noteUnused({ set, skipBlocks }: PlanOptions, dialect: Dialect, output: Output): void {
  if (set.length > 0 && (dialect === 'punch' || dialect === 'turn')) {
    output.note('--set has no effect: a job of this format reads no variable.');
  }
  if (skipBlocks && (dialect === 'ecode' || dialect === 'turn')) {
    output.note('--skip-blocks has no effect: a job of this format marks no block to skip.');
  }
}

export async function planJob(options: PlanOptions, output: Output): Promise<Result> {
  const variables = givenVariables(options.set, options.skipBlocks);
  const found = await findJob(options.job, output);
  if (!found) return { moves: [], seconds: 0 };
  const { job, setting, tables } = found;
  const { settings } = setting;
  if (options.svg !== undefined) checkPicturePath(options.svg, [job, ...tables]);
  const dialect = options.dialect ?? dialectOf(job);
  noteUnused(options, dialect, output);
  if (dialect === 'punch') {
    const { planPunch } = await import('./plan-punch.js');
    return planPunch(job, settings, options, output);
  }
  if (options.parts !== undefined) throw new UsageError('--parts is for a punch job.');

  if (dialect === 'turn') {
    const { planTurning } = await import('./turn/plan-turning.js');
    return planTurning({ job, svg: options.svg }, settings, output);
  }
  const list = new MoveList(job, output);
  const drawing = options.svg === undefined ? undefined : new Drawing(dialect === 'ecode');
  const { seconds, diagnostics } = dryRun({
    axes: settings.axes,
    cycleSeconds: (settings.cycleNs ?? DEFAULT_CYCLE_NS) / 1e9,
    libraryFolders: settings.libraryFolders,
    variables,
    open: openJob(job, setting, dialect),
    onMove(block, channel) {
      const move = block as Move & { origin: Origin };
      if (channel === DOWN) list.add(move);
      drawing?.addMove(move, channel);
    },
    onCycle: drawing && ((setpoints) => drawing.addCycle(setpoints)),
  });
  output.endList();
  output.report(diagnostics);

  const outcome = output.failed ? ', up to the error' : '';
  const summary = `${counted(list.count, 'move')} in ${timeText(seconds)}${outcome}`;
  output.print(`${summary}.`);
  if (drawing && options.svg !== undefined) {
    save(options.svg, svgOf(drawing, `${basename(job)}: ${summary}`), output);
  }
  // To a nanosecond, which hides the rounding in cycles times the cycle time.
  return { seconds: Number(seconds.toFixed(9)) };
}
