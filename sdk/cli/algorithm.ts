/** An algorithm's command, from a description of its SDK function. */
import type { Stats } from "../engine/stats.js";
import type { Graph } from "../graph/graph.js";
import { CLUSTER_FLAGS } from "./cluster-flags.js";
import { GRAPH_OPERAND } from "./command.js";
import type { Command, Invocation } from "./command.js";
import { count } from "./flag.js";
import type { Flag } from "./flag.js";
import { GRAPH_FLAGS } from "./graph-flags.js";

export interface Result {
  readonly stats: Stats;
}

export interface Algorithm<Options = never, Output extends Result = Result> {
  readonly name: string;
  readonly summary: string;
  /** Operands that come before the graph. */
  readonly operands?: Readonly<Record<string, string>>;
  readonly flags?: readonly Flag[];
  readonly examples: readonly string[];
  /** Imports the function from its own file: the whole SDK would take longer to load than a small run. */
  load(invocation: Invocation): Promise<(graph: Graph, options: Options) => Promise<Output>>;
  /** The result's columns, the main one first. By default all of them, in the result's order. */
  readonly columns?: readonly NoInfer<keyof Output & string>[];
  /** Whether the main column's numbers name groups, as a column of vertices always does. They are below n. */
  readonly hasNumberLabels?: boolean;
  /** Whether the run looks up ids on single ranks, so that each needs all of them. */
  needsAllIds?(invocation: Invocation): boolean;
  /** Lines to show beside the result's scalars, which need no mention here. */
  remarks?(result: Output, options: NoInfer<Options>): Record<string, string>;
}

export interface OutputOptions {
  top?: number;
  out?: string;
  outFormat?: string;
  raw?: boolean;
  stats?: string;
  report?: string;
}

export const OUT_FORMAT: Flag = {
  usage: "--out-format <name>",
  about: "the format to write, whatever the extension",
};

export const RAW: Flag = {
  usage: "--raw",
  about: "in CSV and TSV, write text exactly, even where a spreadsheet would run it",
};

export const OUTPUT_FLAGS: readonly Flag[] = [
  { usage: "--top <k>", about: "only the best k vertices, or for labels the k largest groups", parse: count },
  { usage: "--out <file>", about: "write to a .csv, .tsv, .json, .jsonl, .arrow or .parquet file" },
  OUT_FORMAT,
  RAW,
  { usage: "--stats <file>", about: "write the run's statistics as JSON" },
  { usage: "--report <file>", about: "write one HTML page about the graph and the run" },
];

const CHECKPOINT: Flag = {
  usage: "--checkpoint <dir>",
  about: "save progress here, and resume from it",
  option: "checkpoint.dir",
};

/** The options that every algorithm takes. */
export const RUN_FLAGS: readonly Flag[] = [
  CHECKPOINT,
  {
    usage: "--checkpoint-every <n>",
    about: "supersteps between checkpoints (10)",
    option: "checkpoint.every",
    needs: CHECKPOINT,
    parse: count,
  },
  { usage: "--max-supersteps <n>", about: "stop after this many supersteps", parse: count },
  { usage: "--traversal <auto|push|pull>", about: "how messages cross edges; the answer is the same (auto)" },
  { usage: "--access <auto|scan|seek>", about: "how edges on disk are read; the answer is the same (auto)" },
];

export function algorithm<Options, Output extends Result>(definition: Algorithm<Options, Output>): Command {
  const { name, summary, operands, flags = [], examples } = definition;
  return {
    name,
    group: "Algorithms",
    summary,
    operands: { ...operands, ...GRAPH_OPERAND },
    flags: {
      Algorithm: [...flags, ...RUN_FLAGS],
      Output: OUTPUT_FLAGS,
      ...GRAPH_FLAGS,
      Cluster: CLUSTER_FLAGS,
    },
    examples,
    run: async (invocation) => (await import("./run-algorithm.js")).runAlgorithm(definition, invocation),
  };
}
