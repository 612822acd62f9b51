/** From what a file holds to the values that a sink takes. */
import type { IdLike } from "../../graph/id-index.js";
import type { AttributeValue } from "../sink.js";
import { shown } from "./faults.js";
import type { Place } from "./faults.js";

export type Row = Record<string, AttributeValue>;

const BARE: object = Object.create(null);

/** An empty row in which no name is special, not even `__proto__`. */
export function newRow(): Row {
  return Object.create(BARE);
}

/** A decimal with more digits than float64 keeps. It is rounded as a weight or a property, and exact as an id. */
export class LongDecimal {
  constructor(
    readonly rounded: number,
    readonly text: string,
  ) {}
}

/** Stands for each value of a column that cannot be decoded. It is a missing property, and an error as an id. */
export class Unreadable {
  constructor(readonly problem: string) {}
}

function plain(_key: string, value: unknown): unknown {
  if (value instanceof LongDecimal) return value.rounded;
  if (typeof value === "bigint")
    return typeof attributeOf(value) === "number" ? Number(value) : String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set || ArrayBuffer.isView(value) ? Array.from(value as Iterable<unknown>) : value;
}

/** Dates become ISO text, bytes hexadecimal text, and lists and objects JSON text. */
export function attributeOf(value: unknown): AttributeValue {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null) return value as AttributeValue;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof LongDecimal) return value.rounded;
  if (value instanceof Unreadable) return undefined;
  return value instanceof Uint8Array ? Buffer.from(value).toString("hex") : JSON.stringify(value, plain);
}

/** Copies an object's properties into a row, apart from those named. */
export function rowOf(object: object, except: readonly (string | undefined)[] = [], row = newRow()): Row {
  for (const name of Object.keys(object)) {
    if (!except.includes(name)) row[name] = attributeOf((object as Record<string, unknown>)[name]);
  }
  return row;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const SCALARS = [Date, Uint8Array, LongDecimal, Unreadable];

/** Whether `attributeOf` would make JSON text of it. */
export function isNested(value: unknown): boolean {
  return typeof value === "object" && value !== null && !SCALARS.some((kind) => value instanceof kind);
}

/** `what` names the id in a message, as in "an edge's source". */
export function idOf(value: unknown, what: string, place: Place): IdLike {
  if (value instanceof Unreadable) throw place.fault(value.problem);
  const id = value instanceof LongDecimal ? value.text : attributeOf(value);
  if (id === undefined || id === null || id === "" || Number.isNaN(id)) {
    throw place.fault(`${what} is ${id === "" ? "empty" : "missing"}; give it an id or remove it`);
  }
  if (typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
    throw place.fault(
      `${what} is the float ${shown(id)}, which may have lost digits; save ids as integers or text`,
    );
  }
  return typeof id === "boolean" ? String(id) : id;
}

/** The value of a key named "directed". */
export function directionFlag(value: unknown, place: Place): boolean {
  const word = isNested(value) ? "" : String(value).trim();
  if (/^(0|1|true|false|yes|no)$/i.test(word)) return /^[1ty]/i.test(word);
  throw place.fault(`directed is ${shown(value)}; give 1 or 0, or true or false`);
}
