/** Rows with marks that belong to no table, and that splitting them into fields would make part of the ids. */
import { quoted } from "../messages.js";
import { isInteger, isNumber, isText } from "../table/cells.js";
import type { Lines, Row } from "./lines.js";

const ARROW = /^(--|<?-{1,2}>|=>|\u2192)$/;
const TRIPLE = /^(<\S*>|_:\S+)\s+<\S*>\s.*\.$/;
const COLON_AFTER_ID = /^[^\s:,;"]+ ?:(\s+[^\s:]+)*$/;
const OPEN_BRACKET = /^[([{]+[^()[\]{}]*$/;
/** As Python prints one, outside double quotes. */
const TUPLE = /(^|[\s,;|])\({1,8}[^\s()",]{1,256}, [^()"]{1,256}\)/;
/** A semicolon that closes no entity such as "&amp;". */
const ENDS_STATEMENT = /^[^&]*;$/;

/** More than two words before NetworkX's dictionary. */
const WORDS_BEFORE_BRACES = /^([^\s{]+ ){3,}\{('.*)?\}$/;

const WITH_TABS =
  'Save the file with tabs between the ids (in NetworkX, delimiter="\\t"), or put each id in double quotes';
const BY_COLUMNS = "If it is an edge after all, pick the ends with --columns (`columns`)";

/** Whether one of the first `count` fields is the start of an id such as (0, 1). */
export function cutsTuple({ cells, text }: Row, count = Infinity): boolean {
  return (
    TUPLE.test(text) && cells.slice(0, count).some((cell) => cell.lastIndexOf("(") > cell.lastIndexOf(")"))
  );
}

/** Refuses what NetworkX writes for ids that are tuples, and its adjacency lists with a line for each neighbour. */
export function checkNetworkX(lines: Lines, rows: readonly Row[], idsInRow: number): void {
  const isNeighbor = ({ text }: Row) => /^[^\s,;|]+[\s,;|]\{('.*)?\}$/.test(text);
  const neighbor = /[\s,;|]\d+$/.test(rows[0]?.text ?? "") && rows.find(isNeighbor);
  if (neighbor) {
    const remedy = "Save the graph with write_weighted_edgelist or write_graphml";
    const problem = "is a neighbour in NetworkX's multiline adjacency list, which cannot be read";
    throw lines.error("UNKNOWN_FORMAT", neighbor.at, `${quoted(neighbor.text)} ${problem}. ${remedy}.`);
  }
  const cut = rows.find((row) => cutsTuple(row, idsInRow));
  if (!cut) return;
  throw lines.error(
    "BAD_LINE",
    cut.at,
    `${quoted(cut.text)} has a tuple for an id, which would be split. ${WITH_TABS}.`,
  );
}

function betweenEnds({ cells }: Row): string {
  const columns = `--columns 1,3${isNumber(cells[3]) ? ",4" : ""} (\`columns\`)`;
  const direction = /^(--|<-+>)$/.test(cells[1]) ? ", and add --undirected (`directed: false`)" : "";
  return `has a relation between its ends. Pick the ends with ${columns}${direction}`;
}

/** What is wrong with a table whose rows all pass the test. */
const ROW_SHAPES: [test: (row: Row) => boolean, problem: (row: Row) => string][] = [
  [({ cells, text }) => (cells.length > 2 && ARROW.test(cells[1])) || TRIPLE.test(text), betweenEnds],
  [
    ({ cells, text }) =>
      cells.length > 1 &&
      text.startsWith(cells[0]) &&
      OPEN_BRACKET.test(cells[0]) &&
      /^[^)\]}]*[)\]}]+,?$/.test(text),
    () => `stands in brackets, which would become part of the ids. Remove them. ${BY_COLUMNS}`,
  ],
  [
    ({ cells, text }) => (cells[0].endsWith(":") || cells[1] === ":") && COLON_AFTER_ID.test(text),
    () =>
      `has a colon after its first id. Remove the colons, and use --format adjlist for lists of neighbours. ${BY_COLUMNS}`,
  ],
  [
    ({ cells, text }) =>
      cells.length === 2 &&
      !cells[0].endsWith(";") &&
      text.endsWith(cells[1]) &&
      ENDS_STATEMENT.test(cells[1]),
    () => `ends in a semicolon, which would become part of an id. Remove the semicolons. ${BY_COLUMNS}`,
  ],
];

/** Refuses rows that are surely no list of edges as they stand. */
export function checkRowSyntax(lines: Lines, body: readonly Row[]): void {
  const [first] = body;
  const shape = first && ROW_SHAPES.find(([test]) => body.every(test));
  if (shape) throw lines.error("BAD_LINE", first.at, `${quoted(first.text)} ${shape[1](first)}.`);
  checkNetworkX(lines, body, 2);
  const spaced = body.find(
    ({ cells, text }) =>
      cells.length > 3 && isText(cells[2]) && WORDS_BEFORE_BRACES.test(text) && cells.at(-1)?.startsWith("{"),
  );
  if (spaced)
    throw lines.error(
      "BAD_LINE",
      spaced.at,
      `${quoted(spaced.text)} has spaces in its ids, which would be split. ${WITH_TABS}.`,
    );
}

/** The count of edges in a first row such as "4 5" or "4 4 5", if no id below it is past the count of vertices. */
export function edgesIfSizes([first, ...below]: readonly Row[]): number | undefined {
  if (below.length < 2 || first.cells.length > 3 || !first.cells.every(isInteger)) return undefined;
  const sizes = first.cells.map(Number);
  const [edges, vertices] = [sizes.pop(), Math.max(...sizes)];
  return below.every(({ cells }) => Number(cells[0]) <= vertices && Number(cells[1]) <= vertices)
    ? edges
    : undefined;
}
