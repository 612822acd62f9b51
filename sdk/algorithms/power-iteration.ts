/** What HITS, eigenvector and Katz centrality share. */
import { runBuiltIn } from "../engine/compiled/run.js";
import { runOptionsShape } from "../engine/run-options.js";
import type { RunOptions } from "../engine/run-options.js";
import type { Runner } from "../engine/runner.js";
import type { Stats } from "../engine/stats.js";
import type { Zod } from "../runtime/options.js";
import { usePositiveWeights } from "./arguments.js";

export interface IterationOptions extends RunOptions {
  /** Run exactly this many rounds, whatever the change. */
  iterations?: number;
  /** 1,000 by default. */
  maxIterations?: number;
  /** Stop when a round changes the scores by less than this in all (L1). 1e-6 by default. */
  tolerance?: number;
  /** Multiply by the edges' weights, which must not be negative. */
  weighted?: boolean;
}

export interface IterationResult {
  iterations: number;
  /** Whether the last round's change was under `tolerance`. */
  converged: boolean;
  stats: Stats;
}

export function iterationOptionsShape(z: Zod) {
  return {
    ...runOptionsShape(z),
    iterations: z.int().min(0).optional(),
    maxIterations: z.int().min(0).default(1000),
    tolerance: z.number().min(0).default(1e-6),
    weighted: z.boolean().default(false),
  };
}

/**
 * Checks the weights. `weightScale` brings the heaviest to 1, or as near as a factor can, so that no sum overflows
 * or underflows. The other two are the least and greatest weights after that.
 */
export async function scaledWeights(runner: Runner, { weighted }: IterationOptions) {
  const { min, max } = weighted ? await usePositiveWeights(runner) : { min: 1, max: 1 };
  const weightScale = max > 0 ? Math.min(1 / max, Number.MAX_VALUE) : 1;
  return { weightScale, lightest: min * weightScale, heaviest: max * weightScale };
}

/** Runs a subclass of assembly/programs/power-iteration.ts, whose columns the caller returns without reading them. */
export async function iterate<Name extends string>(
  runner: Runner,
  program: string,
  returned: readonly Name[],
  { iterations, maxIterations, tolerance, weighted }: IterationOptions,
  parameters: Record<string, number | boolean>,
) {
  const rounds = iterations ?? maxIterations;
  const { columns, scalars } = await runBuiltIn<Record<Name, Float64Array>>(runner, program, {
    parameters: { ...parameters, rounds, tolerance, weighted, stopsEarly: iterations === undefined },
    returned,
  });
  const converged = scalars.converged === 1 || runner.state.ids.count === 0;
  return { columns, scalars, progress: { iterations: scalars.iterations, converged } };
}
