/** What ties a checkpoint to its job. Stored checkpoints hold these texts, so they must never change. */
import { createHash } from "node:crypto";
import { types } from "node:util";
import { idPieces } from "../../graph/collective/divided.js";
import { VertexColumn } from "../../graph/column.js";
import { hashEdges } from "../../graph/edge-hash.js";
import type { IdIndex } from "../../graph/id-index.js";
import type { Layout, Partition } from "../../graph/layout.js";
import { ranksOf } from "../../graph/ranks.js";
import type { GraphState } from "../../graph/state.js";
import type { ColumnData } from "../../graph/values.js";
import { bytesOf } from "../../runtime/arena.js";
import type { Context } from "../../runtime/context.js";
import { defineJob } from "../../runtime/job.js";
import type { JobIdentity } from "./manifest.js";

/** Options that change how a job runs, and not its answer. */
const INDIFFERENT = ["signal", "onProgress", "threads", "traversal", "access", "maxSupersteps", "checkpoint"];

const LONGEST_TEXT = 80;
const PIECE = 2 ** 16;

function digest(pieces: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return `#${hash.digest("hex").slice(0, 24)}`;
}

/** Numbers are hashed as float64, whatever array holds them. */
function* numberPieces(
  values: ArrayLike<number> & { subarray(start: number, end: number): ArrayLike<number> },
  plus = 0,
) {
  for (let at = 0; at < values.length; at += PIECE) {
    const piece = new Float64Array(values.subarray(at, at + PIECE));
    yield bytesOf(plus === 0 ? piece : piece.map((value) => value + plus));
  }
}

/** The bytes are the same whether or not the ids are divided among ranks. */
function* idContent(ids: IdIndex): Generator<Uint8Array> {
  let before = 0;
  if (ids.kind === "text") yield bytesOf(Float64Array.of(0));
  for (const piece of idPieces(ids)) {
    if (piece.kind === "number") yield* numberPieces(piece.values);
    else {
      yield* numberPieces(piece.offsets.subarray(1), before);
      before += piece.offsets[piece.count];
    }
  }
  for (const piece of ids.kind === "text" ? idPieces(ids) : [])
    if (piece.kind === "text") yield piece.bytes.subarray(0, piece.offsets[piece.count]);
}

/** Text is hashed as it reads, since its codes depend on the order in which it was met. */
function* columnPieces(data: ColumnData): Generator<string | Uint8Array> {
  if (data.kind !== "text") return yield* numberPieces(data.values);
  for (const code of data.values) {
    const text =
      code + 1 < data.offsets.length && data.bytes.subarray(data.offsets[code], data.offsets[code + 1]);
    yield text ? `${text.length}:` : "-";
    if (text) yield text;
  }
}

function* valuePieces(value: unknown): Generator<string | Uint8Array> {
  if (value instanceof VertexColumn) return yield* columnPieces(value.data as ColumnData);
  if (ArrayBuffer.isView(value)) return yield* [value.constructor.name, bytesOf(value)];
  if (typeof value !== "object" || value === null) return yield JSON.stringify(String(value));
  if (value instanceof Date) return yield value.toJSON();
  if (value instanceof RegExp) return yield String(value);
  if (types.isAnyArrayBuffer(value)) return yield new Uint8Array(value);
  yield "[";
  const items = Symbol.iterator in value ? (value as Iterable<unknown>) : Object.entries(value).sort();
  for (const item of items) yield* valuePieces(item);
  yield "]";
}

/** Short values stand as text, so that a refusal can show them. The id 7 and the id "7" are the same. */
function describe(value: unknown): string {
  const isText = typeof value !== "object" || value === null;
  return isText && String(value).length <= LONGEST_TEXT ? String(value) : digest(valuePieces(value));
}

function describeOptions({ params = {}, ...options }: { params?: object }): Record<string, string> {
  const all: [string, unknown][] = [
    ...Object.entries(options).filter(([name]) => !INDIFFERENT.includes(name)),
    ...Object.entries(params).map(([name, value]): [string, unknown] => [`params.${name}`, value]),
  ];
  return Object.fromEntries(
    all.flatMap(([name, value]) => (value === undefined ? [] : [[name, describe(value)]])),
  );
}

const edgeHashes = new WeakMap<Partition, bigint>();

async function localEdgeHash(layout: Layout, context: Context): Promise<bigint> {
  let sum = 0n;
  for (const partition of layout.partitions) {
    const hash = partition.edgeHash ?? edgeHashes.get(partition) ?? (await hashEdges(partition, context));
    edgeHashes.set(partition, hash);
    sum += hash;
  }
  return sum;
}

interface GraphInput {
  layout: Layout;
  ids: IdIndex;
  columns: [string, ColumnData][];
  edgeHash: bigint;
}

export const identifyGraph = defineJob(import.meta.url, "identifyGraph", (input: GraphInput) => () => {
  const { layout, ids, columns, edgeHash } = input;
  const edges = ranksOf(layout)
    .gatherValues(edgeHash)
    .reduce((sum, hash) => sum + hash);
  return {
    "vertex count": String(layout.vertexCount),
    "edge count": String(layout.edgeCount),
    direction: layout.directed ? "directed" : "undirected",
    ids: digest(idContent(ids)),
    edges: `#${BigInt.asUintN(64, edges).toString(16)}`,
    ...Object.fromEntries(columns.map(([name, data]) => [name, digest(columnPieces(data))])),
  };
});

export async function identifyJob(
  call: string,
  { layout, ids, vertexColumns, edgeColumns }: GraphState,
  options: object,
  context: Context,
): Promise<JobIdentity> {
  const named = (kind: string, columns: GraphState["vertexColumns"]) =>
    [...columns].map(([name, data]): [string, ColumnData] => [`${kind} column ${name}`, data]);
  const columns = [...named("vertex", vertexColumns), ...named("edge", edgeColumns)];
  const edgeHash = await localEdgeHash(layout, context);
  const work = layout.vertexCount + layout.edgeCount;
  const graph = await identifyGraph({ layout, ids, columns, edgeHash }, { ...context, threads: 1, work });
  return { call, graph, options: describeOptions(options) };
}

function firstDifference(
  saved: Record<string, string>,
  now: Record<string, string>,
  label: (name: string) => string,
) {
  const name = Object.keys({ ...saved, ...now }).find((each) => saved[each] !== now[each]);
  if (name === undefined) return undefined;
  const [before = "not set", after = "not set"] = [saved[name], now[name]];
  const hidden = /^#[0-9a-f]+$/.test(before) && /^#[0-9a-f]+$/.test(after);
  return `${label(name)}: ${hidden ? "not the same" : `${before} there, ${after} here`}`;
}

/** Completes "it belongs to ...". Undefined when the two are one job. */
export function differenceOf(saved: JobIdentity, now: JobIdentity): string | undefined {
  if (saved.call !== now.call) return `another program (${saved.call} there, ${now.call} here)`;
  // Reading a property that is not there is an error, so one that the graph has gained had no part in the saved run.
  const compared = Object.entries(now.graph).filter(
    ([name]) => name in saved.graph || !/^\w+ column /.test(name),
  );
  const graph = firstDifference(saved.graph, Object.fromEntries(compared), (name) => name);
  if (graph) return `another graph (${graph})`;
  const options = firstDifference(saved.options, now.options, (name) => `\`${name}\``);
  return options && `a run with other parameters (${options})`;
}
