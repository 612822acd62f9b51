/** Rows above a table that are no part of it. */
import { findEnds, findIdColumn } from "../column-names.js";
import { isInteger, isNumber, isText, recurs, usualCount } from "../table/cells.js";
import { areNumbered, isTextAboveNumbers } from "../table/header.js";
import type { Row } from "./lines.js";

export const MAX_TITLE_ROWS = 16;

function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== "");
}

/** How many rows at the top are no part of the table below them. */
export function countTitles(rows: readonly Row[], ofVertices: boolean): number {
  const named = rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => {
    return ofVertices ? cells.length > 1 && findIdColumn(cells) >= 0 : findEnds(cells);
  });
  if (named >= 0) {
    const [header, below] = [rows[named], rows.slice(named + 1)];
    const isSure = isTextAboveNumbers(header, below) || !recurs(header, [...rows.slice(0, named), ...below]);
    const isTitle = (row: Row) =>
      filledCells(row).length < Math.min(2, header.cells.length) ||
      (isSure && row.cells.some(isText) && (row.cells.length !== header.cells.length || !recurs(row, below)));
    if (rows.slice(0, named).every(isTitle)) return named;
  }
  const body = rows.slice(Math.min(MAX_TITLE_ROWS, Math.ceil(rows.length / 2)));
  if (body.length === 0 || usualCount(body) < 2) return 0;
  const ofNumbers = body.every(({ cells }) => isInteger(cells[0]));
  const width = usualCount(body);
  const count = rows.findIndex((row, index) => {
    const [first, ...others] = filledCells(row);
    if (index === MAX_TITLE_ROWS || !isText(first)) return true;
    // R gives the column of row names no name.
    const isRs = row.count === width - 1 && (row.text.startsWith('"') || areNumbered(row.cells));
    const fits = row.count === width || isRs;
    if (others.length > 0) return !ofNumbers || fits || others.every(isNumber);
    // One word alone may as well be a row that lacks its target.
    const [next, ...below] = rows.slice(index + 1);
    const isHeaderNext =
      next && (isTextAboveNumbers(next, below) || (next.cells[0] === "" && next.cells.length > 2));
    return !(ofNumbers || isHeaderNext || (/\s/.test(first) && !recurs(row, rows) && !ofVertices));
  });
  return Math.max(count, 0);
}
