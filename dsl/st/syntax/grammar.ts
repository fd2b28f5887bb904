import { readFileSync } from 'node:fs';
import * as ohm from 'ohm-js';
import { packagePath } from '../../source/package-path.js';
import { readPrebuilt, writePrebuilt } from '../../source/prebuilt.js';

const text = readFileSync(packagePath('dsl/st/syntax/st.ohm'), 'utf8');

/** Ohm has had recipes for years, and its own command line uses them, but its types omit them. */
interface Recipes {
  makeRecipe(recipe: unknown): ohm.Grammar;
  toRecipe(): string;
}

interface StoredGrammar {
  readonly text: string;
  readonly recipe: unknown;
}

export function loadGrammar(): ohm.Grammar {
  const stored = readPrebuilt('st-grammar') as StoredGrammar | undefined;
  if (stored?.text !== text) return ohm.grammar(text);
  return (ohm as unknown as Recipes).makeRecipe(stored.recipe);
}

export function prebuildGrammar(): void {
  const recipe: unknown = JSON.parse((ohm.grammar(text) as unknown as Recipes).toRecipe());
  writePrebuilt('st-grammar', { text, recipe } satisfies StoredGrammar);
}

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

const words = [...CLOSERS, ...(text.match(/(?<=")\w+(?= ")/g) ?? [])];

/** For each keyword in upper case, how the grammar spells it. */
export const keywords: ReadonlyMap<string, string> = new Map(
  words.map((word) => [word.toUpperCase(), word]),
);
