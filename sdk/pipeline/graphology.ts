/** To and from graphology. Its graphs are known by their shape, so the package is not a dependency. */
import { inspect } from "node:util";
import { graphTables } from "../formats/write/graph-tables.js";
import { checkColumns, fieldReader } from "../formats/write/table.js";
import type { NamedColumns, Table } from "../formats/write/table.js";
import { CALLS_PER_BREATH } from "../graph/callbacks.js";
import type { Graph } from "../graph/graph.js";
import { contextOf, handleOf } from "../graph/state.js";
import { graphFromSink } from "../load/graph-from-sink.js";
import { graphOptionsShape } from "../load/options.js";
import type { GraphOptions } from "../load/options.js";
import { OptionError } from "../runtime/errors.js";
import { breathe } from "../runtime/job.js";
import { callOptionsShape, defineOptions } from "../runtime/options.js";

type Attributes = Record<string, unknown>;

/** The parts of a graphology graph that are used here. */
export interface GraphologyGraph {
  readonly type: string;
  nodeEntries(): Iterable<{ node: string; attributes: Attributes }>;
  edgeEntries(): Iterable<{ source: string; target: string; attributes: Attributes; undirected: boolean }>;
  addNode(node: string, attributes?: Attributes): unknown;
  addEdge(source: string, target: string, attributes?: Attributes): unknown;
  updateEachNodeAttributes(
    update: (node: string, attributes: Attributes) => Attributes,
    hints?: { attributes?: string[] },
  ): void;
}

export interface ToGraphologyOptions {
  /** Results to add as vertex columns, beside the graph's own. */
  columns?: NamedColumns;
  signal?: AbortSignal;
}

const checkGraphOptions = defineOptions("fromGraphology", graphOptionsShape);

const checkOptions = defineOptions("toGraphology", (z) => ({
  columns: z.custom<NamedColumns>().default({}),
  signal: callOptionsShape(z).signal,
}));

function checkGraphology(call: string, graph: GraphologyGraph): void {
  if (typeof graph?.edgeEntries === "function" && typeof graph.updateEachNodeAttributes === "function")
    return;
  throw new OptionError(
    "NOT_A_GRAPH",
    `${call}: ${inspect(graph, { depth: -1 })} is not a graphology graph.`,
  );
}

/** A copy of a graphology graph, with its attributes as columns. */
export async function fromGraphology(graph: GraphologyGraph, options?: GraphOptions): Promise<Graph> {
  checkGraphology("fromGraphology", graph);
  const name = "the graphology graph";
  const checked = await checkGraphOptions(options);
  const { Reading } = await import("../formats/structured/reading.js");
  const { rowOf } = await import("../formats/structured/values.js");
  return graphFromSink(name, checked, async (sink) => {
    const reading = new Reading(name, sink, checked);
    reading.directed = graph.type !== "undirected";
    reading.unit = "row";
    await reading.run(async () => {
      let count = 0;
      for (const { node, attributes } of graph.nodeEntries()) {
        sink.vertex(node, rowOf(attributes));
        if (++count % CALLS_PER_BREATH === 0) await sink.drain();
      }
      for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
        reading.edge(source, target, rowOf(attributes), graph.type === "mixed" ? !undirected : undefined);
        if (++count % CALLS_PER_BREATH === 0) await sink.drain();
      }
    });
    sink.checkWeightWasFound();
  });
}

/** Calls `take` with the first `keyCount` fields of each row as text, and its other values that are not missing. */
async function eachRow(
  table: Table,
  keyCount: number,
  take: (keys: string[], rest: Attributes) => void,
  signal?: AbortSignal,
) {
  const readers = table.fields.map(fieldReader);
  for await (const batch of table.batches()) {
    for (let row = 0; row < batch[0].length; row++) {
      const cells = table.fields.map(({ name }, index) => [name, readers[index](batch[index][row])] as const);
      const keys = cells.slice(0, keyCount).map(([, value]) => String(value));
      take(keys, Object.fromEntries(cells.slice(keyCount).filter(([, value]) => value !== null)));
      if (row % CALLS_PER_BREATH === 0) await breathe(signal);
    }
  }
}

/** A new graph of graphology's `Graph` class, with the columns and the weight as attributes. */
export async function toGraphology<Made extends GraphologyGraph>(
  graph: Graph,
  GraphClass: new (options: { type: "directed" | "undirected"; multi: boolean }) => Made,
  options?: ToGraphologyOptions,
): Promise<Made> {
  return handleOf("toGraphology", graph).use("toGraphology", async (state) => {
    const { columns, signal } = await checkOptions(options);
    if (typeof GraphClass !== "function") {
      throw new OptionError(
        "BAD_OPTION",
        'toGraphology: pass the class too, as in `import Graph from "graphology"`.',
      );
    }
    const tables = graphTables("toGraphology", state, contextOf(state, { signal }), columns);
    const made = new GraphClass({
      type: tables.directed ? "directed" : "undirected",
      multi: tables.multigraph,
    });
    checkGraphology("toGraphology", made);
    await eachRow(tables.vertices, 1, ([id], attributes) => made.addNode(id, attributes), signal);
    await eachRow(
      tables.edges,
      2,
      ([source, target], attributes) => made.addEdge(source, target, attributes),
      signal,
    );
    return made;
  });
}

/** Sets each column as an attribute of the nodes. A node that a column does not know is left as it is. */
export function assignColumns(graph: GraphologyGraph, columns: NamedColumns): void {
  checkGraphology("assignColumns", graph);
  const checked = checkColumns("assignColumns", columns);
  const update = (node: string, attributes: Attributes) => {
    const values = checked.map(([name, column]) => [name, column.get(node)]);
    return { ...attributes, ...Object.fromEntries(values.filter(([, value]) => value !== undefined)) };
  };
  graph.updateEachNodeAttributes(update, { attributes: Object.keys(columns) });
}
