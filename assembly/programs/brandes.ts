import { Column, Direction, Program, Vertex } from "scatter-combine/assembly";

/**
 * The frame of betweenness ("A Faster Algorithm for Betweenness Centrality", Brandes). Each source in turn goes
 * through the same phases: the first ones count its shortest paths, and the last sends dependencies back along
 * them, the farthest vertices first.
 */
export abstract class Brandes<Message> extends Program<Message> {
  sourceCount!: u32;
  /** What every dependency is multiplied by. */
  scale!: f64;
  centrality!: Column<f64>;
  /** The caller supplies it: 1 for the first source, 2 for the second, and 0 for a vertex that is none. */
  private turn!: Column<u32>;
  private sourcesBegun: u32 = 1;
  protected phase: u32 = 0;
  /** Whether this superstep is the first of its phase, which applies every vertex. */
  protected starting: bool = true;
  /** The supersteps since the phase started, and how many the phase before it took. */
  protected level: u32 = 0;
  protected levels: u32 = 0;

  protected abstract get lastPhase(): u32;

  protected get nextPhase(): u32 {
    return this.phase == this.lastPhase ? 0 : this.phase + 1;
  }

  /** Whether the phase sends its messages against the edges. */
  protected get goesBack(): bool {
    return this.phase == this.lastPhase;
  }

  init(vertex: Vertex): bool {
    return this.apply(vertex, this.identity());
  }

  halt(): bool {
    this.level++;
    this.starting = this.activeCount == 0;
    if (!this.starting) return false;
    this.levels = this.level;
    this.level = 0;
    this.phase = this.nextPhase;
    this.direction = this.goesBack ? Direction.In : Direction.Out;
    if (this.phase == 0 && this.sourcesBegun++ >= this.sourceCount) return true;
    this.wake();
    return false;
  }

  protected isSource(vertex: Vertex): bool {
    return this.turn.get(vertex) == this.sourcesBegun;
  }

  protected credit(vertex: Vertex, dependency: f64): void {
    this.centrality.set(vertex, this.centrality.get(vertex) + this.scale * dependency);
  }
}
