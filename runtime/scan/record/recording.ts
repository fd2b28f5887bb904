import { DiagnosticError, error } from '../../../dsl/source/diagnostic.js';
import { fileError } from '../../../dsl/source/file-error.js';
import { streamLines } from '../../../dsl/source/stream-lines.js';
import { FORMAT, type Header, type Line, settingsDigest, VERSION } from './format.js';

/** The header holds all of the ST. */
const LONGEST_LINE_MIB = 128;

export interface Recording {
  readonly path: string;
  readonly header: Header;
}

export function unusable(path: string, line: number, message: string): DiagnosticError {
  return new DiagnosticError(
    error('recording-unusable', { file: path, line, column: 1, sourceLine: '' }, message),
  );
}

/** The value on each line. Only the last line may be broken: that is where a kill cuts. */
async function* readValues(path: string): AsyncGenerator<{ value: unknown; line: number }, void> {
  let line = 0;
  let broken: number | undefined;
  let goesOn = false;
  try {
    for await (const text of streamLines(path, LONGEST_LINE_MIB)) {
      line++;
      if (text.trim() === '') continue;
      goesOn = broken !== undefined;
      if (goesOn) break;
      const value = parse(text);
      if (value) yield { value, line };
      else broken = line;
    }
  } catch (cause) {
    throw new DiagnosticError(fileError('read', path, cause));
  }
  if (broken !== undefined && broken > 1 && goesOn) {
    throw unusable(path, broken, 'This line of the recording is damaged.');
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}

/** Reads a recording's header. Throws a DiagnosticError if the file is not one. */
export async function openRecording(path: string): Promise<Recording> {
  for await (const { value } of readValues(path)) {
    const header = value as Partial<Header>;
    if (header.format !== FORMAT) break;
    if (header.version !== VERSION) {
      throw unusable(
        path,
        1,
        `This recording has version ${JSON.stringify(header.version)} of the format, and this Sinker reads version ${VERSION}.`,
      );
    }
    const { headerShape } = await import('./shapes.js');
    const { settingsSha256: digest, settings } = header;
    const intact = digest === undefined || digest === settingsDigest(settings ?? null);
    if (intact && headerShape.safeParse(header).success) return { path, header: header as Header };
    throw unusable(path, 1, 'The first line of the recording is damaged.');
  }
  throw unusable(path, 1, 'This is not a recording, or it was cut short before the first scan.');
}

/** The lines after the header, each with its number. They are streamed: a weekend makes many. */
export async function* readLines({
  path,
}: Recording): AsyncGenerator<Line & { line: number }, void> {
  const { lineShape } = await import('./shapes.js');
  for await (const { value, line } of readValues(path)) {
    if ((value as Partial<Header>).format === FORMAT) continue;
    if (!lineShape.safeParse(value).success) {
      throw unusable(path, line, 'This line of the recording is damaged.');
    }
    yield { ...(value as Line), line };
  }
}
