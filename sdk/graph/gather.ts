/** Rearranges columns on the calling thread, without holding up its event loop. Results are in shared memory. */
import { inSteps } from "../runtime/steps.js";
import type { IdIndex } from "./id-index.js";
import { dropUnusedTexts } from "./texts.js";
import { NONE, sharedArray, sharedLike } from "./values.js";
import type { ColumnData, NumberArray } from "./values.js";

/** What becomes of a value that names a vertex which was left out. */
export type DanglingIds = "keep" | "drop";

/** The values at `indexes`. The index NONE gives `missing`. */
export async function gather<Values extends NumberArray>(
  values: Values,
  indexes: Uint32Array,
  signal?: AbortSignal,
  missing = NaN,
): Promise<Values> {
  const gathered = sharedLike(values, indexes.length);
  await inSteps(indexes.length, signal, (start, end) => {
    for (let at = start; at < end; at++) gathered[at] = indexes[at] === NONE ? missing : values[indexes[at]];
  });
  return gathered;
}

/** The index NONE gives a missing value, for which integers widen to float64. Texts that no row keeps are dropped. */
export async function gatherColumn(
  data: ColumnData,
  indexes: Uint32Array,
  signal?: AbortSignal,
): Promise<ColumnData> {
  if (data.kind === "vertex" || data.kind === "text") {
    return dropUnusedTexts({ ...data, values: await gather(data.values, indexes, signal, NONE) }, signal);
  }
  const holdsNaN = data.values instanceof Float64Array || data.values instanceof Float32Array;
  const values = holdsNaN || !indexes.includes(NONE) ? data.values : new Float64Array(data.values);
  return { ...data, values: await gather(values, indexes, signal) };
}

/** The inverse of gathering by a permutation: value i goes to `places[i]`. Without places, a plain copy. */
export async function placeColumn(
  data: ColumnData,
  places: Uint32Array | undefined,
  signal?: AbortSignal,
): Promise<ColumnData> {
  const values = sharedLike(data.values, data.values.length);
  await inSteps(values.length, signal, (start, end) => {
    if (!places) values.set(data.values.subarray(start, end), start);
    else for (let at = start; at < end; at++) values[places[at]] = data.values[at];
  });
  return { ...data, values } as ColumnData;
}

/**
 * Moves a column to a graph where the vertex at position p of `ids` is at `renamed[p]`, or is missing (NONE). If a
 * value names a missing vertex, the column holds plain ids from then on, so that it still reads the same. With
 * `dangling` "drop", such a value becomes a missing one instead.
 */
export async function renameVertices(
  data: ColumnData,
  ids: IdIndex,
  renamed: Uint32Array,
  signal?: AbortSignal,
  dangling: DanglingIds = "keep",
): Promise<ColumnData> {
  if (data.kind !== "vertex") return data;
  const values = sharedArray(Uint32Array, data.values.length);
  let lost = false;
  await inSteps(values.length, signal, (start, end) => {
    for (let at = start; at < end; at++) {
      values[at] = data.values[at] === NONE ? NONE : renamed[data.values[at]];
      lost ||= values[at] === NONE && data.values[at] !== NONE;
    }
  });
  if (!lost || dangling === "drop") return { kind: "vertex", values };
  if (ids.kind === "text")
    return dropUnusedTexts(
      { kind: "text", values: data.values, offsets: ids.offsets, bytes: ids.bytes },
      signal,
    );
  return gatherColumn({ kind: "number", values: ids.values }, data.values, signal);
}

/** Each column's values at `indexes`. */
export async function gatherColumns(
  columns: ReadonlyMap<string, ColumnData>,
  indexes: Uint32Array,
  signal?: AbortSignal,
): Promise<Map<string, ColumnData>> {
  const gathered = new Map<string, ColumnData>();
  for (const [name, column] of columns) gathered.set(name, await gatherColumn(column, indexes, signal));
  return gathered;
}

/** Makes the parent's columns whose values are vertices fit a subset. */
export async function renameInColumns(
  columns: ReadonlyMap<string, ColumnData>,
  parent: IdIndex,
  renamed: Uint32Array,
  signal?: AbortSignal,
  dangling?: DanglingIds,
): Promise<Map<string, ColumnData>> {
  const result = new Map<string, ColumnData>();
  for (const [name, data] of columns)
    result.set(name, await renameVertices(data, parent, renamed, signal, dangling));
  return result;
}
