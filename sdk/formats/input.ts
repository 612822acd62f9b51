import type { Bytes } from "./source/bytes.js";

/** One file, pipe or standard input, as readers see it. Call only one of `bytes` and `text`, once. */
export interface Input {
  /** For messages: the path as the user gave it, or "standard input", and then any ":member". It may end in ".gz". */
  readonly name: string;
  /** Set when the count of bytes after decompression is known. */
  readonly size?: number;
  /** Set with `size` when the bytes lie uncompressed in a regular file: a range of them, less a byte-order mark. */
  readonly range?: (start: number, end: number) => Bytes;
  /** The size of the regular file or the archive that the user gave, compressed or not. */
  readonly storedBytes?: number;
  /** How much of that, or of a pipe, has been read. */
  readonly storedBytesRead?: number;
  /** The first bytes after decompression: all of them, or at least 64 KiB. */
  readonly head: Uint8Array;
  /** The head decoded, without a byte-order mark. It may stop in mid-line. */
  readonly headText: string;
  /** Everything from the first byte on, decompressed. The pieces are the caller's to keep. */
  bytes(): AsyncIterable<Uint8Array>;
  /**
   * The same, decoded, in pieces of about 64 KiB that end anywhere. `declared` is an encoding that the file
   * names itself; the `encoding` option and a byte-order mark win over it.
   */
  text(declared?: string): AsyncIterable<string>;
}
