import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import type { Stats } from "../engine/stats.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import type { IdLike } from "../graph/id-index.js";
import { OptionError } from "../runtime/errors.js";
import { defineOptions, idListSchema } from "../runtime/options.js";
import { findSources } from "./arguments.js";
import { dependencies } from "./brandes/dependencies.js";
import { randomPositions, seededOptionsShape } from "./random.js";
import type { SeededOptions } from "./random.js";

export interface BetweennessOptions extends SeededOptions {
  /** Count only the paths that start at these vertices. */
  sources?: IdLike | Iterable<IdLike>;
  /** Estimate from this many random sources, scaled up to the whole graph. */
  samples?: number;
  /** Divide by the number of pairs of other vertices. */
  normalized?: boolean;
  /** Take weights as lengths. They must be above 0. Paths whose lengths differ only by rounding tie. */
  weighted?: boolean;
}

export interface BetweennessResult {
  /** The share of shortest paths that pass through the vertex, summed over all pairs of other vertices. */
  centrality: Column<number, Float64Array>;
  stats: Stats;
}

const checkOptions = defineOptions("betweenness", (z) => ({
  ...seededOptionsShape(z),
  sources: idListSchema(z),
  samples: z.int().min(1).optional(),
  normalized: z.boolean().default(false),
  weighted: z.boolean().default(false),
}));

type Checked = Awaited<ReturnType<typeof checkOptions>>;

function sourcesOf(runner: Runner, { sources, samples, seed }: Checked): Uint32Array {
  const { count } = runner.state.ids;
  if (sources && samples !== undefined) {
    throw new OptionError(
      "BAD_OPTION",
      "betweenness: `sources` and `samples` are both given; leave one out.",
    );
  }
  if (sources) return findSources(runner, sources);
  if (samples !== undefined && samples < count) return randomPositions(count, samples, seed).slice();
  return new Uint32Array(count).map((_, position) => position);
}

/** An undirected graph has each pair's paths twice, once from each end. */
function scaleOf({ state }: Runner, { sources, normalized }: Checked, sourceCount: number): number {
  const { count } = state.ids;
  const sampling = sources ? 1 : count / sourceCount;
  if (normalized && count > 2) return sampling / ((count - 1) * (count - 2));
  return state.directed ? sampling : sampling / 2;
}

/** Betweenness centrality. Loops are ignored, and parallel edges count as one, the lightest. */
export function betweenness(graph: Graph, options?: BetweennessOptions): Promise<BetweennessResult> {
  return withRunner("betweenness", graph, checkOptions, options, async (runner, checked) => {
    const sources = sourcesOf(runner, checked);
    const scale = scaleOf(runner, checked, sources.length);
    const centrality = await dependencies(runner, { sources, scale }, checked.weighted);
    return { centrality: numberColumn(runner.state.ids, centrality) };
  });
}
