/** An option that a file's format has no use for shows that the file is not what the user took it for. */
import type { Format } from "./choose-format.js";
import { extensionOf } from "./extension.js";
import type { ReadOptions } from "./read-options.js";

const DOCUMENTS: Format[] = ["graphml", "gexf", "gml", "pajek", "metis", "dot"];
/** Those that hold a table, which may be a matrix, and which folders may give more columns. */
export const TABLES: Format[] = ["edgelist", "csv", "tsv", "xlsx", "json", "jsonl", "arrow", "parquet"];
const OWN_LAYOUT: Format[] = [...DOCUMENTS, "mtx", "dimacs", "konect", "arrow", "parquet"];

const UNUSED_IN: [option: keyof ReadOptions, formats: Format[]][] = [
  ["columns", [...DOCUMENTS, "adjlist", "sif"]],
  ["delimiter", [...OWN_LAYOUT, "json", "jsonl", "sif"]],
  ["header", OWN_LAYOUT],
  ["weight", ["adjlist"]],
];

const USED_ONLY_IN: typeof UNUSED_IN = [
  ["matrix", TABLES],
  ["sheet", ["xlsx"]],
  ["idAttribute", ["graphml", "gexf", "gml", "pajek", "json", "dot"]],
];

/** `sheet` is for the edges, unless only the vertices are in a workbook. `format` is that of the edges. */
export function sheetOfVertices({ sheet, vertices }: ReadOptions, format: unknown): ReadOptions["sheet"] {
  return format !== "xlsx" && typeof vertices === "string" && extensionOf(vertices) === "xlsx"
    ? sheet
    : undefined;
}

/** A notice for each. An undefined format is an edge list, however it is delimited. */
export function unusedOptions(options: ReadOptions, format: Format = "edgelist"): string[] {
  const unused = [
    ...UNUSED_IN.filter(([, formats]) => formats.includes(format)),
    ...USED_ONLY_IN.filter(([, formats]) => !formats.includes(format)),
  ];
  return unused
    .filter(([option]) => options[option] && !(option === "sheet" && sheetOfVertices(options, format)))
    .map(([option]) => {
      const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return option === "columns"
        ? `The file was read as ${format}, whose ends --columns (\`columns\`) cannot pick.`
        : `The file was read as ${format}, to which --${flag} (\`${option}\`) does not apply.`;
    });
}
