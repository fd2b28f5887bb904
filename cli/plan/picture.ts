import { writeFileSync } from 'node:fs';
import { fileError } from '../../runtime/project/problems.js';
import type { Output } from '../output.js';

export function savePicture(path: string, svg: string, output: Output): void {
  try {
    writeFileSync(path, svg);
  } catch (cause) {
    output.report([fileError('write', path, cause)]);
  }
}
