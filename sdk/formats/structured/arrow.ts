/** Arrow IPC, in its file and its stream form. */
import { CompressionType, getCompressionCodec, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import type { Batch, Table } from "@uwdata/flechette";
import type { Input } from "../input.js";
import { readArrowBatches } from "./arrow-batches.js";
import type { ArrowBatch } from "./arrow-batches.js";
import { arrowMessages, withoutScales } from "./arrow-messages.js";
import type { Message } from "./arrow-messages.js";
import type { ArrowChunk, ArrowField, ArrowValues } from "./arrow-values.js";
import { blamingFile, withSeekable } from "./binary.js";
import type { Seekable } from "./binary.js";
import { lz4Frame, zstd } from "./codecs.js";
import type { Reading } from "./reading.js";

/** The library decodes dictionaries at once, and without these it throws at an integer past 2^53. */
const EXTRACTION = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };
/** Small batches are decoded together, since each decoding reads the schema again. */
const MIN_GROUP_BYTES = 2 ** 16;

/** The library keeps one registry, so a codec that the program has set is left alone. */
function registerCodecs(): void {
  for (const [type, decode] of [
    [CompressionType.LZ4_FRAME, lz4Frame],
    [CompressionType.ZSTD, zstd],
  ] as const) {
    // Bytes that do not shrink are stored as they are, so the identity is a valid encoder.
    if (!getCompressionCodec(type)) setCompressionCodec(type, { decode, encode: (bytes) => bytes });
  }
}

/** The library slices by offsets without looking at them. */
function checkOffsets(batch: Batch<unknown>): void {
  const { offsets, sizes, children, values, length } = batch;
  children?.forEach(checkOffsets);
  if (!offsets || length === 0 || "typeIds" in batch) return;
  const limit = children?.[0]?.length ?? values?.length ?? 0;
  for (let row = 0; row < length; row++) {
    const start = Number(offsets[row]);
    const end = sizes ? start + Number(sizes[row]) : Number(offsets[row + 1]);
    if (!(start >= 0 && start <= end && end <= limit)) throw new Error("a value lies outside its buffer");
  }
}

function* batchesOf(table: Table, fields: ArrowField[], values: ArrowValues): Generator<ArrowBatch> {
  for (const [index, { length }] of table.children[0].data.entries()) {
    const batches = table.children.map((column) => column.data[index]);
    if (batches.some((batch) => batch.length !== length)) throw new Error("its columns differ in length");
    batches.forEach(checkOffsets);
    yield [
      length,
      batches.map((batch, column) => values.cursor(batch as unknown as ArrowChunk, fields[column])),
    ];
  }
}

/** The dictionaries that later batches may refer to. */
function liveDictionaries(messages: Message[]): Message[] {
  const replacedAt = new Map(
    messages.flatMap(({ id, delta }, index) => (delta ? [] : [[id, index] as const])),
  );
  return messages.filter(
    ({ kind, id }, index) => kind === "dictionary" && index >= (replacedAt.get(id) ?? 0),
  );
}

const decode = (messages: Message[]) =>
  tableFromIPC(
    messages.map(({ bytes }) => bytes),
    EXTRACTION,
  );

/** The record batches, a few in each table. */
async function* tablesOf(messages: AsyncGenerator<Message>): AsyncGenerator<Table> {
  const schema = withoutScales((await messages.next()).value);
  let group: Message[] = [];
  // Dictionaries are decoded again with each group, so a group is at least as large as they are.
  let due = MIN_GROUP_BYTES;
  for await (const message of messages) {
    group.push(message);
    if ((due -= message.bytes.length) > 0 || message.kind !== "batch") continue;
    yield decode([schema, ...group]);
    group = liveDictionaries(group);
    due = group.reduce((sum, { bytes }) => sum + bytes.length, MIN_GROUP_BYTES);
  }
  yield decode([schema, ...group]);
}

async function readFile(file: Seekable, reading: Reading): Promise<void> {
  const { value: schema } = await arrowMessages(file, reading).next();
  if (schema?.kind !== "schema") throw new Error("it does not start with a schema");
  const fields = decode([schema]).schema.fields as ArrowField[];
  const plain = (chunk: unknown) => (row: number) => (chunk as Batch<unknown>).at(row);
  await readArrowBatches(fields, reading, plain, async function* (values) {
    for await (const table of tablesOf(arrowMessages(file, reading))) yield* batchesOf(table, fields, values);
  });
}

export function readArrow(input: Input, reading: Reading): Promise<void> {
  registerCodecs();
  return blamingFile(reading, "Arrow", () => withSeekable(input, (file) => readFile(file, reading)));
}
