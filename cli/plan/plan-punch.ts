// The plan of a punch job: its hits in their order, and its sheet.
import { basename } from 'node:path';
import type { Move, Origin } from '../../dsl/blocks/blocks.js';
import { blocksOf } from '../../dsl/punch/decoder.js';
import { type PunchJob, readPunchJob } from '../../dsl/punch/job.js';
import { DEFAULT_PRESS } from '../../dsl/punch/press.js';
import { stepsOf } from '../../dsl/punch/steps.js';
import { MM_PER_UNIT, PLACES } from '../../dsl/punch/units.js';
import { requireSource } from '../../dsl/source/source-file.js';
import { dryRun } from '../../runtime/motion/dry-run.js';
import { asPress, punchOptions } from '../../runtime/project/press.js';
import { DEFAULT_CYCLE_NS, type MachineSettings } from '../../runtime/project/settings.js';
import type { Result } from '../command.js';
import type { Output } from '../output.js';
import { counted, timeText } from '../words.js';
import { save } from '../written-files.js';
import { MoveList, tidy } from './move-list.js';
import type { PlanOptions } from './plan-job.js';
import { sheetSvg } from './sheet-svg.js';

function printHits({ steps, units }: PunchJob, output: Output): void {
  const row = (...cells: (string | number)[]) =>
    output.addToList(
      cells
        .map((cell) => String(cell).padStart(10))
        .join('')
        .trimEnd(),
    );
  const length = (mm: number) => tidy(mm / MM_PER_UNIT[units]).toFixed(PLACES[units]);
  output.beginList('hits');
  for (const [order, { at, tool, index, where }] of stepsOf(steps, 'hit').entries()) {
    if (order === 0) row('hit', 'line', 'tool', `X, ${units}`, `Y, ${units}`, 'C');
    const angle = tidy(index) === 0 ? '' : index.toFixed(2);
    row(order + 1, where.line, `T${tool}`, length(at.x), length(at.y), angle);
  }
}

/** Runs the job on the core, for its time. With --json that lists its moves too. */
function travel(job: PunchJob, path: string, settings: MachineSettings, output: Output): number {
  const moves = output.json ? new MoveList(path, output) : undefined;
  if (output.failed) return 0;
  const { seconds, diagnostics } = dryRun({
    axes: settings.axes,
    cycleSeconds: (settings.cycleNs ?? DEFAULT_CYCLE_NS) / 1e9,
    libraryFolders: [],
    open: (host) => blocksOf(job, host.position()),
    onMove: (block) => moves?.add(block as Move & { origin: Origin }),
  });
  output.report(diagnostics);
  return tidy(seconds);
}

export function planPunch(
  path: string,
  machine: MachineSettings,
  { parts, skipBlocks, svg }: PlanOptions,
  output: Output,
): Result {
  const press = machine.press ?? DEFAULT_PRESS;
  const settings = asPress({ ...machine, press: { ...press, parts: parts ?? press.parts } });
  const job = readPunchJob(requireSource(path), { ...punchOptions(settings), skipBlocks });
  if (!output.json) printHits(job, output);
  output.endList();
  output.report(job.diagnostics);
  const seconds = travel(job, path, settings, output);

  const hits = stepsOf(job.steps, 'hit').map(({ at, tool, index, where }) => {
    return { x: tidy(at.x), y: tidy(at.y), tool, c: tidy(index), line: where.line };
  });
  const tools = counted(new Set(hits.map(({ tool }) => tool)).size, 'tool');
  const outcome = output.failed ? 'The job is refused' : `The table moves for ${timeText(seconds)}`;
  const summary = `${counted(hits.length, 'hit')} with ${tools}. ${outcome}.`;
  output.print(summary);
  if (svg !== undefined) {
    save(svg, sheetSvg(job, `${job.name ?? basename(path)}: ${summary}`), output);
  }
  return { name: job.name, hits, seconds };
}
