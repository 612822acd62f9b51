/**
 * The one step that decides what a table is, for text, workbooks, JSON rows, Arrow and Parquet alike. From a sample
 * of the first rows it asks, in this order:
 *
 * 1. Is it a matrix? (matrix.ts)
 * 2. Is the first row a header? (header.ts)
 * 3. Which columns only label the rows? (row-labels.ts)
 * 4. Which are the ends, the weight and the direction? (roles.ts)
 * 5. Do the values speak against what was guessed? (doubts.ts)
 *
 * At each, an option decides first, then a known name, then the values. A guess gets a notice with the option that
 * overrules it, and a table that fits no reading is refused.
 */
import { findName } from "../column-names.js";
import { doubtRows } from "./doubts.js";
import { findHeader } from "./header.js";
import type { Header } from "./header.js";
import { findMatrix } from "./matrix.js";
import type { Matrix } from "./matrix.js";
import { edgeRoles, vertexRoles } from "./roles.js";
import type { Roles } from "./roles.js";
import type { Columns, FolderColumn, Sample } from "./sample.js";

/** A table with a row for each edge, or for each vertex. */
export interface RowTable {
  readonly kind: "rows";
  readonly columns: Columns;
  /** The last of the columns. */
  readonly fromFolders: readonly FolderColumn[];
  readonly roles: Roles;
}

export interface Request {
  readonly ofVertices: boolean;
  /** How many columns the rows have. The reader may refuse rows that are malformed in its own format. */
  widthOf(header: Header): number;
}

export function decideTable(sample: Sample, { ofVertices, widthOf }: Request): RowTable | Matrix {
  const { file, options, remarked, part, notice } = sample;
  const matrix = ofVertices ? undefined : findMatrix(sample);
  if (matrix) return matrix;

  const header = findHeader(sample, ofVertices);
  const width = widthOf(header);
  const own = Array.from({ length: width }, (_, column) => (header.names ?? remarked)?.[column] ?? "");
  const fromFolders = part?.columns.filter(({ name }) => findName(own, name) < 0) ?? [];
  const names = [...own, ...fromFolders.map(({ name }) => name)];
  const hasHeader = header.names !== undefined;
  const columns = { file, names, width, hasHeader, body: header.body, notice };
  // Parts with a schema are decided one by one, and must all come out alike.
  const isByNames = sample.schema !== undefined && part?.isOneOfSeveral === true;
  const guessing = { isNameless: !hasHeader || header.isNumbers, isByNames };
  const roles = ofVertices ? vertexRoles(columns, guessing) : edgeRoles(columns, options, guessing);
  if (!ofVertices && !options.columns) doubtRows(columns, sample.isWhole);
  return { kind: "rows", columns, fromFolders, roles };
}
