/** Guesses what separates the fields of a table. */
import type { Address } from "../../runtime/heap.js";
import { findEnds, findIdColumn } from "../column-names.js";
import { extensionOf } from "../extension.js";
import { quoted } from "../messages.js";
import { isInteger, isNumber, usualCount } from "../table/cells.js";
import { BLANKS, NO_DELIMITER } from "./layout.js";
import type { Lines, Row } from "./lines.js";
import { cutsTuple } from "./row-syntax.js";
import type { Survey } from "./survey.js";
import { MAX_TITLE_ROWS } from "./titles.js";

/** Of two that fit equally, the earlier is less likely to be part of the values. */
const CANDIDATES = ["\t", ";", ",", "|", BLANKS];
const TRIAL_ROWS = 48;

const NAMES: Record<string, string> = { "\t": "tab", [BLANKS]: "whitespace", [NO_DELIMITER]: "none" };

export function delimiterName(delimiter: string): string {
  return NAMES[delimiter] ?? delimiter;
}

interface Trial {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** Compared in order, and the higher wins. */
  readonly marks: readonly number[];
}

function share(rows: readonly Row[], test: (row: Row) => boolean): number {
  return rows.filter(test).length / Math.max(rows.length, 1);
}

/** Whether all commas are inside numbers that follow the ends, as in "a b 0,5". */
function hasDecimalCommas(rows: readonly Row[]): boolean {
  const withComma = rows.flatMap(({ cells }) =>
    cells.flatMap((cell, column) => (cell.includes(",") ? [column >= 2 && isNumber(cell)] : [])),
  );
  return withComma.length > 0 && withComma.every(Boolean);
}

function trial(delimiter: string, rows: readonly Row[]): Trial {
  const named = rows.slice(0, MAX_TITLE_ROWS).findIndex(({ cells }) => findEnds(cells));
  // Titles and a header stand at the top, so the later rows tell more.
  const body = rows.slice(named >= 0 && named + 1 < rows.length ? named + 1 : Math.floor(rows.length / 3));
  const splits = (row: Row) => row.cells.length >= 2 && !row.malformed;
  const usual = usualCount(body);
  const fit = share(body, splits);
  const braced = body.every(({ cells }) => cells[2]?.startsWith("{"));
  return {
    delimiter,
    rows,
    marks: [
      fit > 0.5 || ((fit > 0 || named >= 0) && delimiter !== BLANKS) ? 1 : 0,
      Number(named >= 0 && (delimiter !== BLANKS || usual === rows[named].count)),
      Number(!rows.some((row) => cutsTuple(row, 2))),
      Number(braced || share(body, ({ cells }) => isInteger(cells[0]) && isInteger(cells[1])) > 0.5),
      Number(fit > 0.5),
      Number(hasDecimalCommas(body)),
      Number(delimiter !== BLANKS),
      fit,
      share(body, ({ count }) => count === usual),
    ],
  };
}

function compare(a: Trial, b: Trial): number {
  return b.marks.map((mark, index) => mark - a.marks[index]).find((difference) => difference !== 0) ?? 0;
}

function trials(lines: Lines, start: Address, candidates: readonly string[]): Trial[] {
  const texts = lines.rows(NO_DELIMITER, start, TRIAL_ROWS).map(({ text }) => text);
  return candidates
    .filter((delimiter) => delimiter === BLANKS || texts.some((text) => text.includes(delimiter)))
    .map((delimiter) => trial(delimiter, lines.rows(delimiter, start, TRIAL_ROWS)))
    .sort(compare);
}

/** `preferred` wins a tie. `rival` is another delimiter that fits as well. */
function guessDelimiter(
  lines: Lines,
  start: Address,
  preferred?: string,
): { delimiter: string; rival?: string } {
  const [best, second] = trials(lines, start, [...new Set([preferred ?? "\t", ...CANDIDATES])]);
  if (best.marks[0] === 0) return { delimiter: preferred ?? BLANKS };
  const isPlain = ({ cells }: Row) => cells.length <= 3 && cells.every(isNumber);
  // Lists of numbers often mix tabs and spaces.
  if (best.delimiter === "\t" && !preferred && best.rows.every(isPlain)) return { delimiter: BLANKS };
  const isTie = second && compare(best, second) === 0 && best.delimiter !== "\t";
  return { delimiter: best.delimiter, rival: isTie ? second.delimiter : undefined };
}

/** A list of ids has one to a line, spaces and all. It is a table only if every row says so. */
function guessVertexDelimiter(lines: Lines, start: Address, preferred?: string): string {
  const all = trials(lines, start, [...new Set([preferred ?? "\t", ...CANDIDATES])]);
  const isNamed = ({ delimiter, rows }: Trial) =>
    rows
      .slice(0, delimiter === BLANKS ? 1 : MAX_TITLE_ROWS)
      .some(({ cells, count }) => count >= 2 && findIdColumn(cells) >= 0);
  const isTable = ({ delimiter, rows }: Trial) =>
    rows.every(({ cells, count }) => count >= 2 && (delimiter !== BLANKS || isInteger(cells[0])));
  const isOneName = all[0].rows.length > 0 && findIdColumn([all[0].rows[0].text]) === 0;
  return (isOneName ? undefined : (all.find(isNamed) ?? all.find(isTable)))?.delimiter ?? NO_DELIMITER;
}

const BY_FORMAT: Record<string, string | undefined> = { csv: ",", tsv: "\t", tab: "\t" };

/** Excel's own line, "sep=;", wins over a guess, and the option over both. */
export function chooseDelimiter({ lines, options, notice }: Survey, ofVertices: boolean) {
  const [first] = lines.from();
  const declared = first && /^"?sep=([\t -/:-@[-`{-~])"?[,;\t ]*$/i.exec(lines.spelling(first))?.[1];
  const start = declared ? first.next : lines.blocks.start;
  const given = options.delimiter ?? declared ?? (options.format === "tsv" ? "\t" : undefined);
  if (given) return { start, delimiter: given };
  const preferred = BY_FORMAT[options.format ?? extensionOf(lines.name) ?? ""];
  if (ofVertices) return { start, delimiter: guessVertexDelimiter(lines, start, preferred) };
  const { delimiter, rival } = guessDelimiter(lines, start, preferred);
  if (rival) {
    notice(
      `${lines.name} was split at ${quoted(delimiterName(delimiter))}, though ${quoted(rival)} would fit too; ` +
        "--delimiter (`delimiter`) settles it.",
    );
  }
  return { start, delimiter };
}
