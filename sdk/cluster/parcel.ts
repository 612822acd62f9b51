/** A launched job's input and result as files. Columns arrive as columns, and functions are left out. */
import { readFile, writeFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { VertexColumn } from "../graph/column.js";
import { OrderedEdgeColumn } from "../graph/edge-column.js";
import { Graph } from "../graph/graph.js";
import type { IdIndex } from "../graph/id-index.js";
import type { ColumnData } from "../graph/values.js";
import { ValueColumn } from "../programs/script/columns.js";
import { OptionError, messageOf } from "../runtime/errors.js";
import { adopt } from "../runtime/realm.js";

/** The key of a column that has been taken apart: its kind, and then what its constructor takes. */
const COLUMN = "scatter-combine:column";

type ColumnParts =
  | ["vertex", ...ConstructorParameters<typeof VertexColumn>]
  | ["edge", ...ConstructorParameters<typeof OrderedEdgeColumn>]
  | ["value", ids: IdIndex, texts: ColumnData, values: unknown[]];

function partsOf(value: unknown): ColumnParts | undefined {
  if (value instanceof ValueColumn)
    return ["value", value.index, value.data, Array.from(value, ([, each]) => each)];
  if (value instanceof VertexColumn) return ["vertex", value.index, value.data, value.ranking];
  if (value instanceof OrderedEdgeColumn) return ["edge", value.vertices, value.ends, value.data];
  return undefined;
}

function columnFrom(parts: ColumnParts): object {
  if (parts[0] === "vertex") return new VertexColumn(parts[1], parts[2], parts[3]);
  if (parts[0] === "edge") return new OrderedEdgeColumn(parts[1], parts[2], parts[3]);
  const [, ids, texts, values] = parts;
  return new ValueColumn(ids, texts, (position) => structuredClone(values[position]));
}

/** Applies `change` to what an array, a map or a plain object holds. */
function mapParts(value: unknown, change: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change);
  if (value instanceof Map) return new Map([...value].map(([key, part]) => [key, change(part)]));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const entries = Object.entries(value).filter(([, part]) => typeof part !== "function");
  return Object.fromEntries(entries.map(([key, part]) => [key, change(part)]));
}

function wrap(value: unknown): unknown {
  if (value instanceof Graph) throw new Error("a graph stays with the processes that hold it");
  const parts = partsOf(value);
  return parts ? { [COLUMN]: parts } : mapParts(value, wrap);
}

function unwrap(value: unknown): unknown {
  const parts = (value as { [COLUMN]?: ColumnParts } | undefined)?.[COLUMN];
  return parts ? columnFrom(parts) : mapParts(value, unwrap);
}

/** `what` names the value in an error. */
export async function writeParcel(path: string, value: unknown, what: string): Promise<void> {
  let bytes;
  try {
    bytes = serialize(wrap(value));
  } catch (cause) {
    const message = `launch: ${what} cannot go to another process (${messageOf(cause)}). Use plain data and columns.`;
    throw new OptionError("BAD_OPTION", message, { cause });
  }
  await writeFile(path, bytes);
}

export async function readParcel<T>(path: string): Promise<T> {
  return unwrap(adopt(deserialize(await readFile(path)))) as T;
}
