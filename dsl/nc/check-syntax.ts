// Reads every block of a file without running any, so it also serves for a subprogram, for the
// program of another channel, and for branches that a run does not take.
import { DiagnosticError, error, type Diagnostic, warning } from '../source/diagnostic.js';
import { commandNamed } from './commands/index.js';
import { Problem, type Range } from './problem.js';
import { parseBlock } from './syntax/parse.js';
import { BlockReader, errorInBlock, locateInBlock, type BlockText } from './text/block-reader.js';
import { Macros, type Expansion } from './text/macros.js';
import { TextInFile, textInMemory } from './text/nc-text.js';
import { isHeader, outline } from './text/outline.js';

/** Of the errors, and of the warnings. */
const MOST_OF_A_KIND = 50;

function checkBlock(block: BlockText, macros: Macros): Diagnostic | undefined {
  let expansion: Expansion | undefined;
  const written = (range?: Range) => range && (expansion?.toWritten(range) ?? range);
  try {
    expansion = macros.expand(block.code);
    const { statement } = parseBlock(expansion?.code ?? block.code, block.written);
    if (statement.kind === 'command') commandNamed(statement);
    if (statement.kind === 'macros') {
      for (const [name, text] of statement.macros) macros.define(name, text);
    }
    if (statement.kind !== 'for' || !statement.doubt) return undefined;
    const { code, range, message, hint } = statement.doubt;
    return warning(code, locateInBlock(block, written(range)), message, hint);
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    const { range } = problem;
    // A macro that another file defines can stand for anything.
    if (range && expansion?.code[range.start] === '"') return undefined;
    return errorInBlock(block, problem, written(range)).diagnostic;
  }
}

/** `unsaved` is the text that an editor holds, to be read in place of the file. */
export function checkNcSyntax(path: string, unsaved?: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  try {
    const text = unsaved === undefined ? new TextInFile(path) : textInMemory(path, unsaved);
    const reader = new BlockReader(text, { offset: 0, line: 1 });
    const macros = new Macros();
    const counts = { error: 0, warning: 0 };
    for (let block = reader.next(); block; block = reader.next()) {
      const diagnostic = isHeader(block.code) ? undefined : checkBlock(block, macros);
      if (diagnostic && ++counts[diagnostic.severity] <= MOST_OF_A_KIND)
        diagnostics.push(diagnostic);
      if (counts.error === MOST_OF_A_KIND) break;
    }
    outline(text);
  } catch (cause) {
    if (cause instanceof DiagnosticError) return [...diagnostics, cause.diagnostic];
    if (!(cause instanceof Problem)) throw cause;
    diagnostics.push(
      error(cause.code, { file: path, line: 1, column: 1 }, cause.message, cause.hint),
    );
  }
  return diagnostics;
}

/** Whether a block of a file that has passed its check matches. */
export function someBlock(path: string, pattern: RegExp): boolean {
  const reader = new BlockReader(new TextInFile(path), { offset: 0, line: 1 });
  for (let block = reader.next(); block; block = reader.next()) {
    if (pattern.test(block.code)) return true;
  }
  return false;
}
