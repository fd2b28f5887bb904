import type { Token } from './tokens.js';

/** A place where the source names what may be a variable with a lasting value. */
export interface Mention {
  /** The PROGRAM or FUNCTION_BLOCK around it, in capitals, or '' if there is none. */
  readonly owner: string;
  readonly path: string;
  readonly from: number;
  readonly to: number;
}

/** What a heading opens: code of an instance, code with locals of its own, or no code. */
const OWNERS = /^(PROGRAM|FUNCTION_BLOCK|CLASS)$/;
const CALLABLES = /^(FUNCTION|METHOD|PROPERTY)$/;
const NO_VALUES = /^(TYPE|INTERFACE|CONFIGURATION)$/;

/**
 * Locals of a call are left out: they are gone when the scan ends, and a member or a global of the
 * same name must not show in their place.
 */
export function mentionsOf(allTokens: readonly Token[]): Mention[] {
  const tokens = allTokens.filter(({ kind }) => kind !== 'comment' && kind !== 'pragma');
  const mentions: Mention[] = [];
  let owner = '';
  let heading: string | undefined;
  let callable = false;
  let silent = false;
  let section: string | undefined;
  let inType = false;
  let brackets = 0;
  const locals = new Set<string>();

  function onKeyword(word: string): void {
    if (OWNERS.test(word) || CALLABLES.test(word)) {
      heading = word;
      callable = CALLABLES.test(word);
      locals.clear();
      if (word === 'FUNCTION') owner = '';
    } else if (NO_VALUES.test(word.replace(/^END_/, ''))) silent = !word.startsWith('END_');
    else if (word === 'END_METHOD' || word === 'END_PROPERTY') callable = false;
    else if (word === 'END_VAR') section = undefined;
    else if (word.startsWith('VAR')) [section, inType] = [word, false];
    if (word === 'VAR_GLOBAL') [owner, callable] = ['', false];
  }

  tokens.forEach(({ kind, text, from, to }, at) => {
    const upper = text.toUpperCase();
    if (kind === 'keyword') return onKeyword(upper);
    if (text === '(' || text === ')') brackets += text === '(' ? 1 : -1;
    if (text === ':' || text === ';') inType = text === ':';
    if (text === ';') brackets = 0;
    if (kind !== 'name' || silent) return;
    if (heading !== undefined) {
      if (OWNERS.test(heading)) owner = upper;
      else locals.add(upper);
      heading = undefined;
      return;
    }
    if (section !== undefined && inType) return;
    if (section === 'VAR_TEMP' || (callable && section && section !== 'VAR_EXTERNAL'))
      locals.add(upper);

    const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
    const isPin = brackets > 0 && (after === ':=' || after === '=>');
    // What follows a computed index is a member of something that is not known here.
    if (isPin || before === '.' || locals.has(/^\w*/.exec(upper)?.[0] ?? '')) return;
    mentions.push({ owner, path: text.replace(/^THIS\^\./i, ''), from, to });
  });
  return mentions;
}
