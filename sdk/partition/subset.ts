/** The ids and vertex columns of some of a graph's vertices. */
import { gather, gatherColumns, renameInColumns } from "../graph/gather.js";
import type { DanglingIds } from "../graph/gather.js";
import type { IdIndex } from "../graph/id-index.js";
import type { GraphFacts } from "../graph/staged.js";
import { gatherTexts } from "../graph/texts.js";
import { NONE, sharedArray } from "../graph/values.js";
import { inSteps } from "../runtime/steps.js";

export interface VertexSubset extends Pick<GraphFacts, "ids" | "vertexColumns"> {
  /** By the parent's position: the new one, or NONE. */
  readonly renamed: Uint32Array;
}

async function idsAt(ids: IdIndex, kept: Uint32Array, signal?: AbortSignal): Promise<IdIndex> {
  const count = kept.length;
  if (ids.kind === "number") return { kind: "number", count, values: await gather(ids.values, kept, signal) };
  return { ...ids, count, ...(await gatherTexts(ids, kept, signal)) };
}

export async function vertexSubset(
  { ids, vertexColumns }: GraphFacts,
  keep: Uint8Array,
  signal?: AbortSignal,
  dangling?: DanglingIds,
): Promise<VertexSubset> {
  const [renamed, places] = [sharedArray(Uint32Array, ids.count), new Uint32Array(ids.count)];
  let count = 0;
  await inSteps(ids.count, signal, (start, end) => {
    for (let position = start; position < end; position++) {
      renamed[position] = keep[position] ? count : NONE;
      if (keep[position]) places[count++] = position;
    }
  });
  const kept = places.subarray(0, count);
  const columns = await gatherColumns(vertexColumns, kept, signal);
  return {
    ids: await idsAt(ids, kept, signal),
    vertexColumns: await renameInColumns(columns, ids, renamed, signal, dangling),
    renamed,
  };
}
