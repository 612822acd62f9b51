/** Katz centrality: the walks that end at a vertex, each counted as the attenuation to the power of its length. */
import { Column, Sum, Vertex } from "scatter-combine/assembly";
import { PowerIteration } from "./power-iteration";

export default class Katz extends PowerIteration {
  /** Divided by `weightScale`. */
  attenuation!: f64;
  normalized!: bool;
  centrality!: Column<f64>;
  /** Set when the sums have left float64's range, which leaves the result unusable. */
  diverged: bool = false;
  private total!: Sum;
  private squares!: Sum;

  init(vertex: Vertex): bool {
    return this.apply(vertex, 0);
  }

  emit(vertex: Vertex): f64 {
    return this.attenuation * this.centrality.get(vertex);
  }

  apply(vertex: Vertex, arrived: f64): bool {
    const centrality = 1 + arrived;
    this.change.add(abs(centrality - this.centrality.get(vertex)));
    this.total.add(centrality);
    this.squares.add(centrality * centrality);
    this.centrality.set(vertex, centrality);
    return true;
  }

  halt(): bool {
    this.diverged = !isFinite(this.squares.value);
    return this.diverged || this.endRound(this.change.value / this.total.value);
  }

  finish(vertex: Vertex): void {
    if (this.normalized) this.centrality.set(vertex, this.centrality.get(vertex) / sqrt(this.squares.value));
  }
}
