/** Turns JavaScript values into a column. */
import { inspect } from "node:util";
import { MemoryError, OptionError } from "../runtime/errors.js";
import { eachCall } from "./callbacks.js";
import { placeColumn } from "./gather.js";
import { NONE, sharedArray } from "./values.js";
import type { ColumnData, NumberArray } from "./values.js";

/** What a property may be given for one vertex or edge. Null, undefined and NaN are missing values. */
export type GivenValue = number | bigint | string | boolean | null | undefined;

/** Repeated texts are stored once, as long as this many different ones have not been seen. */
const MAX_REMEMBERED_TEXTS = 2 ** 16;

export function columnError(subject: string, problem: string): OptionError {
  return new OptionError("BAD_COLUMN", `${subject} ${problem}.`);
}

export function briefly(value: unknown): string {
  return inspect(value, { depth: -1, maxStringLength: 80 });
}

class Texts {
  private readonly codes = new Map<string, number>();
  private readonly offsets: Uint32Array;
  private bytes = Buffer.alloc(0);
  private count = 0;

  constructor(
    private readonly subject: string,
    capacity: number,
  ) {
    this.offsets = new Uint32Array(capacity + 1);
  }

  codeOf(text: string): number {
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    const start = this.offsets[this.count];
    const end = start + Buffer.byteLength(text);
    if (end >= NONE) throw new MemoryError("COLUMN_TOO_LARGE", `${this.subject} has over 4 GiB of text.`);
    if (end > this.bytes.length) this.bytes = Buffer.concat([this.bytes], Math.min(NONE, 2 * end));
    this.bytes.write(text, start, end - start);
    if (this.codes.size < MAX_REMEMBERED_TEXTS) this.codes.set(text, this.count);
    this.offsets[++this.count] = end;
    return this.count - 1;
  }

  column(codes: Float64Array): ColumnData {
    const values = sharedArray(Uint32Array, codes.length);
    for (let at = 0; at < codes.length; at++) values[at] = Number.isNaN(codes[at]) ? NONE : codes[at];
    const offsets = sharedArray(Uint32Array, this.count + 1);
    offsets.set(this.offsets.subarray(0, offsets.length));
    const bytes = sharedArray(Uint8Array, offsets[this.count]);
    this.bytes.copy(bytes);
    return { kind: "text", values, offsets, bytes };
  }
}

function kindOf(subject: string, value: unknown): "number" | "boolean" | "text" {
  if (typeof value === "string") return "text";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "number" || (typeof value === "bigint" && Number.isSafeInteger(Number(value))))
    return "number";
  throw columnError(
    subject,
    `cannot hold ${briefly(value)}; give a number, string, boolean or null, and a very large integer as a string`,
  );
}

/** `subject` begins a message, as in "setProperty: `rank`". All values that are not missing must be of one type. */
export async function encodeValues(
  subject: string,
  count: number,
  valueAt: (index: number) => unknown,
  signal?: AbortSignal,
): Promise<ColumnData> {
  const values = sharedArray(Float64Array, count);
  let first: { kind: ReturnType<typeof kindOf>; value: unknown } | undefined;
  let texts: Texts | undefined;
  const encode = (value: unknown): number => {
    if (value === null || value === undefined || Number.isNaN(value)) return NaN;
    const kind = kindOf(subject, value);
    if (kind !== (first ??= { kind, value }).kind) {
      throw columnError(
        subject,
        `has both ${briefly(first.value)} and ${briefly(value)}; give values of one type`,
      );
    }
    return typeof value === "string" ? (texts ??= new Texts(subject, count)).codeOf(value) : Number(value);
  };
  await eachCall(count, signal, (at) => {
    const value = valueAt(at);
    values[at] = typeof value === "number" && first?.kind === "number" ? value : encode(value);
  });
  return texts?.column(values) ?? { kind: first?.kind === "boolean" ? "boolean" : "number", values };
}

export function isList(values: unknown): values is ArrayLike<unknown> {
  return Array.isArray(values) || (ArrayBuffer.isView(values) && !(values instanceof DataView));
}

/** `each` completes "one for each ...". A typed array keeps its type. */
export function encodeList(
  subject: string,
  list: ArrayLike<unknown>,
  count: number,
  each: string,
  signal?: AbortSignal,
): Promise<ColumnData> {
  if (list.length !== count) {
    throw columnError(subject, `has ${list.length} values; give ${count}, one for each ${each}`);
  }
  if (Array.isArray(list) || typeof list[0] !== "number" || list instanceof Uint8ClampedArray)
    return encodeValues(subject, count, (index) => list[index], signal);
  return placeColumn({ kind: "number", values: list as NumberArray }, undefined, signal);
}
