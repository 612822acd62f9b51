/** A result, sorted into what the terminal, the files and the report show. */
import type { Stats } from "../engine/stats.js";
import { VertexColumn, valueReader } from "../graph/column.js";
import { OrderedEdgeColumn } from "../graph/edge-column.js";
import { idReader } from "../graph/id-index.js";
import type { Division } from "../graph/id-index.js";
import type { Algorithm, Result } from "./algorithm.js";
import { groupsOf } from "./groups.js";
import type { Groups } from "./groups.js";

export interface Outcome {
  /** The main one first. A result that is a set of edges has only their weights. */
  readonly columns: Record<string, VertexColumn<unknown>> | Record<string, OrderedEdgeColumn<unknown>>;
  readonly hasNumberLabels?: boolean;
  readonly scalars: Record<string, unknown>;
  readonly remarks: Record<string, string>;
  readonly stats: Stats;
}

const SCALAR_TYPES = ["number", "bigint", "boolean", "string"];

export function outcomeOf<Options, Output extends Result>(
  algorithm: Algorithm<Options, Output>,
  result: Output,
  options: Options,
): Outcome {
  const fields: [string, unknown][] = Object.entries(result);
  const columns =
    algorithm.columns?.map((name) => [name, result[name]]) ??
    ("edges" in result && result.edges instanceof OrderedEdgeColumn
      ? [["weight", result.edges]]
      : fields.filter(([, value]) => value instanceof VertexColumn));
  return {
    columns: Object.fromEntries(columns) as Outcome["columns"],
    hasNumberLabels: algorithm.hasNumberLabels,
    scalars: Object.fromEntries(fields.filter(([, value]) => SCALAR_TYPES.includes(typeof value))),
    remarks: algorithm.remarks?.(result, options) ?? {},
    stats: result.stats,
  };
}

export function mainColumn({ columns }: Outcome) {
  return Object.values<VertexColumn<unknown> | OrderedEdgeColumn<unknown>>(columns).at(0);
}

/** Set if there are rows, and their ids are divided among ranks. */
export function divisionOf(outcome: Outcome): Division | undefined {
  const main = mainColumn(outcome);
  return (main instanceof VertexColumn ? main.index : main?.vertices.ids)?.division;
}

export interface Excerpt {
  /** What a row stands for. */
  of: "vertices" | "edges" | "groups";
  header: string[];
  rows: unknown[][];
}

/** The best `count` vertices or edges by the main column. */
export function bestRows(outcome: Outcome, count: number): Excerpt {
  const [main, names] = [mainColumn(outcome), Object.keys(outcome.columns)];
  if (main instanceof OrderedEdgeColumn) {
    const rows = main.top(count).map(({ source, target, value }) => [source, target, value]);
    return { of: "edges", header: ["source", "target", names[0]], rows };
  }
  const all: VertexColumn<unknown>[] = Object.values(outcome.columns);
  const rows = (main?.top(count) ?? []).map(({ id }) => [id, ...all.map((column) => column.get(id))]);
  return { of: "vertices", header: ["id", ...names], rows };
}

/** The largest `count` groups, if the main column holds labels. Where the ids are divided, all ranks call it together. */
export function topGroups(outcome: Outcome, count: number): Groups | undefined {
  const [main, name] = [mainColumn(outcome), Object.keys(outcome.columns)[0]];
  if (!(main instanceof VertexColumn)) return undefined;
  return outcome.hasNumberLabels || main.data.kind === "vertex" ? groupsOf(name, main, count) : undefined;
}

/** For ids that are not divided. */
export function groupRows({ ids, firsts, columns }: Groups): Excerpt {
  const readers = [idReader(ids), ...columns.map(([, data]) => valueReader(data, ids))];
  const rows = Array.from(firsts, (first) => readers.map((valueAt) => valueAt(first)));
  return { of: "groups", header: ["id", ...columns.map(([name]) => name)], rows };
}

/** A summary shows a group by its label alone. */
export function inBrief({ of, header, rows }: Excerpt): Excerpt {
  return { of, header: [header[1], "vertices"], rows: rows.map((row) => row.slice(1)) };
}

/** For ids that are not divided. Where the main column holds labels, the commonest say more than the greatest. */
export function largestGroups(outcome: Outcome, count: number): Excerpt | undefined {
  const groups = topGroups(outcome, count);
  return groups && inBrief(groupRows(groups));
}
