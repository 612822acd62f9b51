const INITIAL_BYTES = 2 ** 12;
/** The longest text of a float64, as in -1.2345678901234567e-308, with room to spare. */
const NUMBER_BYTES = 32;
const ZERO = 0x30;

/** Collects output as UTF-8. Cells are short, so plain loops beat calls into the runtime. */
export class ByteBuffer {
  length = 0;
  private bytes = Buffer.allocUnsafe(INITIAL_BYTES);

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  append(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    this.length = at;
  }

  appendText(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** The shortest text that reads back as the same number. */
  appendNumber(value: number): void {
    this.reserve(NUMBER_BYTES);
    const { bytes } = this;
    if (value >>> 0 !== value) {
      const text = String(value);
      for (let i = 0; i < text.length; i++) bytes[this.length + i] = text.charCodeAt(i);
      this.length += text.length;
      return;
    }
    let end = this.length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, rest = value >>> 0; at >= this.length; at--) {
      const tens = (rest / 10) >>> 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length = end;
  }

  /** A copy of what was collected, after which the buffer is empty. */
  take(): Buffer {
    // `Buffer.from` would cut a short one from Node's pool, whose other contents `toArrow` would then hand out.
    const taken = Buffer.allocUnsafeSlow(this.length);
    this.bytes.copy(taken, 0, 0, this.length);
    this.length = 0;
    return taken;
  }
}
