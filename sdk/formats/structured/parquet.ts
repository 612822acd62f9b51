/** Parquet, one row group at a time. */
import { parquetMetadataAsync, parquetSchema } from "hyparquet";
import type { DecodedArray, RowGroup, SchemaTree } from "hyparquet";
import { getTreePath } from "hyparquet/src/schema.js";
import { ScatterCombineError, messageOf } from "../../runtime/errors.js";
import { findName, findWeight } from "../column-names.js";
import type { Input } from "../input.js";
import { weightChoice } from "../read-options.js";
import { blamingFile, withSeekable } from "./binary.js";
import type { Seekable } from "./binary.js";
import { ByteStrings } from "./byte-strings.js";
import { shown } from "./faults.js";
import { readChunk, readColumn } from "./parquet-columns.js";
import type { Chunk, ParquetSource } from "./parquet-columns.js";
import { unsupportedIn } from "./parquet-pages.js";
import { isByteString } from "./parquet-values.js";
import type { Reading } from "./reading.js";
import { batchTaker } from "./table.js";
import { Unreadable } from "./values.js";

type Cursor = (row: number) => unknown;

/** Rows must be asked for in order. */
function cursor(pieces: DecodedArray[]): Cursor {
  let [piece, first] = [0, 0];
  return (row) => {
    while (row - first >= pieces[piece].length) first += pieces[piece++].length;
    return pieces[piece][row - first];
  };
}

/** The chunks of a row group, under the top-level column that each belongs to. */
function chunksOf(group: RowGroup, schema: SchemaTree): Map<SchemaTree, Chunk[]> {
  const chunks = new Map(schema.children.map((column) => [column, [] as Chunk[]]));
  for (const { meta_data: metadata, file_path } of group.columns) {
    if (!metadata || file_path) throw new Error("a column is encrypted or in another file");
    const path = getTreePath(schema, metadata.path_in_schema);
    chunks.get(path[1])?.push({ path, metadata });
  }
  return chunks;
}

/** Puts the column's name in a failure of the library. */
function naming<Result>({ element }: SchemaTree, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    if (error instanceof ScatterCombineError) throw error;
    throw new Error(`in the column ${shown(element.name)}, ${messageOf(error)}`, { cause: error });
  });
}

function isWeight(names: string[], index: number, { options }: Reading): boolean {
  const choice = weightChoice(options);
  if (choice === false || options.listsVertices) return false;
  if (choice === undefined) return findWeight(names) === index;
  return findName(names, `${choice}`) === index || Number(choice) === index + 1;
}

/** A column that cannot be decoded stops the load only if it holds ids or weights. */
function leftOut(names: string[], index: number, feature: string, reading: Reading): Cursor {
  const problem = `column ${shown(names[index])} uses ${feature}, which is not supported`;
  const value = new Unreadable(`the ${problem}; write the file again with the writer's defaults`);
  if (isWeight(names, index, reading)) throw reading.fault(value.problem);
  reading.notice(`In ${reading.name}, the ${problem}, so it was left out.`);
  return () => value;
}

async function surveyBytes(file: Seekable, groups: RowGroup[], schema: SchemaTree, reading: Reading) {
  const bytes = new ByteStrings(reading);
  const source = { file, reading, bytes: { spell: bytes.survey, decode: bytes.decode } };
  for (const group of groups) {
    for (const chunk of [...chunksOf(group, schema).values()].flat()) {
      const { element } = chunk.path[1];
      if (isByteString(element) && !bytes.isFull && !unsupportedIn(chunk.metadata))
        await naming(chunk.path[1], readChunk(source, chunk));
    }
  }
  return bytes;
}

/** A column's values in one row group, or the feature that keeps it from being decoded. */
async function cursorOf(source: ParquetSource, column: SchemaTree, chunks: Chunk[], rows: number) {
  const feature = chunks.map(({ metadata }) => unsupportedIn(metadata)).find(Boolean);
  if (feature) return feature;
  const pieces = await readColumn(source, column, chunks);
  if (pieces.reduce((sum, { length }) => sum + length, 0) === rows) return cursor(pieces);
  // DuckDB writes a missing array of fixed size as a row for each of its elements.
  if (column.children.length > 0) return "a nested type with other rows than its table";
  throw new Error("the rows are not those of its table");
}

async function readGroup(source: ParquetSource, group: RowGroup, schema: SchemaTree, names: string[]) {
  const cursors: Cursor[] = [];
  for (const [column, chunks] of chunksOf(group, schema)) {
    const found = await naming(column, cursorOf(source, column, chunks, Number(group.num_rows)));
    cursors.push(typeof found === "string" ? leftOut(names, cursors.length, found, source.reading) : found);
  }
  return cursors;
}

async function readFile(file: Seekable, reading: Reading, takerFor: typeof batchTaker): Promise<void> {
  const metadata = await parquetMetadataAsync({
    byteLength: file.size,
    slice: async (start, end = file.size) => (await file.read(start, end - start)).buffer,
  });
  const schema = parquetSchema(metadata);
  const names = schema.children.map(({ element }) => element.name);
  const take = takerFor(names, reading);
  const groups = metadata.row_groups.filter(({ num_rows }) => num_rows !== 0n);
  const surveyed = metadata.schema.some(isByteString) ? groups : [];
  const source = { file, reading, bytes: await surveyBytes(file, surveyed, schema, reading) };
  for (const group of groups)
    await take(Number(group.num_rows), await readGroup(source, group, schema, names));
}

/** The rows go to `takerFor`, which by default makes edges or vertices of them. */
export function readParquet(input: Input, reading: Reading, takerFor = batchTaker): Promise<void> {
  return blamingFile(reading, "Parquet", () =>
    withSeekable(input, (file) => readFile(file, reading, takerFor)),
  );
}
