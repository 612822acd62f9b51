import { quoteId } from "../engine/arguments.js";
import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import type { Stats } from "../engine/stats.js";
import { valueReader } from "../graph/column.js";
import { columnError } from "../graph/encode.js";
import type { Graph } from "../graph/graph.js";
import { idReader } from "../graph/id-index.js";
import { findProperty, vertexData } from "../graph/properties.js";
import type { VertexValues } from "../graph/properties.js";
import { NONE, sharedArray } from "../graph/values.js";
import { defineOptions } from "../runtime/options.js";
import { inSteps } from "../runtime/steps.js";
import type { Communities } from "./communities.js";
import { modularityOptionsShape, sumModularity, withEdgeEnds } from "./modularity-sum.js";
import type { QualityOptions } from "./modularity-sum.js";

export interface ModularityOptions extends QualityOptions {
  /** A label of any kind for every vertex, or the name of a vertex property that has them. */
  community: VertexValues | string;
  /**
   * In a directed graph, give the directed modularity, as igraph and NetworkX do. By default directions are ignored,
   * with a notice; false leaves the notice out.
   */
  followDirection?: boolean;
  /**
   * Count loops, and each of several parallel edges, as igraph and NetworkX do and as `weighted` always does. By
   * default the graph is read as simple, with a notice; false leaves the notice out.
   */
  countLoops?: boolean;
}

export interface ModularityResult {
  /** 0 for a graph whose edges weigh nothing. */
  modularity: number;
  /** The number of different labels. */
  count: number;
  stats: Stats;
}

const checkOptions = defineOptions("modularity", (z) => ({
  ...modularityOptionsShape(z),
  community: z.custom<VertexValues | string>(
    (value) => value !== undefined,
    "expected a column, a list in id order, a Map by id, a function or the name of a property",
  ),
  followDirection: z.boolean().optional(),
  countLoops: z.boolean().optional(),
}));

/** Says where a default makes the value another than igraph's and NetworkX's. */
function noteDefaults(runner: Runner, { weighted, followDirection, countLoops }: ModularityOptions): void {
  const { directed, edgeCount, selfLoops, parallelEdges } = runner.state.layout;
  if (directed && edgeCount > selfLoops && followDirection === undefined) {
    runner.notice(
      "Directions are ignored. For the directed modularity, as igraph and NetworkX give it, use " +
        "`followDirection: true`.",
    );
  }
  if (selfLoops + parallelEdges > 0 && !weighted && countLoops === undefined) {
    runner.notice(
      "Loops are ignored, and parallel edges count as one. To count them all, as igraph and NetworkX do, use " +
        "`countLoops: true`.",
    );
  }
}

/** Numbers the labels from 0, in the order in which they first occur. */
async function numberLabels(
  { call, state, context }: Runner,
  given: VertexValues | string,
): Promise<Communities> {
  const subject = `${call}: \`community\``;
  const data =
    typeof given === "string"
      ? findProperty(call, state, "vertex", given)
      : await vertexData(state, subject, given, context.signal);
  const labels = sharedArray(Uint32Array, state.ids.count);
  const valueAt = valueReader(data.kind === "vertex" ? { ...data, kind: "number" } : data, state.ids);
  // Most labels are small whole numbers, for which an array is faster than a Map and has no limit on its size.
  const [small, others] = [new Uint32Array(labels.length), new Map<unknown, number>()];
  let count = 0;
  await inSteps(labels.length, context.signal, (start, end) => {
    for (let at = start; at < end; at++) {
      const value = valueAt(at);
      if (value === null || Number.isNaN(value) || (data.kind === "vertex" && value === NONE)) {
        throw columnError(
          subject,
          `has no label for ${quoteId(idReader(state.ids)(at))}; give every vertex one`,
        );
      }
      if (typeof value === "number" && value >>> 0 === value && value < small.length) {
        labels[at] = (small[value] ||= ++count) - 1;
      } else {
        if (!others.has(value)) others.set(value, count++);
        labels[at] = others.get(value) as number;
      }
    }
  });
  return { labels, count };
}

/**
 * The share of the edges that lie inside communities, less `resolution` times the share that chance would put there.
 * By default the graph is read as `leiden` reads it: as undirected, and without `weighted` as simple too.
 */
export function modularity(graph: Graph, options: ModularityOptions): Promise<ModularityResult> {
  return withRunner("modularity", graph, checkOptions, options, async (runner, checked) => {
    const { labels, count } = await numberLabels(runner, checked.community);
    noteDefaults(runner, checked);
    return withEdgeEnds(runner, checked, async (layout, { scale }) => ({
      modularity: await sumModularity(runner, layout, { labels, scale, resolution: checked.resolution }),
      count,
    }));
  });
}
