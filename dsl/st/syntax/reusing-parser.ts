// Parses files again and again, for an editor or from one command to the next, and chooses what to
// store of each for the next time.
import { hasErrors } from '../../source/diagnostic.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Defines } from './builders/conditions.js';
import { endOf } from './extent.js';
import { KnownPous, type StoredPou } from './known-pous.js';
import { MOST_TOKENS } from './lexer.js';
import { isPlainText, type Parsed, parseWith } from './parse.js';
import { CONDITIONAL, type Piece, ReusingReader } from './reusing-reader.js';
import { restore, store, type StoredTree } from './stored-tree.js';
import type { Fragment } from './token.js';
import type { Declaration, PouDeclaration, Unit } from './tree.js';

/** A POU with fewer characters is soon matched again, so its pieces are not stored as well. */
const LARGE = 4000;

/** Plain data. */
export interface StoredFile {
  readonly pous: readonly StoredPou[];
  /** By rule and text. */
  readonly pieces: ReadonlyMap<string, StoredTree>;
  /** For a file with none of `pous`, such as one of TwinCAT's. */
  readonly whole?: { readonly text: string; readonly defines: string; readonly tree: StoredTree };
}

export interface ParsedFile extends Parsed {
  /** The Structured Text in the file: all of it, or the parts of TwinCAT's XML. */
  readonly fragments: readonly Fragment[];
}

interface Reading {
  readonly parsed: ParsedFile;
  readonly reader: ReusingReader;
  /** By the offset at which they begin. */
  readonly pous: Map<number, StoredPou>;
}

const NOTHING: StoredFile = { pous: [], pieces: new Map() };

const textOf = (defines: Defines) => JSON.stringify([...defines]);

/** A text that may be beyond the lexer's limits has to be lexed whole. */
const canPassOverPous = (source: SourceFile) =>
  isPlainText(source) && source.text.length <= MOST_TOKENS;

function read(source: SourceFile, defines: Defines, earlier: StoredFile, last = false): Reading {
  const known =
    earlier.pous.length > 0 && canPassOverPous(source)
      ? new KnownPous(source, earlier.pous)
      : undefined;
  const reader = new ReusingReader(source, defines, earlier.pieces, known);
  const { unit, diagnostics } = parseWith(reader);
  const declarations = known?.exchange(unit.declarations) ?? unit.declarations;
  if (known && known.misfits.size > 0) {
    const pous = last ? [] : earlier.pous.filter((pou) => !known.misfits.has(pou));
    return read(source, defines, { ...earlier, pous }, true);
  }
  const parsed = { unit: { ...unit, declarations }, diagnostics, fragments: reader.fragments };
  return { parsed, reader, pous: new Map(known?.found) };
}

function pousIn(declarations: readonly Declaration[]): PouDeclaration[] {
  return declarations.flatMap((each) => {
    if (each.kind === 'namespace') return pousIn(each.declarations);
    return 'members' in each ? each : [];
  });
}

const storedTreeOf = (piece: Piece) => (piece.stored ??= store(piece.tree, piece.start));

/** Adds the POUs that have just been read, unless there is something to say about them. */
function learnPous({ parsed: { unit, diagnostics }, reader, pous }: Reading): void {
  const { source } = unit;
  const byNode = new Map<unknown, Piece>();
  for (const piece of reader.pieces) {
    if (Array.isArray(piece.tree) && piece.tree.length === 1) byNode.set(piece.tree[0], piece);
  }
  const storedApart = (node: object) => {
    const piece = byNode.get(node);
    return piece && { stored: storedTreeOf(piece), origin: piece.start };
  };
  for (const pou of pousIn(unit.declarations)) {
    const opener = reader.openers.get(pou.span.start);
    if (opener === undefined) continue;
    const [start, end] = [(pou.attributes[0] ?? pou).span.start, endOf(pou)];
    const text = source.text.slice(start, end);
    const [first, last] = [source.position(start).line, source.position(end).line];
    const isWarned = diagnostics.some(({ line }) => line >= first && line <= last);
    if (isWarned || CONDITIONAL.test(text)) continue;
    const tree = store(pou, start, text.length < LARGE ? undefined : storedApart);
    pous.set(start, { text, opener, tree });
  }
}

function piecesToKeep({ reader, pous }: Reading, earlier: StoredFile): Map<string, StoredTree> {
  const pieces = new Map<string, StoredTree>();
  const inOrder = [...pous].sort(([a], [b]) => a - b);
  const small = inOrder.filter(([, { text }]) => text.length < LARGE);
  let at = 0;
  for (const piece of reader.pieces.toSorted((a, b) => a.start - b.start)) {
    const { key, start } = piece;
    while ((small[at + 1]?.[0] ?? Infinity) <= start) at++;
    const [from = Infinity, pou] = small[at] ?? [];
    const isCovered = start >= from && start < from + (pou?.text.length ?? 0);
    if (!isCovered && !pieces.has(key)) pieces.set(key, storedTreeOf(piece));
  }
  // The pieces of a large POU that was passed over have not been met. They stay until they have
  // twice the length of the file, which only those of its older texts can bring about.
  let room = 2 * reader.source.text.length;
  for (const key of pieces.keys()) room -= key.length;
  for (const [key, stored] of earlier.pieces) {
    if (pieces.has(key)) continue;
    if ((room -= key.length) < 0) break;
    pieces.set(key, stored);
  }
  return pieces;
}

function storedFrom(reading: Reading, defines: Defines, earlier: StoredFile): StoredFile {
  const { unit, diagnostics } = reading.parsed;
  const { source, ...tree } = unit;
  const isSound = !hasErrors(diagnostics);
  if (isSound && canPassOverPous(source)) learnPous(reading);
  const isWhole = reading.pous.size === 0 && diagnostics.length === 0;
  return {
    // A comment that is not yet closed hides the rest of the file, which will soon be back.
    pous: isSound ? [...reading.pous.values()] : earlier.pous,
    pieces: isWhole && source.text.length < LARGE ? new Map() : piecesToKeep(reading, earlier),
    ...(isWhole && { whole: { text: source.text, defines: textOf(defines), tree: store(tree) } }),
  };
}

export class ReusingParser {
  private readonly files: Map<string, StoredFile>;
  /** Those that have been read, and are stored only when that is needed. */
  private readonly pending = new Map<string, () => StoredFile>();
  private readonly latest = new Map<string, { parsed: ParsedFile; defines: string }>();

  constructor(stored: ReadonlyMap<string, StoredFile> = new Map()) {
    this.files = new Map(stored);
  }

  /** By path. */
  get stored(): ReadonlyMap<string, StoredFile> {
    for (const path of this.pending.keys()) this.storedOf(path);
    return this.files;
  }

  parse(source: SourceFile, defines: Defines): ParsedFile {
    const latest = this.latest.get(source.path);
    if (latest?.parsed.unit.source.text === source.text && latest.defines === textOf(defines)) {
      return latest.parsed;
    }
    const earlier = this.storedOf(source.path);
    const reading = read(source, defines, earlier);
    this.pending.set(source.path, () => storedFrom(reading, defines, earlier));
    this.latest.set(source.path, { parsed: reading.parsed, defines: textOf(defines) });
    return reading.parsed;
  }

  /** For a compiler, which needs no fragments and so need not open an unchanged file. */
  parseTree(source: SourceFile, defines: Defines): Parsed {
    const { whole } = this.storedOf(source.path);
    if (whole?.text !== source.text || whole.defines !== textOf(defines)) {
      return this.parse(source, defines);
    }
    const tree = restore<Omit<Unit, 'source'>>(whole.tree, source);
    return { unit: { source, ...tree }, diagnostics: [] };
  }

  forgetAllBut(paths: ReadonlySet<string>): void {
    for (const files of [this.files, this.pending, this.latest]) {
      for (const path of files.keys()) if (!paths.has(path)) files.delete(path);
    }
  }

  private storedOf(path: string): StoredFile {
    const fresh = this.pending.get(path)?.();
    if (fresh) this.files.set(path, fresh);
    this.pending.delete(path);
    return this.files.get(path) ?? NOTHING;
  }
}
