/** A view of the current block as lines and rows, for choosing a layout and for messages. */
import { Fault, Field } from "../../generated/text.js";
import type { TextKernels } from "../../generated/text.js";
import type { Arena } from "../../runtime/arena.js";
import type { InputError } from "../../runtime/errors.js";
import { view } from "../../runtime/heap.js";
import type { Address } from "../../runtime/heap.js";
import { MAX_COLUMNS, MAX_ID_BYTES, MAX_MATRIX_COLUMNS } from "../limits.js";
import { lineError } from "../messages.js";
import { createScratches, reserveScratch } from "../staging/scratch.js";
import type { Scratch } from "../staging/scratch.js";
import { MIN_SAMPLE_ROWS, SAMPLE_BYTES } from "../table/sample.js";
import type { SampleRow } from "../table/sample.js";
import type { Blocks } from "./blocks.js";
import { placeSplitter, splitterBytes } from "./layout.js";
import type { Dialect } from "./layout.js";

export interface Line {
  readonly at: Address;
  readonly next: Address;
  /** Without padding. A very long one is cut short. */
  readonly text: string;
}

export interface Row extends Line, SampleRow {
  readonly malformed: boolean;
}

export const COMMENT_MARKS = "#%";
/** A comment even where a row may start with a mark, as a hashtag does. */
export const PLAIN_COMMENT = /^[#%](\s|$)/;

const MAX_EMPTY_ROWS = 2 ** 12;

export class Lines {
  /** The lines before the block. */
  before = 0;
  private readonly scratch: Scratch;

  constructor(
    readonly name: string,
    private readonly arena: Arena,
    private readonly kernels: TextKernels,
    public blocks: Blocks,
  ) {
    [this.scratch] = createScratches(arena, 1);
  }

  /** The lines that are not blank, and do not start with one of up to four `marks`. */
  *from(at: Address = this.blocks.start, marks = ""): Generator<Line> {
    while ((at = this.skipIdle(at, marks)) < this.blocks.end) {
      const line = this.lineAt(at);
      yield line;
      at = line.next;
    }
  }

  /** Up to `count` rows, without comments and empty rows. */
  rows(
    delimiter: string,
    start: Address,
    count: number,
    dialect?: Pick<Dialect, "braced" | "marksStartRows">,
  ): Row[] {
    const rows: Row[] = [];
    const sampling = { ...dialect, delimiter, width: 0 };
    for (let [at, empty] = [start, 0]; rows.length < count && empty < MAX_EMPTY_ROWS;) {
      at = this.skipIdle(at, dialect?.marksStartRows ? "" : COMMENT_MARKS, delimiter);
      if (at >= this.blocks.end || (rows.length >= MIN_SAMPLE_ROWS && at - rows[0].at > SAMPLE_BYTES)) break;
      const row = this.split(this.lineAt(at), sampling);
      if (row.cells.length > 0 && !PLAIN_COMMENT.test(row.text)) rows.push(row);
      else empty++;
      at = row.next;
    }
    return rows;
  }

  /** The last line before `end` that is not blank, if it is near. */
  lastBefore(start: Address, end: Address): Line | undefined {
    let last;
    for (const line of this.from(end - start > SAMPLE_BYTES ? this.lineAt(end - SAMPLE_BYTES).next : start)) {
      if (line.at >= end) break;
      last = line;
    }
    return last;
  }

  /** A row that is wider than any matrix has only its first cells. */
  split(line: Line, dialect: Dialect): Row {
    const { heap } = this.arena;
    let { splitter, next } = this.splitFields(line, dialect, MAX_COLUMNS);
    if (splitter.filled > MAX_COLUMNS && splitter.filled <= MAX_MATRIX_COLUMNS + 1)
      ({ splitter, next } = this.splitFields(line, dialect, splitter.filled));
    const { filled, capacity, fields, count, fault } = splitter;
    const cells = [];
    for (let index = 0; index < Math.min(filled, capacity); index++)
      cells.push(this.cell(Field.at(heap, fields, index)));
    const { at, text } = line;
    return { at, text, next, cells, count, malformed: fault !== Fault.None, place: () => this.place(at) };
  }

  /** Finds up to `capacity` fields of a row. They stay in the splitter until the next row is split. */
  splitFields(line: Line, dialect: Dialect, capacity: number) {
    const address = reserveScratch(this.scratch, splitterBytes(capacity));
    const splitter = placeSplitter(this.arena.heap, address, dialect, capacity, this.blocks.end);
    return { splitter, next: this.kernels.splitRow(address, this.kernels.lineStart(address, line.at)) >>> 0 };
  }

  cell({ text, length, quoted }: Field): string {
    const cell = this.decode(text, length);
    return quoted ? cell.replaceAll('""', '"') : cell;
  }

  lineAt(at: Address): Line {
    const next = this.kernels.nextLine(at) >>> 0;
    return {
      at,
      next,
      text: this.decode(at, next - at)
        .replaceAll("\x1a", "")
        .trim(),
    };
  }

  /** A line as it stands, but for its end. */
  spelling({ at, next }: Line): string {
    return this.decode(at, next - at).replace(/\r?\n?$/, "");
  }

  countBetween(start: Address, end: Address): number {
    return this.kernels.countLines(start, end);
  }

  numberAt(at: Address): number {
    return this.before + this.countBetween(this.blocks.start, at) + 1;
  }

  place(at: Address): string {
    return `${this.name}, line ${this.numberAt(at)}`;
  }

  error(code: string, at: Address, problem: string): InputError {
    return lineError(code, this.name, this.numberAt(at), problem);
  }

  private skipIdle(at: Address, marks: string, filler = " "): Address {
    const packed = Buffer.from(marks).reduce((word, mark) => (word << 8) | mark, 0);
    return this.kernels.skipIdleLines(at, this.blocks.end, packed, filler.charCodeAt(0)) >>> 0;
  }

  private decode(at: Address, length: number): string {
    const bytes = view(this.arena.heap, Uint8Array, at, Math.min(length, MAX_ID_BYTES + 1));
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  }
}
