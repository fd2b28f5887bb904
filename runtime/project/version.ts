import { readFileSync } from 'node:fs';
import { packagePath } from '../../dsl/source/package-path.js';

export function sinkerVersion(): string {
  const manifest = readFileSync(packagePath('package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
