import type { PlcVariables } from '../../dsl/blocks/decoder.js';
import { VariableError } from '../image/path.js';
import type { ProcessImage } from '../image/process-image.js';
import { isScalar } from '../image/values.js';

export type ImageByName = Pick<ProcessImage, 'symbols' | 'resolve' | 'read' | 'write'>;

/** The process image as a job's decoder sees it. `image` follows online changes. */
export function jobVariables(image: () => ImageByName): PlcVariables {
  return {
    read(name) {
      try {
        const value = isScalar(image().resolve(name).type) ? image().read(name) : null;
        if (value === null) return undefined;
        return typeof value === 'string' ? value : Number(value);
      } catch (cause) {
        if (cause instanceof VariableError) return undefined;
        throw cause;
      }
    },
    write(name, value) {
      // The core's copy of the HLI would overwrite it in the same cycle.
      if (/^(gpCh|hli_channels)\b/i.test(name)) return 'Only the PLC writes to the HLI.';
      try {
        image().write(name, value);
        return undefined;
      } catch (cause) {
        if (cause instanceof VariableError) return `${cause.message} ${cause.hint ?? ''}`.trim();
        throw cause;
      }
    },
    names: () => image().symbols.roots.map(({ name }) => name),
  };
}
