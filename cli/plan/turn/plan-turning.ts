// `sinker plan` for a lathe: the two sheets in place of a list of moves.
import { basename } from 'node:path';
import type { Move, Origin } from '../../../dsl/blocks/blocks.js';
import { readTurnFile } from '../../../dsl/turn/decoder.js';
import { dryRun } from '../../../runtime/motion/dry-run.js';
import { DEFAULT_CYCLE_NS, type MachineSettings } from '../../../runtime/project/settings.js';
import type { Result } from '../../command.js';
import type { Output } from '../../output.js';
import { save } from '../../written-files.js';
import { MoveList } from '../move-list.js';
import { operationRows, operationSheet, toolRows, toolSheet } from './sheets.js';
import { turningSvg } from './svg.js';

export function planTurning(
  { job, svg }: { job: string; svg?: string },
  settings: MachineSettings,
  output: Output,
): Result {
  const { program, diagnostics } = readTurnFile(job, settings.axes);
  output.report(diagnostics);
  if (!program) return { moves: [], seconds: 0 };

  const list = output.json ? new MoveList(job, output) : undefined;
  const cycleSeconds = (settings.cycleNs ?? DEFAULT_CYCLE_NS) / 1e9;
  const ends: number[] = [];
  let cycles = 0;
  const run = dryRun({
    ...settings,
    cycleSeconds,
    *open() {
      for (const { blocks } of program.operations) {
        yield* blocks;
        const last = blocks.at(-1);
        if (last?.kind === 'end') return;
        if (last) yield { kind: 'sync', origin: last.origin };
        ends.push(cycles * cycleSeconds);
      }
    },
    onMove: (block) => list?.add(block as Move & { origin: Origin }),
    onCycle: () => cycles++,
  });
  output.report(run.diagnostics);
  const seconds = Number(run.seconds.toFixed(9));
  if (output.failed) return { moves: [], seconds };

  const operations = operationRows(program, [...ends, seconds]);
  const tools = toolRows(program);
  const time = `${(seconds / 60).toFixed(3)} min (${seconds.toFixed(1)} s)`;
  const parts = [program.remarks, operationSheet(operations), toolSheet(tools)];
  for (const lines of parts.filter(({ length }) => length > 0)) {
    for (const line of [...lines, '']) output.print(line);
  }
  output.print(`Machine time ${time}, without the waits for the spindle and the turret.`);
  if (svg !== undefined) save(svg, turningSvg(program, `${basename(job)}: ${time}`), output);
  return { seconds, operations, tools };
}
