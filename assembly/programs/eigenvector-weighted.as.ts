/**
 * With weights, a round multiplies by A / shift + I. A shift far above the leading eigenvalue would let I drown A, so
 * it follows an estimate of half that eigenvalue. It stays between the lightest weight, which the eigenvalue of a
 * graph with a cycle is never below, and the heaviest.
 */
import { Max, Sum } from "scatter-combine/assembly";
import { ShiftedIteration } from "./eigenvector";

/** Keeps the squares finite in a round whose shift has turned out far too small. */
const LARGEST_GAIN: f64 = 1e100;

/** A score below this may have lost digits to underflow, so its growth means nothing. */
const LEAST_EXACT_SCORE: f64 = 1e-290;

/** Checkpoints know both variants by this name. */
export default class Eigenvector extends ShiftedIteration {
  /** The least and greatest weights, times `weightScale`. Both are above 0. */
  lightest!: f64;
  heaviest!: f64;
  /** The caller starts it at `heaviest`. */
  shift!: f64;
  /** The sums of x and of Ax, whose ratio estimates the eigenvalue. */
  private total!: Sum;
  private arrivals!: Sum;
  private estimate: f64 = 0;
  /** The most that a score has grown by in this round, as a share of itself. */
  private growth!: Max;
  /** How much the shift has changed in this round, as a share of itself. */
  private shiftChange: f64 = 0;

  protected gain(old: f64, arrived: f64): f64 {
    this.total.add(old);
    this.arrivals.add(arrived);
    const gain = arrived / this.shift;
    return gain < LARGEST_GAIN ? gain : LARGEST_GAIN;
  }

  protected noteChange(old: f64, centrality: f64): void {
    super.noteChange(old, centrality);
    if (this.shift < this.heaviest && old > LEAST_EXACT_SCORE) this.growth.add(centrality / old - 1);
  }

  /**
   * One heavy edge can give its target nearly all the score for many rounds, so that little seems to change. The
   * shift is then still falling, or a small score is still multiplying.
   */
  protected get isSteady(): bool {
    return max(this.shiftChange, this.growth.value) < sqrt(this.tolerance);
  }

  halt(): bool {
    if (this.superstep % 2 == 1) this.adjustShift();
    return super.halt();
  }

  private adjustShift(): void {
    const estimate = this.arrivals.value / this.total.value;
    // An estimate that is falling is expected to fall as much again.
    const expected = estimate < this.estimate ? estimate * (estimate / this.estimate) : estimate;
    const shift = max(this.lightest, min(this.heaviest, expected / 2));
    this.shiftChange = abs(shift / this.shift - 1);
    this.shift = shift;
    this.estimate = estimate;
  }
}
