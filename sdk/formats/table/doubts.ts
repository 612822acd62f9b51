/** Values in the first rows that suggest other roles for the columns than those that were guessed. */
import {
  TELLING_OVERLAP,
  areCounting,
  columnOf,
  isInteger,
  isNumber,
  isText,
  numericShare,
  overlap,
} from "./cells.js";
import type { Ends } from "./ends.js";
import type { Columns, SampleRow } from "./sample.js";

const DATE = /^((\d{4}([-/])\d\d?\3\d\d?|\d\d?([./])\d\d?\4\d{4})($|[T ]\d)|\d\d?:\d\d(:\d\d(\.\d+)?)?$)/;
/** Such as 20240131, perhaps with the time of day. */
const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/;
const YEAR = /^(1[89]|20)\d\d$/;
/** Unix time from 1980 to 2040, and its units down to nanoseconds. */
const [FIRST_SECOND, LAST_SECOND, UNITS] = [3.2e8, 2.2e9, [1, 1e3, 1e6, 1e9]];

/** In fewer rows, numbers rise or count by chance. */
const TELLING_ROWS = 16;

function areTimes(cells: readonly string[]): boolean {
  const isUnixTime = (unit: number) => (cell: string) =>
    Number(cell) >= FIRST_SECOND * unit && Number(cell) <= LAST_SECOND * unit;
  const tests = [DATE, COMPACT_DATE].map((pattern) => (cell: string) => pattern.test(cell));
  const filled = cells.filter(Boolean);
  return filled.length > 0 && [...tests, ...UNITS.map(isUnixTime)].some((test) => filled.every(test));
}

/** A log is in the order of its times, which may count from its own start. */
function areRising(cells: readonly string[]): boolean {
  const isOrdered = cells.every(
    (cell, row) => isNumber(cell) && (row === 0 || Number(cells[row - 1]) <= Number(cell)),
  );
  return isOrdered && cells[0] !== cells.at(-1);
}

function pickEnds(ends: readonly number[]): string {
  const places = ends.map((end) => end + 1);
  return `--columns ${places.join(",")} (\`columns: [${places.join(", ")}]\`)`;
}

/** Why the source may be no end, given that two more columns follow it. */
function doubtAboutSource({ body }: Columns, source: number): string | undefined {
  const [first, second, third] = [0, 1, 2].map((offset) => columnOf(body, source + offset));
  if (!second.every(isInteger) || !third.every(isInteger)) return undefined;
  const shared = overlap(body, source + 1, source + 2);
  const areEnds = shared >= TELLING_OVERLAP;
  const isApart = overlap(body, source, source + 1) === 0;
  if (areCounting(first)) {
    // In a path or a ring, the sources count the rows as well.
    const isChain =
      2 * second.filter((cell, row) => Math.abs(Number(cell) - Number(first[row])) === 1).length >=
      body.length;
    const isVaried = body.length >= TELLING_ROWS && 4 * new Set(third).size >= body.length;
    if (!isChain && (isVaried || (areEnds && isApart) || (body.length > 3 && shared >= 2 * TELLING_OVERLAP)))
      return "counts the rows";
  }
  if (!areRising(first)) return undefined;
  const isLong = body.length >= TELLING_ROWS;
  const isLarger = first[0].length > Math.max(...second.map(({ length }) => length));
  // Sensors log at fixed steps. In a large graph the first rows share few ids, but both ends have the same range.
  const isStepped = isLong && first.every((cell) => cell.endsWith("0"));
  const [one, other] = [second, third].map((cells) => Math.max(...cells.map(Number)));
  const areAlike = areEnds || (isLong && Math.max(one, other) < 1.5 * Math.min(one, other));
  const isLog = isStepped
    ? areAlike || new Set(third).size >= TELLING_ROWS
    : areAlike && isApart && (isLong || isLarger);
  return isLog ? "rises as times do" : undefined;
}

/** Ids of one kind on both sides of a few words of another may be triples, though they have none in common. */
function mayBeTriples({ body }: Columns, source: number): boolean {
  const [subjects, predicates, objects] = [0, 1, 2].map((offset) => columnOf(body, source + offset));
  const ids = [...subjects, ...objects];
  if (!predicates.every(isText)) return false;
  if (ids.every(isText)) {
    // As Wikidata's Q42 and P31 do, ids start alike, and predicates otherwise.
    const [least, greatest] = [ids.toSorted()[0], ids.toSorted().at(-1) as string];
    const prefix = least.slice(
      0,
      Math.max(
        [...least].findIndex((_, at) => least[at] !== greatest[at]),
        0,
      ),
    );
    return prefix !== "" && !predicates.some((cell) => cell.startsWith(prefix));
  }
  if (!ids.every(isInteger) || predicates.some((cell) => /\d/.test(cell))) return false;
  const areAlike = overlap(body, source, source + 2) >= TELLING_OVERLAP || ids.every((id) => id.length > 3);
  return areAlike && new Set(objects).size > new Set(predicates).size;
}

/** `areNamed` says that the header names the ends, so that only dates speak against them. */
export function doubtEnds(columns: Columns, ends: Ends, areNamed: boolean): void {
  const { file, width, body, notice } = columns;
  if (width <= 2 || body.length === 0) return;
  const isTimes = (column: number) => areTimes(columnOf(body, column));
  const isDated = (end: number) => body.every(({ cells }) => DATE.test(cells[end] ?? ""));
  // Where both ends are large numbers, they are only large ids.
  const timed = ends.find((end) => isDated(end) || (!areNamed && isTimes(end) && !ends.every(isTimes)));
  const [source, target] = ends;
  const doubt = (column: number, reason: string, others: readonly number[]) =>
    notice(
      `Column ${column + 1} of ${file} ${reason}, but was taken for an end; ` +
        `${others.length >= 2 ? pickEnds(others) : "--columns (`columns`)"} picks others.`,
    );
  if (timed !== undefined) {
    const others = [...Array(width).keys()].filter(
      (column) => !isTimes(column) && body.some(({ cells }) => cells[column]),
    );
    return doubt(timed, isDated(timed) ? "holds dates or times" : "looks like times", others.slice(0, 2));
  }
  if (areNamed || target !== source + 1 || target + 1 >= width || body.length < 2) return;
  const reason = doubtAboutSource(columns, source);
  const weights =
    !columns.hasHeader && width === source + 4 && numericShare(body, source + 3) === 1 ? [source + 3] : [];
  if (reason) doubt(source, reason, [source + 1, source + 2, ...weights]);
  else if (mayBeTriples(columns, source))
    doubt(target, "may hold the predicates of triples", [source, source + 2]);
}

/** For a weight that only its position has picked. */
export function doubtWeight({ file, body, notice }: Columns, [source, target]: Ends, weight: number): void {
  const cells = columnOf(body, weight);
  const areYears = (column: number) =>
    body.length > 1 && columnOf(body, column).every((cell) => YEAR.test(cell));
  const isLog =
    body.length >= TELLING_ROWS &&
    cells.every(isInteger) &&
    areRising(cells) &&
    2 * new Set(cells).size > body.length &&
    ![source, target].some((end) => areRising(columnOf(body, end)));
  if (areTimes(cells) || areYears(weight) || isLog)
    notice(
      `Column ${weight + 1} of ${file} looks like times, but was taken for the weights; --no-weight ` +
        `(\`weight: false\`) keeps it as a column, and --weight (\`weight\`) names the column of weights.`,
    );
}

/** Two rows of integers, too long for an edge with its weight and time, may be PyTorch's edge index. */
export function doubtRows({ file, hasHeader, body, notice }: Columns, isWhole: boolean): void {
  const isLong = ({ cells }: SampleRow) => cells.length > 4 && cells.every(isInteger);
  if (isWhole && !hasHeader && body.length === 2 && body.every(isLong))
    notice(
      `${file} was read as two edges. If its rows are all the sources and all the targets, transpose it.`,
    );
}
