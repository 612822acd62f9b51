/** Spells a sheet's cells as comma-separated text, with a line for each row, for the reader of tables. */
import { MAX_LINE_BYTES, expansionLimit } from "../limits.js";
import { checkLimit } from "./parts.js";
import type { Package } from "./parts.js";

/** Whatever could pass for a delimiter or a comment, so that only the comma can be taken to split the rows. */
const NEEDS_QUOTES = /[",;|\s\p{Cc}]|^[#%]/u;

/** A layout is chosen from the first rows, so these are filled up to one width, as a spreadsheet would save them. */
const [PADDED_ROWS, PADDED_CHARACTERS] = [2 ** 10, 2 ** 20];

export class SheetText {
  /** The rows that are whole, each with the line ends before it. */
  private rows: { text: string; width: number }[] = [];
  private row = 0;
  private text = "";
  private width = 0;
  private characters = 0;
  private hasStarted = false;

  constructor(
    private readonly book: Package,
    private readonly decimal: string,
  ) {}

  /** A `TakeCell`. */
  add(row: number, column: number, value: string, isNumber: boolean): void {
    const spelled = isNumber ? value.replace(".", this.decimal) : value;
    const field = NEEDS_QUOTES.test(spelled) ? `"${spelled.replaceAll('"', '""')}"` : spelled;
    const lineEnds = row === this.row ? "" : "\n".repeat(row - Math.max(this.row, 1));
    if (row !== this.row) this.endRow();
    const more = lineEnds + ",".repeat(column - Math.max(this.width, 1)) + field;
    this.text += more;
    this.row = row;
    this.width = column;
    // A few bytes of a cell may stand for a long shared string, or for thousands of commas.
    checkLimit(
      this.book,
      "the length of the sheet's text",
      (this.characters += more.length),
      expansionLimit(this.book.storedBytes),
    );
    checkLimit(this.book, "the length of one row", this.text.length, MAX_LINE_BYTES);
  }

  /** The text that is ready. With `isLast`, all that is left. */
  *take(isLast: boolean): Generator<Buffer> {
    if (isLast) this.endRow();
    const { rows, hasStarted } = this;
    if (!hasStarted && !isLast && rows.length < PADDED_ROWS && this.characters < PADDED_CHARACTERS) return;
    const widest = hasStarted ? 0 : Math.max(...rows.map(({ width }) => width));
    this.rows = [];
    this.hasStarted = true;
    const lines = rows.map(
      ({ text, width }, at) => text + ",".repeat(at < PADDED_ROWS ? Math.max(widest - width, 0) : 0),
    );
    if (lines.length > 0) yield Buffer.from(lines.join(""));
  }

  private endRow(): void {
    if (this.width > 0) this.rows.push({ text: this.text, width: this.width });
    this.text = "";
    this.width = 0;
  }
}
