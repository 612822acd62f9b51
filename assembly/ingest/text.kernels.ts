/** Parsing delimited text. */
import { Span } from "../memory/span";
import { narrowWeights } from "./weights";
import { countLines, countPlainLines, findByte, nextLine } from "./text/bytes";
import { CellKind, Piece } from "./text/cells";
import { skipIdleLines } from "./text/idle";
import { Entry, findEntries } from "./text/matrix";
import { Notation } from "./text/numbers";
import { Chunk, Fault, REMARKS, Remark, Tally } from "./text/outcome";
import { Parser } from "./text/parser";
import { NO_COLUMN, Plan, Shape } from "./text/plan";
import { Field, Splitter } from "./text/splitter";

export {
  CellKind,
  Chunk,
  Entry,
  Fault,
  Field,
  NO_COLUMN,
  Notation,
  Parser,
  Piece,
  Plan,
  REMARKS,
  Remark,
  Shape,
  Splitter,
  Tally,
};
export { countLines, countPlainLines, findByte, findEntries, narrowWeights, nextLine, skipIdleLines };

export function lineStart(splitter: Splitter, at: usize): usize {
  return splitter.lineStart(at);
}

export function splitRow(splitter: Splitter, at: usize): usize {
  splitter.fault = Fault.None;
  return splitter.split(at);
}

export function skipRows(splitter: Splitter, at: usize, end: usize): usize {
  return splitter.skipRows(at, end);
}

/** Returns false if the id table must grow first. */
export function parseChunk(parser: Parser): bool {
  const chunk = parser.chunk;
  chunk.count = 0;
  chunk.fault = Fault.None;
  chunk.tallies.clear(0, REMARKS);
  parser.interner.overflowed = false;
  parser.parse();
  return !parser.interner.overflowed;
}

/** `kind` is the least that the piece can be. */
export function gatherPiece(parser: Parser, column: u32, piece: Piece, kind: CellKind): CellKind {
  const plan = parser.plan;
  const cells: Span<Field> = parser.cells.from(column);
  return piece.gather(cells, plan.keptCount, parser.chunk.count, plan.notation, kind);
}
