// Strings in the PLC's memory: Windows-1252 for STRING, UTF-16 for WSTRING.
import { loadIconv } from '../../dsl/source/decode.js';

/** Windows-1252 and Latin-1 differ only in these, so most text needs no table. */
const BEYOND_LATIN_1 = /[^\0-\x7f\xa0-\xff]/;

export class TextMemory {
  private readonly bytes: Buffer;

  constructor(buffer: ArrayBufferLike) {
    this.bytes = Buffer.from(buffer);
  }

  read(address: number, length: number, wide = false): string {
    const bytes = this.bytes.subarray(address, address + length);
    const text = bytes.toString(wide ? 'utf16le' : 'latin1');
    return wide || !BEYOND_LATIN_1.test(text) ? text : loadIconv().decode(bytes, 'windows1252');
  }

  /** Up to the NUL. */
  readTerminated(address: number, wide = false): string {
    const { bytes } = this;
    let end = address;
    while (bytes[end] || (wide && bytes[end + 1])) end += wide ? 2 : 1;
    return this.read(address, end - address, wide);
  }

  /** Gives the length in bytes. A character that a STRING cannot hold becomes `?`. */
  write(address: number, text: string, wide = false): number {
    if (wide || !BEYOND_LATIN_1.test(text)) {
      return this.bytes.write(text, address, wide ? 'utf16le' : 'latin1');
    }
    return loadIconv().encode(text, 'windows1252').copy(this.bytes, address);
  }
}
