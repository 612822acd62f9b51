import { withRunner } from "../engine/runner.js";
import { labelColumn } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { defineOptions } from "../runtime/options.js";
import type { CommunitiesResult } from "./communities.js";
import { optimizeModularity } from "./levels/optimize.js";
import { modularityOptionsShape, sumModularity, withEdgeEnds } from "./modularity-sum.js";
import type { QualityOptions } from "./modularity-sum.js";
import { seededOptionsShape } from "./random.js";
import type { SeededOptions } from "./random.js";

export interface LeidenOptions extends QualityOptions, SeededOptions {
  /** Iterations go on until one raises modularity by no more than this. */
  tolerance?: number;
  maxIterations?: number;
}

export interface LeidenResult extends CommunitiesResult {
  /** At the given resolution. */
  modularity: number;
  iterations: number;
  /** Whether the last iteration raised modularity by no more than `tolerance`. */
  converged: boolean;
}

const checkOptions = defineOptions("leiden", (z) => ({
  ...modularityOptionsShape(z),
  ...seededOptionsShape(z),
  tolerance: z.number().min(0).default(1e-3),
  maxIterations: z.int().min(1).default(100),
}));

/**
 * Connected communities of high modularity, each named by its smallest id ("From Louvain to Leiden: guaranteeing
 * well-connected communities", Traag, Waltman and van Eck). The graph is read as undirected, and without `weighted`
 * as simple too. Its edges are gathered into one partition, which must fit in memory.
 */
export function leiden(graph: Graph, options?: LeidenOptions): Promise<LeidenResult> {
  return withRunner("leiden", graph, checkOptions, options, (runner, checked) => {
    const { weighted, resolution, seed, tolerance, maxIterations } = checked;
    return withEdgeEnds(runner, { weighted, onePartition: true }, async (layout, { scale, boost }) => {
      const goal = { resolution, seed, scale, boost, tolerance, maxIterations };
      const { labels, count, ...progress } = await optimizeModularity(runner, layout, goal);
      const modularity = await sumModularity(runner, layout, { labels, scale, resolution });
      return { community: labelColumn(runner.state.ids, labels), count, modularity, ...progress };
    });
  });
}
