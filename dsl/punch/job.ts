// From the text of a punch job to its steps. The whole job is checked before anything moves.
import type { Diagnostic } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { checkDeadZone } from './checks/dead-zone.js';
import { checkForce } from './checks/force.js';
import { checkNibbling } from './checks/nibbling.js';
import { checkPractice } from './checks/practice.js';
import { checkRange } from './checks/range.js';
import { checkRepositioning } from './checks/repositioning.js';
import { checkSheet, checkTools } from './checks/set-up.js';
import { Interpreter } from './interpreter.js';
import { parsePunch } from './parse.js';
import { DEFAULT_PRESS, type Pair, type PressSettings } from './press.js';
import { refuse, Report } from './report.js';
import { setUp } from './set-up.js';
import type { Step } from './steps.js';
import { type Units, unitsOf } from './units.js';
import { Words } from './words.js';

const CHECKS = [
  checkRepositioning,
  checkRange,
  checkDeadZone,
  checkForce,
  checkNibbling,
  checkTools,
  checkSheet,
  checkPractice,
];

export interface PunchOptions {
  readonly press?: PressSettings;
  /** The soft limits of the axes X and Y. */
  readonly limits?: readonly Pair[];
  readonly skipBlocks?: boolean;
}

export interface PunchJob {
  readonly name?: string;
  readonly units: Units;
  /** With the job's own data lines. */
  readonly press: PressSettings;
  /** After a mistake in the program, those before it. */
  readonly steps: readonly Step[];
  /** In the order of their lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export function readPunchJob(source: SourceFile, options: PunchOptions = {}): PunchJob {
  const report = new Report();
  const { name, blocks: every } = parsePunch(source, report);
  const blocks = every.filter(({ skippable }) => !(skippable && options.skipBlocks));
  let press = options.press ?? DEFAULT_PRESS;
  const units = unitsOf(blocks, press);
  let steps: readonly Step[] = [];

  if (!report.failed) {
    report.attempt(() => {
      const top = { file: source.path, line: 1, column: 1 };
      const last = blocks.at(-1) ?? refuse('punch-syntax', top, 'The job has no blocks.');
      const lines = blocks.map((block) => new Words(block, units, report));
      const isData = ({ block }: Words) => block.data !== undefined;
      press = setUp(press, lines.filter(isData));
      const interpreter = new Interpreter(press, report);
      steps = interpreter.table.steps;
      const program = lines.filter((words) => !isData(words));
      interpreter.run(program, last.where);
      for (const check of CHECKS) check({ steps, press, units, limits: options.limits, report });
    });
  }
  const diagnostics = report.diagnostics.sort((a, b) => a.line - b.line);
  return { name, units, press, steps, diagnostics };
}
