// The syntax tree of Structured Text. It is plain data apart from each span's source file, and it
// records what was written: no name is resolved and no type is checked here.
export type * from './tree/declarations.js';
export type * from './tree/expressions.js';
export type * from './tree/node.js';
export type * from './tree/statements.js';
export type * from './tree/types.js';
