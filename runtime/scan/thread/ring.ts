const HEADER_WORDS = 3;
const CAPACITY = 1 << 20;
const MASK = CAPACITY - 1;

// The two counters lie on cache lines of their own, ahead of the words.
const WRITTEN = 0;
const READ = 16;
const FIRST = 32;

/** The longest record. A longer one goes as a message. */
export const MOST_WORDS = 1 << 16;

/** A queue of records in shared memory, from one thread to one other. It takes no lock. */
export class Ring {
  /** The record that `take` found last. */
  kind = 0;
  id = 0;
  length = 0;
  readonly words = new Int32Array(MOST_WORDS);
  private readonly cells: Int32Array;

  constructor(readonly shared = new SharedArrayBuffer((FIRST + CAPACITY) * 4)) {
    this.cells = new Int32Array(shared);
  }

  /** More than half is in use. Samples stop here, so that there is always room for replies. */
  get crowded(): boolean {
    return this.used() > CAPACITY / 2;
  }

  /** Returns false if there is no room. */
  put(kind: number, id: number, words: Int32Array, length: number): boolean {
    const { cells } = this;
    if (this.used() + HEADER_WORDS + length >= CAPACITY) return false;
    let at = cells[WRITTEN] ?? 0;
    cells[FIRST + (at++ & MASK)] = kind;
    cells[FIRST + (at++ & MASK)] = id;
    cells[FIRST + (at++ & MASK)] = length;
    for (let index = 0; index < length; index++) cells[FIRST + (at++ & MASK)] = words[index] ?? 0;
    Atomics.store(cells, WRITTEN, at & MASK);
    return true;
  }

  /** Returns false if there is no record. */
  take(): boolean {
    const { cells, words } = this;
    let at = cells[READ] ?? 0;
    if (at === Atomics.load(cells, WRITTEN)) return false;
    this.kind = cells[FIRST + (at++ & MASK)] ?? 0;
    this.id = cells[FIRST + (at++ & MASK)] ?? 0;
    this.length = cells[FIRST + (at++ & MASK)] ?? 0;
    for (let index = 0; index < this.length; index++)
      words[index] = cells[FIRST + (at++ & MASK)] ?? 0;
    Atomics.store(cells, READ, at & MASK);
    return true;
  }

  /** Gives the reader a moment to make room. */
  waitForRoom(): void {
    Atomics.wait(this.cells, READ, Atomics.load(this.cells, READ), 1);
  }

  private used(): number {
    return (Atomics.load(this.cells, WRITTEN) - Atomics.load(this.cells, READ)) & MASK;
  }
}
