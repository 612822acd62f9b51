/** The evidence from which a table's meaning is decided, whatever format holds the table. */
import type { ReadOptions } from "../read-options.js";

/** A sample has up to so many rows, and ends sooner once it has the least and this much text. */
export const SAMPLE_ROWS = 256;
export const MIN_SAMPLE_ROWS = 4;
export const SAMPLE_BYTES = 2 ** 16;

export interface SampleRow {
  /** Up to the last that is not empty. */
  readonly cells: readonly string[];
  /** How many there are with the empty ones. */
  readonly count: number;
  /** The row as the file spells it. */
  readonly text: string;
  /** The file and the line, for a message. */
  place(): string;
}

/** A column that a part of a table lacks, because the name of its folder, such as year=2024, gives the value. */
export interface FolderColumn {
  readonly name: string;
  readonly value?: string;
}

/** What the folder that holds a table says about one of its files. */
export interface Part {
  readonly columns: readonly FolderColumn[];
  /** Whether other files hold more of the rows. */
  readonly isOneOfSeveral: boolean;
}

export interface Sample {
  readonly file: string;
  /** The first rows, as text. A header is among them unless `schema` is given. */
  readonly rows: readonly SampleRow[];
  /** Whether no row follows them. */
  readonly isWhole: boolean;
  /** The names of the columns, where the format holds them apart from the rows. */
  readonly schema?: readonly string[];
  /** Names that a comment gives to columns without a header. */
  readonly remarked?: readonly string[];
  /** Whether the format tells text from numbers, so that text among numbers is as its writer meant it. */
  readonly isTyped?: boolean;
  readonly part?: Part;
  readonly options: Pick<ReadOptions, "header" | "columns" | "weight" | "matrix" | "directed">;
  notice(text: string): void;
}

/** A table once its header has been told from its rows. */
export interface Columns {
  readonly file: string;
  /** One for each column, and empty where it has none. Those that folders give come last. */
  readonly names: readonly string[];
  /** How many of the columns are in the file itself. */
  readonly width: number;
  /** Whether a header or a schema says what the columns are. */
  readonly hasHeader: boolean;
  readonly body: readonly SampleRow[];
  notice(text: string): void;
}
