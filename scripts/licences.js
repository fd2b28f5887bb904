// A bundle is a copy of each library in it, so each one's licence goes with it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @param {string} root
 * @param {readonly string[]} inputs The files of a bundle, by their paths from `root`.
 */
export function licencesOf(root, inputs) {
  const folders = inputs.flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const texts = [...new Set(folders)].sort().flatMap((folder) => {
    const name = folder.split('node_modules/').at(-1);
    return readdirSync(join(root, folder))
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => `${name}\n\n${readFileSync(join(root, folder, file), 'utf8')}`);
  });
  return texts.join('\n\n');
}
