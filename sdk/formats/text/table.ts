/** Samples the first rows of an edge list or a table, and turns what is decided about them into a layout. */
import type { Address } from "../../runtime/heap.js";
import { findEnds } from "../column-names.js";
import { MAX_COLUMNS, MAX_MATRIX_COLUMNS } from "../limits.js";
import { plural, quoted } from "../messages.js";
import { columnOf, numericShare } from "../table/cells.js";
import { decideTable } from "../table/decide.js";
import type { RowTable } from "../table/decide.js";
import { DIRECTION_WORDS, directionOf } from "../table/direction.js";
import type { Header } from "../table/header.js";
import type { Matrix } from "../table/matrix.js";
import { SAMPLE_ROWS } from "../table/sample.js";
import { attributesOf } from "./attributes.js";
import { chooseDecimal } from "./decimal.js";
import { chooseDelimiter } from "./delimiter.js";
import { BLANKS, NO_DELIMITER } from "./layout.js";
import type { Dialect, Opening, TextLayout } from "./layout.js";
import { COMMENT_MARKS } from "./lines.js";
import type { Row } from "./lines.js";
import { checkRowSyntax, edgesIfSizes } from "./row-syntax.js";
import type { Survey } from "./survey.js";
import { chooseTop } from "./top.js";

/** The first rows of a table, below its titles. */
interface Rows extends Pick<Dialect, "delimiter" | "braced"> {
  readonly rows: readonly Row[];
}

/** Without a header, rows may differ only in whether they have a weight. The parser refuses any that is wider. */
function widthOfBody({ lines, options, notice }: Survey, body: readonly Row[], delimiter: string): number {
  const least = Math.min(...body.map(({ cells }) => cells.length));
  const isComment = (cell: string | undefined) => delimiter === BLANKS && cell?.startsWith("#");
  const widths = body
    .map(({ cells }) => (isComment(cells[least]) ? least : cells.length))
    .filter((width) => width >= 2);
  const [narrowest, widest] = [Math.min(...widths), Math.max(2, ...widths)];
  if (narrowest >= widest || options.columns) return widest;
  if (widest === 3 && numericShare(body, 2) >= 0.5) {
    if (delimiter === BLANKS)
      notice(`Only some rows of ${lines.name} have a weight. If they list neighbours, use --format adjlist.`);
    return widest;
  }
  if (delimiter !== BLANKS) return Math.min(widest, Math.max(2, body[0].count));
  const odd = body.find(({ cells }) => cells.length !== body[0].cells.length) as Row;
  throw lines.error(
    "BAD_LINE",
    odd.at,
    `${quoted(odd.text)} has ${plural(odd.cells.length, "field")}, but the first row has ${body[0].cells.length}. ` +
      "Quote ids that hold spaces, pick the ends with --columns (`columns`), or, for lists of neighbours, use " +
      "--format adjlist.",
  );
}

function tooWide({ lines }: Survey, row: Row, limit: number) {
  const remedy = "Remove those that are not needed, or, for lists of neighbours, use --format adjlist";
  return lines.error(
    "TOO_MANY_COLUMNS",
    row.at,
    `there are more columns than the limit of ${limit}. ${remedy}.`,
  );
}

/** Refuses rows that cannot be those of a table. */
function widthOf(
  survey: Survey,
  { rows, delimiter }: Rows,
  { names, body }: Header,
  ofVertices: boolean,
): number {
  const { lines, options, part } = survey;
  const wide = rows.find(({ count }) => count > MAX_COLUMNS);
  if (wide) throw tooWide(survey, wide, MAX_COLUMNS);
  const below = rows.slice(rows.length - body.length);
  if (!ofVertices && !options.columns && !(names && findEnds(names))) checkRowSyntax(lines, below);
  const isNamedApart = names && findEnds([...names, ...(part?.columns ?? []).map(({ name }) => name)]);
  if (names && names.length < 2 && !ofVertices && !isNamedApart) {
    const remedy = "an edge needs a source and a target. Name the separator with --delimiter (`delimiter`)";
    throw lines.error(
      "BAD_LINE",
      rows[0].at,
      `the header ${quoted(rows[0].text)} has one column, but ${remedy}.`,
    );
  }
  const width = delimiter === NO_DELIMITER ? 1 : (names?.length ?? widthOfBody(survey, below, delimiter));
  const positions = [...(options.columns ?? []), options.weight].map((choice) => Number(choice) || 0);
  return rows.length === 0 ? Math.min(Math.max(width, ...positions), MAX_COLUMNS) : width;
}

function matrixLayout(survey: Survey, { rows, delimiter }: Rows, matrix: Matrix): TextLayout {
  const { firstColumn, columnIds, headerRows, labelColumn } = matrix;
  const values = columnIds.map((_, column) => firstColumn + column);
  return {
    shape: "Edges",
    source: 0,
    attributes: [],
    matrix,
    delimiter,
    width: firstColumn + columnIds.length,
    marksStartRows: labelColumn !== undefined && delimiter !== BLANKS,
    decimal: chooseDecimal(survey, rows.slice(headerRows), delimiter, values, []),
    header: headerRows ? { cells: rows[0].cells, line: "", skipsRepeats: false } : undefined,
  };
}

function rowLayout(
  survey: Survey,
  { rows, delimiter, braced }: Rows,
  table: RowTable,
  ofVertices: boolean,
): TextLayout {
  const { lines, options } = survey;
  const { columns, roles, fromFolders } = table;
  const { names, width, hasHeader, body } = columns;
  const [first] = rows;
  const attributes = attributesOf(columns, roles);
  const edges = ofVertices || hasHeader || options.header === false ? undefined : edgesIfSizes(rows);
  const ofNumbers = numericShare(body, 0) > 0.5;
  const spelled = roles.direction === undefined ? [] : columnOf(body, roles.direction).filter(Boolean);
  const weights = roles.weight === undefined ? [] : [roles.weight];
  const isBraced = roles.weight === 2 && (braced || body[0]?.cells[2]?.startsWith("{"));
  return {
    ...roles,
    ...{ delimiter, width, names, attributes, braced: braced || isBraced },
    shape: ofVertices ? "Vertices" : "Edges",
    constants: fromFolders.map(({ value }) => value),
    directionWords: new Map([
      ...spelled.map((word) => [word, directionOf(word) === true] as const),
      ...(spelled.length > 0 ? DIRECTION_WORDS : []),
    ]),
    ragged: options.columns !== undefined && !hasHeader,
    marksStartRows: hasHeader && delimiter !== BLANKS && !ofNumbers,
    decimal: isBraced
      ? undefined
      : chooseDecimal(
          survey,
          body,
          delimiter,
          weights,
          attributes.map(({ column }) => column),
        ),
    mayBeSizes: edges === undefined ? undefined : { edges, row: `${first.place()}: ${quoted(first.text)}` },
    header: hasHeader
      ? { cells: first.cells, line: lines.spelling(first).trimStart(), skipsRepeats: ofNumbers || width > 2 }
      : undefined,
  };
}

/** NetworkX ends each row with a dictionary that it does not quote, and hashtags may label a matrix. */
function sampleRows({ lines }: Survey, delimiter: string, start: Address): Rows {
  const rows = lines.rows(delimiter, start, SAMPLE_ROWS);
  const isBraced = ({ cells, text }: Row) =>
    /^\{('|\}$)/.test(cells[2] ?? "") && /^[^{]*\{('.*)?\}$/.test(text);
  const braced = delimiter !== BLANKS && rows.length > 0 && rows.every(isBraced);
  const [corner, ...labels] = rows[0]?.cells ?? [];
  const marksStartRows = corner === "" && labels.some((label) => /^#\S/.test(label));
  if (!braced && !marksStartRows) return { delimiter, rows };
  return { delimiter, braced, rows: lines.rows(delimiter, start, SAMPLE_ROWS, { braced, marksStartRows }) };
}

export function tableLayout(survey: Survey, ofVertices: boolean): Opening {
  const { lines, part, notice } = survey;
  const { start, delimiter } = chooseDelimiter(survey, ofVertices);
  const sampled = sampleRows(survey, delimiter, start);
  const wide = sampled.rows.find(({ count }) => count > MAX_MATRIX_COLUMNS + 1);
  if (wide) throw tooWide(survey, wide, MAX_MATRIX_COLUMNS);
  const { titles, rows, comment } = chooseTop(survey, start, delimiter, sampled.rows, ofVertices);
  const top = { ...sampled, rows };
  const [more] = lines.from(rows.at(-1)?.next ?? start, COMMENT_MARKS);
  const given = rows.length > 0 || comment ? survey.options : {};
  const options = comment && comment === rows[0] ? { ...given, header: true } : given;
  const table = decideTable(
    {
      file: lines.name,
      rows,
      isWhole: !more && lines.blocks.ended,
      remarked: comment?.cells,
      part,
      options,
      notice,
    },
    { ofVertices, widthOf: (header) => widthOf(survey, top, header, ofVertices) },
  );
  const after = (skipped: number) => (rows[skipped - 1] ?? titles.at(-1))?.next ?? start;
  if (table.kind !== "rows")
    return { layout: matrixLayout(survey, top, table), start: after(table.headerRows) };
  const { roles, columns } = table;
  if (comment && !columns.hasHeader && (roles.source !== 0 || roles.target !== 1) && !options.columns)
    notice(`${comment.place()}: the comment ${quoted(comment.text)} was taken to name the columns.`);
  return {
    layout: rowLayout(survey, top, table, ofVertices),
    start: after(rows.length - columns.body.length),
  };
}
