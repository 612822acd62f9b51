import { withRunner } from "../engine/runner.js";
import type { Runner } from "../engine/runner.js";
import { numberColumn } from "../graph/column.js";
import type { Column } from "../graph/column.js";
import type { Graph } from "../graph/graph.js";
import { OptionError } from "../runtime/errors.js";
import { defineOptions } from "../runtime/options.js";
import { degreesOf } from "./degree.js";
import { iterate, iterationOptionsShape, scaledWeights } from "./power-iteration.js";
import type { IterationOptions, IterationResult } from "./power-iteration.js";

export interface KatzOptions extends IterationOptions {
  /**
   * What each edge multiplies a walk's worth by, often called alpha. It must be below 1 over the largest
   * eigenvalue. By default it is 0.1, or 0.9 over the largest in-degree if that is less, which always is.
   */
  attenuation?: number;
  /** Scale the scores to Euclidean length 1. True by default. */
  normalized?: boolean;
}

export interface KatzResult extends IterationResult {
  centrality: Column<number, Float64Array>;
  attenuation: number;
}

const USUAL_ATTENUATION = 0.1;

/** With the default attenuation, each round's largest change is at most this share of the one before. */
const CONTRACTION = 0.9;

const checkOptions = defineOptions("katz", (z) => ({
  ...iterationOptionsShape(z),
  attenuation: z.number().min(0).optional(),
  normalized: z.boolean().default(true),
}));

/** Multiplying by a power of two changes no digit of a weight. */
function nearPowerOfTwo(factor: number): number {
  return Math.min(2 ** Math.floor(Math.log2(factor)), 2 ** 1023);
}

/** No eigenvalue is larger than the largest in-degree. */
async function safeAttenuation(runner: Runner, weighted: boolean, weightScale: number): Promise<number> {
  const degrees = await degreesOf(runner, { direction: "in", weighted, weightScale });
  let largest = 0;
  for (let position = 0; position < degrees.length; position++)
    largest = Math.max(largest, degrees[position]);
  return Math.min(USUAL_ATTENUATION, (CONTRACTION / largest) * weightScale);
}

/** Katz centrality: 1, plus the attenuation times the scores of the vertices that point to this one. */
export function katz(graph: Graph, options?: KatzOptions): Promise<KatzResult> {
  return withRunner("katz", graph, checkOptions, options, async (runner, checked) => {
    const { weighted, normalized } = checked;
    const weightScale = nearPowerOfTwo((await scaledWeights(runner, checked)).weightScale);
    const attenuation = checked.attenuation ?? (await safeAttenuation(runner, weighted, weightScale));
    const result = await iterate(runner, "katz", ["centrality"], checked, {
      attenuation: attenuation / weightScale,
      weightScale,
      normalized,
    });
    if (result.scalars.diverged) {
      throw new OptionError(
        "DIVERGED",
        `katz: with \`attenuation\` ${attenuation} the scores grow without bound. It must be below 1 over the ` +
          "graph's largest eigenvalue: lower it, or leave it out to get one that is.",
      );
    }
    const centrality = numberColumn(runner.state.ids, result.columns.centrality);
    return { centrality, attenuation, ...result.progress };
  });
}
