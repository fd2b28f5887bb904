import { createRequire } from 'node:module';
import { packagePath } from '../../dsl/source/package-path.js';

/** Loads the C++ addon. `Part` is the slice of its exports that the caller declares and uses. */
export function loadAddon<Part>(): Part {
  return createRequire(import.meta.url)(packagePath('build/Release/sinker.node')) as Part;
}
