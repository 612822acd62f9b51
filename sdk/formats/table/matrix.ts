/** Tells an adjacency or incidence matrix from a list of edges. */
import { InputError } from "../../runtime/errors.js";
import { findEnds, findWeight } from "../column-names.js";
import { quoted } from "../messages.js";
import { areCounting, areDistinct, isInteger, isText } from "./cells.js";
import { gridOf, shareOfZeroes } from "./grid.js";
import type { Grid } from "./grid.js";
import type { Sample } from "./sample.js";

type MatrixKind = "adjacency" | "incidence";

export interface Matrix {
  /** In an incidence matrix, no row is the same vertex as a column. */
  readonly kind: MatrixKind;
  /** How many rows stand above those of values. */
  readonly headerRows: number;
  /** The place in a row of its label, if rows have labels. */
  readonly labelColumn?: number;
  /** The place in a row of its first value. */
  readonly firstColumn: number;
  /** The id of each column's vertex. */
  readonly columnIds: readonly string[];
  /** Whether the n-th row is the vertex of the n-th column, whatever its label. */
  readonly isByPosition: boolean;
}

/** Lists of edges often have up to so many columns of numbers: the ends, a weight and a time. */
const EDGE_COLUMNS = 4;

function isBinary({ values }: Grid): boolean {
  const cells = values.flat();
  return cells.includes(0) && cells.every((value) => value === 0 || Math.abs(value) === 1);
}

function hasNoLoops({ values, mayBeSquare }: Grid): boolean {
  return mayBeSquare && values.every((row, at) => row[at] === 0);
}

/** Whether the first two columns of values could not be ends: they have fractions, or are mostly zeroes like the rest. */
function lacksEnds({ values }: Grid): boolean {
  const ends = [0, 1].map((column) => values.map((row) => row[column]));
  const isSparse = [...ends, values.flat()].every((cells) => shareOfZeroes(cells) >= 1 / 2);
  return isSparse || ends.flat().some((value) => value % 1 !== 0);
}

/** Whether the values are what a matrix holds, and what a list of edges holds only by a rare chance. */
function isTelling(grid: Grid): boolean {
  const { values, size, mayBeSquare, isSymmetric } = grid;
  if (size < 3 || values.length < 2) return false;
  if (isBinary(grid) || (mayBeSquare && isSymmetric)) return true;
  return size >= EDGE_COLUMNS && (lacksEnds(grid) || hasNoLoops(grid));
}

/** What is left of a label after R has made a column's name of it, as X1 of 1 and New.York of New York. */
function skeletonOf(label: string): string {
  return label.replace(/^X(?=[^\p{L}])/u, "").replace(/\.0+$|[^\p{L}\d]/gu, "");
}

function matchesByLabel({ rowLabels, columnLabels }: Grid): boolean {
  const known = new Set(columnLabels);
  return rowLabels !== undefined && rowLabels.every((label) => known.has(label));
}

function matchesByPosition(grid: Grid): boolean {
  const { rowLabels, columnLabels, mayBeSquare } = grid;
  if (!rowLabels || !columnLabels) return true;
  const isSame = (label: string, at: number) =>
    skeletonOf(label) !== "" && skeletonOf(label) === skeletonOf(columnLabels[at]);
  // R numbers the rows of a matrix without names, and calls its columns V1, V2 and so on.
  const isUnnamed = areCounting(rowLabels) && columnLabels.every((label, at) => label === `V${at + 1}`);
  return mayBeSquare && !matchesByLabel(grid) && (isUnnamed || rowLabels.every(isSame));
}

/** With a label for each row and each column, the labels tell as much as the values. */
function isLabelledMatrix(grid: Grid, rowLabels: readonly string[]): boolean {
  const { size, values, hasCorner, mayBeSquare } = grid;
  const isMatched = values.length > 1 && (matchesByLabel(grid) || matchesByPosition(grid));
  const [isWide, isSparse] = [
    size > EDGE_COLUMNS,
    shareOfZeroes(values.flat()) >= (hasCorner ? 1 / 3 : 1 / 4),
  ];
  if (rowLabels.some(isText))
    return (
      isMatched ||
      isTelling(grid) ||
      (hasCorner ? size > 2 && isSparse : isWide || isSparse || lacksEnds(grid))
    );
  // Integers at the left may be pandas' index of a list of edges or, under a name, its sources.
  if (isMatched && mayBeSquare && (isWide || !(hasCorner || areCounting(rowLabels)))) return true;
  return values.length > 2 && isTelling(grid) && (isMatched || !hasCorner || size >= EDGE_COLUMNS);
}

/** Whether the table is all values, with labels that differ, and no name that a list of edges would have. */
function mayBeMatrix({ isNumeric, size, header, rowLabels = [], columnLabels = [] }: Grid): boolean {
  if (!isNumeric || size < 2 || !areDistinct(rowLabels) || !areDistinct(columnLabels)) return false;
  return !findEnds(header) && findWeight(columnLabels) < 0;
}

function kindOf(grid: Grid): MatrixKind | undefined {
  const { rowLabels, columnLabels, size, values, mayBeSquare } = grid;
  const isNamedAlike = rowLabels?.some(isText) && rowLabels.length > 1 && matchesByLabel(grid);
  if (isNamedAlike && (grid.isNumeric || !grid.hasCorner)) return "adjacency";
  if (!mayBeMatrix(grid)) return undefined;
  const isNumbered = columnLabels !== undefined && areCounting(columnLabels);
  if (rowLabels && columnLabels) {
    if (!isLabelledMatrix(grid, rowLabels)) return undefined;
    // Numbers that only count the rows and the columns do not say that a row and a column are one vertex.
    return isNumbered && areCounting(rowLabels) && !mayBeSquare ? "incidence" : "adjacency";
  }
  if (isNumbered && mayBeSquare && size > EDGE_COLUMNS) return "adjacency";
  if (!isTelling(grid)) return undefined;
  // Three rows of three numbers are as likely to be weighted edges.
  if (mayBeSquare) return rowLabels || columnLabels || size > 3 ? "adjacency" : undefined;
  const isLarge = size >= EDGE_COLUMNS || values.length > EDGE_COLUMNS;
  return (rowLabels || columnLabels) && isLarge && isBinary(grid) ? "incidence" : undefined;
}

/** The kind of matrix that a table of numbers may be, though it is read as edges. */
function doubtedKind(grid: Grid): MatrixKind | undefined {
  const { rowLabels, columnLabels, size, values, mayBeSquare } = grid;
  if (size < 3 || values.length < 3) return undefined;
  if (!grid.isNumeric) {
    // A bad cell or a column of remarks should not hide a matrix. Read as one, the cell is named in an error.
    const valid = values.map((row) => row.filter((value) => !Number.isNaN(value)));
    const isMostlyValid = valid.every((row) => row.length >= Math.max(size - 1, 3));
    const cleaned = { ...grid, isNumeric: true, values: valid };
    if (!isMostlyValid || !mayBeMatrix(cleaned) || !isBinary(cleaned)) return undefined;
    return rowLabels && !matchesByLabel(grid) ? "incidence" : "adjacency";
  }
  if (!mayBeMatrix(grid)) return undefined;
  const hasHeader = columnLabels && (columnLabels.some(isText) || areCounting(columnLabels));
  const isWide = hasHeader ? size >= EDGE_COLUMNS : size > 2 * EDGE_COLUMNS;
  if (mayBeSquare && (isWide || isTelling(grid) || hasNoLoops(grid) || matchesByLabel(grid)))
    return "adjacency";
  const isPivoted = columnLabels && rowLabels?.some(isText);
  return isPivoted || (size >= EDGE_COLUMNS && isTelling(grid)) ? "incidence" : undefined;
}

/** The vertices of an adjacency matrix without a header. All must be known before its first row. */
function idsFromRows({ rowLabels, size }: Grid, { file }: Sample): readonly string[] {
  if (!rowLabels || areCounting(rowLabels))
    return Array.from({ length: size }, (_, column) => `${column + Number(rowLabels?.[0] ?? 1)}`);
  if (rowLabels.length >= size) return rowLabels.slice(0, size);
  throw new InputError(
    "BAD_HEADER",
    `${file}: this looks like an adjacency matrix, but its columns have no labels. Put the labels of its rows in a ` +
      "header too, after an empty cell. If its rows are edges, pick the ends with --columns (`columns`).",
  );
}

/** A prefix sets the columns of an incidence matrix apart from its rows, where their labels might not. */
function columnIdsOf(grid: Grid, kind: MatrixKind, sample: Sample): readonly string[] {
  const { rowLabels, columnLabels, size } = grid;
  if (kind === "adjacency") {
    if (!columnLabels) return idsFromRows(grid, sample);
    return rowLabels?.length === size && matchesByPosition(grid) ? rowLabels : columnLabels;
  }
  const labels = columnLabels ?? Array.from({ length: size }, (_, column) => `${column + 1}`);
  const rows = new Set(rowLabels);
  const mayClash = labels.some(
    (label) => rows.has(label) || (isInteger(label) && (rowLabels ?? ["1"]).some(isInteger)),
  );
  return mayClash || !columnLabels ? labels.map((label) => `column${label}`) : labels;
}

function checkLabels({ file }: Sample, labels: readonly string[]): void {
  const seen = new Set([""]);
  const odd = labels.find((label) => seen.size === seen.add(label).size);
  if (odd === undefined) return;
  const problem = odd
    ? `two columns of the matrix have the label ${quoted(odd)}`
    : "a column of the matrix has no label";
  throw new InputError("BAD_HEADER", `${file}: ${problem}. Give each a label of its own.`);
}

/** Most edge lists show at a glance: they are pairs, or too many rows of three for a square, with integers past 1. */
function isPlainlyEdges({ rows }: Sample): boolean {
  if (rows.every(({ count }) => count <= 2)) return true;
  const isNarrow = rows.length > 4 && rows.every(({ cells, count }) => count <= 3 && isInteger(cells[0]));
  return isNarrow && rows.slice(1).some(({ cells }) => Number(cells[1]) > 1);
}

/** Undefined for a table that is read as a list of edges. */
export function findMatrix(sample: Sample): Matrix | undefined {
  const { file, options, part, notice } = sample;
  if (options.matrix && part?.isOneOfSeveral)
    throw new InputError(
      "UNKNOWN_FORMAT",
      `${file} is one of several parts, but a matrix must be one file. Load it alone.`,
    );
  const mayBeGuessed = !options.columns && !options.weight && !isPlainlyEdges(sample);
  const grid = options.matrix || mayBeGuessed ? gridOf(sample) : undefined;
  if (!grid) return undefined;
  const found = options.matrix ?? kindOf(grid);
  if (!found || part?.isOneOfSeveral) {
    const kind = found ?? doubtedKind(grid);
    const remedy = part?.isOneOfSeveral
      ? "save it as one file"
      : `--matrix ${kind} (\`matrix: "${kind}"\`) reads it so`;
    if (kind) notice(`${file} was read as a list of edges, though it may be an ${kind} matrix; ${remedy}.`);
    return undefined;
  }
  const columnIds = columnIdsOf(grid, found, sample);
  checkLabels(sample, columnIds);
  const { headerRows, labelColumn, firstColumn } = grid;
  const isByPosition = found === "adjacency" && matchesByPosition(grid);
  return { kind: found, headerRows, labelColumn, firstColumn, columnIds, isByPosition };
}
