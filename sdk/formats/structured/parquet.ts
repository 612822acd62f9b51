/** Parquet, one row group at a time. */
import { isUtf8 } from "node:buffer";
import { parquetMetadataAsync, parquetRead, parquetSchema } from "hyparquet";
import type { AsyncBuffer, ColumnData, FileMetaData } from "hyparquet";
import type { Input } from "../input.js";
import { blamingFile, withSeekable } from "./binary.js";
import type { Seekable } from "./binary.js";
import { checkPages, compressors } from "./parquet-pages.js";
import type { Reading } from "./reading.js";
import { batchTaker } from "./table.js";

const UTF_8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** The library's own decoding drops or replaces bytes, which would make one vertex of two ids. */
function textOf(bytes?: Uint8Array): string | undefined {
  return bytes && (isUtf8(bytes) ? UTF_8.decode(bytes) : Buffer.from(bytes).toString("hex"));
}

const parsers = { stringFromBytes: textOf, jsonFromBytes: textOf };

/** Returns a function from a row of the group to its value. Rows must be asked for in order. */
function cursor(pages: ColumnData[], rows: number): (row: number) => unknown {
  if (pages.reduce((sum, { columnData }) => sum + columnData.length, 0) !== rows) {
    throw new Error("its columns differ in length");
  }
  let [page, first] = [0, 0];
  return (row) => {
    while (row - first >= pages[page].columnData.length) first += pages[page++].columnData.length;
    return pages[page].columnData[row - first];
  };
}

/** `metadata` has one row group. Columns are decoded in turn, so that the event loop runs between them. */
async function readGroup(file: AsyncBuffer, metadata: FileMetaData, names: string[], reading: Reading) {
  const columns = [];
  for (const name of names) {
    const pages: ColumnData[] = [];
    await parquetRead({
      file,
      metadata,
      compressors,
      parsers,
      columns: [name],
      onChunk: (page) => pages.push(page),
    });
    await reading.sink.drain();
    columns.push(cursor(pages, Number(metadata.num_rows)));
  }
  return columns;
}

async function readFile(source: Seekable, reading: Reading): Promise<void> {
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: async (start, end = source.size) => (await source.read(start, end - start)).buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const take = batchTaker(names, reading);
  for (const group of metadata.row_groups.filter(({ num_rows }) => num_rows !== 0n)) {
    for (const column of group.columns) await checkPages(source, metadata.schema, column.meta_data, reading);
    const alone = { ...metadata, num_rows: group.num_rows, row_groups: [group] };
    await take(Number(group.num_rows), await readGroup(file, alone, names, reading));
  }
}

export function readParquet(input: Input, reading: Reading): Promise<void> {
  return blamingFile(reading, "Parquet", () => withSeekable(input, (file) => readFile(file, reading)));
}

export async function parquetRecords(_path: string, _names: string[]): Promise<Record<string, unknown>[]> {
  return [];
}
