// A transfer is a list of variables with room for their bytes, in one Int32Array. It is the form
// in which reads, writes, forces and samples reach the scan, which works on it in place and so
// allocates nothing.
//
//   the gauges (see gauges.ts), then for each variable:
//   size, bit or -1, reached (0 or 1), count of offsets, the offsets, the bytes in whole words
import { GAUGE_WORDS } from './gauges.js';
import type { Access } from './path.js';

const SIZE = 0;
const BIT = 1;
const REACHED = 2;
const OFFSET_COUNT = 3;
const OFFSETS = 4;

const UNREACHABLE = -1;

function dataStart(words: Int32Array, entry: number): number {
  return entry + OFFSETS + (words[entry + OFFSET_COUNT] ?? 0);
}

function nextEntry(words: Int32Array, entry: number): number {
  return dataStart(words, entry) + (((words[entry + SIZE] ?? 0) + 3) >> 2);
}

/** Lays out a transfer. An absent access is never reached. `data` has the bytes to write. */
export function packTransfer(
  accesses: readonly (Access | undefined)[],
  data: readonly Uint8Array[] = [],
): Int32Array {
  const length = accesses.reduce(
    (sum, access) =>
      sum + OFFSETS + (access ? access.offsets.length + ((access.type.size + 3) >> 2) : 0),
    GAUGE_WORDS,
  );
  const words = new Int32Array(length);
  const bytes = new Uint8Array(words.buffer);
  let entry = GAUGE_WORDS;
  accesses.forEach((access, index) => {
    const { type, bit = -1, offsets = [] } = access ?? {};
    words.set([type?.size ?? 0, bit, 0, offsets.length, ...offsets], entry);
    bytes.set(data[index] ?? [], dataStart(words, entry) * 4);
    entry = nextEntry(words, entry);
  });
  return words;
}

/** Each variable's bytes, as views of the transfer; undefined for one that was not reached. */
export function unpackTransfer(words: Int32Array, length = words.length): (Buffer | undefined)[] {
  const data = [];
  for (let entry = GAUGE_WORDS; entry < length; entry = nextEntry(words, entry)) {
    const start = words.byteOffset + dataStart(words, entry) * 4;
    const reached = words[entry + REACHED] === 1;
    data.push(reached ? Buffer.from(words.buffer, start, words[entry + SIZE]) : undefined);
  }
  return data;
}

/** Follows an entry's pointers. ST can put anything in a pointer, so each step is checked. */
function addressOf(memory: DataView, words: Int32Array, entry: number): number {
  const end = dataStart(words, entry);
  if (end === entry + OFFSETS) return UNREACHABLE;
  let address = words[entry + OFFSETS] ?? 0;
  for (let at = entry + OFFSETS + 1; at < end; at++) {
    const pointer = address + 4 <= memory.byteLength ? memory.getUint32(address, true) : 0;
    if (pointer === 0) return UNREACHABLE;
    address = pointer + (words[at] ?? 0);
  }
  return address + (words[entry + SIZE] ?? 0) <= memory.byteLength ? address : UNREACHABLE;
}

/** Notes in each entry whether its variable can be reached now, and returns whether all can. */
export function reach(memory: DataView, words: Int32Array, length: number): boolean {
  let all = true;
  for (let entry = GAUGE_WORDS; entry < length; entry = nextEntry(words, entry)) {
    const reached = addressOf(memory, words, entry) !== UNREACHABLE;
    words[entry + REACHED] = reached ? 1 : 0;
    all &&= reached;
  }
  return all;
}

/** Copies the variables from the image into the transfer. */
export function gather(memory: DataView, words: Int32Array, length: number): void {
  for (let entry = GAUGE_WORDS; entry < length; entry = nextEntry(words, entry)) {
    let address = addressOf(memory, words, entry);
    words[entry + REACHED] = address === UNREACHABLE ? 0 : 1;
    if (address === UNREACHABLE) continue;
    let at = dataStart(words, entry);
    const bit = words[entry + BIT] ?? -1;
    if (bit >= 0) {
      words[at] = (memory.getUint8(address) >> bit) & 1;
      continue;
    }
    const end = address + (words[entry + SIZE] ?? 0);
    for (; address + 4 <= end; address += 4) words[at++] = memory.getInt32(address, true);
    let rest = 0;
    for (let byte = end - 1; byte >= address; byte--) rest = (rest << 8) | memory.getUint8(byte);
    if (address < end) words[at] = rest;
  }
}

/** Copies the transfer's bytes into those of its variables that can be reached. */
export function scatter(memory: DataView, words: Int32Array, length: number): void {
  for (let entry = GAUGE_WORDS; entry < length; entry = nextEntry(words, entry)) {
    let address = addressOf(memory, words, entry);
    if (address === UNREACHABLE) continue;
    let at = dataStart(words, entry);
    const bit = words[entry + BIT] ?? -1;
    if (bit >= 0) {
      const others = memory.getUint8(address) & ~(1 << bit);
      memory.setUint8(address, words[at] === 0 ? others : others | (1 << bit));
      continue;
    }
    const end = address + (words[entry + SIZE] ?? 0);
    for (; address + 4 <= end; address += 4) memory.setInt32(address, words[at++] ?? 0, true);
    for (let rest = words[at] ?? 0; address < end; rest >>= 8) memory.setUint8(address++, rest);
  }
}
