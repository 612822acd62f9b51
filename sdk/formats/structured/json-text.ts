/** JSON values, cut one at a time from text that arrives in pieces. */
import { messageOf } from "../../runtime/errors.js";
import { spellOut } from "../printable.js";
import { MAX_NESTING, shown } from "./faults.js";
import type { Place } from "./faults.js";

/** A step that yields whenever it needs another piece of text. */
export type Scan<Result = void> = Generator<void, Result, void>;

const MAYBE_LONG_INTEGER = /[:,[]\s*-?\d{16}/;
const SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:Infinity|\d[\d.eE+-]*)|NaN/g;
const [QUOTE, BACKSLASH, COMMA, COLON, SPACE, NEWLINE] = Buffer.from('"\\,: \n');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from("[]{}");

/** Integers that float64 would round become text, and Python's NaN and Infinity become JSON. */
function respell(token: string): string {
  if (token === "NaN") return "null";
  if (/^-?Infinity$/.test(token)) return token.replace("Infinity", "1e999");
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

export function parseJson(text: string, place: Place): unknown {
  try {
    if (!MAYBE_LONG_INTEGER.test(text) && !/^-?\d{16}/.test(text)) return JSON.parse(text);
  } catch {
    // It may be JSON as Python writes it.
  }
  try {
    return JSON.parse(text.replace(SCALAR, respell));
  } catch (error) {
    const reason = spellOut(messageOf(error).replace(/, .* is not valid JSON$| in JSON at .*/s, ""));
    throw place.fault(`${shown(text)} is not valid JSON (${reason})`);
  }
}

/** Finds where a value ends, across pieces. */
class Extent {
  depth = 0;
  lines = 0;
  private inString = false;
  private escaped = false;

  /** `outer` counts the lists and objects around the value. */
  constructor(private readonly outer = 0) {}

  /** The index at which the value has ended, or -1 if it goes on past the text. */
  end(text: string, from: number, place: Place): number {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.inString) {
        if (this.escaped) this.escaped = false;
        else if (code === BACKSLASH) this.escaped = true;
        else if (code === QUOTE) this.inString = false;
      } else if (code === QUOTE) this.inString = true;
      else if (code === OPEN_OBJECT || code === OPEN_LIST) place.checkNesting(this.outer + ++this.depth);
      else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
        if (this.depth === 0) return at;
        if (--this.depth === 0) return at + 1;
      } else if (this.depth === 0 && (code === COMMA || code === COLON || code <= SPACE)) return at;
      else if (code === NEWLINE) this.lines++;
    }
    return -1;
  }
}

/** For text that does not come from a `JsonScanner`, which checks as it goes. */
export function checkJsonNesting(text: string, place: Place): void {
  if (text.length > 2 * MAX_NESTING) new Extent().end(text.trimStart(), 0, place);
}

/** After a value is read, `place.line` is the line on which it began. */
export class JsonScanner {
  private text = "";
  private at = 0;
  private line = 1;
  private ended = false;
  private depth = 0;

  constructor(private readonly place: Place) {}

  /** Gives the next piece, or undefined at the end. */
  feed(piece: string | undefined): void {
    [this.text, this.at, this.ended] = [piece ?? "", 0, piece === undefined];
  }

  /** The next character that is not white space, without taking it. Empty at the end. */
  *peek(): Scan<string> {
    for (; ; yield) {
      for (; this.at < this.text.length && this.text.charCodeAt(this.at) <= SPACE; this.at++) {
        if (this.text.charCodeAt(this.at) === NEWLINE) this.line++;
      }
      this.place.line = this.line;
      if (this.at < this.text.length || this.ended) return this.text.charAt(this.at);
    }
  }

  /** Takes one of the characters and returns it. */
  *expect(characters: string): Scan<string> {
    const next = yield* this.peek();
    if (next === "") throw this.cutShort();
    if (characters.includes(next)) return this.text[this.at++];
    throw this.place.fault(
      `the JSON has ${shown(next)} where it needs ${[...characters].map(shown).join(" or ")}`,
    );
  }

  private cutShort() {
    return this.place.fault("the JSON ends too early; check that the file is whole");
  }

  *value(): Scan<unknown> {
    const first = yield* this.peek();
    if (/[,:\]}]/.test(first)) throw this.place.fault(`the JSON has ${shown(first)} where it needs a value`);
    const extent = new Extent(this.depth);
    for (let text = ""; !this.ended; yield) {
      const end = extent.end(this.text, this.at, this.place);
      text += this.text.slice(this.at, end < 0 ? undefined : end);
      this.place.checkLength(text.length);
      if (end < 0) continue;
      this.at = end;
      this.line += extent.lines;
      return parseJson(text, this.place);
    }
    throw this.cutShort();
  }

  /** Runs `item` at each item of the list or member of the object that comes next. */
  *each(brackets: "[]" | "{}", item: () => Scan): Scan {
    yield* this.expect(brackets[0]);
    this.place.checkNesting(++this.depth);
    if ((yield* this.peek()) === brackets[1]) this.at++;
    else {
      do yield* item();
      while ((yield* this.expect(`,${brackets[1]}`)) === ",");
    }
    this.depth--;
  }

  /** Hands over each item of the list that comes next. */
  *items(take: (item: unknown) => void): Scan {
    const value = () => this.value();
    yield* this.each("[]", function* () {
      take(yield* value());
    });
  }

  /** Passes over the list or object that comes next, whatever its length. */
  *skip(): Scan {
    yield* this.peek();
    for (const extent = new Extent(this.depth); !this.ended; yield) {
      const end = extent.end(this.text, this.at, this.place);
      if (end < 0) continue;
      this.at = end;
      this.line += extent.lines;
      return;
    }
    throw this.cutShort();
  }

  /** Reads a member's name and its colon. */
  *key(): Scan<string> {
    if ((yield* this.peek()) !== '"') yield* this.expect('"');
    const key = (yield* this.value()) as string;
    yield* this.expect(":");
    return key;
  }
}
