// One compilation's use of what the one before has left. docs/compiler.md gives the reasoning.
import type { Units } from '../declare/project.js';
import type { Project } from '../model/project.js';
import { Changes } from './changes.js';
import { ReusingChecker } from './checks.js';
import { ReusedCode } from './code.js';
import type { KeptProgram, Memory } from './kept.js';
import { ReusingLinker } from './linker.js';
import { References } from './references.js';

export class Reuse {
  readonly checker: ReusingChecker;
  private readonly changes: Changes;
  private readonly references: References;
  private readonly earlier: KeptProgram | undefined;

  /** Checks the project. `options` tells apart whatever else changes the outcome. */
  constructor(
    private readonly memory: Memory,
    private readonly project: Project,
    units: Units,
    options: string,
  ) {
    this.changes = new Changes(units, options, memory);
    memory.digests = new Map([...this.changes.digests].map(([{ key }, digest]) => [key, digest]));
    this.earlier = this.changes.earlier && memory.results?.program;
    this.references = new References(project, this.changes.parts);
    this.checker = new ReusingChecker(project, this.changes, this.references);
  }

  backEnd(): { linker: ReusingLinker; code: ReusedCode } {
    const { project, changes, references, earlier } = this;
    const linker = new ReusingLinker(project, changes, references, earlier);
    return { linker, code: new ReusedCode(linker, changes) };
  }

  /** Only for sources with no error. After any others, the results of before serve on. */
  keep(program?: KeptProgram): void {
    const checks = this.checker.keep();
    this.memory.results = checks && { checks, program };
  }
}
