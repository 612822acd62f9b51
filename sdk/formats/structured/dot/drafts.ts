/** Groups the tokens of a DOT graph into flat statements, and keeps count of the braces around them. */
import type { Token } from "./tokens.js";
import { shown } from "../faults.js";
import type { Reading } from "../reading.js";

/** One pair of braces. */
export interface Subgraph {
  readonly name?: string;
}

/** An id, a list such as `a, b`, or a subgraph whose statements have gone before. */
export type Term =
  | { readonly ids: string[]; readonly subgraph?: undefined }
  | { readonly ids?: undefined; readonly subgraph: Subgraph };

/** A statement that is yet to be parsed, or a brace. */
export interface Draft {
  readonly words: (string | Term)[];
  readonly line: number;
  readonly brace?: { readonly kind: "enter" | "leave"; readonly subgraph: Subgraph };
}

/** The parser takes a frame of the stack for each edge of a chain. */
export const MAX_CHAIN = 2 ** 11;
/** A statement is parsed with no pause. This leaves room for as many attributes as there may be columns. */
const MAX_WORDS = 2 ** 14;
/** Of all unfinished statements together, with each token counted as this many characters more than it has. */
const [MAX_OPEN_CHARACTERS, TOKEN_CHARACTERS] = [2 ** 25, 32];

const HEADER = /^(strict )?(di)?graph( id)?$/;
const STARTS_STATEMENT = new Set(["id", "node", "edge", "graph", "subgraph", "{"]);

/** The statement that is being collected between one pair of braces. */
class Level {
  words: (string | Term)[] = [];
  line = 0;
  characters = 0;
  edges = 0;
  inBrackets = false;

  constructor(readonly subgraph: Subgraph) {}
}

export class Drafts {
  directed = true;
  strict = false;
  /** Finished, in the order in which they end. */
  private ready: Draft[] = [];
  readyWords = 0;
  private readonly levels: Level[] = [];
  /** The tokens since "subgraph", or since the start of the file, that wait for their brace. */
  private heading?: Token[] = [];
  /** The mark that joins the next id to the last one. */
  private joint?: string;
  private openCharacters = 0;
  private state: "before" | "inside" | "after" | "ignoring" = "before";

  constructor(private readonly reading: Reading) {}

  add(token: Token): void {
    if (this.state === "after" || this.state === "ignoring") return this.addAfterGraph(token);
    if (this.heading) return this.addToHeading(this.heading, token);
    const level = this.levels[this.levels.length - 1];
    const { kind } = token;
    const last = level.words.at(-1);
    const isWhole = typeof last === "object" || last === "]";
    if (isWhole && !level.inBrackets && !this.joint && STARTS_STATEMENT.has(kind)) this.endStatement(level);
    if (level.words.length === 0) level.line = token.line;
    this.count(level, token);
    if (this.joint) this.join(level, token);
    else if (kind === "id") level.words.push({ ids: [token.text] });
    else if (
      kind === "+" ||
      (!level.inBrackets && (kind === "," || (kind === ":" && level.words.at(-2) === ":")))
    )
      this.joint = kind;
    else if (level.inBrackets) this.addInBrackets(level, token);
    else this.addMark(level, token);
  }

  take(): Draft[] {
    const { ready } = this;
    this.ready = [];
    this.readyWords = 0;
    return ready;
  }

  close(): void {
    if (this.state === "after" || this.state === "ignoring") return;
    throw this.reading.fault("the file ends before the graph's closing brace; check that it is whole");
  }

  private misplaced({ text }: Token) {
    return this.reading.fault(
      `${shown(text)} cannot stand here in DOT; correct the statement or the braces before it`,
    );
  }

  private count(level: Level, { text }: Token): void {
    const { reading } = this;
    level.characters += TOKEN_CHARACTERS + text.length;
    this.openCharacters += TOKEN_CHARACTERS + text.length;
    if (this.openCharacters > MAX_OPEN_CHARACTERS)
      throw reading.overLimit("the size of one statement", MAX_OPEN_CHARACTERS);
    if (level.words.length > MAX_WORDS)
      throw reading.overLimit("the count of words in one statement", MAX_WORDS);
  }

  /** `a, b` is a list, `"a" + "b"` one id, and `port:compass` one port. */
  private join({ words }: Level, token: Token): void {
    const last = words.at(-1);
    const ids = typeof last === "object" ? last.ids : undefined;
    if (!ids || token.kind !== "id")
      throw this.misplaced(ids ? token : { ...token, text: this.joint as string });
    if (this.joint === ",") ids.push(token.text);
    else ids[ids.length - 1] += this.joint === ":" ? `:${token.text}` : token.text;
    this.joint = undefined;
  }

  private addInBrackets(level: Level, token: Token): void {
    const { kind } = token;
    if (kind === "=" || kind === "]") level.words.push(kind);
    else if (kind !== "," && kind !== ";") throw this.misplaced(token);
    level.inBrackets = kind !== "]";
  }

  private addMark(level: Level, token: Token): void {
    const { reading } = this;
    const { kind } = token;
    if (kind === "subgraph") this.heading = [token];
    else if (kind === "{") this.enter({}, token);
    else if (kind === "}") this.leave(level, token);
    else if (kind === ";") this.endStatement(level);
    else if (kind === "[") {
      level.inBrackets = true;
      if (level.words.at(-1) === "]") level.words.pop();
      else level.words.push(kind);
    } else level.words.push(kind);
    if (kind !== "->" && kind !== "--") return;
    if (++level.edges > MAX_CHAIN) throw reading.overLimit("the count of edges in one chain", MAX_CHAIN);
    if (this.directed === (kind === "->")) return;
    const [graph, operator] = this.directed ? ["digraph", "->"] : ["graph", "--"];
    throw reading.fault(
      `the edges of a ${graph} are written with ${operator}; correct the edge or the graph's first line`,
    );
  }

  private addToHeading(heading: Token[], token: Token): void {
    if (token.kind !== "{") {
      if (heading.push(token) > (this.state === "before" ? 3 : 2)) throw this.badHeading(heading);
      return;
    }
    const kinds = heading.map(({ kind }) => kind).join(" ");
    this.heading = undefined;
    if (this.state === "inside") {
      if (!/^subgraph( id)?$/.test(kinds)) throw this.badHeading(heading);
      return this.enter({ name: heading[1]?.text }, token);
    }
    const header = HEADER.exec(kinds);
    if (!header) throw this.badHeading([...heading, token]);
    [this.strict, this.directed, this.state] = [Boolean(header[1]), Boolean(header[2]), "inside"];
    this.levels.push(new Level({}));
  }

  private badHeading(heading: Token[]) {
    const wanted = this.state === "before" ? '"graph {" or "digraph {"' : '"subgraph name {"';
    this.reading.line = heading[0].line;
    return this.reading.fault(
      `${shown(heading.map(({ text }) => text).join(" "))} stands where DOT has ${wanted}; correct it`,
    );
  }

  private addAfterGraph(token: Token): void {
    if (this.state === "ignoring" || token.kind === ";") return;
    if (!/^(strict|graph|digraph)$/.test(token.kind)) throw this.misplaced(token);
    this.reading.notice(`Only the first graph of ${this.reading.name} was read.`);
    this.state = "ignoring";
  }

  private enter(subgraph: Subgraph, { line }: Token): void {
    this.reading.checkNesting(this.levels.push(new Level(subgraph)));
    this.finish({ words: [], line, brace: { kind: "enter", subgraph } });
  }

  private leave(level: Level, { line }: Token): void {
    const { subgraph } = level;
    this.endStatement(level);
    this.levels.pop();
    const outer = this.levels.at(-1);
    if (!outer) return void (this.state = "after");
    this.finish({ words: [], line, brace: { kind: "leave", subgraph } });
    outer.words.push({ subgraph });
  }

  private endStatement(level: Level): void {
    const { words, line } = level;
    // A node statement may have a port, which means nothing there.
    if (level.edges === 0 && words[1] === ":" && typeof words[2] === "object") words.splice(1, 2);
    if (words.length > 0) this.finish({ words, line });
    this.openCharacters -= level.characters;
    level.words = [];
    level.characters = level.edges = 0;
  }

  private finish(draft: Draft): void {
    this.ready.push(draft);
    this.readyWords += draft.words.length + 1;
  }
}
