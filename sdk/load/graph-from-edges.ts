import { inspect } from "node:util";
import { quoted } from "../formats/messages.js";
import { isText } from "../formats/table/cells.js";
import { SINK_ROWS, StagingSink } from "../formats/staging/staging-sink.js";
import type { Graph } from "../graph/graph.js";
import type { IdLike } from "../graph/id-index.js";
import { InputError, OptionError } from "../runtime/errors.js";
import { breathe } from "../runtime/job.js";
import { defineOptions, isIterable } from "../runtime/options.js";
import { EdgeFields } from "./edge-fields.js";
import { graphFromSink } from "./graph-from-sink.js";
import { graphOptionsShape } from "./options.js";
import type { GraphOptions } from "./options.js";

type Weight = number | bigint | null;

/** One edge. The plain array is for literals, which TypeScript does not take for tuples. */
export type EdgeInput =
  | readonly [source: IdLike, target: IdLike, weight?: Weight]
  | readonly IdLike[]
  | { readonly source: IdLike; readonly target: IdLike; readonly weight?: Weight };

type Fields = Readonly<Record<string, unknown>>;

/** An interface or class has no index signature, so it needs `EdgeInput` or `object` to be accepted. */
type EdgeWithFields =
  | EdgeInput
  | (Extract<EdgeInput, { source: IdLike }> & Fields)
  | readonly (IdLike | object | null | undefined)[];

/** Arrays or typed arrays of one length. */
export interface EdgeArrays {
  readonly source: ArrayLike<IdLike>;
  readonly target: ArrayLike<IdLike>;
  readonly weight?: ArrayLike<Weight>;
}

const CALL = "graphFromEdges";

/** Between two looks at the clock. It divides `SINK_ROWS`, and a smaller one would slow a generator of plain pairs. */
const EDGES_PER_BREATH = 256;

const checkOptions = defineOptions(CALL, graphOptionsShape);
const shown = (value: unknown) => inspect(value, { depth: 0, maxArrayLength: 4, maxStringLength: 40 });

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && "length" in value;
}

/** An object that stands for one value, such as a date or a decimal number, says how it is written. */
function isFields(value: unknown, weightName: string): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  if (weightName in value || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null)
    return true;
  const { toString } = Object.prototype;
  return value.toString === toString && toString.call(value) === "[object Object]";
}

function notAnEdge(edge: unknown, number: number): InputError {
  return new InputError(
    "BAD_EDGE",
    `${CALL}, edge ${number}: ${shown(edge)} is not an edge. Give [source, target] or [source, target, weight], ` +
      "either with an object of other fields after it, or { source, target }.",
  );
}

/**
 * For `[source, target, fields]` and `[source, target, weight, fields]`. Of two weights, the one that the
 * `weight` option names wins, and otherwise the third item.
 */
function addRow(sink: StagingSink, fields: EdgeFields, row: ArrayLike<unknown>, number: number): void {
  const { weightName } = fields;
  const [source, target, last] = [row[0], row[1], row[row.length - 1]];
  const record = isFields(last, weightName) ? last : undefined;
  if (row.length === 4 && !record && last !== undefined && last !== null) throw notAnEdge(row, number);
  const [placed, named] = [row.length === 3 && record ? undefined : row[2], record?.[weightName]];
  const weight = weightName === "weight" ? (placed ?? named) : (named ?? placed);
  fields.startEdge(number, weight);
  if (!Object.is(placed ?? weight, named ?? weight)) fields.noteSecondWeight();
  if (record) fields.addAll(record, source, target);
  sink.weightedEdge(source, target, weight);
}

function addObject(sink: StagingSink, fields: EdgeFields, edge: unknown, number: number): void {
  if (typeof edge !== "object" || edge === null || !("source" in edge && "target" in edge))
    throw notAnEdge(edge, number);
  const { source, target, [fields.weightName]: weight } = edge as Fields;
  fields.startEdge(number, weight);
  fields.addAll(edge, source, target);
  sink.weightedEdge(source, target, weight);
}

function doubtTriple(sink: StagingSink, third: string): void {
  if (!isText(third.trim())) return;
  sink.notice(
    `${CALL}: the third item of a row is its weight, but the first row has ${quoted(third)} there. For triples, give ` +
      "{ source, target, predicate }.",
  );
}

/** Kept short, so that V8 inlines the sink into the loop over plain pairs and triples. */
function addEdge(sink: StagingSink, fields: EdgeFields, edge: unknown, number: number): void {
  // An object may have a field named `length`, such as a road's.
  const isRow = Array.isArray(edge) || (isArrayLike(edge) && 0 in edge);
  if (!isRow || !(edge.length >= 2 && edge.length <= 4)) return addObject(sink, fields, edge, number);
  const third = edge.length > 2 ? edge[2] : undefined;
  if (edge.length === 4 || typeof third === "object") return addRow(sink, fields, edge, number);
  if (number === 1 && typeof third === "string") doubtTriple(sink, third);
  sink.weightedEdge(edge[0], edge[1], third);
}

function checkArrays(edges: unknown, weightName: string): ArrayLike<unknown>[] {
  const { source, target, [weightName]: weight } = (edges ?? {}) as Record<string, unknown>;
  const arrays = weight === undefined ? [source, target] : [source, target, weight];
  if (!arrays.every(isArrayLike)) {
    throw new OptionError(
      "BAD_OPTION",
      `${CALL}: the edges are ${shown(edges)}; give an iterable of [source, target, weight?], or { source, target, weight? } arrays.`,
    );
  }
  const lengths = arrays.map((array) => array.length);
  if (lengths.every((length) => length === lengths[0])) return arrays;
  throw new InputError(
    "BAD_EDGE",
    `${CALL}: the arrays have the lengths ${lengths.join(", ")}; give each one value for each edge.`,
  );
}

/** The other arrays, by name, that have a value for each of `count` edges. */
function otherArrays(edges: Fields, count: number, fields: EdgeFields): [string, ArrayLike<unknown>][] {
  const names = Object.keys(edges).filter((name) => !["source", "target", fields.weightName].includes(name));
  return names.flatMap((name): [string, ArrayLike<unknown>][] => {
    try {
      const values = edges[name];
      if (isArrayLike(values) && values.length === count) return [[name, values]];
      if (values !== undefined)
        fields.skip(name, `it is not an array of length ${count}; give a value for each edge`);
    } catch {
      fields.skip(name, "reading it throws an error");
    }
    return [];
  });
}

/** Returns the number of edges, and a function that adds those from `start` up to `end`. */
function indexedEdges(sink: StagingSink, fields: EdgeFields, edges: unknown) {
  if (Array.isArray(edges)) {
    const addRows = (start: number, end: number) => {
      for (let at = start; at < end; at++) addEdge(sink, fields, edges[at], at + 1);
    };
    return { count: edges.length, add: addRows };
  }
  const [source, target, weights] = checkArrays(edges, fields.weightName);
  const others = otherArrays(edges as Fields, source.length, fields);
  const addFields = (at: number) => {
    fields.startEdge(at + 1, weights?.[at]);
    for (const [name, values] of others) fields.add(name, values, at);
  };
  const addCells = (start: number, end: number) => {
    for (let at = start; at < end; at++) {
      if (others.length > 0) addFields(at);
      sink.weightedEdge(source[at], target[at], weights?.[at]);
    }
  };
  return { count: source.length, add: addCells };
}

async function addEdges(sink: StagingSink, edges: unknown, options: GraphOptions): Promise<void> {
  const fields = new EdgeFields(sink, options.weight);
  const pause = (done: number, total?: number) => {
    if (done % SINK_ROWS !== 0) return breathe(options.signal);
    options.onProgress?.({ stage: "reading", done, total });
    return sink.drain();
  };
  let done = 0;
  if (isIterable(edges) && !Array.isArray(edges)) {
    for (const edge of edges) {
      addEdge(sink, fields, edge, ++done);
      if (done % EDGES_PER_BREATH === 0) await pause(done);
    }
  } else if (typeof edges === "object" && edges !== null && Symbol.asyncIterator in edges) {
    for await (const edge of edges as AsyncIterable<unknown>) {
      options.signal?.throwIfAborted();
      addEdge(sink, fields, edge, ++done);
      if (done % EDGES_PER_BREATH === 0) await pause(done);
    }
  } else {
    const { count, add } = indexedEdges(sink, fields, edges);
    while (done < count) {
      add(done, (done = Math.min(done + EDGES_PER_BREATH, count)));
      // Plain edges in an array take a known time, so they need no look at the clock within a batch.
      if (done % SINK_ROWS === 0 || !fields.isEmpty) await pause(done, count);
    }
  }
  fields.tellNotices();
}

/**
 * Makes a graph of edges that a program holds or produces. They are copied, so the caller may reuse them. Their other
 * fields become edge properties, and one that cannot is skipped with a notice.
 *
 * @example
 * const graph = await graphFromEdges([{ source: "a", target: "b", weight: 4, type: "road" }]);
 * (await graph.edgeProperty("type")).get("a", "b"); // "road"
 */
export async function graphFromEdges(
  edges: Iterable<EdgeWithFields> | AsyncIterable<EdgeWithFields> | EdgeArrays | (EdgeArrays & Fields),
  options?: GraphOptions,
): Promise<Graph> {
  const checked = await checkOptions(options);
  return graphFromSink(CALL, checked, (sink) => addEdges(sink, edges, checked));
}
