/** Writes a graph's files. */
import { Adjacency } from "../generated/topology.js";
import { LIST_NAMES } from "../graph/disk/disk-arcs.js";
import { hashEdges } from "../graph/edge-hash.js";
import type { Arcs, Layout, Link, Partition } from "../graph/layout.js";
import { withScratch } from "../graph/staging/routing.js";
import type { GraphState } from "../graph/state.js";
import { dropUnusedTexts } from "../graph/texts.js";
import type { ColumnData } from "../graph/values.js";
import type { Arena } from "../runtime/arena.js";
import type { Context } from "../runtime/context.js";
import { view } from "../runtime/heap.js";
import type { ViewType } from "../runtime/heap.js";
import { defineJob } from "../runtime/job.js";
import type { NumberArray } from "../graph/values.js";
import { DataFiles } from "./data-files.js";
import { ARRAY_TYPES } from "./manifest.js";
import type { ArcsEntry, ColumnEntry, Contents, PartitionEntry, VertexArray } from "./manifest.js";

const WEIGHT_TYPES: Record<number, "u8" | "f32" | "f64" | undefined> = { 1: "u8", 4: "f32", 8: "f64" };

function saveArcs(
  files: DataFiles,
  { heap, localCount }: Partition,
  arcs: Arcs,
  numbered: boolean,
): ArcsEntry {
  const adjacency = Adjacency.at(heap, arcs.adjacency);
  const types = {
    neighbors: "u32",
    weights: WEIGHT_TYPES[adjacency.weightBytes],
    edges: numbered && "u32",
  } as const;
  const index = { offsets: view(heap, Uint32Array, adjacency.offsets, localCount + 1), blocks: arcs.chunks };
  const entry = files.addAll<ArcsEntry>(index);
  for (const name of LIST_NAMES) {
    const [type, stored] = [types[name], arcs.disk?.lists.find((list) => list.name === name)];
    if (!type) continue;
    const Type: ViewType<NumberArray> = ARRAY_TYPES[type];
    entry[name] = stored
      ? files.addStored(stored, type)
      : files.add(view(heap, Type, adjacency[name], arcs.count));
  }
  return entry;
}

function linkNumbers(links: readonly Link[]): Uint32Array {
  return Uint32Array.from(
    links.flatMap((link) => [link.start, link.targetsStart, link.sourcesEnd, link.end]),
  );
}

function savePartition(
  files: DataFiles,
  partition: Partition,
  { directed, numbered }: Layout,
): PartitionEntry {
  const { heap, masterCount, localCount, edgeCount, masterLinks, agentLinks } = partition;
  const slots = masterLinks[masterLinks.length - 1].end;
  const lengths: Partial<Record<VertexArray, number>> = {
    positions: localCount,
    byPosition: masterCount,
    outDegrees: masterCount,
    ...(directed && { inDegrees: masterCount }),
    ...(numbered && { edgeNumbers: partition.numberedEdges }),
    ...(slots > 0 && { slotMasters: slots, slotOffsets: masterCount + 1, masterSlots: slots }),
  };
  const arrays = Object.entries(lengths).map(([name, length]) => [
    name,
    view(heap, Uint32Array, partition[name as VertexArray], length),
  ]);
  return {
    edgeCount,
    edgeHash: partition.edgeHash?.toString(),
    arrays: files.addAll({
      ...Object.fromEntries(arrays),
      agentLinks: linkNumbers(agentLinks),
      masterLinks: linkNumbers(masterLinks),
    }),
    out: saveArcs(files, partition, partition.out, numbered),
    in: directed ? saveArcs(files, partition, partition.in, numbered) : undefined,
  };
}

function saveColumns(files: DataFiles, columns: ReadonlyMap<string, ColumnData>): ColumnEntry[] {
  return [...columns].map(([name, data]) => ({
    name,
    kind: data.kind,
    ranking: data.kind === "number" ? data.ranking : undefined,
    arrays: files.addAll(data),
  }));
}

interface Input {
  readonly state: GraphState;
  readonly folder: string;
  readonly arena: Arena;
}

export const writeFiles = defineJob(
  import.meta.url,
  "writeFiles",
  ({ state, folder, arena }: Input, team) =>
    () => {
      const { ids, layout } = state;
      const files = new DataFiles(folder, arena, team);
      const shared = files.inFile("graph", () => ({
        ids: {
          kind: ids.kind,
          order: ids.kind === "text" ? ids.order : undefined,
          arrays: files.addAll<Contents["ids"]["arrays"]>(ids),
        },
        vertexColumns: saveColumns(files, state.vertexColumns),
        edgeColumns: saveColumns(files, state.edgeColumns),
        owners: layout.owners && files.add(layout.owners),
      }));
      const partitions = layout.partitions.map((partition) =>
        files.inFile(`partition-${partition.index}`, () => savePartition(files, partition, layout)),
      );
      return { ...shared, partitions, files: files.sizes };
    },
);

/** A value that a later row replaced, or that an older store brought along, is still in its column's dictionary. */
async function withUsedTexts(columns: ReadonlyMap<string, ColumnData>, signal?: AbortSignal) {
  const trimmed = new Map<string, ColumnData>();
  for (const [name, data] of columns) trimmed.set(name, await dropUnusedTexts(data, signal));
  return trimmed;
}

export async function saveGraph(
  state: GraphState,
  folder: string,
  readOptions: Contents["readOptions"],
  context: Context,
): Promise<Contents> {
  const { vertexCount, edgeCount, directed, selfLoops, parallelEdges, numbered, weights, placement } =
    state.layout;
  const { notices, weightFault, unusedNumericColumns, reading } = state;
  const partitions = [];
  for (const partition of state.layout.partitions)
    partitions.push({ ...partition, edgeHash: partition.edgeHash ?? (await hashEdges(partition, context)) });
  const vertexColumns = await withUsedTexts(state.vertexColumns, context.signal);
  const edgeColumns = await withUsedTexts(state.edgeColumns, context.signal);
  const input = {
    state: { ...state, vertexColumns, edgeColumns, layout: { ...state.layout, partitions } },
    folder,
  };
  const options = { ...context, threads: 1, work: vertexCount + edgeCount, stage: "writing" };
  return {
    ...{ vertexCount, edgeCount, directed, selfLoops, parallelEdges, numbered, placement },
    weights: weights && {
      min: `${weights.min}`,
      max: `${weights.max}`,
      mean: `${weights.mean}`,
      integers: weights.integers,
    },
    ...{ notices, weightFault, unusedNumericColumns, reading, readOptions },
    ...(await withScratch((arena) => writeFiles({ ...input, arena }, options))),
  };
}
