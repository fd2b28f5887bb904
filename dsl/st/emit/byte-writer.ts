// The number formats of WebAssembly's binary form.

export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafe(1024);

  byte(value: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.buffer.set(values, this.length);
    this.length += values.length;
  }

  /** LEB128, up to 32 bits. */
  unsigned(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value);
  }

  /** LEB128 of the lowest 32 bits, with their sign. */
  signed(value: number): void {
    for (value |= 0; value >= 0x40 || value < -0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    this.byte(value & 0x7f);
  }

  /** The same for 64 bits. */
  long(value: bigint): void {
    for (value = BigInt.asIntN(64, value); value >= 0x40n || value < -0x40n; value >>= 7n) {
      this.byte(Number(value & 0x7fn) | 0x80);
    }
    this.byte(Number(value & 0x7fn));
  }

  /** Every NaN becomes the same one, so that equal sources give equal bytes on any processor. */
  real(value: number, size: 4 | 8): void {
    this.reserve(size);
    const { buffer, length } = this;
    if (Number.isNaN(value)) {
      buffer.fill(0, length, length + size);
      buffer.writeUInt16LE(size === 4 ? 0x7fc0 : 0x7ff8, length + size - 2);
    } else if (size === 4) buffer.writeFloatLE(value, length);
    else buffer.writeDoubleLE(value, length);
    this.length += size;
  }

  name(text: string): void {
    this.sized(Buffer.from(text));
  }

  sized(values: ArrayLike<number>): void {
    this.unsigned(values.length);
    this.bytes(values);
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  section(id: number, write: (contents: ByteWriter) => void): void {
    const contents = new ByteWriter();
    write(contents);
    this.byte(id);
    this.sized(contents.written());
  }

  /** A view, which holds until more is written. */
  written(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(2 * this.length + bytes);
    larger.set(this.written());
    this.buffer = larger;
  }
}
