import { extname } from 'node:path';
import type { Diagnostic } from '../../source/diagnostic.js';
import type { SourceFile } from '../../source/source-file.js';
import { projectDefines, readProject } from '../twincat/project.js';
import { TWINCAT_EXTENSIONS } from '../twincat/extensions.js';
import { readTwinCatObject } from '../twincat/objects.js';
import type { Defines } from './builders/conditions.js';
import { inLibraryNamespace, isManifest } from './library-namespace.js';
import { readTextFile } from './outline.js';
import { Reader } from './reader.js';
import type { Unit } from './tree.js';

export { loadCycles, loadStandardLibrary } from './standard-library.js';

export interface Parsed {
  readonly unit: Unit;
  readonly diagnostics: Diagnostic[];
}

const extensionOf = (source: SourceFile) => extname(source.path).toLowerCase();

/** Whether the whole file is Structured Text. */
export function isPlainText(source: SourceFile): boolean {
  return !isManifest(source) && ![...TWINCAT_EXTENSIONS, '.plcproj'].includes(extensionOf(source));
}

function read(reader: Reader): Omit<Unit, 'source'> {
  if (isManifest(reader.source)) return { usings: [], declarations: [] };
  const extension = extensionOf(reader.source);
  if (extension === '.plcproj') return { usings: [], declarations: readProject(reader) };
  if (!TWINCAT_EXTENSIONS.includes(extension)) return readTextFile(reader);
  return { usings: [], declarations: readTwinCatObject(reader) };
}

/** Reads one file: TwinCAT's XML or plain Structured Text, by its extension. */
export function parseSource(source: SourceFile, defines: Defines = new Map()): Parsed {
  return parseWith(new Reader(source, defines));
}

export function parseWith(reader: Reader): Parsed {
  const unit = { source: reader.source, ...read(reader) };
  const diagnostics = reader.diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
  return { unit, diagnostics };
}

/** Reads the files of one project, each under the compiler defines of a .plcproj among them. */
export function parseSources(
  sources: readonly SourceFile[],
  parseOne: (source: SourceFile, defines: Defines) => Parsed = parseSource,
): {
  units: Unit[];
  diagnostics: Diagnostic[];
} {
  const projects = sources.filter((source) => extensionOf(source) === '.plcproj');
  const defines = new Map(projects.flatMap(projectDefines));
  const parsed = sources.map((source) => parseOne(source, defines));
  return {
    units: inLibraryNamespace(parsed.map(({ unit }) => unit)),
    diagnostics: parsed.flatMap(({ diagnostics }) => diagnostics),
  };
}
