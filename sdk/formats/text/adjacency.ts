/** The layout of an adjacency list: on each line, a vertex and then its neighbours. */
import { quoted } from "../messages.js";
import { isInteger } from "../table/cells.js";
import { SAMPLE_ROWS } from "../table/sample.js";
import { chooseDelimiter } from "./delimiter.js";
import { BLANKS } from "./layout.js";
import type { Opening } from "./layout.js";
import { checkNetworkX, cutsTuple } from "./row-syntax.js";
import type { Survey } from "./survey.js";

/** "a: b c" and "a -> b c" would give vertices that nobody meant. */
const MARK_AFTER_FIRST_ID = /^\S+(:|\s+:|\s+->)(\s|$)/;

export function adjacencyLayout(survey: Survey): Opening {
  const { lines, options } = survey;
  const { start, delimiter: chosen } = chooseDelimiter(survey, false);
  const rows = lines.rows(BLANKS, start, SAMPLE_ROWS);
  // A tuple has a comma and a space in it even on a line without neighbours, which misleads the guess.
  const isTabbed = !options.delimiter && rows.some((row) => cutsTuple(row) && row.text.includes("\t"));
  const delimiter = isTabbed ? "\t" : chosen;
  const [first] = rows;
  if (first && !options.delimiter && rows.every(({ text }) => MARK_AFTER_FIRST_ID.test(text))) {
    const remedy = "Put only spaces between a vertex and its neighbours, or set --delimiter (`delimiter`)";
    throw lines.error(
      "BAD_LINE",
      first.at,
      `${quoted(first.text)} has a mark after its first id. ${remedy}.`,
    );
  }
  checkNetworkX(lines, lines.rows(delimiter, start, SAMPLE_ROWS), Infinity);
  // Hadoop puts a tab after the vertex and spaces between its neighbours.
  const blanks = !options.delimiter && rows.every(({ cells }) => cells.every(isInteger));
  return {
    layout: {
      shape: "Neighbors",
      delimiter: blanks ? BLANKS : delimiter,
      width: 0,
      source: 0,
      attributes: [],
    },
    start: options.header && first ? first.next : start,
  };
}
