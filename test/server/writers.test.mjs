/** Writing leaves the event loop free. The tests count its turns, so they do not depend on the machine's speed. */
import { parquetMetadata } from "hyparquet";
import { afterEach, expect, test, vi } from "vitest";
import { tableChunks } from "../../dist/formats/write/output.js";
import { tableOf } from "../../dist/formats/write/table.js";

let clock = performance.now();
afterEach(() => vi.restoreAllMocks());

const numbers = (name) => ({ field: { name, type: "float" }, at: (rows) => Float64Array.from(rows) });

function texts(name, length) {
  const field = { name, type: "text", offsets: Uint32Array.of(0, length), bytes: Buffer.alloc(length, "a") };
  return { field, at: (rows) => new Uint32Array(rows.length) };
}

/** Gives the bytes, and how often the event loop could run. A chunk counts, since writing it lets the loop run. */
async function write(table, format) {
  // Every step seems to use up its time slice.
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 1000));
  let turns = 0;
  let next = setImmediate(function turn() {
    turns++;
    next = setImmediate(turn);
  });
  const chunks = [];
  for await (const chunk of await tableChunks(table, format, { notices: [] }))
    chunks.push(Buffer.from(chunk));
  clearImmediate(next);
  return { bytes: Buffer.concat(chunks), turns: turns + chunks.length };
}

const FORMATS = ["parquet", "arrow", "csv", "jsonl"];

test.each(FORMATS)("%s takes long text about a megabyte at a time", async (format) => {
  const { turns } = await write(tableOf([texts("id", 2 ** 12)], 2 ** 12), format);
  expect(turns).toBeGreaterThanOrEqual(16);
});

test.each([
  ["parquet", 2],
  ["arrow", 2],
  ["csv", 1],
])("%s takes a wide table a column at a time", async (format, passes) => {
  const columns = Array.from({ length: 200 }, (_, index) => numbers(`c${index}`));
  expect((await write(tableOf(columns, 10), format)).turns).toBeGreaterThanOrEqual(passes * columns.length);
});

test("a wide table's batches hold a bounded number of cells, and all the rows", async () => {
  const columns = Array.from({ length: 1000 }, (_, index) => ({
    ...numbers(`c${index}`),
    at: (rows) => rows,
  }));
  const lengths = [];
  for await (const [first] of tableOf(columns, 10_000).batches()) lengths.push(first.length);
  expect(lengths).toEqual([4195, 4195, 1610]);
});

test.each([0, 1, 20])("a Parquet footer that is joined from %i row groups lists them all", async (groups) => {
  const { bytes } = await write(tableOf([texts("id", 2 ** 18), numbers("n")], 4 * groups), "parquet");
  const { num_rows, row_groups } = parquetMetadata(new Uint8Array(bytes).buffer);
  expect(num_rows).toBe(BigInt(4 * groups));
  expect(row_groups.map(({ columns }) => columns[1].meta_data.statistics.max_value)).toEqual(
    Array.from({ length: groups }, (_, group) => 4 * group + 3),
  );
});
