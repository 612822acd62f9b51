import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { defineOptions } from "../runtime/options.js";
import { iterate, iterationOptionsShape, scaledWeights } from "./power-iteration.js";
import type { IterationOptions, IterationResult } from "./power-iteration.js";

export interface EigenvectorResult extends IterationResult {
  /** Has Euclidean length 1. */
  centrality: Column<number, Float64Array>;
}

/** Stands in for a weight of 0, since a shift is divided by. It is the least float64 that has all its digits. */
const LEAST_SHIFT = 2 ** -1022;

const checkOptions = defineOptions("eigenvector", iterationOptionsShape);

async function shiftParameters(runner: Runner, options: IterationOptions) {
  const { weightScale, ...range } = await scaledWeights(runner, options);
  const [lightest, heaviest] = [range.lightest, range.heaviest].map((each) => Math.max(each, LEAST_SHIFT));
  return { weightScale, lightest, heaviest, shift: heaviest };
}

/** Eigenvector centrality: each vertex's score is in proportion to the sum of those that point to it. */
export function eigenvector(graph: Graph, options?: IterationOptions): Promise<EigenvectorResult> {
  return withRunner("eigenvector", graph, checkOptions, options, async (runner, checked) => {
    const [program, parameters] = checked.weighted
      ? ["eigenvector-weighted", await shiftParameters(runner, checked)]
      : ["eigenvector", {}];
    const { columns, progress } = await iterate(runner, program, ["centrality"], checked, parameters);
    return { centrality: numberColumn(runner.state.ids, columns.centrality), ...progress };
  });
}
