/**
 * PageRank with float32 messages, for a graph with hubs. Rounding errors mostly cancel, but not where a hub adds up
 * thousands of equal shares. The ranks then no longer sum to 1, which ends the run.
 */
import { Sum, Vertex } from "scatter-combine/assembly";
import { PageRank } from "./page-rank";

/** Far inside the 1e-4 that the ranks are to be right within, because the errors of two hubs can partly cancel. */
const MOST_DRIFT: f64 = 5e-6;

/** Checkpoints know it by the name of the unchecked variant. */
export default class PageRankFloat32 extends PageRank<f32, f32> {
  /** Set when rounding has left the result unusable. */
  drifted: bool = false;
  private total!: Sum;

  emit(vertex: Vertex): f32 {
    this.total.add(<f64>this.rank.get(vertex));
    return super.emit(vertex);
  }

  halt(): bool {
    this.drifted = abs(this.total.value - 1) > MOST_DRIFT;
    return this.drifted || super.halt();
  }
}
