/** Cuts DOT into tokens piece by piece, with each id as it is meant and each comment left out. */
import { shown } from "../faults.js";
import type { Place } from "../faults.js";

export interface Token {
  /** "id", a keyword in lower case, or the punctuation itself. */
  readonly kind: string;
  readonly text: string;
  readonly line: number;
}

/** Characters of one id or comment, which is scanned with no pause. */
const MAX_TOKEN = 2 ** 22;

const SPACE = /\s+|(?:\/\/|#)[^\r\n]*/y;
const BLOCK_COMMENT = /\/\*[^]*?\*\//y;
const PUNCTUATION = /->|--|[{}[\]=;,:+]/y;
/** Wider than the language, which has no exponents, and no names with a point or with a digit first. */
const WORD = /-?\.?\d[\d.]*e[+-]\d+|(?:-(?=[\d.]))?[^\s\0-\-/:-@[-^`{-\x7f]+/iy;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
const LINE_END = /\r\n?|\n/g;
/** The longest text that may follow a token and yet change it, as "e-" and a digit do a number. */
const LOOKAHEAD = 3;

const UNCLOSED: Record<string, string> = { '"': "quote", "<": "HTML string", "/": "comment" };

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** Where the string or comment that opens at `start` ends: Infinity if it does not, and 0 if none opens. */
function closedEnd(text: string, start: number): number {
  if (text.startsWith("/*", start)) return matchEnd(BLOCK_COMMENT, text, start) || Infinity;
  if (text[start] === '"') {
    for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1)
      if (text[at] === '"') return at + 1;
    return Infinity;
  }
  if (text[start] !== "<") return 0;
  for (let [at, depth] = [start, 0]; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return at + 1;
  }
  return Infinity;
}

/** A backslash escapes only a quote or a line end. Before anything else it stays, for labels to interpret. */
function unquoted(spelling: string): string {
  const text = spelling.slice(1, -1).replace(LINE_END, "\n");
  if (spelling[0] === "<") return text;
  return text.replace(/\\([^])/g, (pair, next: string) => (next === '"' ? next : next === "\n" ? "" : pair));
}

export class Tokenizer {
  private rest = "";
  /** An unfinished token is scanned again only when its text has doubled. */
  private neededLength = 0;
  private line = 1;

  constructor(private readonly place: Place) {}

  /** The tokens that are now whole. Undefined is the end of the input. */
  *take(piece: string | undefined): Generator<Token> {
    const text = (this.rest += piece ?? "");
    if (piece !== undefined && text.length < this.neededLength) return;
    const safeEnd = piece === undefined ? text.length : text.length - LOOKAHEAD;
    let start = 0;
    while (start < safeEnd) {
      const { line } = this;
      const first = text[start];
      const closed = closedEnd(text, start);
      const space = closed ? 0 : matchEnd(SPACE, text, start);
      const mark = closed || space ? 0 : matchEnd(PUNCTUATION, text, start);
      const end = closed || space || mark || matchEnd(WORD, text, start);
      this.place.line = line;
      if (Math.min(end, text.length) - start > MAX_TOKEN)
        throw this.place.overLimit("the length of one id or comment", MAX_TOKEN);
      if (end > safeEnd && piece !== undefined) break;
      if (end === Infinity)
        throw this.place.fault(`this ${UNCLOSED[first]} is never closed; check that the file is whole`);
      const isWord = !closed && !space && !mark;
      // Graphviz would read node-1 as two vertices.
      if (isWord && (end === 0 || matchEnd(WORD, text, end))) {
        const around = /^\S{0,40}/.exec(text.slice(start, start + 40))?.[0];
        throw this.place.fault(
          `${shown(around)} is not DOT; put an id with other characters than letters, digits and _ in double quotes`,
        );
      }
      const spelling = text.slice(start, end);
      start = end;
      if (closed || space) this.line += spelling.match(LINE_END)?.length ?? 0;
      if (mark) yield { kind: spelling, text: spelling, line };
      else if (isWord)
        yield { kind: KEYWORD.test(spelling) ? spelling.toLowerCase() : "id", text: spelling, line };
      else if (closed && first !== "/") yield { kind: "id", text: unquoted(spelling), line };
    }
    this.rest = text.slice(start);
    this.neededLength = 2 * this.rest.length;
  }
}
