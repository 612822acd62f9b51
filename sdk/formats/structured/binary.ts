/** What the binary formats share: reading at any offset, and turning their libraries' failures into ours. */
import { ScatterCombineError, messageOf } from "../../runtime/errors.js";
import { appendSpool, createSpool, readSpool, releaseSpool, spoolBytes } from "../../runtime/spool.js";
import type { Input } from "../input.js";
import { spellOut } from "../printable.js";
import { MAX_BUFFER_BYTES } from "./faults.js";
import type { Reading } from "./reading.js";

export interface Seekable {
  readonly size: number;
  /** Throws unless all of the range is in the file. */
  read(start: number, length: number): Promise<Uint8Array<ArrayBuffer>>;
}

/** What a pipe or a compressed file may take in memory before the rest goes to a temporary file. */
const SPOOL_MEMORY_BYTES = 16 * 2 ** 20;

function seekable(size: number, fill: (into: Uint8Array, start: number) => Promise<void> | void): Seekable {
  return {
    size,
    async read(start, length) {
      if (!(start >= 0 && length >= 0 && start + length <= size))
        throw new Error("it points past its own end");
      const bytes = new Uint8Array(length);
      await fill(bytes, start);
      return bytes;
    },
  };
}

export async function withSeekable<T>(input: Input, work: (file: Seekable) => Promise<T>): Promise<T> {
  const { range, size } = input;
  if (range && size) {
    const fill = async (into: Uint8Array, start: number) => {
      const { read } = range(start, start + into.length);
      for (let done = 0; done < into.length;) {
        const count = await read(into.subarray(done, done + MAX_BUFFER_BYTES));
        if (count === 0) throw new Error("it ends early");
        done += count;
      }
    };
    return work(seekable(size, fill));
  }
  const spool = createSpool(SPOOL_MEMORY_BYTES);
  try {
    for await (const piece of input.bytes()) appendSpool(spool, piece);
    return await work(seekable(spoolBytes(spool), (into, start) => void readSpool(spool, start, into)));
  } finally {
    releaseSpool(spool);
  }
}

/** Runs a reader whose library throws plain errors at a damaged file. An abort passes through. */
export async function blamingFile(reading: Reading, format: string, read: () => Promise<void>) {
  try {
    await read();
  } catch (error) {
    if (error instanceof ScatterCombineError) throw error;
    await reading.sink.drain();
    reading.line = 0;
    throw reading.fault(
      `this cannot be read as ${format} (${spellOut(messageOf(error).slice(0, 200))}); check that the file is whole`,
    );
  }
}
