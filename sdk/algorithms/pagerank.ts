import { runBuiltIn } from "../engine/compiled/run.js";
import type { ProgramCall } from "../engine/compiled/run.js";
import { asynchronousOptionsShape } from "../engine/run-options.js";
import type { AsynchronousOptions } from "../engine/run-options.js";
import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import type { Stats } from "../engine/stats.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { OptionError } from "../runtime/errors.js";
import { defineOptions } from "../runtime/options.js";
import { usePositiveWeights } from "./arguments.js";
import { hasInDegreeAbove } from "./hubs.js";
import { personalizationSchema, teleportShares } from "./personalization.js";
import type { Personalization } from "./personalization.js";
import { iterationOptionsShape } from "./power-iteration.js";

export interface PageRankOptions extends AsynchronousOptions {
  /** 0.85 by default. */
  damping?: number;
  /** Run exactly this many rounds, whatever the change. */
  iterations?: number;
  /** 1,000 by default. */
  maxIterations?: number;
  /** Stop when a round changes the ranks by less than this in all (L1). 1e-6 by default. */
  tolerance?: number;
  weighted?: boolean;
  /** Where rank teleports to; by default, evenly. */
  personalization?: Personalization;
  /** Where float32 sums turn out to lose too much, as at a very large hub, the run starts again with float64 sums. */
  precision?: "float64" | "float32";
}

export interface PageRankResult {
  /** Sums to 1. */
  rank: Column<number, Float64Array | Float32Array>;
  iterations: number;
  /** Whether the last round's change was under `tolerance`, or as small as float32 lets it get. */
  converged: boolean;
  stats: Stats;
}

const checkOptions = defineOptions("pageRank", (z) => ({
  ...asynchronousOptionsShape(z),
  ...iterationOptionsShape(z),
  damping: z.number().min(0).max(1).default(0.85),
  personalization: personalizationSchema(z).optional(),
  precision: z.enum(["float64", "float32"]).default("float64"),
}));

/** The inputs of the general program, or nothing if the plain one will do. */
async function generalInputs(runner: Runner, options: PageRankOptions): Promise<ProgramCall | undefined> {
  const { ids, layout } = runner.state;
  if (options.weighted) await usePositiveWeights(runner);
  const weighted = options.weighted === true && layout.weights !== undefined;
  if (!weighted && !options.personalization && !options.asynchronous) return undefined;
  const preference = options.personalization
    ? await teleportShares(runner, options.personalization)
    : new Float64Array(ids.count).fill(1 / ids.count);
  if (!weighted) return { parameters: { weighted }, columns: { preference } };
  const { columns } = await runBuiltIn<{ sum: Float64Array }>(runner, "weight-sums");
  return { parameters: { weighted }, columns: { preference, weightSum: columns.sum } };
}

/** Float32 sums of up to this many terms lose too little to need a check, which would slow a mesh by 5%. */
const SHORT_SUM = 32;

async function plainVariant(runner: Runner, precision: "float64" | "float32"): Promise<string> {
  return precision === "float32" && (await hasInDegreeAbove(runner, SHORT_SUM))
    ? "float32-checked"
    : precision;
}

export function pageRank(graph: Graph, options?: PageRankOptions): Promise<PageRankResult> {
  return withRunner("pageRank", graph, checkOptions, options, async (runner, checked) => {
    const { damping, iterations, maxIterations, tolerance, precision, asynchronous } = checked;
    const { ids } = runner.state;
    if (asynchronous && iterations !== undefined) {
      throw new OptionError(
        "BAD_OPTION",
        "pageRank: an `asynchronous` run has no exact rounds; leave out `iterations`, and set `tolerance`.",
      );
    }
    const general = await generalInputs(runner, checked);
    const variant = asynchronous
      ? "asynchronous"
      : general
        ? `general-${precision}`
        : await plainVariant(runner, precision);
    const parameters = {
      damping,
      tolerance,
      rounds: iterations ?? maxIterations,
      stopsEarly: iterations === undefined,
    };
    const run = (name: string) =>
      runBuiltIn<{ rank: Float64Array | Float32Array }>(runner, `page-rank-${name}`, {
        parameters: { ...general?.parameters, ...parameters },
        columns: general?.columns,
        returned: ["rank"],
        asynchronous,
      });
    let result = await run(variant);
    if (result.scalars.drifted) result = await run("wide-sums");
    const { columns, scalars, supersteps } = result;
    const rank = asynchronous && precision === "float32" ? new Float32Array(columns.rank) : columns.rank;
    return {
      rank: numberColumn(ids, rank),
      iterations: supersteps,
      converged: ids.count === 0 || scalars.converged === 1,
    };
  });
}
