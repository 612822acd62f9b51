/** Copies some of many texts, so that a graph or column never carries the text of a row that it has lost. */
import { inSteps } from "../runtime/steps.js";
import { NONE, sharedArray } from "./values.js";
import type { ColumnData } from "./values.js";

/** Texts that lie end to end, as ids and dictionaries do. Text i runs from offsets[i] up to offsets[i + 1]. */
interface Texts {
  readonly offsets: Uint32Array;
  readonly bytes: Uint8Array;
}

/** A copy of the texts at `indexes`, in shared memory. */
export async function gatherTexts(texts: Texts, indexes: Uint32Array, signal?: AbortSignal): Promise<Texts> {
  const count = indexes.length;
  const offsets = sharedArray(Uint32Array, count + 1);
  await inSteps(count, signal, (start, end) => {
    for (let at = start; at < end; at++)
      offsets[at + 1] = offsets[at] + texts.offsets[indexes[at] + 1] - texts.offsets[indexes[at]];
  });
  const bytes = sharedArray(Uint8Array, offsets[count]);
  await inSteps(count, signal, (start, end) => {
    for (let at = start, to = offsets[start]; at < end; at++) {
      for (let from = texts.offsets[indexes[at]]; to < offsets[at + 1];) bytes[to++] = texts.bytes[from++];
    }
  });
  return { offsets, bytes };
}

/** The column with a dictionary of only the texts that its rows have. It is `data` itself if that has no others. */
export async function dropUnusedTexts(data: ColumnData, signal?: AbortSignal): Promise<ColumnData> {
  if (data.kind !== "text") return data;
  const { values: codes, offsets } = data;
  const textCount = offsets.length - 1;
  // By old code, the new one plus 1, or 0 for a text that no row has.
  const recoded = new Uint32Array(textCount);
  const used = new Uint32Array(Math.min(textCount, codes.length));
  let count = 0;
  await inSteps(codes.length, signal, (start, end) => {
    for (let at = start; at < end; at++) {
      const code = codes[at];
      if (code === NONE || recoded[code] !== 0) continue;
      used[count] = code;
      recoded[code] = ++count;
    }
  });
  if (count === textCount) return data;
  const values = sharedArray(Uint32Array, codes.length);
  await inSteps(codes.length, signal, (start, end) => {
    for (let at = start; at < end; at++) values[at] = codes[at] === NONE ? NONE : recoded[codes[at]] - 1;
  });
  return { kind: "text", values, ...(await gatherTexts(data, used.subarray(0, count), signal)) };
}
