/** The text of cells: rich text, escapes, and the table of strings that a workbook's cells share. */
import { appendSpool, createSpool, readSpool, releaseSpool } from "../../runtime/spool.js";
import type { Member } from "../archive/member.js";
import { MAX_TEXT, checkLimit, parsePart } from "./parts.js";
import type { Package } from "./parts.js";

/** Sixteen full columns in which no two cells are the same. */
const MAX_STRINGS = 2 ** 24;
const MAX_STRING_BYTES = 2 ** 32 - 1;
/** The rest of the table goes to a temporary file. */
const MEMORY_BYTES = 32 * 2 ** 20;

/** `_x000D_` stands for a character that XML cannot hold. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Collects the runs of one string, without the phonetic hints that Japanese text has. */
export class RichText {
  private text = "";

  constructor(private readonly book: Package) {}

  /** Call it as each element closes. */
  add(name: string, text: string, parent: string): void {
    if (name !== "t" || parent === "rPh") return;
    checkLimit(this.book, "the length of one cell", (this.text += text).length, MAX_TEXT);
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescaped(text);
  }
}

/** Kept outside the JavaScript heap, since a large sheet may have millions. */
export class SharedStrings {
  private readonly spool = createSpool(MEMORY_BYTES);
  /** String i lies from offset i up to offset i + 1. */
  private offsets = new Uint32Array(2 ** 10);
  private count = 0;

  async read(book: Package, part: Member): Promise<void> {
    const runs = new RichText(book);
    await parsePart(book, part, {
      close: (name, text, parent) =>
        name === "si" ? this.add(book, runs.take()) : runs.add(name, text, parent),
    });
  }

  at(index: number): string | undefined {
    if (!(index < this.count)) return undefined;
    const start = this.offsets[index];
    return readSpool(this.spool, start, Buffer.allocUnsafe(this.offsets[index + 1] - start)).toString();
  }

  release(): void {
    releaseSpool(this.spool);
  }

  private add(book: Package, text: string): void {
    const bytes = Buffer.from(text);
    const end = appendSpool(this.spool, bytes) + bytes.length;
    checkLimit(book, "the count of shared strings", ++this.count, MAX_STRINGS);
    checkLimit(book, "the size of the shared strings", end, MAX_STRING_BYTES);
    if (this.count === this.offsets.length) {
      const longer = new Uint32Array(Math.min(2 * this.count, MAX_STRINGS + 1));
      longer.set(this.offsets);
      this.offsets = longer;
    }
    this.offsets[this.count] = end;
  }
}
