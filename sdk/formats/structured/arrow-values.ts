/**
 * The values of an Arrow column, from the buffers of flechette or of apache-arrow. What the libraries themselves
 * give depends on their options, and rounds long integers, decimals and times.
 */
import { Type } from "@uwdata/flechette";
import type { ByteSpelling } from "./byte-strings.js";
import { NANOSECONDS_PER_DAY, TIME_UNITS, decimalOf, instantOf, intervalOf, uuidOf } from "./typed-values.js";

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly children?: readonly ArrowField[] | null;
  readonly dictionary?: ArrowType;
  /** Of a list of fixed size, in flechette and in apache-arrow. */
  readonly stride?: number;
  readonly listSize?: number;
}

type Integers = ArrayLike<number | bigint>;

/** A run of a column's rows: flechette's Batch, or apache-arrow's Data. */
export interface ArrowChunk {
  readonly length: number;
  readonly nullCount: number;
  readonly values: Integers & ArrayBufferView;
  readonly children: readonly ArrowChunk[];
  readonly dictionary?: { readonly data: readonly ArrowChunk[] };
  readonly offsets?: Integers;
  readonly valueOffsets?: Integers;
  readonly sizes?: Integers;
  isValid?(row: number): boolean;
  getValid?(row: number): boolean;
  /** What string views point into. */
  readonly data?: readonly Uint8Array[];
  readonly variadicBuffers?: readonly Uint8Array[];
}

export type Cursor = (row: number) => unknown;

const UNITS = [TIME_UNITS.SECONDS, TIME_UNITS.MILLIS, TIME_UNITS.MICROS, TIME_UNITS.NANOS];
const BYTE_STRINGS: number[] = [Type.Binary, Type.LargeBinary, Type.BinaryView, Type.FixedSizeBinary];
/** A view is a length, then up to 12 bytes, or else their first four, a buffer and an offset. */
const [VIEW_BYTES, INLINE_BYTES] = [16, 12];

const isUuid = ({ metadata }: ArrowField) => metadata?.get("ARROW:extension:name") === "arrow.uuid";

export function holdsByteStrings(field: ArrowField): boolean {
  return BYTE_STRINGS.includes((field.type.dictionary ?? field.type).typeId) && !isUuid(field);
}

const viewOf = ({ values }: ArrowChunk) => new DataView(values.buffer, values.byteOffset, values.byteLength);

/** Signed little-endian integers of 32 bits, or of a multiple of 64. */
function integers(chunk: ArrowChunk, bits = 64): (row: number) => bigint {
  const view = viewOf(chunk);
  if (bits === 32) return (row) => BigInt(view.getInt32(4 * row, true));
  return (row) => {
    const start = (row * bits) / 8;
    let at = start + bits / 8 - 8;
    let value = view.getBigInt64(at, true);
    while (at > start) value = (value << 64n) | view.getBigUint64((at -= 8), true);
    return value;
  };
}

/** The units are months; days and milliseconds; and months, days and nanoseconds. */
function intervals(chunk: ArrowChunk, unit?: number): Cursor {
  const view = viewOf(chunk);
  const int = (at: number) => view.getInt32(at, true);
  if (unit === 0) return (row) => intervalOf(int(4 * row), 0, 0n);
  if (unit === 1) return (row) => intervalOf(0, int(8 * row), BigInt(int(8 * row + 4)) * TIME_UNITS.MILLIS);
  return (row) => intervalOf(int(16 * row), int(16 * row + 4), view.getBigInt64(16 * row + 8, true));
}

function views(chunk: ArrowChunk): (row: number) => Uint8Array {
  const [view, buffers] = [viewOf(chunk), chunk.data ?? chunk.variadicBuffers ?? []];
  return (row) => {
    const at = VIEW_BYTES * row;
    const length = view.getUint32(at, true);
    if (length <= INLINE_BYTES) return (chunk.values as Uint8Array).subarray(at + 4, at + 4 + length);
    const start = view.getUint32(at + 12, true);
    const bytes = buffers[view.getUint32(at + 8, true)]?.subarray(start, start + length);
    if (bytes?.length !== length) throw new Error("a value lies outside its buffer");
    return bytes;
  };
}

function times(counts: (row: number) => bigint, unit: bigint): Cursor {
  return (row) => instantOf(counts(row) * unit);
}

/** The index of the first of some rising ends that lies past `row`. */
function runOf(ends: Integers, count: number, row: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ends[middle] > row) high = middle;
    else low = middle + 1;
  }
  if (row < 0 || low === count) throw new Error("a value lies outside its buffer");
  return low;
}

export class ArrowValues {
  private readonly dictionaries = new WeakMap<object, Cursor>();

  /** `plain` gives the library's own values of a chunk. */
  constructor(
    private readonly bytes: ByteSpelling,
    private readonly plain: (chunk: ArrowChunk) => Cursor,
  ) {}

  /** The values of chunks that follow each other. */
  column(chunks: readonly ArrowChunk[], field: ArrowField): Cursor {
    const cursors = chunks.map((chunk) => this.cursor(chunk, field));
    let total = 0;
    const ends = chunks.map(({ length }) => (total += length));
    return (row) => {
      const index = runOf(ends, ends.length, row);
      return cursors[index](index === 0 ? row : row - ends[index - 1]);
    };
  }

  cursor(chunk: ArrowChunk, field: ArrowField): Cursor {
    if (chunk.length === 0 || field.type.typeId === Type.Null) return () => null;
    const value = this.scalars(chunk, field) ?? this.nested(chunk, field);
    if (!value) return this.plain(chunk);
    if (chunk.nullCount === 0) return value;
    return (row) => ((chunk.isValid?.(row) ?? chunk.getValid?.(row)) ? value(row) : null);
  }

  private scalars(chunk: ArrowChunk, field: ArrowField): Cursor | undefined {
    const { typeId, unit = 0, scale = 0, bitWidth } = field.type;
    if (BYTE_STRINGS.includes(typeId)) {
      const [plain, spell] = [this.plain(chunk), isUuid(field) ? uuidOf : this.bytes.spell];
      return (row) => spell(plain(row) as Uint8Array);
    }
    switch (typeId) {
      case Type.Int:
        return (row) => chunk.values[row];
      case Type.Duration:
        return integers(chunk);
      case Type.Decimal: {
        const units = integers(chunk, bitWidth);
        return (row) => decimalOf(units(row), scale);
      }
      case Type.Date:
        return unit === 0
          ? times(integers(chunk, 32), NANOSECONDS_PER_DAY)
          : times(integers(chunk), UNITS[1]);
      case Type.Timestamp:
        return times(integers(chunk), UNITS[unit]);
      case Type.Time:
        return integers(chunk, bitWidth);
      case Type.Interval:
        return intervals(chunk, unit);
      case Type.Utf8:
      case Type.LargeUtf8: {
        const [offsets, values] = [chunk.offsets ?? chunk.valueOffsets ?? [], chunk.values as Uint8Array];
        return (row) => this.bytes.decode(values.subarray(Number(offsets[row]), Number(offsets[row + 1])));
      }
      case Type.Utf8View: {
        const bytes = views(chunk);
        return (row) => this.bytes.decode(bytes(row));
      }
    }
    return undefined;
  }

  private nested(chunk: ArrowChunk, field: ArrowField): Cursor | undefined {
    const { typeId, dictionary, stride, listSize } = field.type;
    const fields = field.type.children ?? [];
    const child = (index: number, parent = chunk, of = fields) =>
      this.cursor(parent.children[index], of[index]);
    const [offsets, sizes] = [chunk.offsets ?? chunk.valueOffsets ?? [], chunk.sizes];
    const lists =
      (item: Cursor, size?: number): Cursor =>
      (row) => {
        const start = size === undefined ? Number(offsets[row]) : row * size;
        const length = size ?? (sizes ? Number(sizes[row]) : Number(offsets[row + 1]) - start);
        if (start + length > chunk.children[0].length) throw new Error("a value lies outside its buffer");
        return Array.from({ length }, (_, at) => item(start + at));
      };
    if (dictionary && chunk.dictionary) {
      const entry = this.entries(chunk.dictionary, { ...field, type: dictionary });
      return (row) => entry(Number(chunk.values[row]));
    }
    switch (typeId) {
      case Type.List:
      case Type.LargeList:
      case Type.ListView:
      case Type.LargeListView:
        return lists(child(0));
      case Type.FixedSizeList:
        return lists(child(0), stride ?? listSize);
      case Type.Map: {
        const [key, value] = [0, 1].map((at) => child(at, chunk.children[0], fields[0].type.children ?? []));
        return lists((at) => [key(at), value(at)]);
      }
      case Type.Struct: {
        const members = fields.map((_, index) => child(index));
        return (row) => Object.fromEntries(fields.map(({ name }, index) => [name, members[index](row)]));
      }
      case Type.RunEndEncoded: {
        const [ends, value] = [chunk.children[0], child(1)];
        return (row) => value(runOf(ends.values, ends.length, row));
      }
    }
    return undefined;
  }

  /** Each entry of a dictionary is converted once. */
  private entries(dictionary: NonNullable<ArrowChunk["dictionary"]>, field: ArrowField): Cursor {
    let cursor = this.dictionaries.get(dictionary);
    if (cursor) return cursor;
    const entry = this.column(dictionary.data, field);
    const known = new Array<unknown>(dictionary.data.reduce((sum, { length }) => sum + length, 0));
    this.dictionaries.set(dictionary, (cursor = (code) => (known[code] ??= entry(code))));
    return cursor;
  }
}
