/** The flags of every command that loads a graph. */
import type { BuildOptions, Placement } from "../partition/options.js";
import { capWholeProcess } from "../runtime/budget.js";
import { list, number, optionsOf, usageError } from "./flag.js";
import type { Flag, FlagValues } from "./flag.js";

/** Digits are a position, from 1; anything else is a name. */
function column(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

export const THREADS: Flag = {
  usage: "--threads <n>",
  about: "the most threads to use (all cores)",
  parse: number,
};

export const READING_FLAGS: readonly Flag[] = [
  { usage: "--undirected", about: "read every edge as going both ways", option: "directed", sets: false },
  { usage: "--directed", about: "read edges as directed, whatever the file declares" },
  {
    usage: "--format <name>",
    about: "the file's format, such as csv, adjlist or mtx (by content and extension)",
  },
  {
    usage: "--columns <list>",
    about: "source, target and optionally weight, by name or by position from 1",
    parse: (text) => list(text).map(column),
  },
  { usage: "--header", about: "the first row names the columns" },
  { usage: "--no-header", about: "the first row is an edge", option: "header", sets: false },
  {
    usage: "--delimiter <char>",
    about: 'what separates the columns; "tab" for a tab (guessed)',
  },
  { usage: "--decimal <mark>", about: "the decimal mark of numbers, . or , (guessed)" },
  { usage: "--encoding <name>", about: "the text encoding, such as utf-16le or windows-1252 (guessed)" },
  { usage: "--matrix <kind>", about: "read a table as an adjacency or an incidence matrix (guessed)" },
  { usage: "--sheet <name>", about: "the sheet of an xlsx workbook, by name or by position from 1" },
  { usage: "--id-attribute <name>", about: "the vertex attribute, such as label, whose values are the ids" },
  { usage: "--weight <column>", about: "the column or attribute that holds the weights", parse: column },
  { usage: "--no-weight", about: "read no weights", option: "weight", sets: false },
  { usage: "--default-weight <number>", about: "the weight of an edge that has none", parse: number },
  { usage: "--vertices <file>", about: "more vertices: one id on each line, or a table", namesInput: true },
  { usage: "--loops <keep|drop>", about: "what to do with edges from a vertex to itself (keep)" },
  { usage: "--duplicates <how>", about: "merge parallel edges by min, max, sum or first weight (keep)" },
];

export const RESOURCE_FLAGS: readonly Flag[] = [
  THREADS,
  {
    usage: "--memory <size>",
    about: "the most memory that the process may take, such as 256MB or 4GB (most of the machine's)",
  },
  { usage: "--partitions <k>", about: "how many partitions (as few as fit)", parse: number },
];

const setting = (name: string, value: string, about: string): Flag => ({
  usage: `--${name} ${value}`.trim(),
  about,
  option: `placement.${name}`,
  parse: number,
});

export const PLACEMENT_FLAGS: readonly Flag[] = [
  {
    usage: "--placement <name>",
    about: "hash, range, greedy, hybrid or streaming",
    option: "placement.name",
  },
  {
    usage: "--placement-file <file>",
    about: "a METIS partition file, in id order",
    option: "placement.file",
    namesInput: true,
  },
  setting("imbalance", "<ratio>", "greedy, streaming: the cap on the largest partition over the mean (1.05)"),
  setting("oblivious", "", "greedy: loaders place edges without telling each other"),
  setting("loaders", "<n>", "greedy: how many loaders share the edges"),
  setting("threshold", "<degree>", "hybrid: vertices above this degree are split"),
  setting(
    "alpha",
    "<number>",
    "streaming: the weight of edges against vertices in a partition's load (0.85)",
  ),
];

export const GRAPH_FLAGS = {
  "Reading the graph": READING_FLAGS,
  Resources: RESOURCE_FLAGS,
  Placement: PLACEMENT_FLAGS,
};

function placementOf(values: FlagValues): Placement | undefined {
  const { placement } = optionsOf<{ placement?: Record<string, unknown> }>(PLACEMENT_FLAGS, values);
  if (!placement) return undefined;
  const [first, ...others] = Object.keys(placement);
  if ("file" in placement && others.length > 0) {
    throw usageError("--placement-file takes no other placement flag; leave out one or the other.");
  }
  if (first !== "name" && first !== "file") {
    throw usageError(`--${first} is a setting of a placement; name that with --placement.`);
  }
  return placement as Placement;
}

export function graphOptions(values: FlagValues): BuildOptions {
  capWholeProcess();
  return { ...optionsOf([...READING_FLAGS, ...RESOURCE_FLAGS], values), placement: placementOf(values) };
}
