// What the tests on random input share.

/** A seeded source of choices (mulberry32). */
export function chooser(seed) {
  let state = seed;
  const below = (count) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * count);
  };
  return {
    below,
    chance: (share) => below(1000) < share * 1000,
    pick: (list) => list[below(list.length)],
  };
}

/** The seeds of a range such as `1..16`, or of the range in SINKER_SEEDS. */
export function seedsOf(usual) {
  const [first, last] = (process.env.SINKER_SEEDS ?? usual).split('..').map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
