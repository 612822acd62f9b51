/** The library allocates what a Parquet page declares, so each page is compared with the footer first. */
import type { ColumnMetaData, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import type { Seekable } from "./binary.js";
import { brotli, gzip, lz4AnyFraming, lz4Block, zstd } from "./codecs.js";
import { MAX_BUFFER_BYTES } from "./faults.js";
import type { Reading } from "./reading.js";

export const compressors = { GZIP: gzip, BROTLI: brotli, ZSTD: zstd, LZ4: lz4AnyFraming, LZ4_RAW: lz4Block };

export interface Page {
  readonly header: ReturnType<typeof parquetHeader>;
  /** Decompressed, except in a data page of version 2, whose levels are stored apart from its values. */
  readonly bytes: Uint8Array;
}

/** A column of a row group is decoded whole. pyarrow's largest row group has this many rows. */
const MAX_GROUP_VALUES = 2 ** 26;
/** Writers pad a page's last run, some to a whole block of values. */
const RUN_PADDING = 2 ** 12;
const LENGTH_BYTES = 4;

const overdrawn = () => new Error("a page declares more values than it holds");
export const readerOf = (bytes: Uint8Array) => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

/** Walks run-length and bit-packed runs of `width` bits that give up to `count` values; returns how many are `top`. */
function walkRuns(bytes: Uint8Array, width: number, count: number, top = -1): number {
  const reader = readerOf(bytes);
  let tops = 0;
  for (let seen = 0; seen < count;) {
    const header = readVarInt(reader) >>> 0;
    const [packed, start] = [header & 1, reader.offset];
    const length = (header >>> 1) * (packed ? 8 : 1);
    if (seen + length > count + RUN_PADDING) throw overdrawn();
    reader.offset += packed ? (length / 8) * width : Math.ceil(width / 8);
    const used = top < 0 ? 0 : Math.min(length, count - seen);
    if (!packed && bytes[start] === top) tops += used;
    for (let bit = 0; packed && bit < used * width; bit += width) {
      const pair = bytes[start + (bit >>> 3)] | (bytes[start + (bit >>> 3) + 1] << 8);
      if (((pair >>> (bit & 7)) & (2 ** width - 1)) === top) tops++;
    }
    seen += length;
  }
  return tops;
}

/** `levels` are the column's highest repetition and definition levels, whose runs come before the values. */
function checkRuns({ header, bytes }: Page, column: ColumnMetaData, levels: number[]) {
  const { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size } = header;
  const { num_values: count, encoding } = (header.type === "DATA_PAGE" ? first : second) ?? {};
  if (count === undefined) return;
  const lengths =
    header.type === "DATA_PAGE"
      ? undefined
      : [second?.repetition_levels_byte_length ?? NaN, second?.definition_levels_byte_length ?? NaN];
  let page = bytes;
  let present = count;
  for (const [index, top] of levels.entries()) {
    const prefix = lengths || top === 0 ? 0 : LENGTH_BYTES;
    const length = lengths?.[index] ?? (prefix && readerOf(page).view.getUint32(0, true));
    // Without a length, the library would read one byte for ever.
    if (!(Number.isInteger(length) && length >= 0)) throw overdrawn();
    present = top === 0 ? count : walkRuns(page.subarray(prefix), 32 - Math.clz32(top), count, top);
    page = page.subarray(prefix + length);
  }
  if (lengths && second?.num_nulls !== count - present) throw overdrawn();
  if (present === 0 || !/^RLE$|DICTIONARY$/.test(encoding ?? "")) return;
  if (lengths && second?.is_compressed)
    page = decompressPage(page, size - lengths[0] - lengths[1], column.codec, compressors);
  if (lengths ? encoding === "RLE" : column.type === "BOOLEAN")
    walkRuns(page.subarray(LENGTH_BYTES), 1, present);
  else if (page[0] > 0 || lengths) walkRuns(page.subarray(1), page[0], present);
}

/** The codec or encoding that keeps a column from being decoded, if there is one. */
export function unsupportedIn({ codec, encodings }: ColumnMetaData): string | undefined {
  if (codec !== "UNCOMPRESSED" && codec !== "SNAPPY" && !(codec in compressors))
    return codec ? `the codec ${codec}` : "an unknown codec";
  // The library has a name for each encoding that it knows.
  return encodings?.some((encoding) => !encoding) ? "an unknown encoding" : undefined;
}

/** The dictionary and the pages with values. `path` leads from the schema's root to the column. */
export async function* checkedPages(
  file: Seekable,
  path: SchemaTree[],
  column: ColumnMetaData,
  reading: Reading,
): AsyncGenerator<Page> {
  let values = Number(column.num_values);
  if (values > MAX_GROUP_VALUES)
    throw reading.overLimit("the number of values in a row group's column", MAX_GROUP_VALUES);
  const levels = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)];
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const bytes = await file.read(start, Number(column.total_compressed_size));
  for (const reader = readerOf(bytes); values > 0; await reading.sink.drain()) {
    const header = parquetHeader(reader);
    const size = header.uncompressed_page_size;
    if (size > MAX_BUFFER_BYTES) throw reading.overLimit("a page's size in bytes", MAX_BUFFER_BYTES);
    const count =
      (header.type === "DATA_PAGE" ? header.data_page_header : header.data_page_header_v2)?.num_values ?? 0;
    const entries = header.dictionary_page_header?.num_values ?? 0;
    if (!(count >= 0 && count <= values && entries <= 8 * size && header.compressed_page_size >= 0))
      throw overdrawn();
    values -= count;
    const stored = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    if ((header.type === "DICTIONARY_PAGE" ? entries : count) === 0) continue;
    const page = {
      header,
      bytes:
        header.type === "DATA_PAGE_V2" ? stored : decompressPage(stored, size, column.codec, compressors),
    };
    checkRuns(page, column, levels);
    yield page;
  }
}
