/** Batches for Arrow and Parquet, which encode a column of a batch in one step. */
import { NONE } from "../../graph/values.js";
import type { NumberArray } from "../../graph/values.js";
import { breathe } from "../../runtime/job.js";
import type { Table } from "./table.js";

/** Encoding so much text takes about as long as a full column of numbers. */
const COLUMN_TEXT_BYTES = 2 ** 20;
/** All columns of a batch are held at once. */
const BATCH_TEXT_BYTES = 2 ** 25;

/** The end of the rows from `start` on whose text fits in `room`. There is at least one. */
function fittingRows(offsets: Uint32Array, codes: NumberArray, start: number, end: number, room: number) {
  for (let row = start; row < end; row++) {
    if (codes[row] !== NONE) room -= offsets[codes[row] + 1] - offsets[codes[row]];
    if (room < 0) return Math.max(row, start + 1);
  }
  return end;
}

/** A table's batches, cut to `maxRows` and where their text is long. */
export async function* recordBatches(table: Table, maxRows = Infinity): AsyncGenerator<NumberArray[]> {
  const { fields } = table;
  const room = Math.min(
    COLUMN_TEXT_BYTES,
    BATCH_TEXT_BYTES / fields.filter(({ type }) => type === "text").length,
  );
  for await (const batch of table.batches()) {
    for (let start = 0, end; start < batch[0].length; start = end) {
      end = Math.min(batch[0].length, start + maxRows);
      for (const [index, field] of fields.entries())
        if (field.type === "text") end = fittingRows(field.offsets, batch[index], start, end, room);
      await breathe();
      yield batch.map((values) => values.subarray(start, end));
    }
  }
}
