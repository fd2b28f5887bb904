// Checks that $IF, $WHILE and $FOR nest properly, before anything in their file moves.
import { Problem, unsupportedName } from '../problem.js';
import { errorInBlock, PREFIX, type BlockText } from './block-reader.js';

const CONTROL = new RegExp(`${PREFIX}\\$\\s*([A-Z_]*)`, 'i');
const OPENERS = ['IF', 'WHILE', 'FOR'];
const KEYWORDS = ['ELSEIF', 'ELSE', 'BREAK', 'CONTINUE']
  .concat(OPENERS.flatMap((opener) => [opener, `END${opener}`]))
  .map((keyword) => `$${keyword}`);
const DEEPEST = 100;

/** `IF` for a block that holds `$IF`, and so on. */
export function controlKeyword(code: string): string | undefined {
  return code.includes('$') ? CONTROL.exec(code)?.[1]?.toUpperCase() : undefined;
}

/** By how much a keyword changes the depth of nesting. */
export function depthChange(keyword: string): number {
  if (OPENERS.includes(keyword)) return 1;
  return keyword.startsWith('END') ? -1 : 0;
}

function misplaced(block: BlockText, message: string, hint?: string): Error {
  return errorInBlock(block, new Problem('nc-structure', message, undefined, hint));
}

export class Nesting {
  private readonly open: { keyword: string; block: BlockText; hasElse: boolean }[] = [];

  get depth(): number {
    return this.open.length;
  }

  add(keyword: string, block: BlockText): void {
    if (!KEYWORDS.includes(`$${keyword}`)) {
      throw errorInBlock(block, unsupportedName(`$${keyword}`, KEYWORDS));
    }
    if (/^[^$]*\//.test(block.code)) {
      throw misplaced(block, `Block skip cannot be used on $${keyword}.`, "Remove the '/'.");
    }
    if (OPENERS.includes(keyword)) {
      if (this.depth === DEEPEST) throw misplaced(block, `The nesting is deeper than ${DEEPEST}.`);
      this.open.push({ keyword, block, hasElse: false });
    } else if (keyword.startsWith('END')) {
      this.innermost(keyword.slice('END'.length), keyword, block);
      this.open.pop();
    } else if (keyword.startsWith('ELSE')) {
      const condition = this.innermost('IF', keyword, block);
      if (condition.hasElse) throw misplaced(block, `$${keyword} cannot follow $ELSE.`);
      condition.hasElse = keyword === 'ELSE';
    } else if (this.open.every((open) => open.keyword === 'IF')) {
      throw misplaced(block, `$${keyword} is not inside a loop.`);
    }
  }

  /** At the end of a program. */
  finish(): void {
    const open = this.open.at(-1);
    if (open) throw misplaced(open.block, `$${open.keyword} has no $END${open.keyword}.`);
  }

  private innermost(opener: string, keyword: string, block: BlockText) {
    const open = this.open.at(-1);
    if (open?.keyword === opener) return open;
    const hint = open && `The $${open.keyword} of line ${open.block.line} is still open.`;
    throw misplaced(block, `$${keyword} has no $${opener}.`, hint);
  }
}
