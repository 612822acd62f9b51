/** The total weight of the edges on which messages reach each vertex: with `direction` In, its out-edges. */
import { Column, Edge, SumProgram, Vertex } from "scatter-combine/assembly";

export default class WeightedDegree extends SumProgram<f64> {
  /** Without it every edge weighs 1. */
  weighted!: bool;
  /** What every weight is multiplied by. */
  weightScale!: f64;
  /** For an undirected graph, where a loop is one arc with two ends. */
  loopsTwice!: bool;
  sum!: Column<f64>;

  init(_vertex: Vertex): bool {
    return true;
  }

  emit(_vertex: Vertex): f64 {
    return 0;
  }

  scatter(_value: f64, edge: Edge): f64 {
    const weight = this.weighted ? edge.weight * this.weightScale : 1;
    return this.loopsTwice && edge.sender == edge.receiver ? 2 * weight : weight;
  }

  apply(vertex: Vertex, sum: f64): bool {
    this.sum.set(vertex, sum);
    return false;
  }
}
