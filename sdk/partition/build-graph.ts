/** Turns staged edges into a graph. */
import { gatherColumns } from "../graph/gather.js";
import type { Layout } from "../graph/layout.js";
import { factBytes, limitLayout } from "../graph/residency.js";
import type { GraphFacts, StagedGraph } from "../graph/staged.js";
import { cargoOf } from "../graph/staging/window.js";
import { releaseLayout } from "../graph/state.js";
import type { GraphState } from "../graph/state.js";
import { budgetOf, collectFor, spending } from "../runtime/budget.js";
import type { Context } from "../runtime/context.js";
import { grouped } from "../runtime/numbers.js";
import type { EdgeRules } from "./arcs.js";
import { buildLayout } from "./build-layout.js";
import { closeNumberGaps } from "./edge-numbers.js";
import type { BuildOptions } from "./options.js";
import { remarksAfterMerge } from "./redact.js";

export interface BuildRequest extends BuildOptions {
  /** Numbers the edges even if there are no edge columns. */
  numbered?: boolean;
  /** Whether the ids and columns are still to be taken from the budget, as they are not when a parent has them. */
  hasNewFacts?: boolean;
}

export interface BuiltGraph extends GraphState {
  /** By edge number, the number that the edge was staged with. Absent where the two are sure to be the same. */
  readonly edgeOrigins?: Uint32Array;
}

function edgeRulesOf(staged: StagedGraph, options: BuildRequest): EdgeRules {
  return {
    directed: staged.directed,
    dropLoops: options.loops === "drop",
    duplicates: options.duplicates ?? "keep",
    mirrored: !staged.directed && staged.mirrored === true,
    numbered: options.numbered === true || staged.edgeColumns.size > 0,
  };
}

/** Counts the loops and parallel edges that a graph has. */
export function keptEdgeNotices({ selfLoops, parallelEdges }: Layout): string[] {
  const kept = (count: number, what: string, remedy: string) =>
    count === 0 ? [] : [`Kept ${grouped(count)} ${what}${count === 1 ? "" : "s"}; ${remedy}.`];
  return [
    ...kept(selfLoops, "self-loop", 'set `loops` to "drop" to remove loops'),
    ...kept(
      parallelEdges,
      "parallel edge",
      'set `duplicates` to "min", "max", "sum" or "first" to merge parallel edges',
    ),
  ];
}

export function factsOf(graph: GraphFacts): GraphFacts {
  const { ids, directed, vertexColumns, edgeColumns, notices, weightFault, unusedNumericColumns, reading } =
    graph;
  return { ids, directed, vertexColumns, edgeColumns, notices, weightFault, unusedNumericColumns, reading };
}

/** What a graph hands on to one that is built from it, which counts its loops and parallel edges anew. */
export function inheritedFacts(parent: GraphState): GraphFacts {
  const stale = keptEdgeNotices(parent.layout);
  return { ...factsOf(parent), notices: parent.notices.filter((notice) => !stale.includes(notice)) };
}

async function renumberEdges(staged: StagedGraph, layout: Layout, context: Context) {
  const unchanged =
    !layout.group && layout.edgeCount === staged.edges.count && !cargoOf(staged.edges).numbered;
  if (!layout.numbered || unchanged) return {};
  try {
    const edgeOrigins = await closeNumberGaps(layout, { ...context, work: layout.edgeCount });
    return { edgeOrigins, edgeColumns: await gatherColumns(staged.edgeColumns, edgeOrigins, context.signal) };
  } catch (error) {
    releaseLayout(layout);
    throw error;
  }
}

/** Releases the staged edges' spool, whether or not it succeeds. `loadSeconds` is the time of this call alone. */
export async function buildGraph(
  staged: StagedGraph,
  options: BuildRequest,
  context: Context,
): Promise<BuiltGraph> {
  // One partition cannot be spread, so every rank builds the whole of it.
  if (staged.edges.group && options.partitions === 1) {
    const { gatherEdges } = await import("../graph/collective/move-edges.js");
    return buildGraph({ ...staged, edges: await gatherEdges(staged.edges, context) }, options, context);
  }
  const started = performance.now();
  const facts = factsOf(staged);
  const own = spending(context, options.hasNewFacts ? factBytes(facts) : 0);
  try {
    const layout = await buildLayout(staged, options, edgeRulesOf(staged, options), own);
    limitLayout(layout, own);
    const kept = { ...facts, ...(await renumberEdges(staged, layout, context)) };
    // A rank knows only its share of the staged edges, and writes no store.
    const hasLostEdges = !staged.edges.group && !facts.ids.division && layout.edgeCount < staged.edges.count;
    const { notices, weightFault } = hasLostEdges ? remarksAfterMerge(facts, kept.edgeColumns) : facts;
    return {
      ...kept,
      weightFault,
      notices: [...notices, ...keptEdgeNotices(layout)],
      layout,
      settings: { threads: context.threads, budget: budgetOf(context) },
      loadSeconds: (performance.now() - started) / 1000,
    };
  } finally {
    await collectFor(context);
  }
}
