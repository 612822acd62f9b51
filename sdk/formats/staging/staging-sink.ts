/** The sink for readers that are written in JavaScript. */
import type { IdLike } from "../../graph/id-index.js";
import { InputError } from "../../runtime/errors.js";
import { view } from "../../runtime/heap.js";
import { breathe } from "../../runtime/job.js";
import { appendSpool } from "../../runtime/spool.js";
import { findName, findWeight } from "../column-names.js";
import { quoted } from "../messages.js";
import { parseSpelled } from "../numbers.js";
import { weightChoice } from "../read-options.js";
import type { AttributeValue, Attributes, GraphSink } from "../sink.js";
import { IdBuffer, kernelsHere } from "./id-buffer.js";
import { reserveScratch } from "./scratch.js";
import type { Staging } from "./staging.js";
import { ValueBuffer } from "./value-buffer.js";

/** Rows staged at a time: about a millisecond of work. */
export const SINK_ROWS = 2 ** 13;

export class StagingSink implements GraphSink {
  private readonly ends: IdBuffer;
  private readonly vertexIds: IdBuffer;
  private readonly edgeValues: ValueBuffer;
  private readonly vertexValues: ValueBuffer;
  private choice: ReturnType<typeof weightChoice>;
  /** Of the buffered edges, from the first edge that has one. */
  private weights?: number[];
  private weightName?: string;
  private edgeCount = 0;
  private line?: number;
  private firstPlace = "";
  /** A missing weight is a fault only if another edge has one. */
  private firstMissing?: string;

  constructor(
    private readonly staging: Staging,
    private readonly name: string,
    private readonly onDrain?: () => void,
  ) {
    this.ends = new IdBuffer(staging, () => this.where());
    this.vertexIds = new IdBuffer(staging, () => `${name}, among the vertices`);
    this.edgeValues = new ValueBuffer(staging.edges, staging.columnSpool);
    this.vertexValues = new ValueBuffer(staging.vertices, staging.columnSpool);
    this.choice = weightChoice(staging.options);
  }

  /** Whether there are edges, and none of them has a weight. */
  get lacksWeights(): boolean {
    return this.edgeCount > 0 && this.weights === undefined;
  }

  vertex(id: IdLike, attributes?: Attributes): void {
    if (attributes && this.staging.limits.keepColumns !== false) {
      for (const name of Object.keys(attributes))
        this.vertexValues.set(name, this.vertexIds.count, attributes[name]);
    }
    this.vertexIds.add(id);
    this.staging.roster.count++;
    if (this.vertexIds.count === SINK_ROWS) this.flushVertices(false);
  }

  edge(source: IdLike, target: IdLike, attributes?: Attributes, line?: number): void {
    let weight: AttributeValue;
    if (attributes) {
      const names = Object.keys(attributes);
      const weightName = this.weightAmong(names);
      for (const name of names) {
        if (name === weightName) weight = attributes[name];
        else this.edgeValue(name, attributes[name]);
      }
    }
    this.weightedEdge(source, target, weight, line);
  }

  /** One value of the edge that `weightedEdge` is given next. */
  edgeValue(name: string, value: AttributeValue): void {
    if (this.staging.limits.keepColumns !== false) this.edgeValues.set(name, this.ends.count / 2, value);
  }

  /** Forgets the values that the edges have had so far under this name. */
  dropEdgeColumn(name: string): void {
    this.edgeValues.drop(name);
  }

  /** An edge's ends and weight, which are checked here. */
  weightedEdge(source: unknown, target: unknown, weight: unknown, line?: number): void {
    const row = this.ends.count / 2;
    this.edgeCount++;
    this.line = line;
    if (row === 0) this.firstPlace = this.where();
    this.ends.add(source);
    this.ends.add(target);
    if (weight === undefined || weight === null || weight === "" || this.choice === false) {
      this.firstMissing ??= this.where();
      this.weights?.push(this.missingWeight());
    } else {
      this.weights ??= this.firstMissing ? Array<number>(row).fill(this.missingWeight()) : [];
      this.weights.push(this.numberOf(weight));
    }
    if (row + 1 === SINK_ROWS) this.flushEdges(false);
  }

  nameWeight(name: string): void {
    this.choice = name;
  }

  declareDirected(directed: boolean): void {
    this.staging.declaredDirected = directed;
  }

  declareMirrored(): void {
    this.staging.listsNeighbors = true;
  }

  declareDefaultWeight(weight: number): void {
    this.staging.declaredWeight = weight;
  }

  notice(text: string): void {
    this.staging.notice(text);
  }

  describe(reading: Readonly<Record<string, string | number | boolean>>): void {
    Object.assign(this.staging.reading, reading);
  }

  async drain(): Promise<void> {
    this.onDrain?.();
    await this.ends.growAhead();
    await this.vertexIds.growAhead();
    await breathe(this.staging.context.signal);
  }

  /** Stages the rest. `more` says that other input of unknown size follows. */
  close(more = false): void {
    this.flushEdges(!more);
    this.flushVertices(!more);
    if (this.weightName !== undefined) this.staging.reading.weight = this.weightName;
  }

  /** Call it after a whole file. */
  checkWeightWasFound(): void {
    if (!this.choice || this.weightName !== undefined || this.edgeCount === 0) return;
    throw new InputError(
      "NO_SUCH_COLUMN",
      `${this.name}: no edge has the attribute ${quoted(`${this.choice}`)} that was asked for as the weight. ` +
        "Give the name of one in `weight`.",
    );
  }

  private weightAmong(names: string[]): string | undefined {
    if (this.choice === false) return undefined;
    if (this.weightName !== undefined && names.includes(this.weightName)) return this.weightName;
    const name: string | undefined =
      names[this.choice === undefined ? findWeight(names) : findName(names, `${this.choice}`)];
    this.weightName ??= name;
    return name;
  }

  private missingWeight(): number {
    const { defaultWeight } = this.staging;
    if (defaultWeight === undefined) this.staging.faultWeight(this.firstMissing ?? this.where(), "");
    return defaultWeight ?? NaN;
  }

  private numberOf(weight: unknown): number {
    const value = typeof weight === "string" ? parseSpelled(weight, this.staging.options.decimal) : weight;
    const number = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
    if (Number.isNaN(number))
      this.staging.faultWeight(this.where(), typeof weight === "object" ? "[object]" : String(weight));
    return number;
  }

  private where(): string {
    return this.line === undefined
      ? `${this.name}, edge ${this.edgeCount}`
      : `${this.name}, line ${this.line}`;
  }

  private flushEdges(last: boolean): void {
    const count = this.ends.count / 2;
    if (count === 0) return;
    const ends = appendSpool(this.staging.spool, this.ends.takeKeys(last));
    this.edgeValues.flush();
    this.staging.addEdges(
      { count, ends, ...(this.weights && this.stageWeights(this.weights)) },
      () => this.firstPlace,
    );
    if (this.weights) this.weights = [];
  }

  private stageWeights(weights: number[]) {
    const { arena, scratches, spool } = this.staging;
    const address = reserveScratch(scratches[0], 8 * weights.length);
    view(arena.heap, Float64Array, address, weights.length).set(weights);
    const weightBytes = kernelsHere(this.staging.idTable(0)).narrowWeights(address, weights.length) as
      1 | 4 | 8;
    return {
      weights: appendSpool(spool, view(arena.heap, Uint8Array, address, weightBytes * weights.length)),
      weightBytes,
    };
  }

  private flushVertices(last: boolean): void {
    const { count } = this.vertexIds;
    if (count === 0) return;
    const keys = this.vertexIds.takeKeys(last);
    if (this.vertexValues.isEmpty) return;
    this.vertexValues.flush();
    this.staging.addVertexRows(appendSpool(this.staging.columnSpool, keys), count);
  }
}
