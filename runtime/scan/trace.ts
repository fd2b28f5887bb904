import { closeSync, openSync, writeFileSync } from 'node:fs';
import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import { type Diagnostic, DiagnosticError } from '../../dsl/source/diagnostic.js';
import { csvText } from '../../dsl/source/escape.js';
import { fileError } from '../../dsl/source/file-error.js';
import type { Value } from '../image/values.js';
import type { Snapshot } from './variables.js';

const FLUSH_CHARACTERS = 1 << 16;
const FLUSH_MS = 200;

export function csvCell(value: Value): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'string') return csvText(value);
  return value === null ? '' : String(value);
}

/** Streams a trace to a CSV file: time, the six axes, then the watched variables. */
export class TraceFile {
  private descriptor: number | undefined;
  private pending: string;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly path: string,
    watched: readonly string[],
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {
    try {
      this.descriptor = openSync(path, 'w');
    } catch (cause) {
      throw new DiagnosticError(fileError('write', path, cause));
    }
    this.pending = `${['t', ...AXIS_NAMES, ...watched].map(csvText).join()}\n`;
    this.timer = setInterval(() => this.flush(), FLUSH_MS).unref();
  }

  readonly row = ({ seconds, axes, values }: Snapshot): void => {
    let row = `${seconds}`;
    for (const position of axes) row += `,${position}`;
    for (const value of values) row += `,${csvCell(value)}`;
    this.pending += `${row}\n`;
    if (this.pending.length > FLUSH_CHARACTERS) this.flush();
  };

  close(): void {
    this.flush();
    this.release();
  }

  private flush(): void {
    const { descriptor, pending } = this;
    this.pending = '';
    if (descriptor === undefined || pending === '') return;
    try {
      writeFileSync(descriptor, pending);
    } catch (cause) {
      this.release();
      this.report({ ...fileError('write', this.path, cause), hint: 'The trace ends here.' });
    }
  }

  private release(): void {
    clearInterval(this.timer);
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
