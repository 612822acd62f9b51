/**
 * Betweenness with positive weights or none, and any number of paths, on a directed graph without parallel edges.
 * An edge is tight when it lies on a shortest path. A vertex passes on its paths once all its tight in-edges have
 * brought theirs. Dependencies then flow back in the opposite order.
 *
 * Where sums are rounded, an edge is also tight when it offers its target nearly the least distance. The least
 * distances are found first, because "nearly equal" is not transitive and so cannot be part of a combiner.
 */
import { Column, Edge, EdgeColumn, Vertex } from "scatter-combine/assembly";
import { Brandes } from "./brandes";
import { ZERO_EXPONENT, exponentOf, scaled, sumOf } from "./path-count";

/** Checkpoints hold these numbers. */
enum Phase {
  Measure,
  CountEdges,
  CountPaths,
  Credit,
  /** After `Measure`, unless ties are exact: each edge learns the distance of its target. */
  Announce,
}

/**
 * An edge lengthens a path by at least this many tolerances, so that no edge is lost in a tie and tight edges form
 * no cycle. It is irrational so that round weights do not put a path right at the limit of a tie.
 */
const LEAST_STEP: f64 = Math.PI;

const NO_OFFER: f64 = -1;

/** What came over the `edges` edges that offer the least distance. It is `value` × 2^`exponent`. */
class Flow {
  constructor(
    public distance: f64,
    public value: f64,
    public exponent: i32,
    public edges: u32,
  ) {}
}

export default class GeneralBetweenness extends Brandes<Flow> {
  weighted!: bool;
  /** What every weight is multiplied by, so that no distance overflows. */
  weightScale!: f64;
  /** The range of distances in one bucket. */
  delta!: f64;
  /** The share of its length by which rounding may have lengthened a path. Sums below `exactBelow` are exact. */
  rounding!: f64;
  exactBelow!: f64;
  /** `rounding`, from the next source on: the distances in a checkpoint that lacks this field take exact ties. */
  private tolerance: f64 = 0;
  /** Set when the run has resumed from such a checkpoint. */
  mayMissTies: bool = false;
  private distance!: Column<f64>;
  private waiting!: Column<u32>;
  /** Greater at a tight edge's target than at its source. */
  private order!: Column<u32>;
  private paths!: Column<f64>;
  private exponent!: Column<i32>;
  /** The dependency over `paths`. */
  private share!: Column<f64>;
  /** The distance that the edge offers its target, which is exactly the target's own if the edge is tight. */
  private offered!: EdgeColumn<f64>;

  protected get lastPhase(): u32 {
    return Phase.Credit;
  }

  protected get nextPhase(): u32 {
    if (this.phase == Phase.Announce) return Phase.CountEdges;
    if (this.phase == Phase.Measure && this.tolerance > 0) return Phase.Announce;
    return this.phase == Phase.Credit ? Phase.Measure : this.phase + 1;
  }

  protected get goesBack(): bool {
    return this.phase == Phase.Announce || this.phase == Phase.Credit;
  }

  priority(vertex: Vertex): u32 {
    if (this.phase == Phase.Measure) return <u32>(this.distance.get(vertex) / this.delta);
    return this.phase == Phase.Credit ? this.levels - this.order.get(vertex) : 0;
  }

  emit(vertex: Vertex): Flow {
    const distance = this.distance.get(vertex);
    const paths = this.paths.get(vertex);
    const exponent = this.exponent.get(vertex);
    if (this.phase != Phase.Credit) return new Flow(distance, paths, exponent, 1);
    this.credit(vertex, paths * this.share.get(vertex));
    return new Flow(distance, 1 / paths + this.share.get(vertex), -exponent, 1);
  }

  follows(flow: Flow, edge: Edge): bool {
    if (this.phase == Phase.Credit) return this.offered.get(edge) == flow.distance;
    if (!this.edgesKnowTargets) return true;
    if (this.phase == Phase.Announce) {
      this.offered.set(edge, flow.distance);
      return false;
    }
    if (this.phase == Phase.CountEdges) this.offered.set(edge, this.finalOffer(flow.distance, edge));
    return this.offered.get(edge) != NO_OFFER;
  }

  scatter(flow: Flow, edge: Edge): Flow {
    if (this.phase == Phase.Credit) return new Flow(0, flow.value, flow.exponent, 1);
    if (this.edgesKnowTargets) return new Flow(this.offered.get(edge), flow.value, flow.exponent, 1);
    const distance = this.extend(flow.distance, edge);
    if (this.phase == Phase.CountEdges) this.offered.set(edge, distance);
    return new Flow(distance, flow.value, flow.exponent, 1);
  }

  identity(): Flow {
    return new Flow(Infinity, 0, ZERO_EXPONENT, 0);
  }

  combine(a: Flow, b: Flow): Flow {
    if (a.distance != b.distance) return b.distance < a.distance ? b : a;
    const value = sumOf(a.value, a.exponent, b.value, b.exponent);
    return new Flow(a.distance, value, max(a.exponent, b.exponent), a.edges + b.edges);
  }

  apply(vertex: Vertex, flow: Flow): bool {
    if (this.starting) return this.start(vertex);
    const distance = this.distance.get(vertex);
    if (this.phase == Phase.Measure) {
      this.distance.set(vertex, min(distance, flow.distance));
      return flow.distance < distance;
    }
    if (this.phase == Phase.CountPaths) return flow.distance == distance && this.addPaths(vertex, flow);
    if (this.phase == Phase.CountEdges) this.waiting.set(vertex, flow.edges);
    else if (distance < Infinity) {
      const share = scaled(flow.value, flow.exponent + this.exponent.get(vertex));
      this.share.set(vertex, this.share.get(vertex) + share);
    }
    return false;
  }

  halt(): bool {
    if (this.superstep > 0 && this.tolerance != this.rounding) this.mayMissTies = true;
    if (this.starting && this.phase == Phase.Measure) this.tolerance = this.rounding;
    return super.halt();
  }

  private get edgesKnowTargets(): bool {
    return this.tolerance > 0 && this.phase != Phase.Measure;
  }

  /** The distance plus the weight, raised where rounding would let it pass for one of its terms. */
  private extend(distance: f64, edge: Edge): f64 {
    const weight = this.weighted ? edge.weight * this.weightScale : 1;
    const sum = distance + weight;
    if (sum < this.exactBelow && sum > distance) return sum;
    const longer = distance > weight ? distance : weight;
    const stepped = distance > 0 ? longer * (1 + LEAST_STEP * this.tolerance) : 0;
    return max(max(sum, stepped), reinterpret<f64>(reinterpret<u64>(distance) + 1));
  }

  /** Once the edge knows its target's distance, it offers just that if it is tight, and otherwise nothing. */
  private finalOffer(distance: f64, edge: Edge): f64 {
    const offer = this.extend(distance, edge);
    const least = this.offered.get(edge);
    const limit = least < this.exactBelow ? least : least * (1 + this.tolerance);
    return offer <= limit ? least : NO_OFFER;
  }

  private start(vertex: Vertex): bool {
    const isSource = this.isSource(vertex);
    if (this.phase == Phase.Measure) {
      this.distance.set(vertex, isSource ? 0 : Infinity);
      this.paths.set(vertex, isSource ? 1 : 0);
      this.exponent.set(vertex, isSource ? 0 : ZERO_EXPONENT);
      this.share.set(vertex, 0);
    }
    if (this.phase == Phase.Measure || this.phase == Phase.CountPaths) return isSource;
    return this.distance.get(vertex) < Infinity && (this.phase != Phase.Credit || !isSource);
  }

  /** Returns whether they were the last. */
  private addPaths(vertex: Vertex, flow: Flow): bool {
    const exponent = this.exponent.get(vertex);
    const paths = sumOf(this.paths.get(vertex), exponent, flow.value, flow.exponent);
    this.paths.set(vertex, scaled(paths, -exponentOf(paths)));
    this.exponent.set(vertex, max(exponent, flow.exponent) + exponentOf(paths));
    this.order.set(vertex, this.level);
    this.waiting.set(vertex, this.waiting.get(vertex) - flow.edges);
    return this.waiting.get(vertex) == 0;
  }
}
