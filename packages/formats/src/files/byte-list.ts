/** Up to this length a loop is quicker than a call into the runtime. */
const SHORT = 48;

/** Bytes that are added at the end, a few at a time. */
export class ByteList {
  /** Replaced as the list grows. */
  bytes: Buffer;
  length = 0;

  constructor(room = 1 << 12) {
    this.bytes = Buffer.allocUnsafeSlow(room);
  }

  /** Makes room for `count` more. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  addByte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  addBytes(from: Uint8Array, start = 0, end = from.length): void {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    if (end - start > SHORT) bytes.set(from.subarray(start, end), at);
    else for (let index = start; index < end; index++) bytes[at++] = from[index];
    this.length += end - start;
  }

  /** In UTF-8. */
  addText(text: string): void {
    this.reserve(3 * text.length);
    const { bytes, length } = this;
    let count = 0;
    if (text.length <= SHORT)
      for (; count < text.length && text.charCodeAt(count) < 128; count++)
        bytes[length + count] = text.charCodeAt(count);
    this.length += count === text.length ? count : bytes.write(text, length);
  }

  /** Not a copy. */
  view(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private grow(count: number): void {
    const larger = Buffer.allocUnsafeSlow(Math.max(2 * this.bytes.length, this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
