// Keeps the editor's list of problems up to date, for every project that has an open file.
import { isAbsolute } from 'node:path';
import {
  type Connection,
  DiagnosticSeverity,
  type Diagnostic as Shown,
} from 'vscode-languageserver';
import { checkNcSyntax } from '../../dsl/nc/check-syntax.js';
import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import { memo } from '../../dsl/source/memo.js';
import { internalError } from '../../dsl/source/problems.js';
import { dialectOf } from '../../runtime/project/dialects.js';
import { fullCheck } from './full-check.js';
import { isStandard, type Layout, projectFolderOf } from './layout.js';
import { rangeOfLocation } from './places.js';
import type { OpenFile, Workspace } from './workspace.js';

/** Lets the edits that are already on their way arrive first. */
const SETTLE_MS = 10;

function shown(diagnostic: Diagnostic): Shown {
  const { severity, code, message, hint } = diagnostic;
  return {
    range: rangeOfLocation(diagnostic),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'sinker',
    message: hint === undefined ? message : `${message}\n${hint}`,
  };
}

/** The other job formats are not the NC language. */
const isNc = ({ language, source }: OpenFile) =>
  language === 'nc' && dialectOf(source.path) === 'nc';

export class Diagnostics {
  private timer: NodeJS.Timeout | undefined;
  /** What the editor was last sent for each address. */
  private sent = new Map<string, string>();
  private readonly ncProblems = new WeakMap<OpenFile, Diagnostic[]>();
  /** What `sinker check` found, and in which text. It holds until the next edit. */
  private checked: readonly { problem: Diagnostic; text: string | undefined }[] = [];
  private stopped = false;
  private checking = new AbortController();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  edited(): void {
    this.stopChecking();
    this.checked = [];
    this.schedule();
  }

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish().catch((cause) => this.fail(cause)), SETTLE_MS);
  }

  saved(path: string): void {
    this.stopChecking();
    this.checking = new AbortController();
    this.check(path, this.checking.signal).catch((cause) => this.fail(cause));
  }

  /** After `shutdown` an editor expects nothing more. */
  stop(): void {
    this.stopped = true;
    this.stopChecking();
  }

  private stopChecking(): void {
    this.checking.abort();
  }

  private async check(path: string, signal: AbortSignal): Promise<void> {
    const { workspace } = this;
    const folder = projectFolderOf(path);
    const job = workspace.open.get(path)?.language === 'nc' && isAbsolute(path) ? [path] : [];
    const paths = folder === undefined ? job : [folder, ...job];
    if (paths.length === 0 || isStandard(path)) return;
    const found = await fullCheck(paths, signal);
    if (signal.aborted) return;
    this.checked = found.map((problem) => ({
      problem,
      text: workspace.savedSource(problem.file)?.text,
    }));
    this.schedule();
  }

  /** The places are those on the disk then: wrong for unsaved edits, or once the file has changed. */
  private stillFound(): Diagnostic[] {
    const { workspace } = this;
    const texts = new Map<string, string | undefined>();
    const textOf = (file: string) =>
      (workspace.open.get(file)?.source ?? workspace.savedSource(file))?.text;
    return this.checked
      .filter(({ problem: { file }, text }) => text === memo(texts, file, () => textOf(file)))
      .map(({ problem }) => problem);
  }

  private problemsOf(layout: Layout): readonly Diagnostic[] {
    const model = this.workspace.modelOf(layout);
    if (layout.guest) return model.diagnostics.filter(({ file }) => file === layout.home);
    // A file of the standard library clashes with its own copy there, which is no mistake.
    if (!isStandard(layout.home)) return model.diagnostics;
    return [...model.files.values()].flatMap(({ diagnostics }) => diagnostics);
  }

  private async gather(): Promise<Diagnostic[]> {
    const { workspace } = this;
    const programs = new Set<Layout>();
    const settings = new Set<Layout>();
    for (const [path, { language }] of [...workspace.open]) {
      const folder = projectFolderOf(path);
      if (folder !== undefined) settings.add(await workspace.layouts.at(folder));
      if (language === 'st') programs.add(await workspace.layouts.of(path));
    }
    workspace.keepOnly([...programs]);
    const inJob = (file: OpenFile) =>
      memo(this.ncProblems, file, () => checkNcSyntax(file.source.path, file.source.text));
    return [
      ...[...programs].flatMap((layout) => this.problemsOf(layout)),
      ...[...settings].flatMap(({ diagnostics }) => diagnostics),
      ...[...workspace.open.values()].filter(isNc).flatMap(inJob),
      ...this.stillFound(),
    ];
  }

  private async publish(): Promise<void> {
    const problems = await this.gather();
    if (this.stopped) return;
    const { open } = this.workspace;
    const files = new Map([...open.values()].map(({ uri }) => [uri, new Map<string, Shown>()]));
    for (const problem of problems) {
      const { file, line, column, code, message } = problem;
      if (!open.has(file) && !isAbsolute(file)) continue;
      const list = memo(files, this.workspace.uriOf(file), () => new Map<string, Shown>());
      memo(list, `${line} ${column} ${code} ${message}`, () => shown(problem));
    }

    const versions = new Map([...open.values()].map(({ uri, version }) => [uri, version]));
    const sent = new Map<string, string>();
    // A file changes its address when it is opened or closed, if the editor escapes other characters
    // than Node does. To the editor the two are one, so the old one must be cleared first.
    const gone = [...this.sent.keys()].filter((uri) => !files.has(uri));
    for (const uri of [...gone, ...files.keys()]) {
      const diagnostics = [...(files.get(uri)?.values() ?? [])];
      const params = { uri, version: versions.get(uri), diagnostics };
      const text = JSON.stringify(params);
      if (files.has(uri)) sent.set(uri, text);
      if (this.sent.get(uri) !== text) void this.connection.sendDiagnostics(params);
    }
    this.sent = sent;
  }

  private fail(cause: unknown): void {
    this.connection.console.error(internalError(cause).message);
  }
}
