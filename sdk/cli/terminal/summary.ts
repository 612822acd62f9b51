/** What a terminal shows in place of a million rows. */
import type { Graph } from "../../graph/graph.js";
import { DividedRows } from "../divided-rows.js";
import { bestRows, divisionOf, groupRows, inBrief, mainColumn, topGroups } from "../outcome.js";
import type { Excerpt, Outcome } from "../outcome.js";
import { factLines, table } from "./table.js";
import { counted, duration } from "./text.js";
import { grouped } from "../../runtime/numbers.js";

const DEFAULT_ROWS = 10;

export function summary(graph: Graph, { scalars, remarks, stats }: Outcome): string {
  const edges = counted(graph.edgeCount, `${graph.directed ? "directed" : "undirected"} edge`);
  const resources = [counted(stats.threads, "thread")];
  if (stats.partitions > 1) resources.push(counted(stats.partitions, "partition"));
  if (stats.ranks > 1) resources.push(counted(stats.ranks, "rank"));
  return factLines({
    graph: `${counted(graph.vertexCount, "vertex", "vertices")}, ${edges}, loaded in ${duration(stats.loadSeconds)}`,
    run: `${counted(stats.supersteps, "superstep")} in ${duration(stats.runSeconds)}, ${resources.join(", ")}`,
    ...scalars,
    ...remarks,
  });
}

function bestOf(outcome: Outcome, count: number): Excerpt {
  const division = divisionOf(outcome);
  if (division) return new DividedRows(division, outcome, count).excerpt();
  const groups = topGroups(outcome, count);
  return groups ? groupRows(groups) : bestRows(outcome, count);
}

/** Where the ids are divided, all ranks make it together, and rank 0 gets the rows. */
export function shortTable(graph: Graph, outcome: Outcome, top?: number): string {
  const best = bestOf(outcome, top ?? DEFAULT_ROWS);
  const isBrief = best.of === "groups" && top === undefined;
  const { of, header, rows } = isBrief ? inBrief(best) : best;
  if (rows.length === 0) return "";
  const text = `\n${table(header, rows)}`;
  const all = of === "edges" ? mainColumn(outcome)!.values.length : graph.vertexCount;
  if (isBrief) return `${text}\nThe largest come first; --out or a pipe gets a row for every vertex.\n`;
  if (rows.length === all || top !== undefined) return text;
  return `${text}\n${rows.length} of ${grouped(all)} ${of}; --top shows more, and --out or a pipe gets all.\n`;
}
