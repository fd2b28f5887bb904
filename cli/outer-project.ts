import { projectFileAt } from '../runtime/project/project.js';
import { projectAbove } from '../runtime/project/project-above.js';
import type { Output } from './output.js';

/** Says so if a command was given only a part of a project, and so does not read its sinker.toml. */
export function noteOuterProject(
  [first = '.']: readonly string[],
  output: Pick<Output, 'note'>,
): void {
  const unused = projectFileAt(first) === undefined ? projectAbove(first) : undefined;
  if (unused === undefined) return;
  output.note(`This runs without ${unused}. For its job and its machine, give its folder.`);
}
