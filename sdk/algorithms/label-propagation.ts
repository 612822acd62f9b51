import { withRunner } from "../engine/runner.js";
import { labelColumn } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { defineOptions } from "../runtime/options.js";
import type { CommunitiesResult } from "./communities.js";
import { seededOptionsShape } from "./random.js";
import type { SeededOptions } from "./random.js";
import { propagateLabels } from "./voting/propagate.js";

export interface LabelPropagationOptions extends SeededOptions {
  /** 1,000 by default. */
  maxIterations?: number;
}

export interface LabelPropagationResult extends CommunitiesResult {
  iterations: number;
  /** Whether every vertex has a label that is commonest among its neighbours. */
  converged: boolean;
}

const checkOptions = defineOptions("labelPropagation", (z) => ({
  ...seededOptionsShape(z),
  maxIterations: z.int().min(1).default(1000),
}));

/**
 * Propagates labels until they settle. Votes are counted as in `cdlp`, but a vertex keeps its label when that ties
 * for first, and other ties are broken at random. In each round, vertices move between two labels in only one
 * direction, which is random too. A community is named by its smallest id.
 */
export function labelPropagation(
  graph: Graph,
  options?: LabelPropagationOptions,
): Promise<LabelPropagationResult> {
  return withRunner(
    "labelPropagation",
    graph,
    checkOptions,
    options,
    async (runner, { seed, maxIterations }) => {
      const { labels, ...rest } = await propagateLabels(runner, {
        iterations: maxIterations,
        settling: true,
        seed,
      });
      return { community: labelColumn(runner.state.ids, labels), ...rest };
    },
  );
}
