import { resolve } from "node:path";
import type { Graph } from "../../graph/graph.js";
import { contextOf, handleOf } from "../../graph/state.js";
import type { GraphState } from "../../graph/state.js";
import type { Chunks } from "../../runtime/atomic-file.js";
import { OptionError } from "../../runtime/errors.js";
import { asPath } from "../../runtime/files.js";
import { callOptionsShape, defineOptions } from "../../runtime/options.js";
import { gexfChunks } from "./gexf.js";
import { graphTables } from "./graph-tables.js";
import { graphmlChunks } from "./graphml.js";
import { nodeLinkChunks } from "./json.js";
import { describeLosses } from "./losses.js";
import { matrixMarketChunks } from "./matrix-market.js";
import { TABLE_FORMATS, outputFormat, outputPath, tableChunks, writeOutput } from "./output.js";
import type { WriteResult } from "./output.js";
import { withDistinctNames } from "./table.js";
import type { NamedColumns } from "./table.js";

export const GRAPH_FORMATS = ["graphml", "gexf", "mtx", ...TABLE_FORMATS] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface WriteGraphOptions {
  /** By default the extension's, and CSV where there is none. "json" is node-link JSON. */
  format?: GraphFormat;
  /** Results to write as vertex columns, beside the graph's own. */
  columns?: NamedColumns;
  /** A path for a table of the vertices and their columns, which an edge table or a matrix cannot hold. */
  vertices?: string | URL;
  /** In CSV and TSV, write text exactly, even where a spreadsheet would run it as a formula. */
  raw?: boolean;
  signal?: AbortSignal;
}

const checkOptions = defineOptions("writeGraph", (z) => ({
  format: z.enum(GRAPH_FORMATS).optional(),
  columns: z.custom<NamedColumns>().default({}),
  vertices: z.preprocess(asPath, z.string().min(1).optional()).optional(),
  raw: z.boolean().optional(),
  signal: callOptionsShape(z).signal,
}));

async function write(state: GraphState, path: string, options: Awaited<ReturnType<typeof checkOptions>>) {
  const { vertices, raw, signal } = options;
  const format = outputFormat("writeGraph", path, GRAPH_FORMATS, options.format);
  const vertexFormat = vertices && outputFormat("writeGraph", vertices, TABLE_FORMATS);
  if (vertices && resolve(vertices) === resolve(path)) {
    throw new OptionError(
      "BAD_OUTPUT",
      `writeGraph: option \`vertices\` is ${path} too; give it a file of its own.`,
    );
  }
  const [context, notices] = [contextOf(state, options), [] as string[]];
  const plain = graphTables("writeGraph", state, context, options.columns);
  const tables = {
    ...plain,
    vertices: withDistinctNames(plain.vertices, notices),
    edges: withDistinctNames(plain.edges, notices),
  };
  let infinities = 0;
  const infinite = () => void infinities++;
  const chunksOf = (): Chunks | Promise<Chunks> => {
    if (format === "graphml") return graphmlChunks(tables);
    if (format === "gexf") return gexfChunks(tables);
    if (format === "json") return nodeLinkChunks(tables, infinite);
    if (format === "mtx") return matrixMarketChunks(state, context);
    return tableChunks(tables.edges, format, { raw, notices, infinite });
  };
  await writeOutput(path, format, await chunksOf(), signal);
  if (vertices && vertexFormat) {
    const chunks = await tableChunks(tables.vertices, vertexFormat, { raw, notices, infinite });
    await writeOutput(vertices, vertexFormat, chunks, signal);
  }
  if (infinities > 0) notices.push(`JSON has no Infinity, so null stands for it (${infinities} in all).`);
  return { notices: [...notices, ...(await describeLosses(state, tables, format, vertices !== undefined))] };
}

/**
 * Writes a graph with its columns. `path` may be "-" for standard output, and is gzipped if it ends in .gz. A
 * file appears whole or not at all, and the notices name whatever its format could not hold.
 */
export async function writeGraph(
  graph: Graph,
  path: string | URL,
  options?: WriteGraphOptions,
): Promise<WriteResult> {
  return handleOf("writeGraph", graph).use("writeGraph", async (state) =>
    write(state, outputPath("writeGraph", path), await checkOptions(options)),
  );
}
