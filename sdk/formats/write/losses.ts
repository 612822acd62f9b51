/** What a file of each format leaves out of a graph, as notices. */
import { degreesByPosition } from "../../graph/degrees.js";
import type { GraphState } from "../../graph/state.js";
import { breathe } from "../../runtime/job.js";
import { quoted } from "../messages.js";
import type { GraphTables } from "./graph-tables.js";
import type { GraphFormat } from "./graph.js";
import { idsAreRows } from "./matrix-market.js";
import type { Table } from "./table.js";

const namesFrom = (table: Table, start: number) => table.fields.slice(start).map(({ name }) => quoted(name));

async function countIsolated({ layout }: GraphState): Promise<number> {
  const out = degreesByPosition(layout, "out");
  await breathe();
  const into = degreesByPosition(layout, "in");
  await breathe();
  let count = 0;
  for (let position = 0; position < out.length; position++) if (out[position] + into[position] === 0) count++;
  return count;
}

/** What only a vertex table would keep. */
async function vertexLosses(state: GraphState, { vertices }: GraphTables, format: GraphFormat) {
  const losses =
    vertices.fields.length > 1 ? [`the vertex columns (${namesFrom(vertices, 1).join(", ")})`] : [];
  if (format === "mtx")
    return idsAreRows(state.ids) ? losses : ["the ids (rows count from 1 in id order)", ...losses];
  const isolated = await countIsolated(state);
  return isolated === 0 ? losses : [...losses, `the vertices without edges (${isolated})`];
}

function gexfCaveats({ weightFault }: GraphState, { edges, weighted }: GraphTables): string[] {
  const caveats = [];
  if (weighted && weightFault)
    caveats.push("Some edges have no usable weight, and readers of GEXF will take 1 for it.");
  if (edges.fields.some(({ name }) => name === "key"))
    caveats.push('NetworkX cannot read GEXF that has an edge column named "key"; write GraphML for it.');
  return caveats;
}

/** `vertexTable` says that one is written too. */
export async function describeLosses(
  state: GraphState,
  tables: GraphTables,
  format: GraphFormat,
  vertexTable: boolean,
): Promise<string[]> {
  if (format === "gexf") return gexfCaveats(state, tables);
  if (format === "graphml" || format === "json") return [];
  const notices = [];
  const lost = vertexTable ? [] : await vertexLosses(state, tables, format);
  if (lost.length > 0) {
    notices.push(
      `The file leaves out ${lost.join(" and ")}; write a vertex table too (\`vertices\`), or GraphML.`,
    );
  }
  const edgeColumns = namesFrom(tables.edges, tables.weighted ? 3 : 2);
  if (format === "mtx" && edgeColumns.length > 0) {
    notices.push(
      `Matrix Market cannot hold the edge columns (${edgeColumns.join(", ")}); GraphML keeps them.`,
    );
  }
  if (format === "mtx" && tables.multigraph) {
    notices.push("Parallel edges are written as repeated entries, which most matrix tools add up.");
  }
  if (format !== "mtx" && !tables.directed) {
    notices.push(
      "An edge table does not say that the graph is undirected; load it with --undirected (`directed: false`).",
    );
  }
  return notices;
}
