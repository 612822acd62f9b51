/** The parts of the program's interface that vertices, partitions and the master step have in common. */
import type { IdLike } from "../../graph/id-index.js";
import type { Actions, RunView } from "../api.js";
import type { Params } from "../options.js";
import { EVERY_EDGE, Op, checkNewId, checkWeight, refOf } from "./changes.js";
import type { Operands, Ref } from "./changes.js";
import type { Host } from "./host.js";
import { Channel } from "./records.js";

export class Onlooker implements RunView {
  readonly params: Params;
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly directed: boolean;

  constructor(protected readonly host: Host) {
    const { layout } = host.setting;
    this.params = host.params;
    ({ vertexCount: this.vertexCount, edgeCount: this.edgeCount, directed: this.directed } = layout);
  }

  get superstep(): number {
    return this.host.superstep;
  }

  get masterState(): unknown {
    return this.host.globals.masterState;
  }

  aggregated<T>(name: string): T {
    return this.host.globals.aggregates[this.host.aggregatorIndex(name)] as T;
  }
}

export abstract class Actor extends Onlooker implements Actions<unknown, unknown> {
  /** What this one's records are ordered by. */
  protected abstract get sender(): number;

  send(target: IdLike, message: unknown): void {
    const ref = this.refOf(target);
    if (typeof ref === "number") return this.host.out.put(ref, this.sender, Channel.Direct, message);
    this.request(Op.Send, [this.endOf(target) as string, message]);
  }

  sendToAll(message: unknown): void {
    this.host.out.put(0, this.sender, Channel.Everyone, message);
  }

  aggregate(name: string, value: unknown): void {
    this.host.aggregate(name, value);
  }

  addVertex(id: IdLike, value: unknown = this.host.script.initial): void {
    const ref = this.refOf(id);
    if (typeof ref === "string") checkNewId(this.host.setting.facts.ids, ref);
    this.request(Op.AddVertex, [ref, value]);
  }

  removeVertex(id: IdLike): void {
    const ref = this.refOf(id);
    if (typeof ref === "number") this.request(Op.RemoveVertex, [ref]);
  }

  addEdge(source: IdLike, target: IdLike, weight?: number): void {
    const ends: [Ref, Ref] = [this.endOf(source), this.endOf(target)];
    this.request(Op.AddEdge, weight === undefined ? ends : [...ends, checkWeight(weight)]);
  }

  removeEdge(source: IdLike, target: IdLike): void {
    const [from, to] = [this.refOf(source), this.refOf(target)];
    if (typeof from === "number" && typeof to === "number")
      this.request(Op.RemoveEdge, [from, to, EVERY_EDGE]);
  }

  setWeight(source: IdLike, target: IdLike, weight: number): void {
    const [from, to] = [this.refOf(source), this.refOf(target)];
    checkWeight(weight);
    if (typeof from === "number" && typeof to === "number")
      this.request(Op.SetWeight, [from, to, EVERY_EDGE, weight]);
  }

  private refOf(id: unknown): Ref {
    return refOf(this.host.setting.facts.ids, id);
  }

  /** For the target of a message or an end of an edge, which the program may have created when it is missing. */
  private endOf(id: unknown): Ref {
    const ref = this.refOf(id);
    const { script, setting } = this.host;
    if (typeof ref === "string" && script.missing === "create") checkNewId(setting.facts.ids, ref);
    return ref;
  }

  private request<Kind extends Op>(op: Kind, operands: Operands[Kind]): void {
    this.host.out.put(op, this.sender, Channel.Change, operands);
  }
}
