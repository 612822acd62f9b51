/** Hubs and authorities ("Authoritative Sources in a Hyperlinked Environment", Kleinberg). */
import { Column, Direction, Sum, Vertex } from "scatter-combine/assembly";
import { PowerIteration } from "./power-iteration";

/** By superstep, modulo 3. */
enum Step {
  Normalize,
  Authorities,
  Hubs,
}

function shareOf(score: f64, total: f64): f64 {
  return total > 0 ? score / total : 0;
}

export default class Hits extends PowerIteration {
  authority!: Column<f64>;
  hub!: Column<f64>;
  private newAuthority!: Column<f64>;
  private newHub!: Column<f64>;
  private total!: Sum;
  private authorityTotal: f64 = 0;

  init(vertex: Vertex): bool {
    this.authority.set(vertex, 1 / <f64>this.vertexCount);
    this.hub.set(vertex, 1 / <f64>this.vertexCount);
    return true;
  }

  emit(vertex: Vertex): f64 {
    return this.step == Step.Normalize ? this.hub.get(vertex) : this.newAuthority.get(vertex);
  }

  apply(vertex: Vertex, arrived: f64): bool {
    if (this.step == Step.Normalize) {
      const authority = shareOf(this.newAuthority.get(vertex), this.authorityTotal);
      const hub = shareOf(this.newHub.get(vertex), this.total.value);
      // Without directions both are one vector. On a bipartite graph each leans to one side, which their mean undoes.
      const mean = (authority + hub) / 2;
      this.update(vertex, this.authority, this.directed ? authority : mean);
      this.update(vertex, this.hub, this.directed ? hub : mean);
    } else {
      (this.step == Step.Authorities ? this.newAuthority : this.newHub).set(vertex, arrived);
      this.total.add(arrived);
    }
    return this.step != Step.Hubs;
  }

  halt(): bool {
    this.direction = this.step == Step.Authorities ? Direction.In : Direction.Out;
    if (this.step == Step.Normalize) return this.endRound(this.change.value);
    if (this.step == Step.Authorities) this.authorityTotal = this.total.value;
    else this.wake();
    return false;
  }

  private get step(): Step {
    return this.superstep % 3;
  }

  private update(vertex: Vertex, scores: Column<f64>, share: f64): void {
    this.change.add(abs(share - scores.get(vertex)));
    scores.set(vertex, share);
  }
}
