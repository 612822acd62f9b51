/** Columns that only label a table's rows, as pandas' index and R's row names do. */
import { areCounting, areDistinct, columnOf, isInteger, isText, overlap } from "./cells.js";
import { areNumbered } from "./header.js";
import type { Columns } from "./sample.js";

/** What libraries call such a column, or call it when they read it back from a file in which it had no name. */
export const LABEL_NAME = /^(|Unnamed: \d+(\.\d+)?|__index_level_\d+__|\.\.\.\d+)$/;

/** These may name an end too, so the cells must count the rows. */
const COUNTER_NAME = /^(index|level_0|idx|row[ _]?(id|nr|no|number)?|rn|edge[ _]?id|X(\.\d+)?|no\.?|#)$/i;

/** A column without a name under a header, or an empty one where there is no header. */
function isMargin({ names, hasHeader, body }: Columns, column: number): boolean {
  return hasHeader
    ? LABEL_NAME.test(names[column])
    : body.length > 0 && !columnOf(body, column).some(Boolean);
}

/** Whether the two columns after `column` are more like the ends of edges than it and the next are. */
function isBeforeEnds({ names, body }: Columns, column: number): boolean {
  const [source, target] = [column + 1, column + 2];
  if (areNumbered(names.slice(source, target + 1)) && !areNumbered(names.slice(column, target))) return true;
  const ofText = [source, target].every((end) => columnOf(body, end).every(isText));
  return ofText && overlap(body, source, target) > 0;
}

function numbersRows(columns: Columns, column: number): boolean {
  const cells = columnOf(columns.body, column);
  if (cells.length < 2 || !cells.every(isInteger) || !areDistinct(cells)) return false;
  return (COUNTER_NAME.test(columns.names[column]) && areCounting(cells)) || isBeforeEnds(columns, column);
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
