/** Formats with a structure of their own. Each reader is imported on first use. */
import type { Input } from "../input.js";
import type { GraphSink } from "../sink.js";
import type { Part } from "../table/sample.js";
import type { Reading, ReadingOptions } from "./reading.js";

export const STRUCTURED_FORMATS = [
  "jsonl",
  "json",
  "graphml",
  "gexf",
  "gml",
  "pajek",
  "metis",
  "arrow",
  "parquet",
  "dot",
  "sif",
] as const;
export type StructuredFormat = (typeof STRUCTURED_FORMATS)[number];

const READERS: Record<StructuredFormat, () => Promise<(input: Input, reading: Reading) => Promise<void>>> = {
  jsonl: async () => (await import("./json-lines.js")).readJsonLines,
  json: async () => (await import("./json.js")).readJson,
  graphml: async () => (await import("./graphml.js")).readGraphml,
  gexf: async () => (await import("./gexf.js")).readGexf,
  gml: async () => (await import("./gml.js")).readGml,
  pajek: async () => (await import("./pajek.js")).readPajek,
  metis: async () => (await import("./metis.js")).readMetis,
  arrow: async () => (await import("./arrow.js")).readArrow,
  parquet: async () => (await import("./parquet.js")).readParquet,
  dot: async () => (await import("./dot/index.js")).readDot,
  sif: async () => (await import("./sif.js")).readSif,
};

/**
 * For files whose content does not tell. Pajek's .net is not here, since edge lists have it too, and neither is
 * .sif, which options may call a table.
 */
const EXTENSIONS = new Map<string | undefined, StructuredFormat>([
  ...STRUCTURED_FORMATS.filter((format) => format !== "sif").map((format) => [format, format] as const),
  ["ndjson", "jsonl"],
  ["graph", "metis"],
  ["gv", "dot"],
  ["feather", "arrow"],
  ["arrows", "arrow"],
]);

const TABLE_FORMATS: readonly StructuredFormat[] = ["jsonl", "json", "arrow", "parquet"];

/** Whether the first line is a whole row, as opposed to a whole document or the start of one. */
function startsWithRow(text: string): boolean {
  const line = /^[^\r\n]*/.exec(text)?.[0].trimEnd() ?? "";
  if (line[0] === "[")
    return /^\[\s*["\d-]/.test(line) && line.endsWith("]") && /^[\r\n\s]*\[/.test(text.slice(line.length));
  return line.endsWith("}") && !/"(nodes|links|edges|elements)"\s*:\s*[[{]/i.test(line);
}

function afterComments(text: string, marks: string): string {
  return text.replace(new RegExp(`^\\s*(?:[${marks}].*\\s*)*`), "");
}

/** Among NetworkX's edges, `graph theory {}` and `graph theory {'weight': 2}` are rows. */
const DOT_HEADER = /^\s*(strict\s+)?(di)?graph\b\s*(("(\\.|[^"\\])*"|[^\s"{[,;]+)\s*)?\{(?!'|\}\s*[^\s;])/i;

export function startsAsDot(text: string): boolean {
  const comment = /\s*(?:(?:\/\/|#).*|\/\*[^]*?\*\/)/y;
  let start = 0;
  while (comment.test(text)) start = comment.lastIndex;
  return DOT_HEADER.test(text.slice(start));
}

function byContent(head: Uint8Array, headText: string): StructuredFormat | undefined {
  const magic = String.fromCharCode(...head.subarray(0, 8));
  if (magic.startsWith("PAR1\x15")) return "parquet";
  if (magic === "ARROW1\0\0" || magic.startsWith("\xff\xff\xff\xff")) return "arrow";
  const text = headText.trimStart();
  if (text[0] === "<") return /<(?:\w+:)?(graphml|gexf)[\s>]/.exec(text)?.[1] as StructuredFormat | undefined;
  if (/^(\{\s*"|\[\s*[[{])/.test(text) || (text[0] === "[" && startsWithRow(text)))
    return startsWithRow(text) ? "jsonl" : "json";
  if (startsAsDot(text)) return "dot";
  const body = afterComments(text, "%#");
  if (/^\*(vertices|network|description)\s/i.test(body)) return "pajek";
  return /^(?:[A-Za-z]+\s+(?:"[^"]*"|[\d.]+)\s+){0,8}graph\s*\[/i.test(body) ? "gml" : undefined;
}

/** Undefined for anything else, such as delimited text. */
export function detectStructured(
  extension: string | undefined,
  head: Uint8Array,
  headText: string,
): StructuredFormat | undefined {
  const byName = EXTENSIONS.get(extension);
  const format = byContent(head, headText) ?? byName;
  // Edge lists and DIMACS files are named .graph too, and a METIS header is a few counts.
  if (format === "metis" && !/^\d+\s+\d/.test(afterComments(headText, "%"))) return undefined;
  // An edge list may be named .dot, but has no brace and no comment of C.
  if (format === "dot" && !/\{|^\s*(\/[/*]|(strict|(di)?graph)\b)/i.test(headText)) return undefined;
  // A row may be longer than the head.
  return format === "json" && byName === "jsonl" && !/[\r\n]/.test(headText) ? byName : format;
}

export async function readStructured(
  format: StructuredFormat,
  input: Input,
  sink: GraphSink,
  options?: ReadingOptions,
): Promise<void> {
  const [{ Reading }, read] = await Promise.all([import("./reading.js"), READERS[format]()]);
  const reading = new Reading(input.name, sink, options);
  await reading.run(() => read(input, reading));
}

/** Reads a table with a row for each vertex. */
export async function readStructuredVertices(
  format: StructuredFormat,
  input: Input,
  sink: GraphSink,
  part?: Part,
): Promise<void> {
  const [{ Reading }, read] = await Promise.all([import("./reading.js"), READERS[format]()]);
  const reading = new Reading(input.name, sink, { listsVertices: true, part });
  if (!TABLE_FORMATS.includes(format)) {
    throw reading.fault(`this is ${format}, not a table of vertices; give CSV, xlsx, JSON, Arrow or Parquet`);
  }
  await read(input, reading);
  reading.end();
  await sink.drain();
}
