/** A compiled program's state in a checkpoint: a section for each field, and columns in id order. */
import { bytesOfType } from "../../compiler/manifest.js";
import { bytesOf } from "../../runtime/arena.js";
import { view } from "../../runtime/heap.js";
import type { Address } from "../../runtime/heap.js";
import type { SnapshotReader, SnapshotWriter } from "../checkpoint/snapshot.js";
import type { Exchange } from "../exchange.js";
import type { Instance } from "./instance.js";
import type { Part } from "./part.js";
import { arrayType } from "./program.js";

type Section = [name: string, bytes: number, address: (instance: Instance) => Address];

const RUN_FIELDS = ["superstep", "bucket", "activeCount", "woken"] as const;

/** State that is the same in every partition. */
function globalSections({ code: { manifest } }: Instance): Section[] {
  return [
    ...manifest.scalars.map(({ name, type, offset }): Section => [
      `field ${name}`,
      bytesOfType(type),
      ({ run }) => run.program + offset,
    ]),
    ...manifest.aggregators.map(({ name }): Section => [
      `aggregator ${name}`,
      8,
      ({ plan }) => plan.fields[name],
    ]),
  ];
}

/** State with so many bytes for each master. Between supersteps the list of marked vertices is free to hold `states`. */
function masterSections({ code: { manifest }, kernels }: Instance, asynchronous: boolean): Section[] {
  const sections: (Section | false)[] = [
    ...manifest.columns.map(({ name, type }): Section => [
      `column ${name}`,
      bytesOfType(type),
      ({ plan }) => plan.fields[name],
    ]),
    ["states", 1, ({ marked }) => marked.items],
    ["values", manifest.messageBytes, ({ run }) => run.values],
    (asynchronous || kernels.isMonotone() !== 0) && ["inbox", manifest.messageBytes, ({ run }) => run.inbox],
    manifest.overrides.priority && ["priorities", 4, ({ run }) => run.due],
  ];
  return sections.filter((section) => section !== false);
}

export function saveParts(
  parts: readonly Part[],
  edgeCount: number,
  exchange: Exchange,
  to: SnapshotWriter,
): void {
  const { instance } = parts[0];
  const { run, code, partition } = instance;
  to.put("run", bytesOf(Float64Array.from(RUN_FIELDS, (field) => run[field])));
  for (const [name, bytes, address] of globalSections(instance)) {
    to.put(name, view(partition.heap, Uint8Array, address(instance), bytes));
  }
  const sections = masterSections(instance, run.asynchronous !== 0);
  const buffer = new Uint8Array(run.vertexCount * Math.max(...sections.map(([, width]) => width)));
  for (const { frontier } of parts) frontier.pack();
  for (const [name, width, address] of sections) {
    const column = buffer.subarray(0, run.vertexCount * width);
    if (exchange.ranks > 1) column.fill(0);
    for (const part of parts) part.fields.mover.collect(address(part.instance), width, column);
    exchange.merge(column);
    to.put(name, column);
  }
  for (const field of code.manifest.edgeColumns) {
    const values = new (arrayType(field.type))(edgeCount);
    for (const part of parts) part.fields.collectEdges(field, values);
    exchange.merge(bytesOf(values));
    to.put(`edge column ${field.name}`, bytesOf(values));
  }
}

/**
 * The parts must have loaded their fields. A field or aggregator that a built-in program has gained since the
 * checkpoint was written keeps the value that it was loaded with.
 */
export function restoreParts(parts: readonly Part[], from: SnapshotReader): void {
  const [{ instance }] = parts;
  const numbers = new Float64Array(from.get("run").buffer);
  for (const part of parts) RUN_FIELDS.forEach((field, index) => (part.instance.run[field] = numbers[index]));
  for (const [name, bytes, address] of globalSections(instance)) {
    const [saved] = from.shares(name);
    if (!saved) continue;
    for (const each of parts)
      view(each.instance.partition.heap, Uint8Array, address(each.instance), bytes).set(saved);
  }
  for (const [name, width, address] of masterSections(instance, instance.run.asynchronous !== 0)) {
    const column = from.get(name);
    for (const part of parts) part.fields.mover.distribute(column, width, address(part.instance));
  }
  for (const field of instance.code.manifest.edgeColumns) {
    const values = new (arrayType(field.type))(from.get(`edge column ${field.name}`).buffer);
    for (const part of parts) part.fields.distributeEdges(field, values);
  }
  for (const part of parts) {
    part.aim();
    part.frontier.unpack();
  }
}
