/** What Arrow files and Arrow tables in memory share. */
import { ArrowValues, holdsByteStrings } from "./arrow-values.js";
import type { ArrowChunk, ArrowField, Cursor } from "./arrow-values.js";
import { ByteStrings } from "./byte-strings.js";
import type { Reading } from "./reading.js";
import { batchTaker } from "./table.js";

export type ArrowBatch = [rows: number, columns: Cursor[]];
type Batches = Iterable<ArrowBatch> | AsyncIterable<ArrowBatch>;

const DRAIN_ROWS = 2 ** 13;

async function survey(batches: Batches, columns: number[], bytes: ByteStrings, reading: Reading) {
  for await (const [rows, cursors] of batches) {
    for (let row = 0; row < rows; row++) {
      for (const column of columns) cursors[column](row);
      if (row % DRAIN_ROWS > 0) continue;
      if (bytes.isFull) return;
      await reading.sink.drain();
    }
  }
}

/** `batches` goes through the table from its start: once, or twice if it has columns of bytes. */
export async function readArrowBatches(
  fields: readonly ArrowField[],
  reading: Reading,
  plain: (chunk: ArrowChunk) => Cursor,
  batches: (values: ArrowValues) => Batches,
): Promise<void> {
  const take = batchTaker(
    fields.map(({ name }) => name),
    reading,
  );
  const bytes = new ByteStrings(reading);
  const surveyed = [...fields.keys()].filter((index) => holdsByteStrings(fields[index]));
  if (surveyed.length > 0) {
    const values = new ArrowValues({ spell: bytes.survey, decode: bytes.decode }, plain);
    await survey(batches(values), surveyed, bytes, reading);
  }
  for await (const [rows, columns] of batches(new ArrowValues(bytes, plain))) await take(rows, columns);
}
