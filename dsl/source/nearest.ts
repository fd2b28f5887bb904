import { distance } from 'fastest-levenshtein';

/** The candidate that `name` most likely misspells, in any letter case, if one is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toUpperCase();
  let best: string | undefined;
  let least = Math.min(wanted.length, Math.max(2, Math.floor(wanted.length / 3)) + 1);
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.toUpperCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** A hint that offers the nearest candidate, if one is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const candidate = nearest(name, candidates);
  return candidate === undefined ? undefined : `Did you mean '${candidate}'?`;
}
