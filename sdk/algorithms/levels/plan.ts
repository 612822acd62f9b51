/** The memory of a run of the Leiden algorithm. See assembly/kernels/leiden/level.ts. */
import type { RunArenas } from "../../engine/kernels/run.js";
import { Level, Links, Move, Search } from "../../generated/leiden.js";
import { Adjacency } from "../../generated/topology.js";
import type { Partition } from "../../graph/layout.js";
import { allocate, allocateZeroed, free } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { Address } from "../../runtime/heap.js";
import type { WeightScale } from "../modularity-sum.js";

/** A turn must fit in 16 bits. */
export const MAX_BATCH = 2 ** 12;

/** What `Links` takes for each vertex. */
export const LINK_BYTES = 12;

export interface LeidenPlan {
  readonly search: Address;
  readonly firstLevel: Address;
  /** A `Links` for each thread. */
  readonly links: readonly Address[];
  /** u32 by position: the vertex's community between iterations, and its node during one. */
  readonly labels: Address;
  readonly round: Arena;
}

/** A `scale` of 0 gives every edge weight 1. */
export function planLeiden(
  { heap, localCount: count, out, positions, byPosition }: Partition,
  { lasting, round }: RunArenas,
  threads: number,
  { scale, boost }: WeightScale,
): LeidenPlan {
  const column = (width: number) => allocate(lasting, width * count);
  const { offsets, neighbors, weights, weightBytes } = Adjacency.at(heap, out.adjacency);
  const level = Object.assign(Level.at(heap, allocate(lasting, Level.bytes)), {
    count,
    starts: offsets,
    ends: offsets + 4,
    neighbors,
    weights,
    weightBytes: scale > 0 ? weightBytes : 0,
    scale,
    boost,
    strengths: column(8),
    names: positions,
    nodes: byPosition,
    community: column(4),
  });
  const search = Object.assign(Search.at(heap, allocateZeroed(lasting, Search.bytes)), {
    order: column(4),
    totals: column(8),
    awake: column(1),
    turns: allocateZeroed(lasting, 2 * count),
    batch: allocate(lasting, Move.bytes * Math.min(count, MAX_BATCH)),
    parts: column(4),
    partTotals: column(8),
    cuts: column(8),
    members: column(4),
    groupEnds: column(4),
  });
  const links = () =>
    Object.assign(Links.at(heap, allocate(lasting, Links.bytes)), {
      weights: allocateZeroed(lasting, 8 * count),
      touched: allocate(lasting, 4 * (count + 1)),
    }).address;
  return {
    search: search.address,
    firstLevel: level.address,
    links: Array.from({ length: threads }, links),
    labels: column(4),
    round,
  };
}

/** A later level, with room for `arcs`. */
export function allocateLevel(arena: Arena, count: number, arcs: number): Level {
  return Object.assign(Level.at(arena.heap, allocateZeroed(arena, Level.bytes)), {
    count,
    starts: allocate(arena, 4 * count),
    ends: allocate(arena, 4 * count),
    neighbors: allocate(arena, 4 * arcs),
    weights: allocate(arena, 8 * arcs),
    weightBytes: 8,
    scale: 1,
    boost: 1,
    strengths: allocate(arena, 8 * count),
    community: allocate(arena, 4 * count),
  });
}

export function freeLevel(arena: Arena, level: Level): void {
  const { address, starts, ends, neighbors, weights, strengths, community } = level;
  for (const block of [starts, ends, neighbors, weights, strengths, community, address]) free(arena, block);
}
