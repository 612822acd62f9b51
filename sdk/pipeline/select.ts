/** Turns the ways of choosing vertices and edges into a byte for each: 0 leaves it out. */
import { eachCall } from "../graph/callbacks.js";
import { VertexColumn } from "../graph/column.js";
import type { Column, PropertyValue } from "../graph/column.js";
import { OrderedEdgeColumn, findEdge } from "../graph/edge-column.js";
import type { EdgeColumn } from "../graph/edge-column.js";
import { edgeData, orderedEdges, recordReader } from "../graph/edge-properties.js";
import type { EdgeRecord } from "../graph/edge-properties.js";
import { briefly } from "../graph/encode.js";
import { idReader, isIdLike, positionOf } from "../graph/id-index.js";
import type { Id, IdLike } from "../graph/id-index.js";
import { propertiesReader, vertexData } from "../graph/properties.js";
import type { Properties } from "../graph/properties.js";
import type { GraphState } from "../graph/state.js";
import { sharedArray } from "../graph/values.js";
import type { ColumnData } from "../graph/values.js";
import type { Context } from "../runtime/context.js";
import { OptionError } from "../runtime/errors.js";
import { eachInSteps } from "../runtime/steps.js";

/** A predicate, a list of ids, or a column of booleans or numbers, where 0 and missing values leave out. */
export type VertexChoice =
  ((id: Id, properties: Properties) => unknown) | Iterable<IdLike> | Column<PropertyValue>;

/** A predicate, a list of ends, each of which chooses all the edges between them, or a column as for vertices. */
export type EdgeChoice =
  | ((edge: EdgeRecord) => unknown)
  | Iterable<readonly [source: IdLike, target: IdLike, ...rest: unknown[]]>
  | EdgeColumn<PropertyValue>;

function refuse(code: string, option: string, problem: string): never {
  throw new OptionError(code, `subgraph: \`${option}\` ${problem}.`);
}

async function where(
  option: string,
  count: number,
  test: (index: number) => unknown,
  signal?: AbortSignal,
  places?: Uint32Array,
): Promise<Uint8Array> {
  const keep = sharedArray(Uint8Array, count);
  await eachCall(count, signal, (index) => {
    const verdict = test(index);
    if (verdict instanceof Promise) refuse("BAD_OPTION", option, "returned a promise; it cannot be async");
    keep[places?.[index] ?? index] = verdict ? 1 : 0;
  });
  return keep;
}

function whereTrue(option: string, { kind, values }: ColumnData, signal?: AbortSignal): Promise<Uint8Array> {
  if (kind === "text" || kind === "vertex") {
    refuse("BAD_COLUMN", option, `is a column of ${kind} values; give a function that compares them`);
  }
  return where(option, values.length, (index) => values[index], signal);
}

/** By position. */
export async function chooseVertices(
  state: GraphState,
  choice: VertexChoice,
  { signal }: Context,
): Promise<Uint8Array> {
  const { ids } = state;
  if (choice instanceof VertexColumn) {
    return whereTrue("vertices", await vertexData(state, "subgraph: `vertices`", choice, signal), signal);
  }
  if (typeof choice === "function") {
    const [idAt, propertiesAt] = [idReader(ids), propertiesReader(state.vertexColumns, ids)];
    return where("vertices", ids.count, (position) => choice(idAt(position), propertiesAt(position)), signal);
  }
  const keep = sharedArray(Uint8Array, ids.count);
  await eachInSteps<unknown>(choice, signal, (id) => {
    if (!isIdLike(id)) refuse("BAD_OPTION", "vertices", `lists ${briefly(id)}; list only ids`);
    const position = positionOf(ids, id);
    if (position < 0) {
      refuse("UNKNOWN_VERTEX", "vertices", `lists ${briefly(id)}, which is not a vertex; check with \`has\``);
    }
    keep[position] = 1;
  });
  return keep;
}

/** By edge number. */
export async function chooseEdges(
  state: GraphState,
  choice: EdgeChoice,
  context: Context,
): Promise<Uint8Array> {
  const { signal } = context;
  if (choice instanceof OrderedEdgeColumn) {
    return whereTrue("edges", await edgeData(state, "subgraph: `edges`", choice, context), signal);
  }
  const edges = await orderedEdges(state, context, { withWeights: typeof choice === "function" });
  const { sources, targets, numbers } = edges;
  if (typeof choice === "function") {
    const recordAt = recordReader(state, edges);
    return where("edges", sources.length, (index) => choice(recordAt(index)), signal, numbers);
  }
  const keep = sharedArray(Uint8Array, sources.length);
  await eachInSteps<unknown>(choice, signal, (ends) => {
    const [source, target] = Array.isArray(ends) ? ends : [];
    if (!isIdLike(source) || !isIdLike(target)) {
      refuse("BAD_OPTION", "edges", `lists ${briefly(ends)}; list only [source, target] pairs`);
    }
    const first = findEdge(state, edges, source, target);
    if (first < 0) {
      refuse("UNKNOWN_EDGE", "edges", `lists [${briefly(source)}, ${briefly(target)}], which is not an edge`);
    }
    for (let edge = first; sources[edge] === sources[first] && targets[edge] === targets[first]; edge++)
      keep[numbers?.[edge] ?? edge] = 1;
  });
  return keep;
}
