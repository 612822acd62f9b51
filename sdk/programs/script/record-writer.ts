import { serialize } from "node:v8";
import {
  CHANNEL_SHIFT,
  CONSTANTS,
  FORM_MASK,
  Form,
  HEADER_BYTES,
  LENGTH,
  Records,
  SENDER,
  TAG,
  TARGET,
  padded,
} from "./records.js";
import type { Channel } from "./records.js";

/** Up to here, checking that an array holds nothing but numbers costs less than cloning it. */
const SHORT_ARRAY = 32;

const FIRST_CAPACITY = 256;

function isShortNumbers(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.length > SHORT_ARRAY) return false;
  for (let index = 0; index < value.length; index++) if (typeof value[index] !== "number") return false;
  return Object.keys(value).length === value.length;
}

/** Appends records to a buffer of one thread's own. */
export class RecordWriter extends Records {
  length = 0;

  constructor() {
    super(new ArrayBuffer(FIRST_CAPACITY));
  }

  /** A view, until the next record is written. */
  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  put(target: number, sender: number, channel: Channel, value: unknown): void {
    if (typeof value === "number") {
      const start = this.open(target, sender, channel, Form.Number, 8);
      this.numbers[start >>> 3] = value;
    } else if (CONSTANTS.includes(value)) {
      this.open(target, sender, channel, CONSTANTS.indexOf(value), 0);
    } else if (typeof value === "string" && value.isWellFormed()) {
      const length = Buffer.byteLength(value);
      const start = this.open(target, sender, channel, Form.Text, length);
      // Without a length, Node 20 writes nothing where over 2 GiB of the buffer are left.
      this.bytes.write(value, start, length);
    } else if (isShortNumbers(value)) {
      this.putNumbers(target, sender, channel, value);
    } else {
      const bytes = serialize(value);
      const start = this.open(target, sender, channel, Form.Cloned, bytes.length);
      this.bytes.set(bytes, start);
    }
  }

  putNumbers(target: number, sender: number, channel: Channel, values: readonly number[]): void {
    const first = this.open(target, sender, channel, Form.Numbers, 8 * values.length) >>> 3;
    for (let index = 0; index < values.length; index++) this.numbers[first + index] = values[index];
  }

  /** Appends another buffer's record, with the given header. */
  copy(
    source: Records,
    from: number,
    target = source.target(from),
    sender = source.sender(from),
    channel = source.channel(from),
  ): void {
    const at = this.extend(source.size(from));
    this.place(at, source, from);
    const { words } = this;
    words[(at >>> 2) + TARGET] = target;
    words[(at >>> 2) + SENDER] = sender;
    words[(at >>> 2) + TAG] = (channel << CHANNEL_SHIFT) | (words[(at >>> 2) + TAG] & FORM_MASK);
  }

  /** Returns where the payload goes. */
  private open(target: number, sender: number, channel: Channel, form: Form, payloadBytes: number): number {
    const at = this.extend(padded(payloadBytes));
    const { words } = this;
    // The buffer is reused, and padding that held the end of an older record would reach a checkpoint.
    if (payloadBytes % 8 !== 0) this.numbers[(this.length >>> 3) - 1] = 0;
    words[(at >>> 2) + TARGET] = target;
    words[(at >>> 2) + SENDER] = sender;
    words[(at >>> 2) + TAG] = (channel << CHANNEL_SHIFT) | form;
    words[(at >>> 2) + LENGTH] = payloadBytes;
    return at + HEADER_BYTES;
  }

  private extend(size: number): number {
    const at = this.length;
    if (at + size > this.bytes.length) {
      const { written } = this;
      this.use(new ArrayBuffer(2 * (at + size)));
      this.bytes.set(written);
    }
    this.length += size;
    return at;
  }
}
