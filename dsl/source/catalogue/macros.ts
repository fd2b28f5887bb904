import type { Catalogue } from './entry.js';

/** Problems of process macros and of E-code jobs. */
export const macroCodes = {
  'macro-declaration': {
    title: 'A macro is declared wrongly',
    rule: "A macro is a FUNCTION_BLOCK with {attribute 'macro'} or {attribute 'macro' := 'E60'}. Its inputs are numbers, BOOLs, enumerations and STRINGs. It runs beside the job's decoder, so it reaches the PLC's variables only with MacroRead and MacroWrite.",
  },
  'macro-unknown': {
    title: 'There is no such macro or E-code',
    rule: 'A job calls a standard cycle, or a macro of the project or of a library in sinker.toml, by its name or its E-code.',
  },
  'macro-parameter': {
    title: "A parameter does not fit the macro's inputs",
    rule: 'Each parameter names an input, is given once, and lies within the type of that input. An input that is required must be given.',
  },
  'macro-refused': {
    title: 'A macro cannot do what the job asks',
    rule: 'The parameters are impossible, a move would pass a limit, or probing has not found what it expected. The message says which.',
  },
  'macro-misuse': {
    title: 'A macro calls a function out of turn',
    rule: 'Only a macro that a job has called can queue blocks. An orbit lies within an erosion, and while it lasts the macro moves by MacroExpand. docs/macros.md gives the order.',
  },
  'macro-warning': {
    title: 'A macro warns',
    rule: 'The macro has called MacroWarn. The job goes on.',
  },
  'macro-external': {
    title: 'Macros with an external motion back end',
    rule: "A macro queues its moves to Sinker's own motion core. A TwinCAT CNC runs its own jobs, so a project that uses one cannot have macros.",
  },
  'ecode-syntax': {
    title: 'A step of an E-code job cannot be read',
    rule: 'A line holds one step: a code, then words such as W3=0.5, S=16, SET=1 or PLANE=ZX. As CSV, the first row names the columns, and one of them is E.',
  },
  'ecode-unused': {
    title: 'A step gives a W that its code does not use',
    rule: 'Such a W must be 0 or left out. Any other value has no effect, and is likely meant for another column.',
  },
  'ecode-subprogram': {
    title: 'A subprogram cannot be found',
    rule: 'Subprogram 10 is the file 010.ecode or 010.csv, beside the job or in a library. An O may stand before the number.',
  },
} as const satisfies Catalogue;
