import { createRequire } from 'node:module';
import { DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import { packagePath } from '../../dsl/source/package-path.js';
import { NOWHERE } from '../../dsl/source/problems.js';

/** Loads the C++ addon. `Part` is the slice of its exports that the caller declares and uses. */
export function loadAddon<Part>(): Part {
  try {
    return createRequire(import.meta.url)(packagePath('build/Release/sinker.node')) as Part;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'MODULE_NOT_FOUND' ? 'is not built.' : `does not load: ${message}`;
    const hint = `Run 'npm run install' in ${packagePath()}`;
    throw new DiagnosticError(error('not-built', NOWHERE, `Sinker's C++ core ${problem}`, hint));
  }
}
