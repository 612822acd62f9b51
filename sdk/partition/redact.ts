/**
 * Notices, the weight fault and `reading` quote the input, and a store keeps all three. A graph that has lost
 * vertices or edges must not give them away there.
 */
import { quoted } from "../formats/messages.js";
import { positionOf } from "../graph/id-index.js";
import type { IdIndex } from "../graph/id-index.js";
import type { GraphFacts } from "../graph/staged.js";
import type { ColumnData } from "../graph/values.js";

type Remarks = Pick<GraphFacts, "notices" | "weightFault" | "reading">;
type Columns = Pick<GraphFacts, "vertexColumns" | "edgeColumns">;

const FAULT_IN_PARENT =
  "Some edges have a weight that is missing or is not a number. The same call on the graph that this one was " +
  "made from names the first. Correct them, set `defaultWeight` for missing ones, or leave them out.";

const NOTICES_IN_PARENT =
  "The graph that this one was made from has notices. They are not repeated, since they may quote what was left out.";

const DANGLING =
  'still holds the ids of vertices that were left out. Delete it, or give `danglingIds: "drop"` to `subgraph` ' +
  "to make those values missing.";

/**
 * For a graph that a filter or a program has made of `parent`, and that has `ids`. Any notice may describe what was
 * left out, down to a value in a folder's name, so the reader's are not handed on.
 */
export function remarksAfterFilter(parent: GraphFacts, ids: IdIndex): Remarks {
  const { notices, weightFault, reading } = parent;
  const isLostId = (value: unknown) =>
    typeof value === "string" && positionOf(parent.ids, value) >= 0 && positionOf(ids, value) < 0;
  return {
    notices: [...new Set(notices.map((notice) => (notice.endsWith(DANGLING) ? notice : NOTICES_IN_PARENT)))],
    weightFault: weightFault && FAULT_IN_PARENT,
    reading: reading && Object.fromEntries(Object.entries(reading).filter(([, value]) => !isLostId(value))),
  };
}

/** Names each property of vertices that has become one of plain ids, because some of them were left out. */
export function danglingNotices(parent: Columns, child: Columns): string[] {
  return (["vertexColumns", "edgeColumns"] as const).flatMap((key) =>
    [...child[key]]
      .filter(([name, { kind }]) => kind !== "vertex" && parent[key].get(name)?.kind === "vertex")
      .map(([name]) => `The property ${quoted(name)} ${DANGLING}`),
  );
}

/** A text as `quoted` gives it. */
const QUOTATION = /"(?:[^"\\]|\\.)*"/g;
const QUOTED_WEIGHT = new RegExp(`(?<=: the weight )${QUOTATION.source} `);
/** The value of an option, such as "adjlist" or ",", which a notice may quote as a remedy. */
const KEYWORD = /^([a-zA-Z-]*|\W)$/;
const CUT_MARK = "...";

function unquoted(quotation: string): string {
  try {
    return JSON.parse(quotation) as string;
  } catch {
    return quotation.slice(1, -1);
  }
}

/** Whether the column has this text, or one that `quoted` cuts short to it. */
function holdsText(data: ColumnData, text: string): boolean {
  if (data.kind !== "text") return false;
  const { offsets, bytes } = data;
  const isCut = text.endsWith(CUT_MARK);
  const sought = Buffer.from(isCut ? text.slice(0, -CUT_MARK.length) : text);
  for (let code = 0; code + 1 < offsets.length; code++) {
    const [start, length] = [offsets[code], offsets[code + 1] - offsets[code]];
    if (isCut ? length < sought.length : length !== sought.length) continue;
    let same = 0;
    while (same < sought.length && bytes[start + same] === sought[same]) same++;
    if (same === sought.length) return true;
  }
  return false;
}

/**
 * For a graph whose loops were dropped or whose parallel edges were merged. Its caller may never see another, so the
 * notices stay, less any quoted value or row that may have been a lost edge's. `edgeColumns` are those that remain.
 */
export function remarksAfterMerge(before: GraphFacts, edgeColumns: GraphFacts["edgeColumns"]): Remarks {
  const { ids, vertexColumns, notices, weightFault, reading } = before;
  const isAmong = (columns: GraphFacts["edgeColumns"], text: string) =>
    columns.has(text) || [...columns.values()].some((data) => holdsText(data, text));
  const isHarmless = (text: string) =>
    positionOf(ids, text) >= 0 ||
    Object.values(reading ?? {}).includes(text) ||
    isAmong(vertexColumns, text) ||
    isAmong(edgeColumns, text) ||
    (KEYWORD.test(text) && !isAmong(before.edgeColumns, text));
  const redact = (quotation: string) => (isHarmless(unquoted(quotation)) ? quotation : "(withheld)");
  return {
    notices: notices.map((notice) => notice.replace(QUOTATION, redact)),
    weightFault: weightFault?.replace(QUOTED_WEIGHT, ""),
    reading,
  };
}
