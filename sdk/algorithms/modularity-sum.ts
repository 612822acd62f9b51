/** Modularity on any partitions, and the reading of a graph that it shares with the Leiden algorithm. */
import { openExchange } from "../engine/exchange.js";
import { arcPhase } from "../engine/kernels/phases.js";
import { withArenas } from "../engine/kernels/run.js";
import { runOptionsShape } from "../engine/run-options.js";
import type { RunOptions } from "../engine/run-options.js";
import type { Runner } from "../engine/runner.js";
import { Ends, Reading, modularityKernels } from "../generated/modularity.js";
import type { Layout } from "../graph/layout.js";
import { allocate } from "../runtime/arena.js";
import { view } from "../runtime/heap.js";
import type { Address } from "../runtime/heap.js";
import { defineJob } from "../runtime/job.js";
import type { Zod } from "../runtime/options.js";
import { usePositiveWeights } from "./arguments.js";
import { withView } from "./view.js";
import type { View } from "./view.js";

export interface QualityOptions extends RunOptions {
  /** Uses the weights, which must be 0 or more, and then counts loops and parallel edges too. */
  weighted?: boolean;
  /** 1 by default. A higher one favours more and smaller communities. */
  resolution?: number;
}

export function modularityOptionsShape(z: Zod) {
  return {
    ...runOptionsShape(z),
    weighted: z.boolean().default(false),
    resolution: z.number().min(0).default(1),
  };
}

/** Float64 holds every whole number up to 2^53, its exponents go a little past 1,000, and its least is 2^-1074. */
const [EXACT_BITS, MAX_EXPONENT, LEAST_EXPONENT] = [53, 1000, -1074];

/** The edges that modularity counts. By default they are those of the simple undirected graph. */
export interface CountedEdges {
  readonly weighted: boolean;
  readonly followDirection?: boolean;
  readonly countLoops?: boolean;
  readonly onePartition?: boolean;
}

/**
 * Powers of two whose product brings the weight of all edge ends as near to 2^53 as is safe. Modularity does not
 * change with them.
 */
export interface WeightScale {
  /** 0 if weights are to be ignored. */
  readonly scale: number;
  /** 1, unless the weights are so small that the product is beyond float64's range. */
  readonly boost: number;
}

async function weightScaleOf(runner: Runner): Promise<WeightScale> {
  const { max } = await usePositiveWeights(runner);
  const room = Math.floor(EXACT_BITS - 1 - Math.log2(2 * runner.state.layout.edgeCount) - Math.log2(max));
  const exponent = Math.min(MAX_EXPONENT, room);
  return { scale: 2 ** exponent, boost: 2 ** (Math.min(-LEAST_EXPONENT, room) - exponent) };
}

/** Runs `work` on a view that has just the edges that count. */
export async function withEdgeEnds<Result>(
  runner: Runner,
  { weighted, followDirection, countLoops, onePartition }: CountedEdges,
  work: (layout: Layout, scale: WeightScale) => Promise<Result>,
): Promise<Result> {
  const scale = weighted ? await weightScaleOf(runner) : { scale: 0, boost: 1 };
  const edges: View = weighted ? { weights: "sum" } : { simple: !countLoops };
  return withView(runner, { ...edges, undirected: !followDirection, onePartition }, (layout) =>
    work(layout, scale),
  );
}

export interface Labelling {
  /** By position. Each is below the number of vertices. */
  readonly labels: Uint32Array;
  readonly scale: number;
  readonly resolution: number;
}

type Plan = Readonly<Record<"labels" | "ends" | "reading", Address>>;

/** A directed layout gives the modularity of Leicht and Newman, where chance pairs out-degrees with in-degrees. */
export const modularityJob = defineJob(
  import.meta.url,
  "modularityJob",
  ([layout, plans, { labels, resolution }]: [Layout, Plan[], Labelling], team) => {
    const directions = layout.directed ? (["out", "in"] as const) : (["out"] as const);
    const weighers = directions.map((direction) =>
      layout.partitions.map((partition, at) =>
        arcPhase(partition, partition[direction], team, (window, start, end) =>
          modularityKernels(partition.heap).weighEnds(plans[at].ends, plans[at].reading, window, start, end),
        ),
      ),
    );
    const inside = layout.vertexCount;
    /** By label, the weight of its edge ends in one direction; and last, that of the ends whose edges stay inside. */
    const sumEnds = (weigh: (() => void)[]) => {
      const sums = new Float64Array(inside + 1);
      layout.partitions.forEach(({ heap, localCount, positions }, at) => {
        const [local, places] = [plans[at].labels, positions].map((to) =>
          view(heap, Uint32Array, to, localCount),
        );
        for (let vertex = 0; vertex < localCount; vertex++) local[vertex] = labels[places[vertex]];
        weigh[at]();
        const ends = view(heap, Float64Array, plans[at].ends, 2 * localCount);
        for (let vertex = 0; vertex < localCount; vertex++) {
          sums[local[vertex]] += ends[2 * vertex];
          sums[inside] += ends[2 * vertex + 1];
        }
      });
      openExchange(layout).reduce(sums, "sum");
      return sums;
    };
    return () => {
      const [leaving, entering = leaving] = weighers.map(sumEnds);
      let [total, products] = [0, 0];
      for (let label = 0; label < inside; label++) {
        total += leaving[label];
        products += leaving[label] * entering[label];
      }
      return total === 0 ? 0 : leaving[inside] / total - resolution * (products / total / total);
    };
  },
);

export function sumModularity(runner: Runner, layout: Layout, labelling: Labelling): Promise<number> {
  return withArenas(layout, (arenas) => {
    const plans = layout.partitions.map(({ heap, localCount }, at) => {
      const { lasting } = arenas[at];
      const labels = allocate(lasting, 4 * localCount);
      const reading = Object.assign(Reading.at(heap, allocate(lasting, Reading.bytes)), {
        labels,
        scale: labelling.scale,
        directed: Number(layout.directed),
        hasLoops: Number(layout.selfLoops > 0),
      });
      return { labels, reading: reading.address, ends: allocate(lasting, Ends.bytes * localCount) };
    });
    return modularityJob([layout, plans, labelling], runner.jobOptions());
  });
}
