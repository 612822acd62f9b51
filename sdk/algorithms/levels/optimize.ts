/** The Leiden algorithm on one partition. A superstep is an iteration: all levels, from the last one's communities. */
import { rangePhase, requireInMemory } from "../../engine/kernels/phases.js";
import { defineKernelJob, runKernels, threadsWithin } from "../../engine/kernels/run.js";
import type { KernelRun } from "../../engine/kernels/run.js";
import type { Computation } from "../../engine/loop.js";
import type { Runner } from "../../engine/runner.js";
import { Level, Search, leidenKernels } from "../../generated/leiden.js";
import { openEdges } from "../../graph/edge-source.js";
import type { Layout } from "../../graph/layout.js";
import { sharedArray } from "../../graph/values.js";
import { bytesOf, releaseArena } from "../../runtime/arena.js";
import { view } from "../../runtime/heap.js";
import type { Team } from "../../runtime/team.js";
import { nameBySmallest } from "../communities.js";
import type { IteratedCommunities } from "../communities.js";
import type { WeightScale } from "../modularity-sum.js";
import { LINK_BYTES, freeLevel, planLeiden } from "./plan.js";
import type { LeidenPlan } from "./plan.js";
import { declareSteps } from "./steps.js";

export interface Goal extends WeightScale {
  readonly resolution: number;
  readonly seed: number;
  readonly maxIterations: number;
  /** An iteration that raises modularity by no more than this is the last. */
  readonly tolerance: number;
}

interface Settings extends Goal {
  /** The iterations done, and what the last of them gained. */
  readonly progress: Float64Array;
}

/** A level's sweeps end when one gains less than this share of the tolerance. */
const SWEEP_SHARE = 1 / 10;

/** Moving, refining and merging each read a level's arcs about twice. */
const PASSES = 6;

function optimize(
  { layout, settings, plans }: KernelRun<Settings, LeidenPlan>,
  team: Team,
): Computation<IteratedCommunities> {
  const [[partition], [plan]] = [layout.partitions, plans];
  const { heap, localCount: count, out } = partition;
  openEdges(partition, out, team);
  const kernels = leidenKernels(heap);
  const [search, first] = [Search.at(heap, plan.search), Level.at(heap, plan.firstLevel)];
  const labels = view(heap, Uint32Array, plan.labels, count);
  const steps = declareSteps(heap, plan, team);
  const addStrengths = rangePhase(team, (start, end) => kernels.addStrengths(plan.firstLevel, start, end));

  /** Returns the least that it has raised modularity by. */
  function iterate(iteration: number): number {
    const edgeWeight =
      view(heap, Float64Array, first.strengths, count).reduce((sum, each) => sum + each, 0) / 2;
    if (edgeWeight === 0) return 0;
    search.penalty = settings.resolution / (2 * edgeWeight);
    kernels.lookUp(first.community, plan.labels, partition.positions, count);
    labels.set(view(heap, Uint32Array, partition.byPosition, count));
    let gained = 0;
    for (let [level, arcs, depth] = [first, out.count, 0]; ; depth++) {
      search.level = level.address;
      kernels.startLevel(plan.search, settings.seed, iteration, depth);
      gained += steps.move(level, SWEEP_SHARE * settings.tolerance * edgeWeight);
      const parts = steps.refine(level);
      kernels.lookUp(plan.labels, search.parts, plan.labels, count);
      // The answer is the nodes, not the communities that they are in: only nodes are sure to be connected.
      if (parts === level.count) break;
      const next = steps.merge(level, parts, arcs);
      if (level !== first) freeLevel(plan.round, level);
      [level, arcs] = [next, search.arcs];
    }
    releaseArena(plan.round);
    return gained / edgeWeight;
  }

  return {
    begin() {
      addStrengths(count);
      for (let position = 0; position < count; position++) labels[position] = position;
      return { frontier: count, ended: count === 0 };
    },
    superstep(iteration) {
      const gain = iterate(iteration);
      settings.progress.set([iteration, gain]);
      const ended = gain <= settings.tolerance || iteration === settings.maxIterations;
      return { frontier: count, ended, mode: "pull", aggregates: { gain } };
    },
    collect() {
      const names = team.transfer(new Uint32Array(count));
      const [iterations, gain] = settings.progress;
      return {
        labels: names,
        count: nameBySmallest(labels, names),
        iterations,
        converged: gain <= settings.tolerance,
      };
    },
    save: (to) => to.put("labels", bytesOf(labels)),
    restore(from) {
      addStrengths(count);
      bytesOf(labels).set(from.get("labels"));
    },
  };
}

export const optimizeJob = defineKernelJob<Settings, LeidenPlan, IteratedCommunities>(
  import.meta.url,
  "optimizeJob",
  (run, team) => {
    const computation = optimize(run, team);
    return () => computation;
  },
);

/** `layout` is undirected and has one partition. */
export function optimizeModularity(runner: Runner, layout: Layout, goal: Goal): Promise<IteratedCommunities> {
  requireInMemory(runner.call, layout);
  const threads = threadsWithin(runner, LINK_BYTES * layout.vertexCount);
  return runKernels(runner, optimizeJob, {
    layout,
    settings: { ...goal, progress: sharedArray(Float64Array, 2) },
    // Stored checkpoints hold this text, and the boost follows from the graph.
    identity: { ...goal, boost: undefined },
    passes: PASSES,
    threads,
    plan: (partition, arenas) => planLeiden(partition, arenas, threads, goal),
  });
}
