/** A damaged file gives a graph or one of our errors, and cutting a file into pieces changes nothing. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extensionOf } from "../../dist/formats/extension.js";
import { detectStructured, readStructured } from "../../dist/formats/structured/index.js";
import { ScatterCombineError, loadGraph, writeGraph } from "../../dist/index.js";
import { hadoopLz4, lz4Parquet } from "./lz4.mjs";
import { SAMPLES } from "./samples.mjs";
import { casePath, fixturePath, scratch } from "./support.mjs";

const file = scratch();
const RUNS = Number(process.env.MUTATIONS ?? 400);
const SPLINTERS = [
  '"',
  "[",
  "]",
  "{",
  "}",
  "<",
  ">",
  "</",
  "&",
  "\n",
  "\r",
  "\0",
  "\\",
  "*",
  "-1",
  "1e999",
  "99999999999",
  "null",
  "__proto__",
  "\x7f\xff\xff\xff",
];

const edit = fc.tuple(
  fc.nat(),
  fc.nat(12),
  fc.oneof(fc.constantFrom("", ...SPLINTERS), fc.nat(255).map(String.fromCharCode)),
);

/** Binary formats locate their parts by offset, so there an edit overwrites. */
function mutate(original, edits, overwrite) {
  return edits.reduce((bytes, [place, removed, text]) => {
    const [at, inserted] = [place % (bytes.length + 1), Buffer.from(text, "latin1")];
    return Buffer.concat([
      bytes.subarray(0, at),
      inserted,
      bytes.subarray(at + (overwrite ? inserted.length : removed)),
    ]);
  }, original);
}

/** What a reader tells its sink, when the input comes in pieces of `size`. */
async function record(name, original, bytes, size = Infinity) {
  const text = bytes.toString();
  async function* pieces(whole) {
    for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
  }
  const input = { name, head: bytes, headText: text, bytes: () => pieces(bytes), text: () => pieces(text) };
  const calls = [];
  const sink = new Proxy(
    {},
    {
      get:
        (_, method) =>
        (...values) =>
          void (method !== "drain" && calls.push([method, ...values])),
    },
  );
  const extension = extensionOf(name);
  detectStructured(extension, bytes, text);
  await readStructured(detectStructured(extension, original, original.toString()), input, sink);
  return calls;
}

async function survivesMutation(name, original, overwrite, options) {
  const outcomes = { read: 0, refused: 0 };
  const attempt = (reading) =>
    reading.then(
      () => void outcomes.read++,
      (error) => {
        if (!(error instanceof ScatterCombineError)) throw error;
        expect(error.message).not.toMatch(/\p{Cc}/u);
        outcomes.refused++;
      },
    );
  const damaged = fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => mutate(original, edits, overwrite));
  await fc.assert(
    fc.asyncProperty(damaged, (bytes) => attempt(record(name, original, bytes))),
    { seed: 8, numRuns: RUNS },
  );
  const load = (bytes) => attempt(loadGraph(file(name, bytes), options).then((graph) => graph.close()));
  await fc.assert(fc.asyncProperty(damaged, load), { seed: 9, numRuns: RUNS / 8 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
}

describe.each(Object.entries(SAMPLES))("%s", (name, { text }) => {
  test("survives mutation", () => survivesMutation(name, Buffer.from(text), false));

  test("reads the same in pieces of any size", async () => {
    const bytes = Buffer.from(text.replaceAll("\n", "\r\n"));
    const whole = await record(name, bytes, bytes);
    expect(whole.some(([method]) => method === "edge")).toBe(true);
    for (const size of [1, 2, 7]) expect(await record(name, bytes, bytes, size)).toEqual(whole);
  });
});

test.each(["edges.arrow", "edges.parquet"])("%s survives mutation", async (name) => {
  const graph = await loadGraph(file("edges.jsonl", SAMPLES["edges.jsonl"].text));
  await writeGraph(graph, file(name));
  await graph.close();
  await survivesMutation(name, readFileSync(file(name)), true);
});

test.each([
  ["types.arrow", () => readFileSync(fixturePath("types.arrow"))],
  ["types.parquet", () => readFileSync(fixturePath("types.parquet"))],
  ["deltas.parquet", () => readFileSync(casePath("duckdb-uint32.parquet"))],
  ["bytes.parquet", () => readFileSync(casePath("binary-ids.parquet"))],
  ["bare-lz4.parquet", () => readFileSync(casePath("hadoop-lz4.parquet"))],
  ["framed-lz4.parquet", () => lz4Parquet(hadoopLz4)],
])("%s survives mutation", (name, make) => survivesMutation(name, make(), true));

test("a file whose labels serve as ids survives mutation", () =>
  survivesMutation("labels.gml", readFileSync(casePath("networkx-labels.gml")), false, {
    idAttribute: "label",
  }));
