// Checks only the parts that an edit can reach. The others had no error, and keep their warnings.
import { type Diagnostic, warning } from '../../source/diagnostic.js';
import { memo } from '../../source/memo.js';
import type { Span } from '../../source/source-file.js';
import { checkProject, type OwnCode, programsCalledIn } from '../checks/index.js';
import { timersDrivenIn } from '../checks/timer-never-called.js';
import type { Project } from '../model/project.js';
import type { Composite } from '../model/symbols.js';
import type { Changes } from './changes.js';
import type { KeptChecks, KeptPart, KeptWarning } from './kept.js';
import type { Part } from './parts.js';
import type { References } from './references.js';

export class ReusingChecker {
  private readonly code: OwnCode;

  constructor(
    private readonly project: Project,
    private readonly changes: Changes,
    private readonly references: References,
  ) {
    this.code = checkProject(project, (span) => !this.isSkipped(span));
  }

  /** Those so far: lowering can add to them. */
  diagnostics(): Diagnostic[] {
    const { diagnostics, spans } = this.project.analysis;
    // A declaration that is skipped is still read where another needs it, and says some of it again.
    const found = diagnostics.filter((each) => {
      const span = spans.get(each);
      return each.severity === 'error' || !span || !this.isSkipped(span);
    });
    const kept = this.changes.parts.all.flatMap((part) =>
      (this.skipped(part)?.warnings ?? []).map(({ start, end, code, message, hint }) =>
        warning(code, part.source.span(part.start + start, part.start + end), message, hint),
      ),
    );
    return [...found, ...kept];
  }

  calledPrograms(): Set<Composite | undefined> {
    const kept = this.changes.parts.all.flatMap((part) => this.skipped(part)?.calls ?? []);
    const earlier = kept.map((reference) => this.references.composite(reference));
    return new Set([...earlier, ...programsCalledIn(this.code)]);
  }

  /** Binds the rest too, for an editor that wants to know what each name stands for. */
  checkSkipped(): void {
    checkProject(this.project, (span) => this.isSkipped(span));
  }

  /** For sources with no error. Undefined if something that was found belongs to no part. */
  keep(): KeptChecks | undefined {
    const { parts, digests, setting } = this.changes;
    const { diagnostics, spans } = this.project.analysis;
    const fresh = new Map<Part | undefined, Findings>();
    const of = (span: Span | undefined) => memo(fresh, span && parts.at(span), noFindings);
    for (const diagnostic of diagnostics) {
      const { code, message, hint } = diagnostic;
      const span = spans.get(diagnostic);
      const part = span && parts.at(span);
      if (!span || !part) return undefined;
      const [start, end] = [span.start - part.start, span.end - part.start];
      of(span).warnings.push({ start, end, code, message, hint });
      if (code === 'timer-never-called') of(span).sharesTimers = true;
    }
    for (const each of this.code) {
      for (const program of programsCalledIn([each])) {
        of(each.span).calls.push(this.references.ofComposite(program) ?? '');
      }
      for (const { span, scope } of timersDrivenIn(each.body)) {
        if (scope.origin !== 'project' || parts.at(span) === parts.at(each.span)) continue;
        of(span).sharesTimers = of(each.span).sharesTimers = true;
      }
    }
    if (fresh.has(undefined)) return undefined;

    const kept = new Map<string, KeptPart>();
    for (const [part, digest] of digests) {
      const findings = fresh.get(part) ?? noFindings();
      const { warnings, calls } = this.skipped(part) ?? findings;
      kept.set(part.key, { digest, warnings, calls, sharesTimers: findings.sharesTimers });
    }
    return { setting, parts: kept };
  }

  private skipped(part: Part | undefined): KeptPart | undefined {
    const kept = this.changes.keptOf(part);
    return kept?.sharesTimers || kept?.digest.declaresLate ? undefined : kept;
  }

  private isSkipped(span: Span): boolean {
    return this.skipped(this.changes.parts.at(span)) !== undefined;
  }
}

interface Findings {
  readonly warnings: KeptWarning[];
  readonly calls: string[];
  sharesTimers: boolean;
}

const noFindings = (): Findings => ({ warnings: [], calls: [], sharesTimers: false });
