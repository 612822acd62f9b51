/** The ways to sum the dependencies of some sources. They give the same answer; the graph decides which is used. */
import { runBuiltIn } from "../../engine/compiled/run.js";
import { Runner } from "../../engine/runner.js";
import type { Layout, WeightSummary } from "../../graph/layout.js";
import { releaseLayout } from "../../graph/state.js";
import { usePositiveWeights, useWeights } from "../arguments.js";
import { bucketWidth } from "../shortest-paths.js";
import { solePartition } from "../sole-partition.js";
import { withView } from "../view.js";
import { sweptDependencies } from "./sweeps.js";

export interface Sources {
  /** Distinct positions. */
  sources: Uint32Array;
  /** What every dependency is multiplied by. */
  scale: number;
}

/** No path of fewer than 2^32 edges this heavy is longer than float64 can say. */
const SAFE_WEIGHT = 2 ** 990;
const HEAVY_WEIGHT_SCALE = 2 ** -34;

/** The share of a path's length that weights written to 15 digits, as spreadsheets and R write them, can be off by. */
const LEAST_ROUNDING = 2 ** -46;
/** Only a path of a million edges can gather this much rounding. */
const MOST_ROUNDING = 2 ** -33;
const EXACT_INTEGERS = 2 ** 53;

/** Says which lengths tie. Each addition rounds once, and two rival paths have no more edges than there are vertices. */
function tieRule({ integers, max }: WeightSummary, vertexCount: number, weightScale: number) {
  const isExact = integers && max * vertexCount < EXACT_INTEGERS;
  return {
    rounding: isExact ? 0 : Math.min(MOST_ROUNDING, LEAST_ROUNDING + (vertexCount * Number.EPSILON) / 2),
    exactBelow: integers ? EXACT_INTEGERS * weightScale : 0,
  };
}

function runBrandes(runner: Runner, program: string, layout: Layout, search: Sources, parameters = {}) {
  const { sources, scale } = search;
  const turn = new Uint32Array(layout.vertexCount);
  sources.forEach((source, index) => (turn[source] = index + 1));
  return runBuiltIn<{ centrality: Float64Array }>(runner, program, {
    layout,
    parameters: { ...parameters, sourceCount: sources.length, scale },
    columns: { turn },
  });
}

/** Gives nothing if a vertex has more shortest paths than float64 can count. */
function plainDependencies(runner: Runner, search: Sources): Promise<Float64Array | undefined> {
  return withView(runner, { simple: runner.state.layout.parallelEdges > 0 }, async (layout) => {
    const partition = solePartition(runner, layout);
    if (partition) return sweptDependencies(runner, partition, search);
    const { columns, scalars } = await runBrandes(runner, "betweenness", layout, search);
    return scalars.overflowed ? undefined : columns.centrality;
  });
}

/** The program keeps a number for each direction of an edge, so it runs on a directed, numbered copy. */
async function generalDependencies(runner: Runner, search: Sources, weighted: boolean) {
  const { call, state, options, context } = runner;
  const { deriveGraph } = await import("../../partition/derive.js");
  const { layout } = await deriveGraph(
    { ...state, edgeColumns: new Map() },
    { directed: true, numbered: true, loops: "drop", duplicates: "min", dropWeights: !weighted },
    context,
  );
  try {
    const onCopy = new Runner(call, { ...state, layout, weightFault: undefined }, options);
    const weights = await usePositiveWeights(onCopy, { orZero: false });
    const weightScale = weights.max > SAFE_WEIGHT ? HEAVY_WEIGHT_SCALE : 1;
    const delta = bucketWidth(runner, weights) * weightScale;
    const parameters = { weighted, weightScale, delta, ...tieRule(weights, layout.vertexCount, weightScale) };
    const { columns, scalars } = await runBrandes(runner, "betweenness-general", layout, search, parameters);
    if (scalars.mayMissTies) {
      runner.notice(
        "The checkpoint was begun by an earlier release, in which paths that differ only by rounding did not tie. " +
          "To count such ties from every source, remove it and run again.",
      );
    }
    return columns.centrality;
  } finally {
    releaseLayout(layout);
  }
}

/** By position. */
export async function dependencies(
  runner: Runner,
  search: Sources,
  weighted: boolean,
): Promise<Float64Array> {
  if (weighted) {
    const { min, max } = useWeights(runner);
    // Equal lengths give the same shortest paths as none.
    if (min !== max || min <= 0 || max === Infinity) return generalDependencies(runner, search, true);
  }
  return (await plainDependencies(runner, search)) ?? generalDependencies(runner, search, false);
}
