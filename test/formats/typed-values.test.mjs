/** The types of Arrow and Parquet, as ids, weights and properties. fixtures/make.py writes the files. */
import { readFileSync } from "node:fs";
import * as flechette from "@uwdata/flechette";
import * as apache from "apache-arrow";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { fromArrow, loadGraph } from "../../dist/index.js";
import { edgesOf, parse } from "../text/support.mjs";
import { bareLz4, framedLz4, hadoopLz4, lz4Parquet } from "./lz4.mjs";
import { casePath, fixturePath, outlineOf, scratch } from "./support.mjs";

const file = scratch();
const parquet = (columnData, options) =>
  file("table.parquet", Buffer.from(parquetWriteBuffer({ columnData, ...options })));

const DECIMALS = ["decimal32", "decimal64", "decimal128", "decimal256"];
const IDS = {
  uint8: ["255", "1"],
  uint16: ["65535", "1"],
  uint32: ["4294967295", "1"],
  uint64: ["18446744073709551615", "1"],
  float16: ["0.5", "-2"],
  ...Object.fromEntries(DECIMALS.map((name) => [name, ["1.14", "-2.57"]])),
  longDecimal: ["1234567890123456789.1", "1234567890123456789.11"],
  date: ["1970-01-01T00:00:00.000Z", "1969-12-31T00:00:00.000Z"],
  seconds: ["1970-01-01T00:00:01.000Z", "1969-12-31T23:59:59.000Z"],
  microseconds: ["1970-01-01T00:00:00.000001Z", "1970-01-01T00:00:00.001Z"],
  nanoseconds: ["2023-11-14T22:13:20.123456789Z", "1969-12-31T23:59:59.999999999Z"],
  time32: ["1", "86399"],
  time64: ["1", "1000"],
  duration: ["5", "1152921504606846976"],
  largeText: ["a", "\ufeffa"],
  textView: ["\ufeffa", "more than twelve bytes"],
  notUtf8: ["61ff", "61fe"],
  bytes: ["6666", "ff"],
  fixedBytes: ["90", "0001"],
  uuid: ["00000000-0000-0000-0000-000000000001", "80000000-0000-0000-0000-000000000000"],
  dictionary: ["18446744073709551615", "7"],
};

/** A table in memory gives these as its library does. */
const INSTANTS = ["date", "seconds", "microseconds", "nanoseconds"];
const inMemory = (ids) =>
  Object.fromEntries(Object.entries(ids).filter(([name]) => !INSTANTS.includes(name)));

const arrowBytes = () => readFileSync(fixturePath("types.arrow"));
const fromFile = (name) => [name, (options) => loadGraph(fixturePath(name), options)];

describe.each([
  ...["types.arrow", "types.parquet", "types-plain.parquet"].map(fromFile),
  [
    "a flechette table",
    (options) => fromArrow(flechette.tableFromIPC(arrowBytes(), { useBigInt: true }), options),
  ],
  ["an apache-arrow table", (options) => fromArrow(apache.tableFromIPC(arrowBytes()), options)],
])("%s", (source, load) => {
  // Parquet has no time in seconds, so its writer counts milliseconds.
  const inFile = source.endsWith("parquet") ? { ...IDS, time32: ["1000", "86399000"] } : IDS;
  const expected = source.endsWith("table") ? inMemory(IDS) : inFile;
  const edges = async (options) => (await outlineOf(await load(options))).edges;

  test("each type has one exact spelling as an id", async () => {
    const found = {};
    for (const name of Object.keys(expected))
      found[name] = (await edges({ columns: ["source", name] })).map(([, target]) => target);
    expect(found).toEqual(expected);
  });

  test("a decimal weight is the nearest float", async () => {
    for (const weight of DECIMALS)
      expect((await edges({ weight })).map(([, , row]) => row.weight)).toEqual([1.14, -2.57]);
  });

  test("properties, also nested and missing ones", async () => {
    const [first, second] = (await edges()).map(([, , row]) => row);
    expect(first).toMatchObject({
      uint32: 4294967295,
      decimal256: 1.14,
      longDecimal: 1234567890123456800,
      uuid: IDS.uuid[0],
      list: "[1.14,null]",
      struct: '{"at":"1970-01-01T00:00:00.000000001Z"}',
    });
    expect([first.nothing, second.list, second.struct]).toEqual([undefined, undefined, '{"at":null}']);
  });
});

test("a timestamp in memory is what its library gives", async () => {
  const secondsOf = async (table) =>
    (await outlineOf(await fromArrow(table))).edges.map(([, , row]) => row.seconds);
  expect(await secondsOf(apache.tableFromIPC(arrowBytes()))).toEqual([1000, -1000]);
  expect(await secondsOf(flechette.tableFromIPC(arrowBytes(), { useBigInt: true }))).toEqual([1000, -1000]);
  expect(await secondsOf(flechette.tableFromIPC(arrowBytes(), { useBigInt: true, useDate: true }))).toEqual(
    IDS.seconds,
  );
});

test("a slice of an apache-arrow table has its own rows' values", async () => {
  const slice = apache.tableFromIPC(arrowBytes()).slice(1);
  for (const [name, [, id]] of Object.entries(inMemory(IDS))) {
    const { edges } = await outlineOf(await fromArrow(slice, { columns: ["source", name] }));
    expect(edges).toMatchObject([["2", id, { struct: '{"at":null}' }]]);
  }
});

test("Arrow's intervals, and decimals with a scale below 0", async () => {
  const types = { source: flechette.decimal(5, 77), target: flechette.interval() };
  const table = flechette.tableFromArrays({ source: [12n], target: [[1, 2, 500_000_000]] }, { types });
  table.schema.fields[0].type.scale = -2;
  const { edges } = await parse(file("scale.arrow", flechette.tableToIPC(table, {})));
  expect(edges).toEqual(edgesOf("1200 P1M2DT0.5S"));
});

test.each([
  ["duckdb-uint32.parquet", "3232235777 3232235778, 3232235778 3232235779, 3232235779 3232235780"],
  ["binary-ids.parquet", "6666 6666, ff ff, ab ab"],
  ["decimal-weights.feather", "1 2 0.3, 2 3 1.14, 3 4 -2.57"],
  [
    "decimal-ids.parquet",
    "1234567890123456789 1234567890123456789, 1234567890123456788 1234567890123456788, 3 3",
  ],
  ["unused-interval.parquet", "0 1 0.1, 1 2 0.2, 2 3 0.3, 3 4 0.4"],
  ["hadoop-lz4.parquet", "1 2 0.5, 2 3 1.5, 3 4 2.5"],
])("%s has its edges", async (name, edges) => {
  expect((await parse(casePath(name))).edges).toEqual(edgesOf(edges));
});

test("UUIDs in Parquet and in Arrow name the same vertices", async () => {
  const { ids } = await parse(casePath("uuid.parquet"), { vertices: casePath("uuid.feather") });
  expect(ids).toEqual([1, 2, 3].map((n) => `00000000-0000-0000-0000-00000000000${n}`));
});

test("DuckDB's unsigned deltas of 33 bits", async () => {
  const edge = (_, i) => [i % 2 ? i : 2 ** 32 - 1 - i, 2 ** 32 - 1 - i].map(String);
  expect((await parse(fixturePath("deltas.parquet"))).edges).toEqual(Array.from({ length: 300 }, edge));
});

test("bytes stay apart across columns and row groups, and text that is no other's spelling stays text", async () => {
  const column = (name, ...values) => ({
    name,
    type: "BYTE_ARRAY",
    data: values.map((value) => Buffer.from(value, "latin1")),
  });
  const columns = [column("source", "6666", "ff", "90"), column("target", "ash", "elm", "\xff")];
  const { edges, notices } = await parse(parquet(columns, { rowGroupSize: 1 }));
  expect(edges).toEqual(edgesOf("36363636 ash, 6666 elm, 90 ff"));
  expect(notices).toMatch(/in hexadecimal too/);
});

test.each([bareLz4, framedLz4, hadoopLz4])("Parquet's older LZ4 codec as %o", async (compress) => {
  expect((await parse(file("lz4.parquet", lz4Parquet(compress)))).edges).toEqual(edgesOf("1 2, 2 3, 3 4"));
});

describe("a column whose codec is not supported", () => {
  const withLzo = (odd) =>
    parquet(
      ["source", "target", "weight", "note"].map((name, index) => ({
        name,
        data: [index + 1],
        type: "INT32",
        codec: name === odd ? "LZO" : "SNAPPY",
      })),
      { compressors: { LZO: (bytes) => bytes } },
    );

  test.each([["note"], ["weight", { weight: false }]])(
    "is left out if it is not needed: %s",
    async (name, options) => {
      const { edges, notices } = await parse(withLzo(name), options);
      expect(edges).toEqual(edgesOf(options ? "1 2" : "1 2 3"));
      expect(notices).toContain(`column "${name}" uses the codec LZO`);
    },
  );

  test.each([["target"], ["weight"], ["note", { weight: 4 }]])(
    "is named if it is needed: %s",
    (name, options) =>
      expect(parse(withLzo(name), options)).rejects.toThrow(`column "${name}" uses the codec LZO`),
  );
});
