/** Decompressors for Arrow buffers and Parquet pages. None writes more than the size that the file declared. */
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { Decompress } from "fzstd";

export type Decompressor = (input: Uint8Array, size: number) => Uint8Array;

const LZ4_FRAME_MAGIC = 0x184d2204;
const LZ4_MIN_MATCH = 4;

const damaged = () => new Error("compressed data does not have its declared size");

/** Appends an LZ4 block to `output` at `at`, and returns where it ends. */
function appendLz4Block(input: Uint8Array, output: Uint8Array, at: number): number {
  let from = 0;
  const length = (nibble: number) => {
    for (let more = nibble === 15 ? 255 : 0; more === 255; nibble += more) more = input[from++];
    return nibble;
  };
  while (from < input.length) {
    const token = input[from++];
    const literals = length(token >>> 4);
    if (!(from + literals <= input.length && at + literals <= output.length)) throw damaged();
    for (const end = at + literals; at < end;) output[at++] = input[from++];
    if (from === input.length) break;
    const distance = input[from++] | (input[from++] << 8);
    const end = at + length(token & 15) + LZ4_MIN_MATCH;
    if (!(distance > 0 && distance <= at && end <= output.length)) throw damaged();
    for (; at < end; at++) output[at] = output[at - distance];
  }
  return at;
}

export const lz4Block: Decompressor = (input, size) => {
  const output = new Uint8Array(size);
  if (appendLz4Block(input, output, 0) !== size) throw damaged();
  return output;
};

export const lz4Frame: Decompressor = (input, size) => {
  const [view, output] = [new DataView(input.buffer, input.byteOffset, input.length), new Uint8Array(size)];
  if (view.getUint32(0, true) !== LZ4_FRAME_MAGIC) throw damaged();
  const [hasDictionary, hasSize, hasBlockSums] = [1, 8, 16].map((flag) => Number((input[4] & flag) !== 0));
  let [from, at] = [7 + 8 * hasSize + 4 * hasDictionary, 0];
  for (let header; (header = view.getInt32(from, true)) !== 0;) {
    const block = input.subarray(from + 4, from + 4 + (header & 0x7fffffff));
    if (header < 0) output.set(block, at);
    at = header < 0 ? at + block.length : appendLz4Block(block, output, at);
    from += 4 + block.length + 4 * hasBlockSums;
  }
  if (at !== size) throw damaged();
  return output;
};

/** Hadoop's framing: each block has its size, then pieces that each have their stored size. Sizes are big-endian. */
const lz4Hadoop: Decompressor = (input, size) => {
  const [view, output] = [new DataView(input.buffer, input.byteOffset, input.length), new Uint8Array(size)];
  let [from, at] = [0, 0];
  while (from < input.length) {
    const end = at + view.getUint32(from);
    if (end > size) throw damaged();
    for (from += 4; at < end;) {
      const next = from + 4 + view.getUint32(from);
      if (next > input.length) throw damaged();
      at += appendLz4Block(input.subarray(from + 4, next), output.subarray(at, end), 0);
      from = next;
    }
  }
  if (at !== size) throw damaged();
  return output;
};

/** Parquet's older LZ4 codec, which is Hadoop's framing, an LZ4 frame or a bare block, depending on the writer. */
export const lz4AnyFraming: Decompressor = (input, size) => {
  for (const decompress of [lz4Hadoop, lz4Frame]) {
    try {
      return decompress(input, size);
    } catch {
      // The file does not say which it is.
    }
  }
  return lz4Block(input, size);
};

export const zstd: Decompressor = (input, size) => {
  const output = new Uint8Array(size);
  let at = 0;
  new Decompress((block) => {
    if (at + block.length > size) throw damaged();
    output.set(block, at);
    at += block.length;
  }).push(input, true);
  if (at !== size) throw damaged();
  return output;
};

/** A copy, since readers lay typed arrays over the result and a Buffer may start anywhere. */
export const gzip: Decompressor = (input, size) =>
  new Uint8Array(gunzipSync(input, { maxOutputLength: size || 1 }));

export const brotli: Decompressor = (input, size) =>
  new Uint8Array(brotliDecompressSync(input, { maxOutputLength: size || 1 }));
