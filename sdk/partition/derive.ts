/** Builds a graph from another: a simple or undirected view, a subgraph, or the same edges in other partitions. */
import { gatherColumns, renameInColumns } from "../graph/gather.js";
import type { DanglingIds } from "../graph/gather.js";
import { stageLayout } from "../graph/staging/stage-layout.js";
import { releaseLayout } from "../graph/state.js";
import type { GraphState } from "../graph/state.js";
import { budgetOf } from "../runtime/budget.js";
import type { Context } from "../runtime/context.js";
import { buildGraph, inheritedFacts, keptEdgeNotices } from "./build-graph.js";
import type { BuiltGraph } from "./build-graph.js";
import type { BuildOptions } from "./options.js";
import { danglingNotices, remarksAfterFilter, remarksAfterMerge } from "./redact.js";
import { vertexSubset } from "./subset.js";

/** `partitions` is the parent's by default. */
export interface DeriveOptions extends BuildOptions {
  /** True makes each undirected edge two directed ones; false forgets directions. */
  directed?: boolean;
  reverse?: boolean;
  /** By position: 0 leaves the vertex out, with its edges. */
  keepVertices?: Uint8Array;
  /** By edge number: 0 leaves the edge out. See `withNumberedEdges`. */
  keepEdges?: Uint8Array;
  danglingIds?: DanglingIds;
  dropWeights?: boolean;
  /** By default, whether there are edge columns. False drops them. */
  numbered?: boolean;
}

/** Whether the result would show the order of the staged edges, which otherwise follows the parent's layout. */
function needsOrder(
  { layout }: GraphState,
  options: DeriveOptions,
  directed: boolean,
  numbered: boolean,
): boolean {
  const { placement, duplicates, dropWeights } = options;
  if (
    placement === "greedy" ||
    (typeof placement === "object" && "name" in placement && placement.name === "greedy")
  )
    return true;
  if (numbered && !layout.numbered) return true;
  // Forgetting directions makes edges parallel that were in different lists.
  if (directed || !layout.directed) return false;
  return (
    numbered || (layout.weights !== undefined && !dropWeights && duplicates !== "min" && duplicates !== "max")
  );
}

/**
 * Free the result with `releaseLayout`. If both graphs are numbered, its `edgeOrigins` gives the parent's number
 * of each edge; otherwise new numbers go by source and then target.
 */
export async function deriveGraph(
  parent: GraphState,
  options: DeriveOptions,
  context: Context,
): Promise<BuiltGraph> {
  const { layout } = parent;
  const {
    directed = parent.directed,
    numbered = parent.edgeColumns.size > 0,
    reverse,
    keepVertices,
    keepEdges,
    danglingIds,
    dropWeights,
  } = options;
  if (!layout.numbered && (keepEdges || (numbered && parent.edgeColumns.size > 0))) {
    return withNumberedEdges(parent, context, (copy) => deriveGraph(copy, options, context));
  }
  const { renamed, ...vertices } = keepVertices
    ? await vertexSubset(parent, keepVertices, context.signal, danglingIds)
    : { renamed: undefined };
  const bothWays = directed && !parent.directed;
  const sorted = needsOrder(parent, options, directed, numbered);
  const edges = await stageLayout(
    parent,
    { reverse, bothWays, renamed, keepEdges, dropWeights, dropNumbers: !numbered, sorted },
    context,
  );
  const inherited = inheritedFacts(parent);
  const { ids } = { ...parent, ...vertices };
  const isFiltered = ids.count < parent.ids.count || keepEdges?.includes(0);
  const facts = {
    ...inherited,
    ...vertices,
    ...(isFiltered && remarksAfterFilter(inherited, ids)),
    ...(dropWeights && { weightFault: undefined }),
    directed,
    edgeColumns: new Map(),
  };
  const partitions = options.partitions ?? (layout.partitionCount > 1 ? layout.partitionCount : undefined);
  const built = {
    ...(await buildGraph({ ...facts, edges }, { ...options, numbered, partitions }, context)),
    settings: parent.settings,
  };
  if (!numbered || !layout.numbered) {
    const notices = [...built.notices, ...danglingNotices(parent, built)];
    return { ...built, notices, edgeOrigins: undefined };
  }
  try {
    const edgeOrigins = built.edgeOrigins ?? new Uint32Array(0);
    if (bothWays) for (let edge = 0; edge < edgeOrigins.length; edge++) edgeOrigins[edge] >>>= 1;
    const columns = await gatherColumns(parent.edgeColumns, edgeOrigins, context.signal);
    const edgeColumns = renamed
      ? await renameInColumns(columns, parent.ids, renamed, context.signal, danglingIds)
      : columns;
    // The builder had no edge columns, so it could not tell which texts it lost.
    const hasLostEdges = !edges.group && !ids.division && built.layout.edgeCount < edges.count;
    const remarks = hasLostEdges
      ? remarksAfterMerge({ ...facts, edgeColumns: parent.edgeColumns }, edgeColumns)
      : facts;
    const notices = [
      ...remarks.notices,
      ...keptEdgeNotices(built.layout),
      ...danglingNotices(parent, { ...built, edgeColumns }),
    ];
    return { ...built, notices, edgeOrigins, edgeColumns };
  } catch (error) {
    releaseLayout(built.layout);
    throw error;
  }
}

/**
 * Lends `work` the graph with numbers on its arcs: itself, or a copy with the same positions and properties. The
 * edges of an unnumbered graph count as numbered in the order of `edges()`, and the copy keeps to that.
 */
export async function withNumberedEdges<Result>(
  state: GraphState,
  context: Context,
  work: (numbered: GraphState) => Promise<Result>,
): Promise<Result> {
  if (state.layout.numbered) return work(state);
  // The copy is no part of a store that is being written.
  const passing = { ...context, budget: { ...budgetOf(context), folder: undefined } };
  const { layout } = await deriveGraph({ ...state, edgeColumns: new Map() }, { numbered: true }, passing);
  try {
    return await work({ ...state, layout });
  } finally {
    releaseLayout(layout);
  }
}
