/** Bytes from a file or a stream, read into the caller's memory. */
import type { FileHandle } from "node:fs/promises";
import type { Readable } from "node:stream";
import { noteShortLived } from "../../runtime/garbage.js";

/** Fills some of `into`, and gives the count. 0 is the end. */
export type Read = (into: Uint8Array) => Promise<number>;

export const PIECE_BYTES = 2 ** 16;

/** The bytes from `start` up to `end`. */
export function fileReader(file: FileHandle, start = 0, end = Infinity): Read {
  return async (into) => {
    const { bytesRead } = await file.read(into, 0, Math.min(into.length, end - start), start);
    start += bytesRead;
    return bytesRead;
  };
}

/** A reader that bytes can be put back into. */
export class Bytes {
  private readonly waiting: Uint8Array[] = [];

  constructor(private readonly source: Read) {}

  /** `next` gives each piece, and undefined at the end. */
  static ofPieces(next: () => Promise<Uint8Array | undefined>): Bytes {
    const bytes: Bytes = new Bytes(async (into) => {
      const piece = await next();
      if (!piece) return 0;
      bytes.unread(piece);
      return bytes.read(into);
    });
    return bytes;
  }

  static ofGenerator(pieces: AsyncGenerator<Uint8Array, void>): Bytes {
    return Bytes.ofPieces(async () => (await pieces.next()).value ?? undefined);
  }

  /** A read fails as soon as `stop` aborts, though the stream may be waiting for its writer. */
  static ofStream(stream: Readable, stop: AbortSignal): Bytes {
    const pieces = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
    let interrupt: ((reason: unknown) => void) | undefined;
    stream.on("error", () => {
      // The next read reports it.
    });
    stop.addEventListener("abort", () => {
      interrupt?.(stop.reason);
      stream.destroy();
    });
    return Bytes.ofPieces(
      () =>
        new Promise((resolve, reject) => {
          stop.throwIfAborted();
          interrupt = reject;
          pieces.next().then(({ value }) => resolve(value), reject);
        }),
    );
  }

  /** The bytes come first in the next read. They are not copied. */
  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.waiting.push(bytes);
  }

  readonly read: Read = async (into) => {
    const piece = this.waiting.pop();
    if (!piece) return this.source(into);
    noteShortLived(Math.min(piece.length, into.length));
    into.set(piece.subarray(0, into.length));
    this.unread(piece.subarray(into.length));
    return Math.min(piece.length, into.length);
  };

  /** The next `length` bytes, or all that are left. */
  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafeSlow(length);
    let filled = 0;
    for (let count; filled < length && (count = await this.read(bytes.subarray(filled))) > 0;)
      filled += count;
    return bytes.subarray(0, filled);
  }

  async peek(length: number): Promise<Buffer> {
    const bytes = await this.take(length);
    this.unread(bytes);
    return bytes;
  }

  async *pieces(length = PIECE_BYTES): AsyncGenerator<Buffer> {
    for (let piece; (piece = await this.take(length)).length > 0;) yield piece;
  }
}
