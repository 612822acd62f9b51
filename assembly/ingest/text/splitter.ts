/** Splits text into rows and fields: RFC 4180, with padding, comments, and fields set apart by blanks. */
import { Span } from "../../memory/span";
import {
  BYTE_ORDER_MARK,
  HASH,
  LOWER_CASE,
  NO_BREAK_SPACE,
  OPEN_BRACE,
  PERCENT,
  QUOTE,
  SPACE,
  TAB,
  afterLineEnd,
  byteAt,
  findByte,
  findLineEnd,
  findStop,
  isBlank,
  isLineEnd,
  nextLine,
  threeBytesAt,
} from "./bytes";
import { Fault } from "./outcome";

/** DOS ended text files with it. */
const END_OF_FILE: u32 = 0x1a;

export enum LineKind {
  Row,
  Comment,
  /** A comment that would also do as a row. */
  RowLikeComment,
  /** A row that starts as a comment does. */
  MarkedRow,
}

@unmanaged
export class Field {
  text!: usize;
  length!: u32;
  quoted!: u32;

  get isMissing(): bool {
    return (this.length | this.quoted) == 0;
  }

  assign(text: usize, length: usize, quoted: bool): void {
    this.text = text;
    this.length = <u32>length;
    this.quoted = <u32>quoted;
  }

  /** Whether it is one of the words, in any case of ASCII letters. An empty field ends them. */
  isAmong(words: Span<Field>): bool {
    for (let index: u32 = 0; words[index].length != 0; index++) {
      const word = words[index];
      if (word.length != this.length) continue;
      let at: u32 = 0;
      while (at < word.length && ((byteAt(word.text + at) ^ byteAt(this.text + at)) & ~LOWER_CASE) == 0) at++;
      if (at == word.length) return true;
    }
    return false;
  }
}

@unmanaged
export class Splitter {
  /** A space stands for any run of blanks, and a line feed for one field to a line. */
  delimiter!: u32;
  /** How many fields the rows have, once that is known. */
  width!: u32;
  /** Whether a row may start with a comment mark, as a hashtag does. */
  marksStartRows!: bool;
  /** A letter that also starts comments, or 0. */
  commentLetter!: u32;
  /** Whether rows end in a Python dictionary. Among blanks, a brace after the ends always starts one. */
  braced!: bool;
  /** The end of the text. */
  limit!: usize;
  /** Room for `capacity` fields, and one more that all further ones overwrite. */
  fields!: Span<Field>;
  capacity!: u32;
  /** Where the next field with doubled quotes is spelled out, or 0 to leave such fields as they are. */
  spare!: usize;
  /** Of the last row: its fields, and those up to the last that is not empty. */
  count!: u32;
  filled!: u32;
  fault!: Fault;

  /** Where a line's first field may start. Files that were joined have byte-order marks in the middle. */
  lineStart(at: usize): usize {
    if (byteAt(at) - (SPACE + 1) < 0x80) return at;
    if (threeBytesAt(at) == BYTE_ORDER_MARK) at += 3;
    return this.skipPadding(at + <usize>(byteAt(at) == END_OF_FILE && isLineEnd(byteAt(at + 1))));
  }

  kindOf(at: usize): LineKind {
    const first = byteAt(at);
    if (first != HASH && first != PERCENT) {
      return first == this.commentLetter && first != 0 ? LineKind.Comment : LineKind.Row;
    }
    const second = byteAt(at + 1);
    const attached = second > SPACE && second != first;
    if (!attached && !this.marksStartRows) return LineKind.Comment;
    const count = this.countPieces(at);
    if (attached && this.marksStartRows && count >= this.width) return LineKind.MarkedRow;
    return count == this.width ? LineKind.RowLikeComment : LineKind.Comment;
  }

  /** Reads the row at `at` into `fields`, and returns the start of the next. Check `fault` afterwards. */
  split(at: usize): usize {
    let count: u32 = 0;
    let filled: u32 = 0;
    do {
      const field = this.fields[min(count, this.capacity)];
      at = this.readField(at, field, count++ >= 2);
      if (field.length != 0) filled = count;
      if (isLineEnd(byteAt(at))) break;
      at = this.nextField(at, count);
    } while (this.delimiter != SPACE || !isLineEnd(byteAt(at)));
    this.count = count;
    this.filled = filled;
    return afterLineEnd(at);
  }

  /** Reads the field that starts at `at`, and returns the place of the delimiter or line end after it. */
  readField(at: usize, field: Field, mayBeBraced: bool): usize {
    const delimiter = this.delimiter;
    const first = byteAt(at);
    if (first == QUOTE) {
      const after = this.readQuoted(at, field);
      if (after != 0) return after;
    }
    const blanks = delimiter == SPACE;
    const braced = first == OPEN_BRACE && mayBeBraced && (blanks || this.braced);
    const stop = braced ? findLineEnd(at) : findStop(at, delimiter, blanks ? TAB : delimiter);
    let end = stop;
    while (end > at) {
      if (isBlank(byteAt(end - 1)) || byteAt(end - 1) == END_OF_FILE) end--;
      else if (load<u16>(end - 2) == NO_BREAK_SPACE) end -= 2;
      else break;
    }
    field.assign(at, end - at, false);
    return stop;
  }

  /** From the delimiter after `count` fields to the next field. Among blanks, a comment may end the line. */
  nextField(at: usize, count: u32): usize {
    at = this.skipPadding(at + 1);
    if (this.delimiter != SPACE || byteAt(at) != HASH) return at;
    return byteAt(at + 1) <= SPACE || count == this.width ? findLineEnd(at) : at;
  }

  /** From one row's start, the first at or after `end`. It stops at a row whose quote the text does not close. */
  skipRows(at: usize, end: usize): usize {
    while (at < end) {
      let row = findByte(at, end, QUOTE);
      if (row == end) return end;
      while (row > at && !isLineEnd(byteAt(row - 1))) row--;
      const start = this.lineStart(row);
      const kind = this.kindOf(start);
      this.fault = Fault.None;
      at = kind == LineKind.Row || kind == LineKind.MarkedRow ? this.split(start) : nextLine(start);
      if (this.fault == Fault.OpenQuote) return row;
    }
    return at;
  }

  private skipPadding(at: usize): usize {
    while (true) {
      const byte = byteAt(at);
      if (byte == SPACE || (byte == TAB && this.delimiter != TAB)) at++;
      else if (load<u16>(at) == NO_BREAK_SPACE) at += 2;
      else return at;
    }
  }

  /** The fields of a line, if quotes meant nothing. */
  private countPieces(at: usize): u32 {
    const delimiter = this.delimiter;
    let count: u32 = 0;
    while (true) {
      const stop = findStop(at, delimiter, delimiter == SPACE ? TAB : delimiter);
      count += <u32>(stop > at || delimiter != SPACE);
      if (isLineEnd(byteAt(stop))) return count;
      at = stop + 1;
    }
  }

  /** Returns 0 if the quote is only a character of the field, or a fault. Only punctuation makes quoting a rule. */
  private readQuoted(open: usize, field: Field): usize {
    const delimiter = this.delimiter;
    const strict = delimiter > SPACE;
    let doubled = false;
    let close = open - 1;
    while (true) {
      close = delimiter == SPACE ? findStop(close + 2, QUOTE, QUOTE) : findByte(close + 2, this.limit, QUOTE);
      if (close == this.limit || byteAt(close) != QUOTE) {
        if (this.fault == Fault.None) this.fault = delimiter == SPACE ? Fault.StrayQuote : Fault.OpenQuote;
        return 0;
      }
      if (byteAt(close + 1) != QUOTE) break;
      doubled = true;
    }
    const after = delimiter == SPACE ? close + 1 : this.skipPadding(close + 1);
    const next = byteAt(after);
    if (next != delimiter && !isLineEnd(next) && !isBlank(next)) {
      if (strict && this.fault == Fault.None) this.fault = Fault.StrayQuote;
      return 0;
    }
    field.assign(open + 1, close - open - 1, true);
    if (doubled && this.spare != 0) this.undouble(field);
    return after;
  }

  private undouble(field: Field): void {
    const start = this.spare;
    let to = start;
    for (let at = field.text, end = at + field.length; at < end; at += 1 + <usize>(byteAt(at) == QUOTE)) {
      store<u8>(to++, byteAt(at));
    }
    field.assign(start, to - start, true);
    this.spare = to;
  }
}
