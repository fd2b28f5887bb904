import { decodeNcFile } from '../../dsl/nc/decoder.js';
import type { OpenJob } from '../motion/feeder.js';

/** The decoder for a job file. */
export function openJob(path: string): OpenJob {
  return (host) => decodeNcFile(path, host);
}
