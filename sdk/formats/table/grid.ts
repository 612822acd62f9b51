/** A sample as it would be if the table were a matrix: the labels around it, and its values. */
import { parseSpelled } from "../numbers.js";
import { areCounting, areDistinct, columnOf, isMissing, isNumber } from "./cells.js";
import { lacksCorner } from "./header.js";
import { LABEL_NAME } from "./row-labels.js";
import type { Sample, SampleRow } from "./sample.js";

export interface Grid {
  /** The names above all columns, or none. */
  readonly header: readonly string[];
  readonly headerRows: number;
  readonly labelColumn?: number;
  readonly firstColumn: number;
  /** Whether the column of labels has a name, so that it may as well be the sources of edges. */
  readonly hasCorner: boolean;
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
  /** The count of columns of values. */
  readonly size: number;
  readonly values: readonly (readonly number[])[];
  /** Whether every cell is a value. */
  readonly isNumeric: boolean;
  readonly mayBeSquare: boolean;
  /** As far as the sample shows, and with one value all along the diagonal. */
  readonly isSymmetric: boolean;
}

/** What a cell of a matrix says: a number, 0 for no edge, or NaN for what is no value. */
export function entryOf(cell: string, decimal?: "." | ","): number {
  if (isMissing(cell) || /^(false|no|nan|-|[+-]?inf(inity)?)$/i.test(cell)) return 0;
  return /^(true|yes|x)$/i.test(cell) ? 1 : Number(parseSpelled(cell, decimal));
}

const isUnnamed = (name?: string) => name !== undefined && LABEL_NAME.test(name);
const isValue = (cell: string) => isNumber(cell) || !Number.isNaN(entryOf(cell));
const valueOf = (cell = "") => entryOf(cell, cell.includes(",") ? "," : undefined);

const valuesOf = (rows: readonly SampleRow[], first: number) =>
  rows.map(({ cells }) => cells.slice(first).map(valueOf));

export function shareOfZeroes(values: readonly number[]): number {
  return values.filter((value) => value === 0).length / values.length;
}

function isSymmetric(values: Grid["values"]): boolean {
  return values.every((row, at) => values.every((other, column) => row[column] === other[at]));
}

function hasOneDiagonal(values: Grid["values"]): boolean {
  return values.every((row, at) => row[at] === values[0][0]);
}

/** Labels differ from each other. So may the first values of a dense matrix, which its diagonal gives away. */
function startsWithLabels({ rows, isWhole }: Sample, margin: number): boolean {
  const [first, ...below] = rows;
  const [corner, ...rest] = first.cells.slice(margin);
  if (corner === "") return !columnOf(below, margin).includes("");
  if (!rest.every(isValue)) return true;
  if (rest.length < 2 || !areDistinct([corner, ...rest])) return false;
  const values = valuesOf(rows, margin + Number(!columnOf(rows, margin).some(isValue)));
  const mayBeValues = isWhole ? rows.length === values[0].length : shareOfZeroes(values.flat()) < 1 / 2;
  return !(mayBeValues && hasOneDiagonal(values));
}

/** pandas writes the labels last in Arrow and Parquet. */
function findLabels(
  header: readonly string[],
  body: readonly SampleRow[],
  first: number,
  { schema, options }: Sample,
) {
  const hasText = (column: number) => !columnOf(body, column).every(isValue);
  const last = header.length - 1;
  if (hasText(first) || isUnnamed(header[first])) return first;
  const isOnlyName = !isNumber(header[last]) && header.slice(0, last).every(isNumber);
  if (schema && (hasText(last) || isUnnamed(header[last]) || isOnlyName)) return last;
  const cells = columnOf(body, first);
  if (header.length === 0)
    return cells.length > 3 && areCounting(cells) && hasOneDiagonal(valuesOf(body, first + 1))
      ? first
      : undefined;
  // Other integers label the rows if the columns have such labels, or if they alone are not 0 or 1.
  if (!(options.header || !isNumber(header[first])) || !areDistinct(cells)) return undefined;
  const isSmall = (cell: string) => valueOf(cell) <= 1;
  const standsOut = !cells.every(isSmall) && body.every((row) => row.cells.slice(first + 1).every(isSmall));
  return standsOut || header.slice(first + 1).every(isNumber) ? first : undefined;
}

/** Undefined where there are too few cells. */
export function gridOf(sample: Sample): Grid | undefined {
  const { rows, schema, isWhole, options } = sample;
  const [first, ...below] = rows;
  if (!first) return undefined;
  const margin = schema ? 0 : Math.min(...rows.map(({ cells }) => Math.max(cells.findIndex(Boolean), 0)));
  const isShort = lacksCorner(first, below);
  const headerRows = Number(!schema && (options.header ?? (isShort || startsWithLabels(sample, margin))));
  const header = schema ?? (headerRows ? [...(isShort ? [""] : []), ...first.cells] : []);
  const body = rows.slice(headerRows);
  // pandas numbers the rows anew when their labels have become a column.
  const isRenumbered =
    isUnnamed(header[margin]) &&
    areCounting(columnOf(body, margin)) &&
    !columnOf(body, margin + 1).some(isValue);
  const start = margin + Number(isRenumbered);
  const labelColumn = findLabels(header, body, start, sample);
  const firstColumn = start + Number(labelColumn === start);
  const width = header.length || Math.max(...body.map(({ cells }) => cells.length));
  const size = width - start - Number(labelColumn !== undefined);
  if (size < 1 || body.length === 0) return undefined;
  const values = body.map(({ cells }) =>
    Array.from({ length: size }, (_, at) => valueOf(cells[firstColumn + at])),
  );
  const mayBeSquare = isWhole ? body.length === size : body.length <= size;
  return {
    ...{ header, headerRows, labelColumn, firstColumn, size, values, mayBeSquare },
    hasCorner: labelColumn !== undefined && !isUnnamed(header[labelColumn]),
    rowLabels: labelColumn === undefined ? undefined : columnOf(body, labelColumn),
    columnLabels: header.length > 0 ? header.slice(firstColumn, firstColumn + size) : undefined,
    isNumeric: body.every(
      ({ cells }) => cells.length <= width && cells.slice(firstColumn, firstColumn + size).every(isValue),
    ),
    isSymmetric: mayBeSquare && hasOneDiagonal(values) && isSymmetric(values),
  };
}
