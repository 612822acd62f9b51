import { withRunner } from "../engine/runner.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { defineOptions } from "../runtime/options.js";
import { iterate, iterationOptionsShape, scaledWeights } from "./power-iteration.js";
import type { IterationOptions, IterationResult } from "./power-iteration.js";

/** Each column sums to 1, unless the graph has no edges. */
export interface HitsResult extends IterationResult {
  /** In proportion to the hub scores of the vertices that point to this one. */
  authority: Column<number, Float64Array>;
  /** In proportion to the authority of the vertices that this one points to. */
  hub: Column<number, Float64Array>;
}

const checkOptions = defineOptions("hits", iterationOptionsShape);

/** Kleinberg's hubs and authorities. In an undirected graph they are the same. */
export function hits(graph: Graph, options?: IterationOptions): Promise<HitsResult> {
  return withRunner("hits", graph, checkOptions, options, async (runner, checked) => {
    const { ids } = runner.state;
    const { weightScale } = await scaledWeights(runner, checked);
    const { columns, progress } = await iterate(runner, "hits", ["authority", "hub"], checked, {
      weightScale,
    });
    return {
      authority: numberColumn(ids, columns.authority),
      hub: numberColumn(ids, columns.hub),
      ...progress,
    };
  });
}
