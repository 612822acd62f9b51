/** An Arrow table that is already in memory. */
import { Type } from "@uwdata/flechette";
import type { GraphSink } from "../sink.js";
import { readArrowBatches } from "./arrow-batches.js";
import type { ArrowChunk, ArrowField, Cursor } from "./arrow-values.js";
import { Reading } from "./reading.js";
import type { ReadingOptions } from "./reading.js";

/** What the tables of flechette and of apache-arrow have in common. */
export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChildAt(index: number): Iterable<unknown> | null;
}

interface Column extends Iterable<unknown> {
  readonly type?: ArrowField["type"];
  readonly data?: ArrowChunk[];
}

/** These are what the table's own library gives: milliseconds, or dates if the program has asked it for those. */
const INSTANTS: number[] = [Type.Date, Type.Timestamp];

type Vector = new (chunks: ArrowChunk[]) => { get(row: number): unknown };

export function readArrowTable(
  table: ArrowTable,
  name: string,
  sink: GraphSink,
  options: ReadingOptions,
): Promise<void> {
  const reading = new Reading(name, sink, options);
  const columns = table.schema.fields.map((_, index): Column => table.getChildAt(index) ?? []);
  const fields = table.schema.fields.map((field, index) => ({
    ...field,
    type: columns[index].type ?? { typeId: 0 },
  }));
  // Both libraries make a column of a list of chunks.
  const plain = (chunk: ArrowChunk): Cursor => {
    const column = new (columns.find(({ data }) => data)?.constructor as Vector)([chunk]);
    return (row) => column.get(row);
  };
  return reading.run(() =>
    readArrowBatches(fields, reading, plain, function* (values) {
      const cursors = columns.map((column, index): Cursor => {
        if (column.data && !INSTANTS.includes(fields[index].type.typeId))
          return values.column(column.data, fields[index]);
        const iterator = column[Symbol.iterator]();
        return () => iterator.next().value;
      });
      yield [table.numRows, cursors];
    }),
  );
}
