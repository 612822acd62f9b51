/** Tells a table's header from its rows. */
import { findEnd, findEnds, findIdColumn, findName, findRelation } from "../column-names.js";
import { quoted } from "../messages.js";
import { weightChoice } from "../read-options.js";
import {
  areCounting,
  areDistinct,
  columnOf,
  isInteger,
  isNumber,
  isText,
  numericShare,
  recurs,
} from "./cells.js";
import type { Sample, SampleRow } from "./sample.js";

/** A word that columns are named with more often than vertices are. */
const HEADING =
  /(^|[\s_-])(id|name|node|vertex|user|person|parent|child|follower|followee|head|tail|col|column|label|type|date)s?([\s_-]|$)|[a-z]I[dD]$/i;

/** What R, pandas, Spark, DuckDB and spreadsheets put before the number of a column that has no name. */
const NUMBERED_NAME = /^(|V|X|Var|_c|f|col|column)[ _]?(\d+)$/i;

const RULE = /^[\s|+:]*[-=]{3}[-=\s|+:,;]*$/;

/** The `header` option is for the edges. */
const NAME_THE_IDS = 'a header that names the column "id" settles it';

export interface Header {
  /** Absent where the table has no header. */
  readonly names?: readonly string[];
  /** Whether the header was guessed, and only numbers the columns. */
  readonly isNumbers?: boolean;
  readonly body: readonly SampleRow[];
}

function hasKnownNames(row: SampleRow, below: readonly SampleRow[], ofVertices: boolean): boolean {
  const { cells } = row;
  if (ofVertices) return findIdColumn(cells) >= 0 && !cells.some(isNumber);
  const isOdd = cells.some(isNumber);
  if (findEnds(cells)) return !(isOdd && recurs(row, below));
  const isKnown = findEnd(cells, 0) >= 0 || findEnd(cells, 1) >= 0 || findName(cells, "weight") >= 2;
  return isKnown && !isOdd && !recurs(row, below);
}

export function isTextAboveNumbers({ cells }: SampleRow, below: readonly SampleRow[]): boolean {
  if (!cells.some(isText)) return false;
  // After two numbers, "#DIV/0!" is a bad weight.
  if (isNumber(cells[0]) && isNumber(cells[1]) && !cells.some((cell) => /^\p{L}[\p{L}\w ]*$/u.test(cell)))
    return false;
  // One bad weight should not hide the header, but one id of text among numbers shows that there may be more.
  return cells.some(
    (cell, column) => isText(cell) && numericShare(below, column) > (column < 2 ? 0.999 : 0.5),
  );
}

/** Whether the names are such as V1, V2 and V3, or 0, 1 and 2. */
export function areNumbered(names: readonly string[]): boolean {
  const parts = names.map((name) => NUMBERED_NAME.exec(name) ?? []);
  const numbers = parts.map(([, , digits]) => `${Number(digits)}`);
  return names.length > 1 && areCounting(numbers) && parts.every(([, prefix]) => prefix === parts[0][1]);
}

/** Whether a row has a cell for each column but the first, whose cells differ: R writes its header so. */
export function lacksCorner(row: SampleRow, below: readonly SampleRow[]): boolean {
  if (below.length === 0 || row.cells.length < 2 || !areDistinct(columnOf(below, 0))) return false;
  return below.every(({ count }) => count === row.count + 1);
}

/** A header that lacks its corner may as well lack the name of a weight, so something else must show which. */
function hasRowLabels(row: SampleRow, below: readonly SampleRow[]): boolean {
  if (!lacksCorner(row, below) || !row.cells.every(isText)) return false;
  const isQuoted = [row, ...below].every(({ text }) => text.startsWith('"'));
  const ofIntegers = columnOf(below, 0).every(isInteger);
  const isBeforeText = numericShare(below, 1) === 0 && numericShare(below, 2) === 0;
  return ofIntegers && (isQuoted || isBeforeText || areNumbered(row.cells));
}

/** pandas calls a last column 0 where it was a series without a name, such as the sizes of groups. */
function withoutSeries(names: readonly string[]): readonly string[] {
  return names.at(-1) === "0" ? names.slice(0, -1) : names;
}

/** Why a row without known names is a header, if it is one. */
function reasonForHeader(row: SampleRow, below: readonly SampleRow[]): string | undefined {
  const { cells } = row;
  if (below.length === 0) return undefined;
  if (isTextAboveNumbers(row, below)) return "as text above numbers";
  const names = cells.slice(cells.findIndex(Boolean));
  const hasCorner = cells[0] === "" && cells.length > 2 && !columnOf(below, 0).includes("");
  if ((hasCorner && (withoutSeries(names).every(isText) || areNumbered(names))) || hasRowLabels(row, below))
    return "since it has no cell above the labels of the rows";
  if (recurs(row, below)) return undefined;
  if (findRelation(cells) >= 0 && cells.every(isText)) return "since it names a relation";
  if (isText(cells[0]) && areNumbered(cells.slice(1)) && areCounting(columnOf(below, 0)))
    return "since it numbers the columns";
  if (!areNumbered(cells)) return undefined;
  const ids = [...columnOf(below, 0), ...columnOf(below, 1)];
  const isOfOtherKind = ids.every((id) => isText(id) && !NUMBERED_NAME.test(id));
  const hasFractions = cells[2] === "2" && columnOf(below, 2).every((cell) => /\d[.,]\d/.test(cell));
  const isApart = !ids.includes(cells[0]) && !ids.includes(cells[1]);
  return isOfOtherKind || (hasFractions && isApart) ? "since it numbers the columns" : undefined;
}

/** Whether a first row that is taken as data may be a header after all. */
function looksLikeHeader(first: SampleRow, below: readonly SampleRow[]): boolean {
  const ids = below.flatMap(({ cells }) => cells.slice(0, 2));
  if (first.cells[0] === "0" && areNumbered(first.cells)) {
    // pandas numbers the columns that have no names, but an edge from 0 to 1 starts many lists too.
    const isRepeated =
      below.some(({ text }) => text === first.text) && areDistinct(below.map(({ text }) => text));
    const hasFractions = columnOf(below, 2).every((cell) => /\d[.,]\d/.test(cell));
    const isApart = !ids.includes("0") && !ids.includes("1");
    return isApart || isRepeated || hasFractions || (first.count > 2 && /[,;]/.test(first.text));
  }
  const names = withoutSeries(first.cells);
  if (!names.every(isText) || recurs(first, below)) return false;
  if (names !== first.cells) return names.length > 1 && !columnOf(below, names.length).includes("0");
  if (first.cells.some((cell) => HEADING.test(cell))) return true;
  const shapeOf = (cell: string) => `${/\d/.test(cell)}${/\p{Lu}/u.test(cell)}${/\p{Ll}/u.test(cell)}`;
  const shapes = new Set(ids.map(shapeOf));
  const standsOut = first.cells.slice(0, 2).every((cell) => !shapes.has(shapeOf(cell)));
  return standsOut || new Set(ids).size <= below.length;
}

/** Leaves out a rule as Markdown and SQL shells draw it, or a row of units above a column of numbers. */
function withoutUnits(rows: readonly SampleRow[], { notice }: Sample): readonly SampleRow[] {
  const [first, ...below] = rows;
  const isUnit = (cell: string) => /^(-*|\(.*\)|\[.*\])$/.test(cell);
  if (!first || !(RULE.test(first.text) || (first.cells.every(isUnit) && isTextAboveNumbers(first, below))))
    return rows;
  notice(`${first.place()}: skipped ${quoted(first.text)} as a rule or a row of units.`);
  return below;
}

function isAskedFor({ cells }: SampleRow, { options, remarked }: Sample): boolean {
  const isName = (choice: unknown) => typeof choice === "string" && !/^\d+$/.test(choice);
  const choices = remarked ? [] : [...(options.columns ?? []), weightChoice(options)];
  return choices.some((choice) => isName(choice) && findName(cells, `${choice}`) >= 0);
}

/** The `header` option decides, then names that are known or asked for, then a guess, which gets a notice. */
export function findHeader(sample: Sample, ofVertices: boolean): Header {
  const { rows, schema, options, notice } = sample;
  const [first, ...below] = rows;
  if (schema || !first || options.header === false) return { names: schema, body: rows };
  const corner = hasRowLabels(first, below) ? [""] : [];
  const names = [...corner, ...first.cells].map((cell) => cell.trim());
  if (options.header || isAskedFor(first, sample) || hasKnownNames(first, below, ofVertices))
    return { names, body: sample.isTyped ? below : withoutUnits(below, sample) };

  const row = () => `${first.place()}: ${quoted(first.text)}`;
  const isNumbers = areCounting(first.cells.filter(Boolean));
  const reason = sample.isTyped ? undefined : reasonForHeader(first, below);
  if (reason) {
    const remedy = ofVertices ? NAME_THE_IDS : "--no-header (`header: false`) reads it as data";
    notice(`${row()} was taken for a header, ${reason}; ${remedy}.`);
    return { names, isNumbers, body: below };
  }
  if (below.length > 0 && (looksLikeHeader(first, below) || isTextAboveNumbers(first, below))) {
    const weight = isNumber(first.cells[2]) && numericShare(below, 2) >= 0.5 ? " --weight 3" : "";
    const remedy = ofVertices
      ? NAME_THE_IDS
      : `--header${weight} (\`header: true\`${weight && ", `weight: 3`"}) skips it`;
    notice(`${row()} was read as data, but looks like a header; ${remedy}.`);
  }
  return { body: rows };
}
