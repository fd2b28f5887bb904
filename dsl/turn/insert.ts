// INSERT: NC words in a turning job. Only M words can pass, as a move, S or T would escape the checks.
import { M } from './functions.js';
import type { Lathe } from './lathe.js';
import type { Statement } from './parse.js';
import { readText, refuse } from './values.js';

const M_WORDS = /^(\s*M\s*\d[\dO]{0,3})+$/;

/** STOP, M02 and M30. */
export function endJob(lathe: Lathe): void {
  if (lathe.rotation !== M.spindleOff) lathe.callM(M.spindleOff);
  if (lathe.coolant) lathe.callM(M.coolantOff);
  lathe.emit({ kind: 'end' });
  lathe.noteSettings();
  lathe.ended = true;
}

export function insert(lathe: Lathe, statement: Statement): void {
  const text = readText(statement).toUpperCase();
  if (!M_WORDS.test(text)) {
    const message = 'In INSERT, anything but M words up to M9999 is not supported.';
    const hint = 'Use GOZX to move, SURF for S, INDEX for T, FPR for F and DWELL for G04.';
    refuse('feature-not-supported', statement.span, message, hint);
  }
  for (const digits of text.match(/[\dO]+/g) ?? []) {
    const value = Number(digits.replaceAll('O', '0'));
    if (digits.includes('O')) {
      lathe.warn('turn-syntax', `M${digits} has the letter O, and is read as M${value}.`);
    }
    if (value === 2 || value === 30) return endJob(lathe);
    if (value <= 1) lathe.emit({ kind: 'stop', optional: value === 1 });
    else lathe.callM(value);
  }
}
