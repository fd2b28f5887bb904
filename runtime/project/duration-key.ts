import * as z from 'zod';
import { parseDurationNs } from '../../dsl/source/duration.js';

const DURATION = 'must be a duration in quotes with its unit, such as "1ms" or "250us"';

/** A key of sinker.toml whose value is a duration. */
export const durationNs = z
  .string({ error: (issue) => (issue.input === undefined ? undefined : DURATION) })
  .transform(parseDurationNs)
  .pipe(z.number(DURATION).positive('must be longer than zero'));
