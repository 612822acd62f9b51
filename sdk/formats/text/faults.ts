/** The words for what the parser refused. */
import { Fault } from "../../generated/text.js";
import { InputError } from "../../runtime/errors.js";
import type { Address } from "../../runtime/heap.js";
import { MAX_ID_BYTES, MAX_LINE_BYTES } from "../limits.js";
import { plural, quoted } from "../messages.js";
import { delimiterName } from "./delimiter.js";
import { BLANKS } from "./layout.js";
import type { TextLayout } from "./layout.js";
import type { Lines, Row } from "./lines.js";

const QUOTING = 'Put the whole field in quotes, and double each quote in it ("")';

function missingId({ cells }: Row, layout: TextLayout): string {
  const end = layout.shape === "Vertices" ? "id" : cells[layout.source] ? "target" : "source";
  const split = `fields were split at ${quoted(delimiterName(layout.delimiter))}`;
  const others = "--delimiter (`delimiter`), or, for lists of neighbours, --format adjlist";
  return layout.numbers || layout.shape === "Vertices"
    ? `has no ${end}. Correct or remove the line`
    : `has no ${end} (${split}). Correct or remove the line, or set ${others}`;
}

function extraFields({ cells }: Row, layout: TextLayout): string {
  const problem = `has ${plural(cells.length, "field")}, but ${layout.width} ${layout.width === 1 ? "was" : "were"} expected`;
  if (layout.numbers) return `${problem}. Correct the line or the file's header`;
  if (layout.header)
    return `${problem} from the header. Quote fields that hold the delimiter, or name every column, a first one of row labels too`;
  const lists = layout.delimiter === BLANKS ? ", or, for lists of neighbours, use --format adjlist" : "";
  return `${problem}. Quote fields that hold the delimiter, or pick the ends with --columns (\`columns\`)${lists}`;
}

function describe(kind: number, row: Row, layout: TextLayout): string {
  const { sources, targets } = layout.numbers ?? {};
  switch (kind) {
    case Fault.OpenQuote:
      return `opens a quote that is never closed. ${QUOTING}`;
    case Fault.StrayQuote:
      return `has a quote that does not close at the end of its field. ${QUOTING}`;
    case Fault.MissingId:
      return missingId(row, layout);
    case Fault.LongId:
      return `has an id that is longer than the limit of ${MAX_ID_BYTES} bytes. Shorten it`;
    case Fault.ExtraFields:
      return extraFields(row, layout);
    case Fault.OutOfRange:
      return `has an end that is not a number from 1 to ${sources}${sources === targets ? "" : ` and ${targets}`}, as the header declares. Correct one or the other`;
    case Fault.WrongTag:
      return `does not start with "${layout.tag}", as an edge does, or "c", as a comment does. Correct or remove the line`;
    case Fault.BadDirection:
      return 'has a type that is neither "Directed" nor "Undirected". Correct it, or rename the column';
    default:
      return `is among too many rows that leave out nearly all of the ${layout.width} columns, which is over the limit. Remove the columns that are not needed`;
  }
}

export function rowError(lines: Lines, layout: TextLayout, kind: number, at: Address): InputError {
  const row = lines.split(lines.lineAt(at), layout);
  const code = kind === Fault.LongId || kind === Fault.TooSparse ? "LIMIT" : "BAD_LINE";
  return lines.error(code, at, `${quoted(row.text)} ${describe(kind, row, layout)}.`);
}

export function longLineError(lines: Lines, at: Address): InputError {
  const remedy = "Check that the file is text with line ends, and that each quote is closed";
  return lines.error("LIMIT", at, `the row is longer than the limit of ${MAX_LINE_BYTES} bytes. ${remedy}.`);
}

export function nulError(lines: Lines, at: Address): InputError {
  const remedy = "Check that the file is whole, or name its encoding with --encoding (`encoding`)";
  return lines.error("BAD_LINE", at, `there is a zero byte, which text does not have. ${remedy}.`);
}

/** Adds the line to an error of the layers below, which know only the file. */
export function withLine(error: unknown, lines: Lines): unknown {
  const prefix = `${lines.name}: `;
  if (!(error instanceof InputError) || !error.message.startsWith(prefix)) return error;
  return lines.error(error.code, lines.blocks.end, error.message.slice(prefix.length));
}
