/** A graph as its writers see it: a table of vertices and a table of edges. */
import { edgeBatches } from "../../graph/edge-batches.js";
import type { GraphState } from "../../graph/state.js";
import type { ColumnData } from "../../graph/values.js";
import type { Context } from "../../runtime/context.js";
import { batchRows, checkColumns, columnSource, idSource, tableOf, valuesAt } from "./table.js";
import type { Field, NamedColumns, Table } from "./table.js";

export interface GraphTables {
  readonly directed: boolean;
  readonly multigraph: boolean;
  readonly weighted: boolean;
  /** `id`, then the vertex columns. */
  readonly vertices: Table;
  /** `source`, `target`, `weight` if the graph is weighted, then the edge columns. */
  readonly edges: Table;
}

function edgeTable(state: GraphState, context: Context): Table {
  const { ids, layout } = state;
  const [source, target] = [idSource("source", ids), idSource("target", ids)];
  const weight: Field[] = layout.weights ? [{ name: "weight", type: "float" }] : [];
  const columns = Array.from(state.edgeColumns, ([name, data]) => columnSource(name, data, ids));
  const fields = [source.field, target.field, ...weight, ...columns.map(({ field }) => field)];
  const step = batchRows(fields.length);
  return {
    fields,
    async *batches() {
      for await (const { sources, targets, weights, numbers } of edgeBatches(state, context)) {
        for (let start = 0; start < sources.length; start += step) {
          const end = start + step;
          yield [
            source.at(sources.subarray(start, end)),
            target.at(targets.subarray(start, end)),
            ...(weights ? [weights.subarray(start, end)] : []),
            ...(numbers ? await valuesAt(columns, numbers.subarray(start, end)) : []),
          ];
        }
      }
    },
  };
}

/** `columns` join the graph's own vertex columns, and replace those of the same name. */
export function graphTables(
  call: string,
  state: GraphState,
  context: Context,
  columns: NamedColumns,
): GraphTables {
  const { ids, layout, directed } = state;
  const added = checkColumns(call, columns, ids).map(([name, { data }]): [string, ColumnData] => [
    name,
    data,
  ]);
  const sources = Array.from(new Map([...state.vertexColumns, ...added]), ([name, data]) =>
    columnSource(name, data, ids),
  );
  return {
    directed,
    multigraph: layout.parallelEdges > 0,
    weighted: layout.weights !== undefined,
    vertices: tableOf([idSource("id", ids), ...sources], ids.count),
    edges: edgeTable(state, context),
  };
}
