/** Label propagation: every arc of a vertex, in either direction, is a vote for the label at its far end. */
import { draw, shuffle } from "../../generate/random";
import { Adjacency } from "../../graph/topology";
import { Span } from "../../memory/span";
import { Ballot } from "./ballot";
import { List, Pool } from "../lists";

export { Ballot };
export { Entry, entriesFor } from "./ballot";

/** A partition's state. Spans are by local id. */
@unmanaged
export class Election {
  positions!: Span<u32>;
  labels!: Span<u32>;
  /** The labels after this round. */
  chosen!: Span<u32>;
  /** 0 for a master whose vote here would change nothing. */
  awake!: Span<u8>;
  allAwake!: bool;
  /** The votes that agents have collected, and for a master those of all its agents. */
  lists!: Span<List>;
  pool!: Pool;
  slotOffsets!: Span<u32>;
  vertexCount!: u32;
  directed!: bool;
  /**
   * Each round puts the labels in a random order, and a vertex only moves to a later label than its own. So no two
   * vertices swap labels, and neither do the two sides of a bipartite graph, as they would if a random half moved.
   */
  settling!: bool;
  seed!: u64;
  iteration!: u32;
  /** Only the vertices with positions from `first` up to `last` take part now. */
  first!: u32;
  last!: u32;
  /** The masters that found a better label, whether or not they moved. */
  unsettled!: u32;

  includes(vertex: u32): bool {
    return this.positions[vertex] - this.first < this.last - this.first;
  }

  /** A master with agents never sleeps, since it does not hear when their neighbours change. */
  isAwake(master: u32): bool {
    const slots = this.slotOffsets;
    if (this.allAwake || this.awake[master]) return true;
    return changetype<usize>(slots) != 0 && slots[master] != slots[master + 1];
  }
}

export function largest(values: Span<u32>, count: u32): u32 {
  let most: u32 = 0;
  for (let at: u32 = 0; at < count; at++) most = max(most, values[at]);
  return most;
}

/** Whether any of the local vertices from `start` up to `end` needs its arcs read. */
export function takesPart(election: Election, start: u32, end: u32, areAgents: bool): bool {
  for (let vertex = start; vertex < end; vertex++) {
    if ((areAgents || election.isAwake(vertex)) && election.includes(vertex)) return true;
  }
  return false;
}

function listLabels(labels: Span<u32>, arcs: Adjacency, vertex: u32, into: Span<u32>): Span<u32> {
  const neighbors = arcs.neighbors.from(arcs.offsets[vertex]);
  const degree = arcs.degree(vertex);
  for (let at: u32 = 0; at < degree; at++) into[at] = labels[neighbors[at]];
  return into.from(degree);
}

export function listVotes(election: Election, out: Adjacency, into: Adjacency, start: u32, end: u32): void {
  for (let agent = start; agent < end; agent++) {
    if (!election.includes(agent)) continue;
    const length = out.degree(agent) + (election.directed ? into.degree(agent) : 0);
    const items = election.pool.take(length);
    const rest = listLabels(election.labels, out, agent, items);
    if (election.directed) listLabels(election.labels, into, agent, rest);
    election.lists[agent].set(items, length);
  }
}

function addVotes(ballot: Ballot, labels: Span<u32>, arcs: Adjacency, vertex: u32): void {
  const neighbors = arcs.neighbors;
  const last = arcs.offsets[vertex + 1];
  for (let arc = arcs.offsets[vertex]; arc < last; arc++) ballot.add(labels[neighbors[arc]]);
}

export function vote(
  election: Election,
  ballot: Ballot,
  out: Adjacency,
  into: Adjacency,
  start: u32,
  end: u32,
): void {
  const labels = election.labels;
  const hasAgents = changetype<usize>(election.slotOffsets) != 0;
  const key = draw(election.seed, election.iteration);
  let unsettled: u32 = 0;
  for (let master = start; master < end; master++) {
    if (!election.isAwake(master) || !election.includes(master)) continue;
    const remote = hasAgents ? election.lists[master].length : 0;
    const votes = out.degree(master) + (election.directed ? into.degree(master) : 0) + remote;
    ballot.open(min(votes, election.vertexCount));
    addVotes(ballot, labels, out, master);
    if (election.directed) addVotes(ballot, labels, into, master);
    for (let at: u32 = 0; at < remote; at++) ballot.add(election.lists[master].items[at]);
    const own = labels[master];
    const winner = ballot.close(own, election.settling, draw(key, election.positions[master]));
    const waits = election.settling && shuffle(winner, key, 32) < shuffle(own, key, 32);
    unsettled += <u32>(winner != own);
    election.awake[master] = <u8>waits;
    if (!waits) election.chosen[master] = winner;
  }
  atomic.add<u32>(changetype<usize>(election) + offsetof<Election>("unsettled"), unsettled);
}

export function anyChanged(election: Election, start: u32, end: u32): bool {
  for (let vertex = start; vertex < end; vertex++) {
    if (election.chosen[vertex] != election.labels[vertex]) return true;
  }
  return false;
}

/** Wakes the neighbours of the vertices whose labels change. */
export function wake(election: Election, arcs: Adjacency, start: u32, end: u32): void {
  const awake = election.awake;
  const neighbors = arcs.neighbors;
  for (let vertex = start; vertex < end; vertex++) {
    if (election.chosen[vertex] == election.labels[vertex]) continue;
    const last = arcs.offsets[vertex + 1];
    for (let arc = arcs.offsets[vertex]; arc < last; arc++) awake[neighbors[arc]] = 1;
  }
}
