import { closeSync, openSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, DiagnosticError } from '../../../dsl/source/diagnostic.js';
import { fileError } from '../../../dsl/source/file-error.js';
import { readGauges } from '../../image/gauges.js';
import { sinkerVersion } from '../../project/version.js';
import type { Reply } from '../thread/protocol.js';
import type { Assignments } from '../variables.js';
import {
  type Action,
  FORMAT,
  type Header,
  type Line,
  mapValues,
  settingsDigest,
  storeValue,
  VERSION,
} from './format.js';
import { storedFile } from './job-files.js';

/** Writes a recording. Each line goes straight to the system, so a kill loses none of them. */
export class Recorder {
  private descriptor: number | undefined;
  private readonly stored = new Set<string>();

  constructor(
    private readonly path: string,
    run: Omit<Header, 'format' | 'version' | 'sinker'>,
    private readonly warn: (diagnostic: Diagnostic) => void,
  ) {
    try {
      this.descriptor = openSync(path, 'w');
    } catch (cause) {
      throw new DiagnosticError(fileError('write', path, cause));
    }
    this.line({
      format: FORMAT,
      version: VERSION,
      sinker: sinkerVersion(),
      folder: process.cwd(),
      ...run,
      settingsSha256: settingsDigest(run.settings),
    });
  }

  /** Notes an action at the place between two scans where the reply says that it took effect. */
  action({ words }: Reply, action: Action): void {
    this.line({ scans: readGauges(words, 0).scans, ...action });
  }

  assignments(reply: Reply, event: 'write' | 'forces', assignments: Assignments): void {
    this.action(reply, { event, values: mapValues(assignments, storeValue) });
  }

  /** Stores a file of the job, as it is when the job first reads it. */
  file(name: string): void {
    const path = resolve(name);
    const file = this.stored.has(path) ? undefined : storedFile(path);
    if (!file) return;
    this.stored.add(path);
    this.line(file);
  }

  line(line: Header | Line): void {
    if (this.descriptor === undefined) return;
    try {
      writeFileSync(this.descriptor, `${JSON.stringify(line)}\n`);
    } catch (cause) {
      this.close();
      const hint = 'The run goes on, and the recording ends here.';
      this.warn({ ...fileError('write', this.path, cause), severity: 'warning', hint });
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
