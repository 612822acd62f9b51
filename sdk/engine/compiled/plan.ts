/** Lays out a compiled program's state in a partition's heap. It only reserves: the run's first job fills it. */
import { bytesOfType } from "../../compiler/manifest.js";
import type { Manifest } from "../../compiler/manifest.js";
import * as engine from "../../generated/engine.js";
import type { Layout, Link, Partition } from "../../graph/layout.js";
import { moverScratchBytes } from "../../graph/move-columns.js";
import { allocate, allocateZeroed } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { Address } from "../../runtime/heap.js";
import type { Struct, StructType } from "../../runtime/wasm.js";

/** Plain, cloneable data. */
export interface PartitionPlan {
  readonly arena: Arena;
  readonly run: Address;
  /** By thread. */
  readonly workspaces: Address[];
  /** By field name: columns, edge columns and aggregators. */
  readonly fields: Record<string, Address>;
  readonly moverScratch: Address;
  /** `Side` structs; absent with one partition. */
  readonly sides?: { masters: Address; agents: Address };
}

function create<Field extends string>(
  arena: Arena,
  type: StructType<Field>,
  fields: Partial<Record<Field, number>>,
): Struct<Field> {
  return Object.assign(type.at(arena.heap, allocateZeroed(arena, type.bytes)), fields);
}

/** Enough for any form of block: a sparse one with every member, or a short one's mask. */
export function blockCapacity(link: Link, messageBytes: number): number {
  const members = link.end - link.start;
  return Math.ceil((engine.Block.bytes + 8 + members * (4 + messageBytes)) / 8) * 8;
}

function planSide(arena: Arena, partition: Partition, isMasters: boolean, messageBytes: number): Address {
  const links = isMasters ? partition.masterLinks : partition.agentLinks;
  const lanes = allocateZeroed(arena, links.length * engine.Lane.bytes);
  let buffer = allocate(arena, 2 * links.reduce((sum, link) => sum + blockCapacity(link, messageBytes), 0));
  links.forEach((link, peer) => {
    const capacity = blockCapacity(link, messageBytes);
    const fields = { linkEnd: link.end, outgoing: buffer, incoming: buffer + capacity };
    Object.assign(engine.Lane.at(arena.heap, lanes, peer), fields);
    buffer += 2 * capacity;
  });
  const { slotMasters, slotOffsets, masterSlots } = partition;
  return create(arena, engine.Side, {
    isMasters: Number(isMasters),
    lanes,
    laneCount: links.length,
    slotMasters,
    slotOffsets,
    masterSlots,
    used: allocate(arena, 8 * links.length),
  }).address;
}

function planRun(arena: Arena, partition: Partition, layout: Layout, manifest: Manifest): Address {
  const { masterCount, localCount, positions, byPosition, outDegrees, inDegrees } = partition;
  const list = () => create(arena, engine.VertexList, { items: allocate(arena, 4 * localCount) }).address;
  const groups = Math.ceil(masterCount / engine.GROUP);
  return create(arena, engine.Run, {
    ...{ masterCount, localCount, positions, byPosition, outDegrees, inDegrees },
    vertexCount: layout.vertexCount,
    directed: Number(layout.directed),
    program: allocate(arena, engine.HEADER_BYTES + manifest.objectBytes) + engine.HEADER_BYTES,
    values: allocate(arena, localCount * manifest.messageBytes),
    inbox: allocate(arena, localCount * manifest.messageBytes),
    marks: allocate(arena, localCount),
    locks: allocateZeroed(arena, 4 * engine.LOCK_COUNT),
    active: allocate(arena, 8 * Math.ceil(localCount / 64)),
    frontier: list(),
    marked: list(),
    due: manifest.overrides.priority ? allocate(arena, 4 * groups * engine.GROUP_WORDS) : 0,
  }).address;
}

export function planPartition(
  arena: Arena,
  partition: Partition,
  layout: Layout,
  manifest: Manifest,
  threads: number,
): PartitionPlan {
  const sized = (count: number) => (field: Manifest["columns"][number]) =>
    [field.name, allocate(arena, count * bytesOfType(field.type))] as const;
  const side = (isMasters: boolean) => planSide(arena, partition, isMasters, manifest.messageBytes);
  const workspace = (thread: number) =>
    create(arena, engine.Workspace, {
      stage: allocate(arena, 4 * engine.STAGE_LENGTH),
      // The padding between a message's fields is copied from here, and reaches checkpoints.
      temporaries: allocateZeroed(arena, engine.TEMPORARY_BYTES),
      shareOffset: (thread + 1) * engine.SHARE_BYTES,
    }).address;
  return {
    arena,
    run: planRun(arena, partition, layout, manifest),
    workspaces: Array.from({ length: threads }, (_, thread) => workspace(thread)),
    fields: Object.fromEntries([
      ...manifest.columns.map(sized(partition.masterCount)),
      ...manifest.edgeColumns.map(sized(partition.numberedEdges)),
      ...manifest.aggregators.map(({ name }) => [name, allocate(arena, (threads + 1) * engine.SHARE_BYTES)]),
    ]),
    moverScratch: allocate(arena, moverScratchBytes(partition)),
    sides: layout.partitionCount > 1 ? { masters: side(true), agents: side(false) } : undefined,
  };
}
