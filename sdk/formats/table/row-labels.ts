/** Columns that only label a table's rows, as pandas' index and R's row names do. */
import { findWeight } from "../column-names.js";
import { TELLING_OVERLAP, areCounting, areDistinct, columnOf, isInteger, isText, overlap } from "./cells.js";
import { areNumbered } from "./header.js";
import type { Columns } from "./sample.js";

/** What libraries call such a column, or call it when they read it back from a file in which it had no name. */
export const LABEL_NAME = /^(|Unnamed: \d+(\.\d+)?|__index_level_\d+__|\.\.\.\d+)$/;

/** These may name an end too, so the cells must count the rows, and two likelier ends must follow. */
const COUNTER_NAME = /^(index|level_0|idx|row[ _]?(id|nr|no|number)|rn|edge[ _]?id|X(\.\d+)?|no\.?|#)$/i;

/** A column without a name under a header, or an empty one where there is no header. */
function isMargin({ names, hasHeader, body, width }: Columns, column: number): boolean {
  // The levels of pandas' index are the ends where they label a single column of values.
  if (hasHeader && width === 3 && names[0] === "" && names[1] === "" && columnOf(body, 0).some(Boolean))
    return false;
  return hasHeader
    ? LABEL_NAME.test(names[column])
    : body.length > 0 && !columnOf(body, column).some(Boolean);
}

/** Whether a column of integers, one for each row, stands before two that are more like the ends of edges. */
function numbersRows({ names, body }: Columns, column: number): boolean {
  const [source, target] = [column + 1, column + 2];
  const cells = columnOf(body, column);
  if (cells.length < 2 || !cells.every(isInteger) || !areDistinct(cells)) return false;
  if (areNumbered(names.slice(source, target + 1)) && !areNumbered(names.slice(column, target))) return true;
  const ofText = [source, target].every((end) => columnOf(body, end).every(isText));
  const shared = overlap(body, source, target);
  if (ofText && shared > 0) return true;
  const isCounter = COUNTER_NAME.test(names[column]) && areCounting(cells) && findWeight(names) !== target;
  return isCounter && (ofText || shared >= TELLING_OVERLAP);
}

/** Two columns are always left. */
function countLeading(columns: Columns, test: (column: number) => boolean): number {
  let count = 0;
  while (count + 2 < columns.width && test(count)) count++;
  return count;
}

/** How many columns at the left have no name, or nothing in them. */
export function countMargin(columns: Columns): number {
  return countLeading(columns, (column) => isMargin(columns, column));
}

/** How many columns at the left of a table of edges are such a margin, or number the rows. */
export function countRowLabels(columns: Columns): number {
  return countLeading(columns, (column) => isMargin(columns, column) || numbersRows(columns, column));
}

/** The column without a name that labels each row with text of its own, or -1. */
export function findTextLabels({ names, hasHeader, body }: Columns): number {
  const column = hasHeader ? names.findIndex((name) => LABEL_NAME.test(name)) : -1;
  const cells = columnOf(body, column);
  return (column === 0 || names[column]) && cells.length > 0 && cells.every(isText) && areDistinct(cells)
    ? column
    : -1;
}
