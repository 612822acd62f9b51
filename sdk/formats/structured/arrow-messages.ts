/**
 * Cuts Arrow IPC into messages, so that a file is decoded a few record batches at a time. The library trusts the
 * counts in a message's FlatBuffers header, so they are checked here first. Field numbers are those of
 * Message.fbs, Schema.fbs and File.fbs.
 */
import type { Seekable } from "./binary.js";
import { MAX_BUFFER_BYTES } from "./faults.js";
import type { Place } from "./faults.js";

export interface Message {
  kind: "schema" | "dictionary" | "batch";
  bytes: Uint8Array;
  /** For a dictionary: its id, and whether it adds to the one before instead of replacing it. */
  id?: number;
  delta?: boolean;
}

const FILE_MAGIC = "ARROW1";
const CONTINUATION = -1;
const KINDS = [undefined, "schema", "dictionary", "batch"] as const;
const DECIMAL_TYPE = 7;
const UNION_TYPE = 14;
const BLOCK_BYTES = 24;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Every read is checked against the buffer's end. Position 0 stands for something absent. */
class FlatBuffer {
  readonly view: DataView;
  /** Entries may share their bytes, so their number is bounded apart from their places. */
  private budget: number;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
    this.budget = bytes.length;
  }

  follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  slot(table: number, field: number): number {
    if (table === 0) return 0;
    const layout = table - this.view.getInt32(table, true);
    const entry = 4 + 2 * field;
    const offset = entry < this.view.getInt16(layout, true) ? this.view.getInt16(layout + entry, true) : 0;
    return offset && table + offset;
  }

  child(table: number, field: number): number {
    const slot = this.slot(table, field);
    return slot && this.follow(slot);
  }

  byte(table: number, field: number): number {
    const slot = this.slot(table, field);
    return slot && this.view.getUint8(slot);
  }

  longAt(at: number): number {
    return at && Number(this.view.getBigInt64(at, true));
  }

  /** The positions of a vector's entries. */
  vector(table: number, field: number, stride: number): number[] {
    const start = this.child(table, field);
    const count = start && this.view.getUint32(start, true);
    if (start + 4 + count * stride > this.view.byteLength || (this.budget -= count) < 0) {
      throw new Error("a header lists more than it holds");
    }
    return Array.from({ length: count }, (_, index) => start + 4 + index * stride);
  }
}

function checkFields(flat: FlatBuffer, entries: number[], depth: number, place: Place): void {
  if (entries.length > 0) place.checkNesting(depth);
  for (const field of entries.map((entry) => flat.follow(entry))) {
    if (flat.byte(field, 2) === UNION_TYPE) flat.vector(flat.child(field, 3), 1, 4);
    flat.vector(field, 6, 4);
    checkFields(flat, flat.vector(field, 5, 4), depth + 1, place);
  }
}

function checkSchema(flat: FlatBuffer, schema: number, place: Place): void {
  if (flat.byte(schema, 0) !== 0) throw new Error("it is big-endian");
  flat.vector(schema, 2, 4);
  checkFields(flat, flat.vector(schema, 1, 4), 1, place);
}

function checkBatch(flat: FlatBuffer, batch: number, body: Uint8Array, place: Place): void {
  const buffers = flat.vector(batch, 2, 16);
  let bytes = 0;
  for (const buffer of buffers) {
    const [start, length] = [flat.longAt(buffer), flat.longAt(buffer + 8)];
    if (start < 0 || length < 0 || start + length > body.length)
      throw new Error("a buffer lies outside its batch");
    const size = flat.child(batch, 3) && length > 0 ? Number(viewOf(body).getBigInt64(start, true)) : length;
    if (size > Math.max(length, MAX_BUFFER_BYTES))
      throw place.overLimit("a buffer's size in bytes", MAX_BUFFER_BYTES);
    bytes += Math.max(size, length);
  }
  // A value takes at least a bit, except in runs and columns of nulls, which are granted some rows for nothing.
  const fits = (count: number) => count >= 0 && count <= 8 * bytes + 2 ** 20;
  const counts = flat.vector(batch, 1, 16).map((node) => flat.longAt(node));
  if (!counts.every(fits) || flat.vector(batch, 4, 8).some((at) => flat.longAt(at) > buffers.length)) {
    throw new Error("a batch declares more values than it holds");
  }
}

/** Returns the message at `start` and where it ends, or undefined at the marker that ends a stream. */
async function messageAt(
  file: Seekable,
  start: number,
  place: Place,
): Promise<[Message, number] | undefined> {
  const int = async (at: number) => viewOf(await file.read(at, 4)).getInt32(0, true);
  const prefix = (await int(start)) === CONTINUATION ? 8 : 4;
  const headerBytes = await int(start + prefix - 4);
  if (headerBytes === 0) return undefined;
  const flat = new FlatBuffer(await file.read(start + prefix, headerBytes));
  const root = flat.follow(0);
  const [kind, header, bodyBytes] = [
    KINDS[flat.byte(root, 1)],
    flat.child(root, 2),
    flat.longAt(flat.slot(root, 3)),
  ];
  if (!kind || !header || bodyBytes < 0) throw new Error("a message is not of a table");
  const bytes = await file.read(start, prefix + headerBytes + bodyBytes);
  flat.vector(root, 4, 4);
  if (kind === "schema") checkSchema(flat, header, place);
  else
    checkBatch(
      flat,
      kind === "batch" ? header : flat.child(header, 1),
      bytes.subarray(prefix + headerBytes),
      place,
    );
  const dictionary = kind === "dictionary" && {
    id: flat.longAt(flat.slot(header, 0)),
    delta: flat.byte(header, 2) > 0,
  };
  return [{ kind, bytes, ...dictionary }, start + bytes.length];
}

/** Wraps the footer in a message whose header is the footer's schema. Offsets are relative, so they still hold. */
function schemaMessage(footer: Uint8Array, schema: number, version: number): Message {
  const [prefix, root, rootLayout, footerAt] = [8, 16, 4, 32];
  const bytes = new Uint8Array(prefix + footerAt + footer.length);
  const [words, halves] = [new Int32Array(bytes.buffer, 0, 10), new Int16Array(bytes.buffer, prefix, 16)];
  words.set([CONTINUATION, footerAt + footer.length, root]);
  // The root's layout: its own size, the root's size, then the places of version, kind and header in the root.
  halves.set([10, 12, 8, 10, 4], rootLayout / 2);
  words.set(
    [root - rootLayout, footerAt + schema - (root + 4), version | (KINDS.indexOf("schema") << 16)],
    (prefix + root) / 4,
  );
  bytes.set(footer, prefix + footerAt);
  return { kind: "schema", bytes };
}

/** By the footer, since some writers leave the schema out of the front of the file. */
async function* fileMessages(file: Seekable, place: Place): AsyncGenerator<Message> {
  const tailAt = file.size - 4 - FILE_MAGIC.length;
  const tail = Buffer.from(await file.read(tailAt, file.size - tailAt));
  if (tail.toString("latin1", 4) !== FILE_MAGIC) throw new Error("its footer is missing");
  const footer = await file.read(tailAt - tail.readInt32LE(), tail.readInt32LE());
  const flat = new FlatBuffer(footer);
  const root = flat.follow(0);
  checkSchema(flat, flat.child(root, 1), place);
  yield schemaMessage(footer, flat.child(root, 1), flat.byte(root, 0));
  let total = 0;
  for (const block of [...flat.vector(root, 2, BLOCK_BYTES), ...flat.vector(root, 3, BLOCK_BYTES)]) {
    const [message] = (await messageAt(file, flat.longAt(block), place)) ?? [];
    if (!message || (total += message.bytes.length) > file.size)
      throw new Error("its footer lists batches that it lacks");
    yield message;
  }
}

/** A copy of a schema in which no decimal has a scale, since the library fails on one below 0. */
export function withoutScales(schema: Message): Message {
  const bytes = schema.bytes.slice();
  const flat = new FlatBuffer(bytes.subarray(viewOf(bytes).getInt32(0, true) === CONTINUATION ? 8 : 4));
  const clear = (entry: number) => {
    const field = flat.follow(entry);
    const scale = flat.byte(field, 2) === DECIMAL_TYPE && flat.slot(flat.child(field, 3), 1);
    if (scale) flat.view.setInt32(scale, 0);
    flat.vector(field, 5, 4).forEach(clear);
  };
  flat.vector(flat.child(flat.follow(0), 2), 1, 4).forEach(clear);
  return { ...schema, bytes };
}

/** The schema first, then dictionaries and record batches. */
export async function* arrowMessages(file: Seekable, place: Place): AsyncGenerator<Message> {
  if (Buffer.from(await file.read(0, FILE_MAGIC.length)).toString("latin1") === FILE_MAGIC) {
    return yield* fileMessages(file, place);
  }
  for (let at = 0, next; at < file.size && (next = await messageAt(file, at, place)); at = next[1])
    yield next[0];
}
