/** From the elements of a worksheet to the text of each cell. */
import { InputError } from "../../runtime/errors.js";
import { DECIMAL, grouped } from "../../runtime/numbers.js";
import { MAX_COLUMNS } from "../limits.js";
import { quoted } from "../messages.js";
import { parseCount } from "../numbers.js";
import type { XmlAttributes } from "../structured/xml.js";
import { isoText } from "./dates.js";
import type { DateKind } from "./dates.js";
import { checkLimit, damaged } from "./parts.js";
import type { Package, PartHandler } from "./parts.js";
import { RichText, unescaped } from "./strings.js";
import type { SharedStrings } from "./strings.js";
import type { Workbook } from "./workbook.js";

/** What the cells of a workbook refer to. */
export interface CellContext extends Pick<Workbook, "from1904" | "uncalculated"> {
  readonly strings: SharedStrings;
  readonly dateStyles: readonly DateKind[];
  notice(text: string): void;
}

/** Takes the cells that have a value, row by row and from left to right. Both count from 1. */
export type TakeCell = (row: number, column: number, text: string, isNumber: boolean) => void;

/** Sixteen times as many as Excel has, since libraries write more. */
const MAX_ROWS = 2 ** 24;

const REFERENCE = /^\$?([A-Z]{1,3})\$?(\d+)$/i;
const RECALCULATE = "Open the workbook in a spreadsheet program, recalculate it and save it";

function columnNumber(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = 26 * number + (letters.charCodeAt(at) & 0x1f);
  return number;
}

function columnLetters(number: number): string {
  if (number === 0) return "";
  return columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(0x41 + ((number - 1) % 26));
}

export class Cells implements PartHandler {
  private row = 0;
  private column = 0;
  private type = "n";
  private style = 0;
  private value?: string;
  private hasFormula = false;
  /** Of the last cell that had a value. */
  private lastPosition = 0;
  private readonly runs: RichText;
  private readonly noticed = new Set<string>();

  constructor(
    private readonly book: Package,
    private readonly context: CellContext,
    private readonly take: TakeCell,
  ) {
    this.runs = new RichText(book);
  }

  open(name: string, attributes: XmlAttributes, parent: string): void {
    if (name === "c" && parent === "row") this.openCell(attributes);
    else if (name === "row" && parent === "sheetData") {
      this.row = attributes.r === undefined ? this.row + 1 : parseCount(attributes.r);
      this.column = 0;
      if (attributes.hidden === "1" || attributes.hidden === "true")
        this.noticeOnce(`row ${this.row}`, "hidden rows, such as those that a filter hides, were read too");
    } else if (name === "mergeCell") {
      const [first, last = first] = (attributes.ref ?? "").split(":").map((cell) => REFERENCE.exec(cell));
      if (first && last && first[2] !== last[2])
        this.noticeOnce(
          `cell ${first[0]}`,
          "cells that are merged across rows have their value in the first row only",
        );
    }
  }

  close(name: string, text: string, parent: string): void {
    if (name === "c" && parent === "row") this.closeCell();
    else if (parent !== "c") this.runs.add(name, text, parent);
    else if (name === "v") this.value = text;
    else if (name === "f") this.hasFormula = true;
  }

  private get cell(): string {
    return `cell ${columnLetters(this.column)}${this.row}`;
  }

  /** A cell without a reference follows the one before it. */
  private openCell({ r: reference, t: type = "n", s: style }: XmlAttributes): void {
    if (reference === undefined) this.column++;
    else {
      const match = REFERENCE.exec(reference);
      if (!match) throw damaged(this.book, `${quoted(reference)} names no cell`);
      this.column = columnNumber(match[1]);
      this.row = Number(match[2]);
    }
    this.type = type;
    this.style = Number(style ?? 0);
    this.value = undefined;
    this.hasFormula = false;
  }

  private closeCell(): void {
    const { book, row, column } = this;
    const text = this.text(this.runs.take()).trim();
    if (text === "") return;
    if (column > MAX_COLUMNS)
      throw this.fault(`it is past the limit of ${grouped(MAX_COLUMNS)} columns. Delete or move it`, "LIMIT");
    const position = row * MAX_COLUMNS + column;
    if (!(row > 0 && position > this.lastPosition)) throw damaged(book, `${this.cell} is out of order`);
    checkLimit(book, "the count of rows", row, MAX_ROWS);
    this.lastPosition = position;
    this.take(row, column, text, this.type === "n" && DECIMAL.test(text));
  }

  private text(inline: string): string {
    const { type, value, context } = this;
    if (inline !== "") return inline;
    // Only a formula that gives text may give an empty value.
    if (this.hasFormula && (type === "str" ? value === undefined : !value))
      throw this.fault(`its formula has no saved value. ${RECALCULATE}`);
    if (!value) return "";
    if (this.hasFormula && value === "0" && context.uncalculated)
      this.noticeOnce(
        this.cell,
        `formulas have the saved value 0, and may never have been calculated. ${RECALCULATE}`,
      );
    if (type === "b") return String(value === "1" || value === "true");
    if (type !== "n" && type !== "s") return unescaped(value);
    const text = type === "s" ? context.strings.at(parseCount(value.trim())) : this.numberText(value.trim());
    if (text === undefined) throw damaged(this.book, `${this.cell} has the value ${quoted(value)}`);
    return text;
  }

  /** Excel writes 1.14 with 17 digits, and a long integer with an exponent. */
  private numberText(value: string): string | undefined {
    if (!DECIMAL.test(value)) return /^([+-]?inf(inity)?|nan|)$/i.test(value) ? value : undefined;
    const { dateStyles, from1904 } = this.context;
    const [number, kind] = [Number(value), dateStyles[this.style]];
    const date = kind && isoText(number, kind, from1904);
    if (date) return date;
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return String(number);
    if (/^-?\d+$/.test(value)) return value;
    this.noticeOnce(
      this.cell,
      "numbers this large may have lost their last digits; keep long ids in text cells",
    );
    return String(number);
  }

  /** Names only the first place of each kind of remark. */
  private noticeOnce(place: string, remark: string): void {
    if (!this.noticed.has(remark)) this.context.notice(`${this.book.name}, ${place}: ${remark}.`);
    this.noticed.add(remark);
  }

  private fault(problem: string, code = "BAD_FILE"): InputError {
    return new InputError(code, `${this.book.name}, ${this.cell}: ${problem}.`);
  }
}
