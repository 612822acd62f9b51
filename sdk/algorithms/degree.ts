import { DIRECTIONS, runBuiltIn } from "../engine/compiled/run.js";
import { directionSchema, runOptionsShape } from "../engine/run-options.js";
import type { Direction, RunOptions } from "../engine/run-options.js";
import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import type { Stats } from "../engine/stats.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import { copyDegrees, degreesByPosition } from "../graph/degrees.js";
import type { Graph } from "../graph/graph.js";
import type { Layout } from "../graph/layout.js";
import { ranksOf } from "../graph/ranks.js";
import { defineJob } from "../runtime/job.js";
import { defineOptions } from "../runtime/options.js";
import { useFiniteWeights } from "./arguments.js";

export interface DegreeOptions extends RunOptions {
  /** "both" by default. */
  direction?: Direction;
  /** Add up the edges' weights instead of counting them. */
  weighted?: boolean;
  /**
   * In an undirected graph, count a loop at both its ends, as igraph and NetworkX do. By default it counts once, with
   * a notice; false leaves the notice out.
   */
  countLoopsTwice?: boolean;
}

export interface DegreeResult {
  degree: Column<number, Float64Array>;
  stats: Stats;
}

const checkOptions = defineOptions("degree", (z) => ({
  ...runOptionsShape(z),
  direction: directionSchema(z).unwrap().default("both"),
  weighted: z.boolean().default(false),
  countLoopsTwice: z.boolean().optional(),
}));

/** A vertex hears of its out-edges from messages that travel backwards. */
const TRAVEL = { out: DIRECTIONS.in, in: DIRECTIONS.out, both: DIRECTIONS.both };

/** Copying a vertex's degree takes this share of the time that jobs usually take for one. */
const COPY_WORK = 1 / 16;

export const countEdges = defineJob(
  import.meta.url,
  "countEdges",
  (input: [Layout, Direction], team) => () => {
    const [layout, direction] = input;
    const degrees = copyDegrees(
      layout,
      direction === "in" ? "in" : "out",
      new Float64Array(layout.vertexCount),
    );
    const entering = direction === "both" && layout.directed ? degreesByPosition(layout, "in") : [];
    for (let position = 0; position < entering.length; position++) degrees[position] += entering[position];
    return team.transfer(degrees);
  },
);

interface Counting {
  direction: Direction;
  weighted: boolean;
  /** What every weight is multiplied by. */
  weightScale?: number;
  /** Only for an undirected graph. */
  loopsTwice?: boolean;
}

/** By position. */
export async function degreesOf(
  runner: Runner,
  { direction, weighted, weightScale = 1, loopsTwice = false }: Counting,
): Promise<Float64Array> {
  const { layout } = runner.state;
  if (!weighted && !loopsTwice) {
    await ranksOf(layout).meet();
    return countEdges([layout, direction], {
      ...runner.context,
      threads: 1,
      work: COPY_WORK * layout.vertexCount,
    });
  }
  const parameters = { direction: TRAVEL[direction], weighted, weightScale, loopsTwice };
  return (await runBuiltIn<{ sum: Float64Array }>(runner, "weighted-degree", { parameters })).columns.sum;
}

/** Parallel edges all count. A directed loop counts in each direction, and an undirected one by default once. */
export function degree(graph: Graph, options?: DegreeOptions): Promise<DegreeResult> {
  return withRunner("degree", graph, checkOptions, options, async (runner, checked) => {
    const { direction, weighted, countLoopsTwice } = checked;
    const { ids, layout } = runner.state;
    if (weighted) await useFiniteWeights(runner);
    const hasUndirectedLoops = !layout.directed && layout.selfLoops > 0;
    if (hasUndirectedLoops && countLoopsTwice === undefined) {
      runner.notice(
        "A loop counts once in its vertex's degree. To count it twice, as igraph and NetworkX do, use " +
          "`countLoopsTwice: true`.",
      );
    }
    const loopsTwice = hasUndirectedLoops && countLoopsTwice;
    return { degree: numberColumn(ids, await degreesOf(runner, { direction, weighted, loopsTwice })) };
  });
}
