// The NC decoder: a program's text in, blocks out. Nothing is read until the first block is asked for.
import { dirname } from 'node:path';
import type { ChannelHost, Decoder } from '../blocks/decoder.js';
import { interpret } from './interpreter.js';
import { Job, type Start } from './job.js';
import { TextInFile, textInMemory } from './text/nc-text.js';

/** `start` is for a job that another job starts. */
export function* decodeNcFile(path: string, host: ChannelHost, start?: Start): Decoder {
  const job = new Job(host, start ?? { folder: dirname(path) }, path);
  yield* interpret(job, () => new TextInFile(path));
}

/** Diagnostics name `path`, and the files that the text names are looked for beside it. */
export function* decodeNcText(text: string, host: ChannelHost, path = 'job.nc'): Decoder {
  const job = new Job(host, { folder: dirname(path) }, path);
  yield* interpret(job, () => textInMemory(path, text));
}
