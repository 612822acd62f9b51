/** One column of a Parquet row group, decoded a page at a time so that the event loop runs in between. */
import type { ColumnMetaData, DecodedArray, SchemaTree } from "hyparquet";
import { assembleLists, assembleNested } from "hyparquet/src/assemble.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { isFlatColumn } from "hyparquet/src/schema.js";
import type { Seekable } from "./binary.js";
import type { ByteSpelling } from "./byte-strings.js";
import { checkedPages, compressors, readerOf } from "./parquet-pages.js";
import type { Page } from "./parquet-pages.js";
import { pageConverter, unsignedBits } from "./parquet-values.js";
import type { Reading } from "./reading.js";

/** A leaf of the schema in one row group. `path` leads to it from the root. */
export interface Chunk {
  readonly path: SchemaTree[];
  readonly metadata: ColumnMetaData;
}

export interface ParquetSource {
  readonly file: Seekable;
  readonly reading: Reading;
  readonly bytes: ByteSpelling;
}

function decodePage({ header, bytes }: Page, { path, metadata }: Chunk) {
  const first = header.type === "DATA_PAGE" ? header.data_page_header : undefined;
  const { encoding, num_values: count } = first ?? header.data_page_header_v2 ?? {};
  const { element } = path[path.length - 1];
  // DuckDB writes the deltas of an unsigned 32-bit column in 64-bit arithmetic, and the low 32 bits are right in both.
  const isWide = encoding === "DELTA_BINARY_PACKED" && unsignedBits(element) === 32;
  const decoder = {
    pathInSchema: metadata.path_in_schema,
    type: isWide ? ("INT64" as const) : metadata.type,
    element,
    schemaPath: path,
    codec: metadata.codec,
    parsers: DEFAULT_PARSERS,
    compressors,
  };
  const page = first ? readDataPage(bytes, first, decoder) : readDataPageV2(bytes, header, decoder);
  return { ...page, count, isCoded: encoding?.endsWith("_DICTIONARY") };
}

function lookUp(codes: DecodedArray, dictionary: DecodedArray): unknown[] {
  const values = Array.isArray(codes) ? codes : Array.from<unknown>(codes);
  for (let at = 0; at < values.length; at++) {
    if (!(values[at] >= 0 && values[at] < dictionary.length))
      throw new Error("a value is not in its dictionary");
    values[at] = dictionary[values[at]];
  }
  return values;
}

/** The rows of a leaf, in pieces. */
export async function readChunk(source: ParquetSource, chunk: Chunk): Promise<DecodedArray[]> {
  const { path, metadata } = chunk;
  const [convert, isFlat] = [pageConverter(path, source.bytes), isFlatColumn(path)];
  const pieces: DecodedArray[] = isFlat ? [] : [[]];
  let dictionary: DecodedArray = [];
  for await (const page of checkedPages(source.file, path, metadata, source.reading)) {
    if (page.header.type === "DICTIONARY_PAGE") {
      const entries = page.header.dictionary_page_header?.num_values ?? 0;
      const { type_length } = path[path.length - 1].element;
      dictionary = convert(readPlain(readerOf(page.bytes), metadata.type, entries, type_length));
      continue;
    }
    const { dataPage, definitionLevels, repetitionLevels, count, isCoded } = decodePage(page, chunk);
    const values = isCoded ? lookUp(dataPage, dictionary) : convert(dataPage);
    const assemble = (rows: unknown[]) =>
      assembleLists(rows, definitionLevels, repetitionLevels, values, path);
    if (isFlat) pieces.push(values.length === count ? values : assemble([]));
    // A list may go on in the next page, so all pages add to one piece.
    else if (assemble(pieces[0] as unknown[]) === values)
      for (const value of values) (pieces[0] as unknown[]).push(value);
  }
  return pieces;
}

/** The rows of a top-level column, in pieces. `chunks` are its leaves. */
export async function readColumn(source: ParquetSource, column: SchemaTree, chunks: Chunk[]) {
  if (column.children.length === 0) return readChunk(source, chunks[0]);
  const leaves = new Map<string, DecodedArray>();
  for (const chunk of chunks)
    leaves.set(chunk.metadata.path_in_schema.join("."), (await readChunk(source, chunk))[0]);
  assembleNested(leaves, column, DEFAULT_PARSERS);
  return [leaves.get(column.element.name) ?? []];
}
