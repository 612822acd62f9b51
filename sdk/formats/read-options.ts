import type { IdLike } from "../graph/id-index.js";
import type { ColumnChoice } from "./column-names.js";

export const TEXT_FORMATS = ["edgelist", "csv", "tsv", "adjlist", "dimacs", "mtx", "konect"] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

/** The graph options that apply to edges from any source. */
export interface EdgeOptions {
  /** Overrides what the file declares. */
  directed?: boolean;
  /** Extra ids, or the path of an id list or a vertex table. */
  vertices?: Iterable<IdLike> | string;
  /** The column of weights, by name or by position from 1. False reads the graph without weights. */
  weight?: ColumnChoice | false;
  /** Stands in for a missing weight. */
  defaultWeight?: number;
}

/** The graph options that say how a file is read. */
export interface ReadOptions<Format extends string = string> extends EdgeOptions {
  /** Chosen by content and extension by default. */
  format?: Format;
  /** Whether the first row names the columns. */
  header?: boolean;
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter?: string;
  encoding?: string;
  /** The decimal mark of numbers. The other of the two then groups thousands. */
  decimal?: "." | ",";
  /** The source, the target and optionally the weight, by name or by position from 1. */
  columns?: ColumnChoice[];
  /** Reads a table as a matrix: of edges among one set of vertices, or from the rows' set to the columns'. */
  matrix?: "adjacency" | "incidence";
  /** The sheet of an xlsx workbook, by name or by position from 1. */
  sheet?: string | number;
  /** The vertex attribute, such as "label", whose values are the ids, in a format that lists its vertices. */
  idAttribute?: string;
}

export function weightChoice(options: ReadOptions): ColumnChoice | false | undefined {
  return options.weight ?? options.columns?.[2];
}
