import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Ohm from 'ohm-js';
import { packagePath } from './package-path.js';
import { readPrebuilt, writePrebuilt } from './prebuilt.js';

/** Ohm's own command line uses recipes, but its types omit them. */
interface Recipes {
  makeRecipe(recipe: unknown): Ohm.Grammar;
  toRecipe(): string;
}

/** Loaded on first use: not every command that could need a grammar does. */
function loadOhm(): typeof Ohm & Recipes {
  return createRequire(import.meta.url)('ohm-js') as typeof Ohm & Recipes;
}

/** An Ohm grammar that the build compiles to a recipe, which loads several times as fast. */
export class StoredGrammar {
  /** `path` is from the package's root. */
  constructor(
    private readonly name: string,
    private readonly path: string,
  ) {}

  /** Compiles the grammar's text if the build has not run since it changed. */
  load(): Ohm.Grammar {
    const text = this.text();
    const stored = readPrebuilt(this.name) as { text: string; recipe: unknown } | undefined;
    return stored?.text === text ? loadOhm().makeRecipe(stored.recipe) : loadOhm().grammar(text);
  }

  prebuild(): void {
    const text = this.text();
    const grammar = loadOhm().grammar(text) as Ohm.Grammar & Recipes;
    writePrebuilt(this.name, { text, recipe: JSON.parse(grammar.toRecipe()) as unknown });
  }

  text(): string {
    return readFileSync(packagePath(this.path), 'utf8');
  }
}
