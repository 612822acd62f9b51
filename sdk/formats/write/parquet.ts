/** Parquet, with one Snappy-compressed row group for each batch. The event loop runs between its columns. */
import { ByteWriter } from "hyparquet-writer";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { NONE } from "../../graph/values.js";
import type { NumberArray } from "../../graph/values.js";
import { breathe } from "../../runtime/job.js";
import { ParquetFooter } from "./parquet-footer.js";
import type { RowGroup, SchemaElement } from "./parquet-footer.js";
import { recordBatches } from "./record-batches.js";
import { fieldReader } from "./table.js";
import type { Field, Table } from "./table.js";

const TYPES = {
  integer: { type: "INT64" },
  float: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
} as const;
/** The library takes some 15 ms for a column of so many values. */
const GROUP_ROWS = 2 ** 15;
const MAGIC = Buffer.from("PAR1");
const ROOT = { name: "root" };
const PAGE_BYTES = 2 ** 20;

/** Text stays in UTF-8, which the library would otherwise encode again. */
function valueReader(field: Field): (entry: number) => unknown {
  if (field.type === "integer") return (entry) => (Number.isNaN(entry) ? null : BigInt(entry));
  if (field.type !== "text") return fieldReader(field);
  const { offsets, bytes } = field;
  return (code) =>
    code === NONE
      ? null
      : new Uint8Array(bytes.buffer, bytes.byteOffset + offsets[code], offsets[code + 1] - offsets[code]);
}

function writeChunk(writer: ByteWriter, element: SchemaElement, field: Field, entries: NumberArray) {
  const read = valueReader(field);
  const [values, definitionLevels] = [new Array<unknown>(entries.length), new Array<number>(entries.length)];
  for (let row = 0; row < entries.length; row++) {
    values[row] = read(entries[row]);
    definitionLevels[row] = Number(values[row] !== null);
  }
  return writeColumn({
    writer,
    column: {
      columnName: field.name,
      element,
      schemaPath: [ROOT, element],
      codec: "SNAPPY",
      compressors: { SNAPPY: snappyCompress },
      stats: true,
      pageSize: PAGE_BYTES,
      columnIndex: false,
      offsetIndex: false,
      // Looking for a dictionary costs more than it saves where values seldom repeat.
      encoding: field.type === "float" || field.type === "integer" ? "PLAIN" : undefined,
    },
    pageData: { values, definitionLevels, repetitionLevels: [], maxDefinitionLevel: 1 },
  }).chunk;
}

export async function* parquetChunks(table: Table): AsyncGenerator<Uint8Array> {
  const { fields } = table;
  const elements = fields.map(({ name, type }) => ({
    name,
    ...TYPES[type],
    repetition_type: "OPTIONAL" as const,
  }));
  const writer = new ByteWriter();
  const take = () => {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  };
  const footer = new ParquetFooter([{ ...ROOT, num_children: fields.length }, ...elements]);
  writer.appendBytes(MAGIC);
  for await (const batch of recordBatches(table, GROUP_ROWS)) {
    const [columns, start] = [[] as RowGroup["columns"], writer.offset];
    for (const [index, field] of fields.entries()) {
      columns.push(writeChunk(writer, elements[index], field, batch[index]));
      if (writer.index >= PAGE_BYTES) yield take();
      await breathe();
    }
    footer.add({
      columns,
      num_rows: BigInt(batch[0].length),
      total_byte_size: columns.reduce(
        (sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n),
        0n,
      ),
      total_compressed_size: BigInt(writer.offset - start),
    });
    yield take();
  }
  yield Buffer.concat([take(), footer.bytes(), MAGIC]);
}
