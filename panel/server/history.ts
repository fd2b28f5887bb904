const CAPACITY = 1 << 19;
const BLOCK = 256;

/** How many cycles back a history reaches. The oldest block is being written over. */
export const DEPTH = CAPACITY - BLOCK;

/**
 * One variable's value in each of the last cycles. It also keeps the extremes of each block of
 * cycles, so that a long sweep is quick to draw and still shows a spike of one cycle.
 */
export class History {
  /** The cycle of the newest sample. */
  latest = -1;
  private readonly samples = new Float64Array(CAPACITY).fill(NaN);
  private readonly least = new Float64Array(CAPACITY / BLOCK).fill(Infinity);
  private readonly greatest = new Float64Array(CAPACITY / BLOCK).fill(-Infinity);

  get oldest(): number {
    return Math.max(0, this.latest - DEPTH + 1);
  }

  /** Cycles that were left out have no value. */
  put(cycle: number, value: number): void {
    if (cycle <= this.latest) return;
    for (let next = Math.max(this.latest + 1, cycle - CAPACITY); next <= cycle; next++) {
      const at = next % CAPACITY;
      this.samples[at] = NaN;
      if (at % BLOCK !== 0) continue;
      this.least[at / BLOCK] = Infinity;
      this.greatest[at / BLOCK] = -Infinity;
    }
    this.latest = cycle;
    if (!Number.isFinite(value)) return;
    const block = Math.floor((cycle % CAPACITY) / BLOCK);
    this.samples[cycle % CAPACITY] = value;
    this.least[block] = Math.min(this.least[block] ?? value, value);
    this.greatest[block] = Math.max(this.greatest[block] ?? value, value);
  }

  at(cycle: number): number {
    const kept = cycle >= this.oldest && cycle <= this.latest;
    return kept ? (this.samples[cycle % CAPACITY] ?? NaN) : NaN;
  }

  /** The least and the greatest value from cycle `from` up to `to`, or nulls if there is none. */
  extremes(from: number, to: number): [number, number] | [null, null] {
    const end = Math.min(to, this.latest + 1);
    let low = Infinity;
    let high = -Infinity;
    for (let cycle = Math.max(from, this.oldest); cycle < end;) {
      const at = cycle % CAPACITY;
      const whole = at % BLOCK === 0 && cycle + BLOCK <= end;
      const least = (whole ? this.least[at / BLOCK] : this.samples[at]) ?? NaN;
      const greatest = (whole ? this.greatest[at / BLOCK] : this.samples[at]) ?? NaN;
      if (least < low) low = least;
      if (greatest > high) high = greatest;
      cycle += whole ? BLOCK : 1;
    }
    return low <= high ? [low, high] : [null, null];
  }

  copy(): History {
    const copy = new History();
    copy.latest = this.latest;
    copy.samples.set(this.samples);
    copy.least.set(this.least);
    copy.greatest.set(this.greatest);
    return copy;
  }
}
