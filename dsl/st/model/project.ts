// All that the sources declare.
import type { Span } from '../../source/source-file.js';
import type { TaskEntry } from '../program.js';
import type { Analysis } from './scope.js';
import type { Composite, NamedSymbol, ProgramName, Variable } from './symbols.js';
import type { Statement } from './typed-tree.js';

/** A PROGRAM's instance that a task can run. */
export interface Entry {
  readonly instance: Variable;
  readonly span: Span;
  readonly call: Statement;
}

export interface Project {
  readonly analysis: Analysis;
  /** What is declared outside any POU: the standard library's first, the project's own last. */
  readonly declared: { readonly symbol: NamedSymbol; readonly own: boolean }[];
  readonly programs: Map<Composite, ProgramName>;
  readonly entries: Entry[];
  readonly tasks: TaskEntry[];
  /** The initial values of VAR_CONFIG. */
  readonly settings: Statement[];
}
