/** Builds the graph that a superstep's requests make of another, which stays as it is. */
import { gatherColumns, renameInColumns } from "../../../graph/gather.js";
import type { GraphState } from "../../../graph/state.js";
import { NONE } from "../../../graph/values.js";
import type { ColumnData } from "../../../graph/values.js";
import { buildGraph, inheritedFacts } from "../../../partition/build-graph.js";
import { PLACEMENT_NAMES } from "../../../partition/options.js";
import { danglingNotices, remarksAfterFilter } from "../../../partition/redact.js";
import type { Context } from "../../../runtime/context.js";
import { releaseSpool } from "../../../runtime/spool.js";
import type { Changes } from "../changes.js";
import { resolveChanges } from "./resolve.js";
import type { Edit, Rules } from "./resolve.js";
import { restage } from "./restage.js";

/** Free the new state with `releaseLayout`. */
export async function rebuild(
  parent: GraphState,
  changes: Changes,
  rules: Rules,
  context: Context,
): Promise<{ state: GraphState; edit: Edit }> {
  const { ids, directed, layout, settings } = parent;
  const work = changes.bytes.length + ids.count;
  const edit = await resolveChanges({ ...rules, ids, directed, changes }, { ...context, threads: 1, work });
  const carry = async (columns: ReadonlyMap<string, ColumnData>, origins: Uint32Array) =>
    renameInColumns(await gatherColumns(columns, origins, context.signal), ids, edit.renamed, context.signal);
  const vertexColumns = await carry(parent.vertexColumns, edit.origins);
  const { edges, origins, lacksWeights } = await restage(parent, edit, context);
  const edgeColumns = await carry(parent.edgeColumns, origins).catch((error: unknown) => {
    releaseSpool(edges.spool);
    throw error;
  });
  const inherited = inheritedFacts(parent);
  const removes = edit.renamed.includes(NONE) || edit.edited.includes(NaN);
  const remarks = removes ? remarksAfterFilter(inherited, edit.ids) : inherited;
  const staged = {
    ...inherited,
    ...remarks,
    notices: [...remarks.notices, ...danglingNotices(parent, { vertexColumns, edgeColumns })],
    ids: edit.ids,
    edges,
    vertexColumns,
    edgeColumns,
    weightFault: lacksWeights ? remarks.weightFault : undefined,
  };
  const partitions = layout.partitionCount > 1 ? layout.partitionCount : undefined;
  const placement = PLACEMENT_NAMES.find((name) => name === layout.placement);
  return { state: { ...(await buildGraph(staged, { partitions, placement }, context)), settings }, edit };
}
