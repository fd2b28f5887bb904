import { StoredGrammar } from '../../source/stored-grammar.js';

export const stGrammar = new StoredGrammar('st-grammar', 'dsl/st/syntax/st.ohm');

/** The words that close what outline.ts cuts out, and that therefore no rule mentions. */
const CLOSERS = [
  'END_PROGRAM',
  'END_FUNCTION',
  'END_FUNCTION_BLOCK',
  'END_CLASS',
  'END_INTERFACE',
  'END_METHOD',
  'END_PROPERTY',
  'END_GET',
  'END_SET',
  'END_ACTION',
  'END_NAMESPACE',
];

const words = [...CLOSERS, ...(stGrammar.text().match(/(?<=")\w+(?= ")/g) ?? [])];

/** For each keyword in upper case, how the grammar spells it. */
export const keywords: ReadonlyMap<string, string> = new Map(
  words.map((word) => [word.toUpperCase(), word]),
);
