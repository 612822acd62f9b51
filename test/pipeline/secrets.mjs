/** Graphs in which every id and value can be told from its bytes, and a search for those bytes in outputs. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parquetReadObjects } from "hyparquet";
import { loadGraph } from "../../dist/index.js";
import { filesIn, kept } from "../store/support.mjs";

/** Texts that are no part of one another, and numbers of 52 random bits. */
export function secretMaker(random) {
  const digits = (radix, length) =>
    Array.from({ length }, () => Math.floor(random() * radix).toString(radix)).join("");
  return { text: () => `x${digits(36, 11)}`, number: () => Number(`1${digits(10, 14)}`) };
}

/**
 * Loads random edges and vertices from CSV files in `folder`. Each table has a column of text, one of numbers with
 * gaps, and one of numbers with a text among them, which the reader quotes in a notice.
 */
export async function secretGraph(folder, random, { vertices, edges, numberIds, badWeight }, options) {
  const make = secretMaker(random);
  const pick = (list) => list[Math.floor(list.length * random() ** 2)];
  const ids = Array.from({ length: vertices }, numberIds ? make.number : make.text);
  const values = (row) => [
    make.text(),
    random() < 0.2 ? "" : make.number(),
    row ? make.number() : make.text(),
  ];
  const weight = (row) => (badWeight && row < 2 ? make.text() : make.number());
  const tables = {
    "vertices.csv": ["id,name,age,code", ...ids.map((id, row) => [id, ...values(row)])],
    "edges.csv": [
      "source,target,weight,note,cost,tag",
      // The first edge, whose values the notices quote, is a loop.
      ...Array.from({ length: edges }, (_, row) => [
        ...(row ? [pick(ids), pick(ids)] : [ids[0], ids[0]]),
        weight(row),
        ...values(row),
      ]),
    ],
  };
  for (const [name, rows] of Object.entries(tables)) writeFileSync(join(folder, name), rows.join("\n"));
  const secrets = Object.values(tables).flatMap((rows) => rows.slice(1).flat());
  const load = { vertices: join(folder, "vertices.csv"), ...options };
  const graph = await kept(loadGraph(join(folder, "edges.csv"), load));
  return { graph, secrets: new Set(secrets.filter((secret) => secret !== "").map(String)) };
}

/** Every id, weight and property value that the graph shows, as text. */
export async function shownBy(graph) {
  const shown = [...graph.ids];
  for await (const edge of graph.edges()) shown.push(edge[2]);
  for (const name of graph.properties.vertex) for (const [, value] of graph.property(name)) shown.push(value);
  for (const name of graph.properties.edge)
    for (const [, , value] of await graph.edgeProperty(name)) shown.push(value);
  return new Set(shown.map(String));
}

/** The secrets that `bytes` hold as text, as a float64 or as an int64, at any offset. */
export function secretsIn(bytes, secrets) {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const found = Array.from(
    buffer.toString("latin1").matchAll(/(?=(x[a-z\d]{11}|1\d{14}))/g),
    ([, text]) => text,
  );
  const isInRange = (number) => number >= 1e14 && number < 2e14;
  for (let at = 0; at + 8 <= buffer.length; at++) {
    const [float, integer] = [
      buffer.readDoubleLE(at),
      buffer.readUInt32LE(at + 4) * 2 ** 32 + buffer.readUInt32LE(at),
    ];
    if (isInRange(float)) found.push(String(float));
    if (isInRange(integer)) found.push(String(integer));
  }
  return [...new Set(found)].filter((secret) => secrets.has(secret));
}

/** A file's bytes, and those that it holds compressed: all of a gzip stream, or each page of a Parquet file. */
async function contentsOf(path) {
  const bytes = readFileSync(path);
  if (path.endsWith(".gz")) return [bytes, gunzipSync(bytes)];
  if (!path.endsWith(".parquet")) return [bytes];
  const { snappyUncompress } = await import("hyparquet");
  const pages = [];
  const SNAPPY = (input, length) => {
    const page = new Uint8Array(length);
    snappyUncompress(input, page);
    pages.push(page);
    return page;
  };
  await parquetReadObjects({ file: new Uint8Array(bytes).buffer, compressors: { SNAPPY } });
  return [bytes, ...pages];
}

/** By file under `folder`, the secrets in it. Files without any are not listed. */
export async function secretsUnder(folder, secrets) {
  const found = {};
  for (const path of filesIn(folder)) {
    const held = (await contentsOf(path)).flatMap((bytes) => secretsIn(bytes, secrets));
    if (held.length > 0) found[path.slice(folder.length + 1)] = held;
  }
  return found;
}
