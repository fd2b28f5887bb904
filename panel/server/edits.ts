// The source files as the page sees them, and its edits on their way to the scan and the disk.
import { randomUUID } from 'node:crypto';
import {
  access,
  chmod,
  constants,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { decodeText, encodeLike } from '../../dsl/source/decode.js';
import {
  compileSources,
  hasErrors,
  type MachineSettings,
  reasonOf,
  type Runtime,
} from '../../runtime/index.js';
import type { Applied, FileView } from '../protocol.js';
import { Refusal } from './refusal.js';
import type { RequestOf } from './requests.js';

type Edit = RequestOf<'apply'>['edits'][number];

export async function listFiles({ sources }: Runtime, editable: boolean): Promise<FileView[]> {
  const own = sources.own.map(async ({ path, text }) => ({
    path,
    running: text,
    saved: editable ? await readFile(path).then(decodeText, () => undefined) : undefined,
  }));
  const libraries = sources.libraries.flat().map(({ path, text }) => ({ path, running: text }));
  return [...(await Promise.all(own)), ...libraries];
}

/** Writes the new file beside the old one, so that a full disk shows before anything has changed. */
async function stage(edit: Edit, staged: Map<string, string>): Promise<void> {
  try {
    const target = await realpath(edit.path);
    const original = await readFile(target);
    if (decodeText(original) !== edit.saved) {
      throw new Refusal(
        `'${edit.path}' has changed on the disk. Copy your edit, then press Revert.`,
      );
    }
    await access(target, constants.W_OK);
    const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}`);
    staged.set(draft, target);
    const { mode } = await stat(target);
    await writeFile(draft, encodeLike(original, edit.text), { mode, flag: 'wx', flush: true });
    // The umask has narrowed the mode, which would shut a group out of a shared file.
    await chmod(draft, mode).catch(() => undefined);
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    throw new Refusal(`Cannot write '${edit.path}': ${reasonOf(cause)}.`);
  }
}

/** An online change. The files are saved only if it is accepted. */
export async function applyEdits(
  runtime: Runtime,
  settings: MachineSettings,
  edits: readonly Edit[],
): Promise<Applied> {
  const { own, libraries } = runtime.sources;
  const foreign = edits.find((edit) => !own.some(({ path }) => path === edit.path));
  if (foreign) throw new Refusal(`'${foreign.path}' is not one of the project's source files.`);
  const edited = own.map(({ path, text }) => ({
    path,
    text: edits.findLast((edit) => edit.path === path)?.text ?? text,
  }));
  const sources = { own: edited, libraries };

  const staged = new Map<string, string>();
  try {
    for (const edit of edits) await stage(edit, staged);
    const running = (await runtime.inspect()).state === 'running';
    const problems = running
      ? await runtime.change(sources)
      : (await compileSources(sources, settings)).diagnostics;
    if (hasErrors(problems)) return { outcome: 'refused', problems };
    for (const [draft, target] of staged) await rename(draft, target);
    return { outcome: running ? 'applied' : 'saved', problems };
  } finally {
    for (const draft of staged.keys()) await rm(draft, { force: true });
  }
}
