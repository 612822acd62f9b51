/** The cells of a matrix's row that are not 0. */
import { Span } from "../../memory/span";
import { ZERO, byteAt } from "./bytes";
import { Notation } from "./numbers";
import { Splitter } from "./splitter";

@unmanaged
export class Entry {
  /** NaN for a cell that is no number. */
  value!: f64;
  column!: u32;
}

/** Lists them for the row that was split last, from its field `first` on, and returns their count. */
export function findEntries(splitter: Splitter, first: u32, notation: Notation, entries: Span<Entry>): u32 {
  let count: u32 = 0;
  for (let column = first; column < splitter.filled; column++) {
    const cell = splitter.fields[column];
    if (cell.length == 0 || (cell.length == 1 && byteAt(cell.text) == ZERO)) continue;
    const entry = entries[count];
    entry.value = notation.parse(cell.text, cell.length, true);
    entry.column = column;
    count += <u32>(entry.value != 0);
  }
  return count;
}
