/** A workbook is a zip archive of XML parts. saxes reads each piece by piece. */
import { StringDecoder } from "node:string_decoder";
import { SaxesParser } from "saxes";
import { InputError } from "../../runtime/errors.js";
import { breathe } from "../../runtime/job.js";
import { grouped } from "../../runtime/numbers.js";
import type { Member } from "../archive/member.js";
import { quoted } from "../messages.js";
import { spellOut } from "../printable.js";
import { PIECE_BYTES } from "../source/bytes.js";
import { MAX_NESTING } from "../structured/faults.js";
import type { XmlAttributes } from "../structured/xml.js";

export interface Package {
  /** For messages. */
  readonly name: string;
  readonly parts: readonly Member[];
  /** The size of the outermost file. */
  readonly storedBytes: number;
  readonly stop: AbortSignal;
}

/** Names of elements come without their namespace prefix. */
export interface PartHandler {
  open?(name: string, attributes: XmlAttributes, parent: string): void;
  /** `text` is all that an element without children holds. */
  close?(name: string, text: string, parent: string): void;
}

/** Characters of one tag or text. A cell of Excel holds 32,767. */
export const MAX_TEXT = 2 ** 20;

export function damaged({ name }: Package, problem: string): InputError {
  return new InputError(
    "BAD_FILE",
    `${name}: the workbook is damaged (${problem}). Save it again, as xlsx or CSV.`,
  );
}

export function checkLimit({ name }: Package, what: string, value: number, limit: number): void {
  if (value <= limit) return;
  throw new InputError(
    "LIMIT",
    `${name}: ${what} is over the limit of ${grouped(limit)}. Save the sheet as CSV.`,
  );
}

/** Parses a part, and yields after each piece of it, so that the caller may take what the handler has found. */
export async function* parseInSteps(
  book: Package,
  part: Member,
  handler: PartHandler,
  pieces: AsyncIterable<Uint8Array> = part.pieces(),
): AsyncGenerator<void, void> {
  const [parser, decoder] = [new SaxesParser({ position: false, xmlns: false }), new StringDecoder()];
  const path: string[] = [];
  let [text, sinceTag] = ["", 0];
  const malformed = (problem: string) => damaged(book, `${quoted(part.name)}: ${problem}`);
  parser.on("error", ({ message }) => {
    throw malformed(spellOut(message.slice(0, 200).replace(/\.$/, "")));
  });
  parser.on("doctype", () => {
    throw malformed("it has a DTD, whose entities are never expanded or fetched");
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    const local = name.slice(name.indexOf(":") + 1);
    handler.open?.(local, attributes, path.at(-1) ?? "");
    checkLimit(book, "the depth of nesting", path.push(local), MAX_NESTING);
    text = "";
    sinceTag = 0;
  });
  parser.on("closetag", () => {
    const name = path.pop() as string;
    handler.close?.(name, text, path.at(-1) ?? "");
    text = "";
  });
  for await (const piece of pieces) {
    for (let start = 0; start < piece.length; start += PIECE_BYTES) {
      const more = decoder.write(piece.subarray(start, start + PIECE_BYTES));
      checkLimit(book, "the length of one tag or text", sinceTag, MAX_TEXT);
      sinceTag += more.length;
      parser.write(more);
      await breathe(book.stop);
      yield;
    }
  }
  parser.close();
}

/** Parses a part to its end, or until `isDone`. */
export async function parsePart(book: Package, part: Member, handler: PartHandler, isDone = () => false) {
  const steps = parseInSteps(book, part, handler);
  while (!(await steps.next()).done) if (isDone()) await steps.return();
}
