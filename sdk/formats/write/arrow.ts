/** Arrow tables, and Arrow IPC files written one record batch at a time. */
import * as arrow from "@uwdata/flechette";
import { NONE } from "../../graph/values.js";
import type { NumberArray } from "../../graph/values.js";
import { breathe } from "../../runtime/job.js";
import { ByteBuffer } from "./byte-buffer.js";
import { recordBatches } from "./record-batches.js";
import type { Field, Table } from "./table.js";

/** The buffers of one field in one record batch. */
interface Buffers {
  length: number;
  nullCount: number;
  validity: Uint8Array;
  values: Uint8Array | Float64Array | BigInt64Array;
  offsets?: Int32Array;
}

const TYPES = { integer: arrow.int64, float: arrow.float64, boolean: arrow.bool, text: arrow.utf8 };
const FILE_MAGIC = Buffer.from("ARROW1\0\0");
const END_OF_STREAM_BYTES = 8;

function packBits(values: NumberArray, isSet: (value: number) => boolean): [Uint8Array, number] {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  let clear = 0;
  for (let i = 0; i < values.length; i++) {
    if (isSet(values[i])) bits[i >>> 3] |= 1 << (i & 7);
    else clear++;
  }
  return [bits, clear];
}

function valueBuffers(field: Field, values: NumberArray): Pick<Buffers, "values" | "offsets"> {
  if (field.type === "float") return { values: new Float64Array(values) };
  if (field.type === "boolean") return { values: packBits(values, Boolean)[0] };
  if (field.type !== "text") {
    const integers = new BigInt64Array(values.length);
    for (let i = 0; i < values.length; i++) integers[i] = BigInt(values[i] || 0);
    return { values: integers };
  }
  const [text, offsets] = [new ByteBuffer(), new Int32Array(values.length + 1)];
  values.forEach((code, i) => {
    if (code !== NONE) text.append(field.bytes, field.offsets[code], field.offsets[code + 1]);
    offsets[i + 1] = text.length;
  });
  return { values: text.take(), offsets };
}

function buffersOf(field: Field, values: NumberArray): Buffers {
  const none = field.type === "text" ? NONE : NaN;
  const [validity, nullCount] = packBits(values, (value) => value !== none && !Number.isNaN(value));
  return { length: values.length, nullCount, validity, ...valueBuffers(field, values) };
}

function assemble(fields: readonly Field[], batches: readonly Buffers[][]): arrow.Table {
  const columns = fields.map(({ name, type: kind }, index): [string, arrow.Column<unknown>] => {
    const type = TYPES[kind]();
    const Batch = arrow.batchType(type);
    const data = batches.map((batch) => new Batch({ type, ...batch[index] }) as arrow.Batch<unknown>);
    return [name, new arrow.Column(data, type)];
  });
  return arrow.tableFromColumns(columns);
}

async function* encodedBatches(table: Table, signal?: AbortSignal): AsyncGenerator<Buffers[]> {
  for await (const batch of recordBatches(table)) {
    const columns = [];
    for (const [index, field] of table.fields.entries()) {
      columns.push(buffersOf(field, batch[index]));
      await breathe(signal);
    }
    yield columns;
  }
}

export async function arrowTable(table: Table, signal?: AbortSignal): Promise<arrow.Table> {
  const batches = [];
  for await (const batch of encodedBatches(table, signal)) batches.push(batch);
  return assemble(table.fields, batches);
}

/** Encodes a table and keeps only the bytes from `skip` on. */
function encode(table: arrow.Table, format: "stream" | "file", skip: number): Buffer {
  const kept: Uint8Array[] = [];
  const write = (bytes: Uint8Array) => {
    if (skip < bytes.length) kept.push(bytes.subarray(skip));
    skip = Math.max(0, skip - bytes.length);
  };
  const sink = { write, pad: (count: number) => write(new Uint8Array(count)), finish: () => null };
  arrow.tableToIPC(table, { format, sink });
  return Buffer.concat(kept);
}

/** Returns a function that swaps buffers for views of the same sizes on one blank buffer. */
function hollower(): (buffers: Buffers) => Buffers {
  let blank = new ArrayBuffer(0);
  return ({ validity, values, offsets, ...counts }) => {
    const needed = Math.max(values.byteLength, validity.byteLength, offsets?.byteLength ?? 0);
    if (needed > blank.byteLength) blank = new ArrayBuffer(2 * needed);
    const Values = values.constructor as new (
      buffer: ArrayBuffer,
      at: number,
      length: number,
    ) => typeof values;
    return {
      ...counts,
      validity: new Uint8Array(blank, 0, validity.length),
      values:
        values instanceof Uint8Array
          ? new Uint8Array(blank, 0, values.length)
          : new Values(blank, 0, values.length),
      offsets: offsets && new Int32Array(blank, 0, offsets.length),
    };
  };
}

/**
 * The library encodes whole tables only. So each batch is cut from a stream of its own, and the footer, which
 * depends on sizes alone, from a file of hollow batches of the same sizes.
 */
export async function* arrowChunks(table: Table): AsyncGenerator<Uint8Array> {
  const messages = (batches: Buffers[][], skip: number) =>
    encode(assemble(table.fields, batches), "stream", skip).subarray(0, -END_OF_STREAM_BYTES);
  const schema = messages([], 0);
  const [hollow, outline] = [hollower(), [] as Buffers[][]];
  let written = FILE_MAGIC.length + schema.length;
  yield Buffer.concat([FILE_MAGIC, schema]);
  for await (const batch of encodedBatches(table)) {
    const message = messages([batch], schema.length);
    outline.push(batch.map(hollow));
    written += message.length;
    yield message;
  }
  yield encode(assemble(table.fields, outline), "file", written);
}
