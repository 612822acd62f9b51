/** From Parquet's physical values to what they stand for, by the logical type or the older converted type. */
import type { DecodedArray, SchemaElement, SchemaTree } from "hyparquet";
import { DEFAULT_PARSERS, parseFloat16 } from "hyparquet/src/convert.js";
import type { ByteSpelling } from "./byte-strings.js";
import {
  MAX_DECIMAL_DIGITS,
  NANOSECONDS_PER_DAY,
  TIME_UNITS,
  decimalOf,
  hexOf,
  instantOf,
  intervalOf,
  uuidOf,
} from "./typed-values.js";

type Physical = number | bigint | Uint8Array;
/** Each takes the physical type that its annotation is for, and throws at another. */
type Conversion = (value: never) => unknown;

const TEXT_TYPES = /^(STRING|UTF8|ENUM|JSON)$/;
const JULIAN_DAY_OF_1970 = 2_440_588n;

const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  logical_type?.type ?? converted_type ?? "";

/** The width of an unsigned integer, or 0. */
export function unsignedBits({ logical_type: logical, converted_type: converted }: SchemaElement): number {
  if (logical?.type === "INTEGER") return logical.isSigned ? 0 : logical.bitWidth;
  return Number(/^UINT_(\d+)$/.exec(converted ?? "")?.[1] ?? 0);
}

const holdsBytes = ({ type }: SchemaElement) => type === "BYTE_ARRAY" || type === "FIXED_LEN_BYTE_ARRAY";

/** Whether a column holds bytes that are declared to be nothing more. */
export function isByteString(element: SchemaElement): boolean {
  return holdsBytes(element) && /^(BSON)?$/.test(annotationOf(element));
}

/** Bytes are big-endian two's complement. */
function unitsOf(value: Physical): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value);
  if (value.length > MAX_DECIMAL_DIGITS) throw new Error(`a decimal has ${value.length} bytes`);
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${hexOf(value)}`));
}

/** Spark's and Impala's timestamp: a Julian day above 64 bits of nanoseconds. */
function int96Of(value: bigint): string {
  return instantOf(((value >> 64n) - JULIAN_DAY_OF_1970) * NANOSECONDS_PER_DAY + BigInt.asUintN(64, value));
}

function intervalFrom(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [months, days, milliseconds] = [0, 4, 8].map((at) => view.getUint32(at, true));
  return intervalOf(months, days, BigInt(milliseconds) * TIME_UNITS.MILLIS);
}

function conversionOf(path: SchemaTree[], bytes: ByteSpelling): Conversion | undefined {
  const { element } = path[path.length - 1];
  const { type, logical_type: logical } = element;
  const annotation = annotationOf(element);
  if (annotation === "DECIMAL") {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    return (value: Physical) => decimalOf(unitsOf(value), scale);
  }
  if (annotation === "DATE") return (days: number) => instantOf(BigInt(days) * NANOSECONDS_PER_DAY);
  if (annotation.startsWith("TIMESTAMP")) {
    const unit =
      logical && "unit" in logical ? logical.unit : annotation.endsWith("MILLIS") ? "MILLIS" : "MICROS";
    return (count: number | bigint) => instantOf(BigInt(count) * TIME_UNITS[unit]);
  }
  if (type === "INT96") return int96Of;
  if (!holdsBytes(element)) return undefined;
  if (TEXT_TYPES.test(annotation)) return bytes.decode;
  if (annotation === "UUID") return uuidOf;
  if (annotation === "FLOAT16") return parseFloat16;
  if (annotation === "INTERVAL") return intervalFrom;
  if (annotation === "GEOMETRY" || annotation === "GEOGRAPHY") return DEFAULT_PARSERS.geometryFromBytes;
  // The library decodes a variant's bytes when it assembles the column.
  if (path.some((node) => annotationOf(node.element) === "VARIANT")) return undefined;
  return bytes.spell;
}

/** Returns a function that converts the values of a page. `path` leads from the schema's root to the column. */
export function pageConverter(path: SchemaTree[], bytes: ByteSpelling): (page: DecodedArray) => DecodedArray {
  const { element } = path[path.length - 1];
  if (unsignedBits(element) >= 32) {
    if (element.type === "INT64") return (page) => new BigUint64Array(page as BigInt64Array);
    return (page) =>
      page instanceof BigInt64Array ? Uint32Array.from(page, Number) : new Uint32Array(page as Int32Array);
  }
  const conversion = conversionOf(path, bytes);
  if (!conversion) return (page) => page;
  return (page) => {
    const values = new Array<unknown>(page.length);
    for (let at = 0; at < page.length; at++) values[at] = conversion(page[at] as never);
    return values;
  };
}
