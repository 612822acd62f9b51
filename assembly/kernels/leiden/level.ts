/**
 * One level of the Leiden algorithm: a graph whose nodes stand for connected sets of vertices.
 *
 * Weights are scaled and rounded up to whole numbers whose total float64 holds exactly, so no sum depends on the
 * order of its terms. Communities are named, and ties broken, by names that do not depend on the layout either.
 */
import { weightAt } from "../../graph/topology";
import { Span } from "../../memory/span";

@unmanaged
export class Level {
  count!: u32;
  /** Node v has the arcs from starts[v] up to ends[v]. */
  starts!: Span<u32>;
  ends!: Span<u32>;
  neighbors!: Span<u32>;
  weights!: usize;
  weightBytes!: u32;
  /** Weights are multiplied by both, since one factor cannot make the smallest whole. */
  scale!: f64;
  boost!: f64;
  /** The weight of all edge ends inside each node. */
  strengths!: Span<f64>;
  /** Each node's name, below `count`, and the reverse. On the first level a name is a position; later, both are 0. */
  names!: Span<u32>;
  nodes!: Span<u32>;
  /** By node, the name of its community. */
  community!: Span<u32>;

  weight(arc: u32): f64 {
    const bytes = this.weightBytes;
    return bytes == 0 ? 1 : ceil(weightAt(this.weights, bytes, arc) * this.scale * this.boost);
  }

  nameOf(node: u32): u32 {
    return changetype<usize>(this.names) ? this.names[node] : node;
  }

  nodeNamed(name: u32): u32 {
    return changetype<usize>(this.nodes) ? this.nodes[name] : name;
  }
}

/** One thread's sums of the weight from some nodes to each of the sets that they touch. */
@unmanaged
export class Links {
  /** By set. All are 0 between uses. */
  weights!: Span<f64>;
  /** It has room for one more than there are sets. */
  touched!: Span<u32>;

  /** `count` sets have been touched so far; returns how many have now. */
  add(count: u32, set: u32, weight: f64): u32 {
    const before = this.weights[set];
    this.weights[set] = before + weight;
    this.touched[count] = set;
    return count + ((<u32>(before == 0)) & (<u32>(weight > 0)));
  }

  take(set: u32): f64 {
    const weight = this.weights[set];
    this.weights[set] = 0;
    return weight;
  }
}

/** A node's wish to change its community. */
@unmanaged
export class Move {
  node!: u32;
  from!: u32;
  to!: u32;
  /** The weight that it would have to its community, less the weight that it has now. */
  links!: f64;
}

export const NOBODY: u32 = u32.MAX_VALUE;

/** The state that all levels use in turn. */
@unmanaged
export class Search {
  level!: Level;
  /** The resolution over the weight of all edge ends: what a pair of unit strengths in one community costs. */
  penalty!: f64;
  luck!: u64;
  /** The nodes in the random order in which they are visited. */
  order!: Span<u32>;
  /** By community: the sum of its nodes' strengths. */
  totals!: Span<f64>;

  // Moving nodes.
  awake!: Span<u8>;
  /** By node: one more than its place in the batch if it wishes to move, else 0. */
  turns!: Span<u16>;
  batch!: Span<Move>;
  /** The next place in `order`, and the next community that may be empty. */
  cursor!: u32;
  vacancy!: u32;

  // Refining and merging.
  /** By node, the name of its part, and later the number of its node on the next level. */
  parts!: Span<u32>;
  partTotals!: Span<f64>;
  /** By part: its weight to the rest of its community. */
  cuts!: Span<f64>;
  /** The nodes, grouped by community or by part, and where each group ends. */
  members!: Span<u32>;
  groupEnds!: Span<u32>;
  /** The arcs of the next level so far. */
  arcs!: u32;
}
