import type { ColumnData } from "../../graph/values.js";
import { quoted } from "../messages.js";
import { isNumber, isText } from "../table/cells.js";
import { oddTexts, sampleOf } from "./texts.js";

/** Names the value that has made text of a column of numbers. */
export async function oddColumnNotice(
  name: string,
  data: ColumnData,
  signal?: AbortSignal,
): Promise<string | undefined> {
  if (data.kind !== "text") return undefined;
  const values = { ...data, count: data.offsets.length - 1 };
  const sample = sampleOf(values);
  if (2 * sample.filter(isNumber).length <= sample.length) return undefined;
  const odd = await oddTexts(values, /[^\d+\-.eE]/, signal);
  const cause = odd.find(isText) ?? odd.find(isNumber);
  return (
    cause &&
    `Column ${quoted(name)} was read as text, though it is mostly numbers, since it has values such as ${quoted(cause)}.`
  );
}
