import { checkEcodeSyntax } from '../../dsl/ecode/read.js';
import { checkNcSyntax, someBlock } from '../../dsl/nc/check-syntax.js';
import { checkPunchFile } from '../../dsl/punch/decoder.js';
import { type Diagnostic, hasErrors } from '../../dsl/source/diagnostic.js';
import { readTurnFile } from '../../dsl/turn/decoder.js';
import { dialectOf } from '../project/dialects.js';
import { asPress, punchOptions } from '../project/press.js';
import { type JobSetting } from '../scan/jobs.js';
import { rehearse } from '../scan/rehearsal.js';

const PATIENCE_MS = 5000;

/** What only a program that another one starts does: read a parameter, return, or serve a channel. */
const SUBPROGRAM = /@P\w+\b(?!\s*=)|M0*(17|29)(?!\d)|#\s*TRACK\s+CHAN\s+ON\s*\[\s*(EXTEND|ESCAPE)/i;

/** Parses every block of a job file. With a machine, it also makes a dry run, if it is a job. */
export function checkNcFile(
  path: string,
  machine: JobSetting | undefined,
  isJob: boolean,
): Diagnostic[] {
  const dialect = dialectOf(path);
  if (dialect === 'punch')
    return checkPunchFile(path, machine && punchOptions(asPress(machine.settings)));
  if (dialect === 'turn') return readTurnFile(path, machine?.settings.axes).diagnostics;
  const diagnostics = dialect === 'ecode' ? checkEcodeSyntax(path) : checkNcSyntax(path);
  if (!machine || hasErrors(diagnostics)) return diagnostics;
  if (!isJob && dialect === 'nc' && someBlock(path, SUBPROGRAM)) return diagnostics;
  return rehearse(path, machine, PATIENCE_MS)?.diagnostics ?? diagnostics;
}
