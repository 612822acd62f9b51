import { Applies, Edge, Sum, SumProgram } from "scatter-combine/assembly";

/** The frame of the centralities that multiply by the adjacency matrix until little changes. */
export abstract class PowerIteration extends SumProgram<f64> {
  applies: Applies = Applies.All;
  rounds!: f64;
  tolerance!: f64;
  /** Whether to stop before `rounds` once the change is under `tolerance`. */
  stopsEarly!: bool;
  weighted!: bool;
  /** What every weight is multiplied by. */
  weightScale: f64 = 1;
  iterations: u32 = 0;
  converged: bool = false;
  protected change!: Sum;

  scatter(value: f64, edge: Edge): f64 {
    return this.weighted ? value * (edge.weight * this.weightScale) : value;
  }

  /** False while a small change does not yet mean that the scores are near their limit. */
  protected get isSteady(): bool {
    return true;
  }

  /** Call it from `halt` after the 0th superstep and after each round. Returns whether to end the run. */
  protected endRound(change: f64): bool {
    if (this.superstep > 0) {
      this.iterations++;
      this.converged = change < this.tolerance && this.isSteady;
    }
    return (this.converged && this.stopsEarly) || <f64>this.iterations >= this.rounds;
  }
}
