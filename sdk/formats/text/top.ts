/** What stands above a table's rows in a text file: titles, and comments that say something about the table. */
import type { Address } from "../../runtime/heap.js";
import { findEnds } from "../column-names.js";
import { plural, quoted } from "../messages.js";
import { usualCount } from "../table/cells.js";
import { BLANKS } from "./layout.js";
import { COMMENT_MARKS } from "./lines.js";
import type { Lines, Row } from "./lines.js";
import type { Survey } from "./survey.js";
import { countTitles } from "./titles.js";

/** As SNAP's files start. */
const SAYS_UNDIRECTED = /^[#%]\s*undirected graph\b/i;

export interface Top {
  readonly titles: readonly Row[];
  /** The rows below the titles. */
  readonly rows: readonly Row[];
  /** A comment that names the columns. If it is the header, it is the first of `rows` too. */
  readonly comment?: Row;
}

/** The comment just above the rows, if it names their columns. `isRow` says that its mark is a name too. */
function namingComment(lines: Lines, start: Address, delimiter: string, rows: readonly Row[]) {
  const [last] = rows.length === 0 ? lines.from(start) : [lines.lastBefore(start, rows[0].at)];
  if (!last?.text || !COMMENT_MARKS.includes(last.text[0])) return undefined;
  const row = lines.split(last, { delimiter, width: 0 });
  if (row.cells.length === 0) return undefined;
  const first = row.cells[0].replace(/^[#%]+\s*/, "");
  const isRow = first === "" && delimiter !== BLANKS;
  const cells = [...(isRow ? [row.cells[0]] : first ? [first] : []), ...row.cells.slice(1)];
  const fits = !row.malformed && (rows.length === 0 || cells.length === usualCount(rows)) && findEnds(cells);
  return fits ? { row: { ...row, cells: cells.map((cell) => cell.trim()) }, isRow } : undefined;
}

export function chooseTop(
  { lines, options, notice }: Survey,
  start: Address,
  delimiter: string,
  rows: readonly Row[],
  ofVertices: boolean,
): Top {
  const { name } = lines;
  const mayBeNamed = !ofVertices && options.header !== false && !(rows[0] && findEnds(rows[0].cells));
  const comment = mayBeNamed ? namingComment(lines, start, delimiter, rows) : undefined;
  const [firstLine] = lines.from(start);
  if (!ofVertices && options.directed === undefined && SAYS_UNDIRECTED.test(firstLine?.text ?? ""))
    notice(
      `${name} was read as directed, though a comment calls it undirected; --undirected (\`directed: false\`) follows it.`,
    );
  if (rows.length === 0 && !comment && firstLine && COMMENT_MARKS.includes(firstLine.text[0]))
    notice(`${name} has only comments. Quote ids that start with # or %.`);
  if (comment && (comment.isRow || options.header))
    return { titles: [], rows: [comment.row, ...rows], comment: comment.row };
  const titles = rows.slice(0, options.header === false ? 0 : countTitles(rows, ofVertices));
  if (titles.length > 0)
    notice(
      `Skipped ${plural(titles.length, "title row")} in ${name}, starting with ${quoted(titles[0].text)}.`,
    );
  return { titles, rows: rows.slice(titles.length), comment: comment?.row };
}
