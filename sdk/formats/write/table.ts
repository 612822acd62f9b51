/** What every writer takes: named fields, and their values a batch of rows at a time. */
import { inspect } from "node:util";
import { VertexColumn } from "../../graph/column.js";
import type { Column } from "../../graph/column.js";
import { idReader, sameIds } from "../../graph/id-index.js";
import type { IdIndex } from "../../graph/id-index.js";
import { NONE } from "../../graph/values.js";
import type { ColumnData, NumberArray } from "../../graph/values.js";
import { OptionError } from "../../runtime/errors.js";
import { breathe } from "../../runtime/job.js";

/** A text field's values are codes, as in `ColumnData`. A missing value is NONE there and NaN elsewhere. */
export type Field =
  | { readonly name: string; readonly type: "integer" | "float" | "boolean" }
  | {
      readonly name: string;
      readonly type: "text";
      readonly offsets: Uint32Array;
      readonly bytes: Uint8Array;
    };

export interface Table {
  readonly fields: readonly Field[];
  /** Each batch has one array for each field, all of one length, valid until the next is asked for. */
  batches(): AsyncIterable<NumberArray[]> | Iterable<NumberArray[]>;
}

/** A field with the way to its values at some rows. */
export interface FieldSource {
  readonly field: Field;
  at(rows: Uint32Array): NumberArray;
}

/** Results by the names that they are written under. */
export type NamedColumns = Readonly<Record<string, Column<unknown>>>;

/** Large enough for a Parquet row group, small enough to keep the event loop turning. */
const BATCH_ROWS = 2 ** 16;
/** A table of more than 64 fields has fewer rows in a batch. */
const BATCH_CELLS = 2 ** 22;

export const batchRows = (fields: number) => Math.min(BATCH_ROWS, Math.ceil(BATCH_CELLS / fields));

/** The values of each source at some rows. */
export async function valuesAt(sources: readonly FieldSource[], rows: Uint32Array): Promise<NumberArray[]> {
  const values = [];
  for (const source of sources) {
    values.push(source.at(rows));
    await breathe();
  }
  return values;
}

function gather(values: NumberArray, rows: Uint32Array): Float64Array {
  const gathered = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = rows[i] === NONE ? NaN : values[rows[i]];
  return gathered;
}

function gatherCodes(codes: Uint32Array, rows: Uint32Array): Uint32Array {
  const gathered = new Uint32Array(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = codes[rows[i]];
  return gathered;
}

/** Returns a function from a field's entry in a batch to its value, which is null where it is missing. */
export function fieldReader(field: Field): (entry: number) => number | string | boolean | null {
  if (field.type !== "text")
    return (entry) => (Number.isNaN(entry) ? null : field.type === "boolean" ? entry !== 0 : entry);
  const textAt = idReader({ ...field, kind: "text", order: "codePoint", count: 0 });
  return (code) => (code === NONE ? null : textAt(code));
}

/** The ids at some positions. */
export function idSource(name: string, ids: IdIndex): FieldSource {
  return ids.kind === "number"
    ? { field: { name, type: "integer" }, at: (positions) => gather(ids.values, positions) }
    : { field: { name, type: "text", offsets: ids.offsets, bytes: ids.bytes }, at: (positions) => positions };
}

export function columnSource(name: string, data: ColumnData, ids: IdIndex): FieldSource {
  if (data.kind === "vertex") {
    const { field, at } = idSource(name, ids);
    return { field, at: (rows) => at(gatherCodes(data.values, rows)) };
  }
  if (data.kind === "text") {
    const field = { name, type: "text", offsets: data.offsets, bytes: data.bytes } as const;
    return { field, at: (rows) => gatherCodes(data.values, rows) };
  }
  const floats = data.values instanceof Float64Array || data.values instanceof Float32Array;
  const type = data.kind === "boolean" ? "boolean" : floats ? "float" : "integer";
  return { field: { name, type }, at: (rows) => gather(data.values, rows) };
}

/** A table of the given rows, or of all rows below a count. */
export function tableOf(sources: readonly FieldSource[], rows: Uint32Array | number): Table {
  const count = typeof rows === "number" ? rows : rows.length;
  return {
    fields: sources.map(({ field }) => field),
    async *batches() {
      const step = batchRows(sources.length);
      for (let start = 0; start < count; start += step) {
        const batch = new Uint32Array(Math.min(step, count - start));
        for (let i = 0; i < batch.length; i++)
          batch[i] = typeof rows === "number" ? start + i : rows[start + i];
        yield await valuesAt(sources, batch);
      }
    },
  };
}

/** Checks that each is a column over the same vertices: those of `ids`, or else of the first. */
export function checkColumns(call: string, columns: NamedColumns, ids?: IdIndex): [string, VertexColumn][] {
  const fail = (problem: string) => new OptionError("BAD_COLUMN", `${call}: ${problem}.`);
  if (typeof columns !== "object" || columns === null || columns instanceof VertexColumn) {
    throw fail(`the columns are ${inspect(columns)}; give them by name, such as { rank }`);
  }
  const checked = Object.entries(columns).map(([name, column]): [string, VertexColumn] => {
    if (!(column instanceof VertexColumn)) {
      throw fail(
        `\`${name}\` is ${inspect(column, { depth: -1 })}, not a column; pass only a result's columns`,
      );
    }
    if (!sameIds((ids ??= column.index), column.index)) {
      throw fail(`the column \`${name}\` is of a graph with other vertices; write it separately`);
    }
    return [name, column];
  });
  if (!ids) throw fail("no column was given; give them by name, such as { rank }");
  return checked;
}

/** Gives another name to each field whose own is taken by an earlier one. */
export function withDistinctNames(table: Table, notices: string[]): Table {
  const wanted = new Set(table.fields.map(({ name }) => name));
  const taken = new Set<string>();
  const fields = table.fields.map((field) => {
    let { name } = field;
    for (let n = 2; taken.has(name) || (name !== field.name && wanted.has(name)); n++)
      name = `${field.name}_${n}`;
    if (name !== field.name) {
      notices.push(
        `The column ${JSON.stringify(field.name)} is written as ${JSON.stringify(name)}: its name is taken.`,
      );
    }
    taken.add(name);
    return { ...field, name };
  });
  return { fields, batches: () => table.batches() };
}
