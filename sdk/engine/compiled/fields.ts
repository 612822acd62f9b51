/** Moves parameters and columns between the caller and one partition's program object. */
import { bytesOfType } from "../../compiler/manifest.js";
import type { ColumnField } from "../../compiler/manifest.js";
import type { MasterValues } from "../../graph/collective/collect-range.js";
import { columnMover } from "../../graph/move-columns.js";
import type { ColumnMover } from "../../graph/move-columns.js";
import { bytesOf } from "../../runtime/arena.js";
import { view, zero } from "../../runtime/heap.js";
import { RANGE_CHUNK } from "./frontier.js";
import type { Instance, RangePhase } from "./instance.js";
import { arrayType, fieldKey } from "./program.js";
import type { ColumnArray } from "./program.js";

/** What a run starts from. Columns are by position, edge columns by edge number, each of its field's type. */
export interface Inputs {
  readonly parameters: Readonly<Record<string, number>>;
  readonly columns: Readonly<Record<string, ColumnArray>>;
  /** Whether the run saves checkpoints. */
  readonly isSaved?: boolean;
}

export class Fields {
  readonly mover: ColumnMover;
  private readonly reset: RangePhase;
  private readonly finishRange: RangePhase;

  constructor(
    private readonly instance: Instance,
    private readonly inputs: Inputs,
  ) {
    const { kernels, partition, plan, run, team, code } = instance;
    this.mover = columnMover(partition, run.vertexCount, plan.moverScratch, team);
    const blank = code.manifest.columns.filter(({ name }) => !Object.hasOwn(inputs.columns, name));
    this.reset = instance.rangePhase((start, end) => {
      kernels.reset(start, end);
      // A checkpoint has the value of every vertex, which for one that never emitted is whatever the heap held.
      const { messageBytes } = code.manifest;
      if (inputs.isSaved)
        zero(partition.heap, run.values + start * messageBytes, (end - start) * messageBytes);
      const masters = Math.max(0, Math.min(end, partition.masterCount) - start);
      for (const { name, type } of masters > 0 ? blank : []) {
        const width = bytesOfType(type);
        zero(partition.heap, plan.fields[name] + start * width, masters * width);
      }
    });
    this.finishRange = instance.rangePhase(kernels.finish);
  }

  /** Makes the program object, and empties or fills all state. */
  load(): void {
    const { kernels, object, plan, partition, code } = this.instance;
    const { parameters, columns } = this.inputs;
    kernels.construct();
    for (const [name, value] of Object.entries({ ...parameters, ...plan.fields }))
      object[fieldKey(name)] = value;
    this.reset(partition.localCount, RANGE_CHUNK);
    for (const { name, type } of code.manifest.columns) {
      if (!Object.hasOwn(columns, name)) continue;
      this.mover.distribute(bytesOf(columns[name]), bytesOfType(type), plan.fields[name]);
    }
    for (const field of code.manifest.edgeColumns) {
      if (Object.hasOwn(columns, field.name)) this.distributeEdges(field, columns[field.name]);
      else bytesOf(this.edgeColumn(field)[0]).fill(0);
    }
  }

  finish(): void {
    const { code, partition } = this.instance;
    if (code.manifest.overrides.finish) this.finishRange(partition.masterCount, RANGE_CHUNK);
  }

  collect({ name, type }: ColumnField, into: ColumnArray): void {
    this.mover.collect(this.instance.plan.fields[name], bytesOfType(type), bytesOf(into));
  }

  /** A view, by local id. */
  masterValues({ name, type }: ColumnField): MasterValues<ColumnArray> {
    const { partition, plan } = this.instance;
    return {
      partition,
      values: view(partition.heap, arrayType(type), plan.fields[name], partition.masterCount),
    };
  }

  collectEdges(field: ColumnField, into: ColumnArray): void {
    const [local, numbers] = this.edgeColumn(field);
    for (let edge = 0; edge < numbers.length; edge++) into[numbers[edge]] = local[edge];
  }

  distributeEdges(field: ColumnField, from: ColumnArray): void {
    const [local, numbers] = this.edgeColumn(field);
    for (let edge = 0; edge < numbers.length; edge++) local[edge] = from[numbers[edge]];
  }

  scalars(): Record<string, number> {
    const { code, object } = this.instance;
    const visible = code.manifest.scalars.filter((field) => field.isPublic);
    return Object.fromEntries(visible.map(({ name }) => [name, object[fieldKey(name)]]));
  }

  private edgeColumn({ name, type }: ColumnField): [local: ColumnArray, numbers: Uint32Array] {
    const { heap, edgeNumbers, numberedEdges } = this.instance.partition;
    return [
      view(heap, arrayType(type), this.instance.plan.fields[name], numberedEdges),
      view(heap, Uint32Array, edgeNumbers, numberedEdges),
    ];
  }
}
