import { Adjacency } from "../graph/topology";
import { Span } from "../memory/span";

/** The weight of a vertex's edge ends in one direction, and its part of the weight of those that stay in a community. */
@unmanaged
export class Ends {
  all!: f64;
  inside!: f64;
}

/** What a partition's edges count as. */
@unmanaged
export class Reading {
  /** By local id. */
  labels!: Span<u32>;
  /** What weights are multiplied by, or 0 if every edge weighs 1. */
  scale!: f64;
  directed!: bool;
  hasLoops!: bool;
}

/** For an undirected graph without loops. An edge inside a community counts at its later end, for both. */
function count(ends: Ends, labels: Span<u32>, arcs: Adjacency, vertex: u32): void {
  const neighbors = arcs.neighbors;
  const label = labels[vertex];
  const last = arcs.offsets[vertex + 1];
  let inside: u32 = 0;
  for (let arc = arcs.offsets[vertex]; arc < last && neighbors[arc] < vertex; arc++) {
    inside += <u32>(labels[neighbors[arc]] == label);
  }
  ends.all = <f64>arcs.degree(vertex);
  ends.inside = 2 * <f64>inside;
}

/** An undirected loop is one arc with two ends. */
function weigh(ends: Ends, reading: Reading, arcs: Adjacency, vertex: u32): void {
  const labels = reading.labels;
  const scale = reading.scale;
  const directed = reading.directed;
  let all: f64 = 0;
  let inside: f64 = 0;
  for (let arc = arcs.offsets[vertex], last = arcs.offsets[vertex + 1]; arc < last; arc++) {
    const neighbor = arcs.neighbors[arc];
    const weight = scale == 0 ? 1 : scale * arcs.weight(arc);
    all += neighbor == vertex && !directed ? 2 * weight : weight;
    if (directed || neighbor <= vertex) inside += weight * <f64>(<i32>(labels[neighbor] == labels[vertex]));
  }
  ends.all = all;
  ends.inside = directed ? inside : 2 * inside;
}

export function weighEnds(ends: Span<Ends>, reading: Reading, arcs: Adjacency, start: u32, end: u32): void {
  const isPlain = reading.scale == 0 && !reading.directed && !reading.hasLoops;
  for (let vertex = start; vertex < end; vertex++) {
    if (isPlain) count(ends[vertex], reading.labels, arcs, vertex);
    else weigh(ends[vertex], reading, arcs, vertex);
  }
}
