/**
 * Eigenvector centrality. A round multiplies by A + I, which has the eigenvectors of A and does not oscillate on a
 * bipartite graph, and takes a second superstep to bring the vector back to length 1. Each variant is compiled from
 * a subclass, so that the plain one does not pay for weights.
 */
import { Column, Sum, Vertex } from "scatter-combine/assembly";
import { PowerIteration } from "./power-iteration";

export abstract class ShiftedIteration extends PowerIteration {
  centrality!: Column<f64>;
  private product!: Column<f64>;
  private squares!: Sum;

  /** What a round adds to a vertex's score. */
  protected gain(_old: f64, arrived: f64): f64 {
    return arrived;
  }

  protected noteChange(old: f64, centrality: f64): void {
    this.change.add(abs(centrality - old));
  }

  init(vertex: Vertex): bool {
    this.centrality.set(vertex, 1 / sqrt(<f64>this.vertexCount));
    return true;
  }

  emit(vertex: Vertex): f64 {
    return this.centrality.get(vertex);
  }

  apply(vertex: Vertex, arrived: f64): bool {
    const old = this.centrality.get(vertex);
    if (this.superstep % 2 == 1) {
      const product = old + this.gain(old, arrived);
      this.product.set(vertex, product);
      this.squares.add(product * product);
      return false;
    }
    const centrality = this.product.get(vertex) / sqrt(this.squares.value);
    this.centrality.set(vertex, centrality);
    this.noteChange(old, centrality);
    return true;
  }

  halt(): bool {
    if (this.superstep % 2 == 0) return this.endRound(this.change.value);
    this.wake();
    return false;
  }
}
