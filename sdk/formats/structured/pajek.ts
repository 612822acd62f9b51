/** Pajek networks: `*Vertices`, then any of `*Arcs`, `*Edges`, `*Arcslist`, `*Edgeslist` and `*Matrix`. */
import type { Input } from "../input.js";
import { FREE_DECLARED_VERTICES } from "../limits.js";
import { parseCount, parseNumber } from "../numbers.js";
import { shown } from "./faults.js";
import { eachLine } from "./lines.js";
import type { Reading } from "./reading.js";
import { newRow } from "./values.js";
import type { Row } from "./values.js";

/** A quoted label, in which some tools put a backslash before a quote, or a word. */
const WORD = /".*?(?<!\\)"|"[^"]*"|\S+/g;
const SHAPES = /^(ellipse|box|diamond|triangle|cross|empty|house|man|woman)$/i;
const VERTEX_PARAMETERS = /^([xy]_fact|s_size|phi|r|q|[ibl]c|bw|la|lr|lphi|fos|font|url)$/i;
const OTHER_OBJECTS = /^(network|partition|vector|permutation|cluster|hierarchy)$/;
/** The headings of a network, and their misspellings. To skip one of those would lose the graph. */
const NETWORK_HEADING = /^((arc|edge)s?(lists?)?|vert(ices|ice|exes|ex)|matrix)?(?![a-z])/;
const DRAIN_VERTICES = 2 ** 14;
/** Half of what a Set can hold. */
const MAX_OUT_OF_ORDER = 2 ** 23;

function unquote(word: string): string {
  if (word.length < 2 || word[0] !== '"' || !word.endsWith('"')) return word;
  return word.slice(1, -1).replace(/\\"|&#34;/g, '"');
}

class PajekReader {
  private section?: (words: string[]) => void;
  private count = -1;
  /** In a two-mode network, the vertices of the first mode. */
  private firstMode = 0;
  private relation?: string;
  private matrixCells = 0;
  private matrixSize = 0;
  private finished = false;
  /** Vertices up to here have gone to the sink, and so have those listed ahead of their turn. */
  private declared = 0;
  private readonly ahead = new Set<number>();
  private numbersRead = 0;

  constructor(private readonly reading: Reading) {}

  take(line: string): void {
    if (this.finished) return;
    const words = line.match(line.includes('"') ? WORD : /\S+/g);
    if (!words || words[0][0] === "%" || words[0][0] === "#") return;
    if (words[0][0] === "*") return this.begin(words);
    if (this.section) return this.section(words);
    throw this.reading.fault(`${shown(line)} stands before *Vertices; start it with % if it is a comment`);
  }

  private begin([keyword, ...words]: string[]): void {
    const { reading } = this;
    const name = keyword.slice(1).toLowerCase();
    this.checkMatrix();
    if (name === "network" && this.count < 0) return;
    if (name === "vertices" && this.count < 0) return this.beginVertices(words);
    if (OTHER_OBJECTS.test(name) && this.count >= 0) {
      reading.notice(`Only the first network of ${reading.name} was read; it ends at line ${reading.line}.`);
      this.finished = true;
      return;
    }
    if (!OTHER_OBJECTS.test(name) && !NETWORK_HEADING.test(name)) return this.skipSection(keyword);
    if (this.count < 0 || !/^((arcs|edges)(list)?|matrix)$/.test(name)) {
      throw reading.fault(
        `${shown(keyword)} cannot stand here; a network is *Vertices, then *Arcs, *Edges, their lists or *Matrix`,
      );
    }
    this.relation = words[0]?.startsWith(":") ? unquote(words[1] ?? words[0].slice(1)) : undefined;
    const directed = name.startsWith("arcs");
    if (name === "matrix") this.beginMatrix();
    else if (name.endsWith("list")) this.section = (words) => this.list(words, directed);
    else this.section = (words) => this.edge(words, directed);
  }

  /** Tools add headings of their own. One with no lines under it, such as *Description, says nothing of the graph's parts. */
  private skipSection(keyword: string): void {
    const { reading } = this;
    const notice = `The lines under ${shown(keyword)} in ${reading.name} were left out, since that is no heading of a Pajek network.`;
    this.section = () => reading.notice(notice);
  }

  private beginVertices(words: string[]): void {
    [this.count, this.firstMode = 0] = words.slice(0, 2).map(parseCount);
    if (!(this.count >= this.firstMode)) {
      throw this.reading.fault(
        `*Vertices is followed by ${shown(words.join(" "))}; give the number of vertices`,
      );
    }
    this.section = (words) => this.vertex(words);
  }

  private vertexNumber(word: string | undefined): number {
    const number = parseCount(word);
    this.numbersRead++;
    if (number >= 1 && number <= this.count) return number;
    throw this.reading.fault(
      `${word === undefined ? "a missing end" : shown(word)} is not a vertex from 1 to ${this.count}`,
    );
  }

  private declare(number: number, row: Row): void {
    if (this.firstMode > 0) row.mode = number <= this.firstMode ? 1 : 2;
    this.reading.sink.vertex(number, row);
    if (number === this.declared + 1) this.declared++;
    else if (number > this.declared && this.ahead.add(number).size > MAX_OUT_OF_ORDER) {
      throw this.reading.overLimit("the number of vertices listed out of order", MAX_OUT_OF_ORDER);
    }
    while (this.ahead.delete(this.declared + 1)) this.declared++;
  }

  /** Drawing parameters come as a name and a value; a vertex's shape stands alone. */
  private parameters(words: string[], start: number, row: Row): Row {
    for (let at = start; at < words.length; at++) {
      const word = words[at];
      if (SHAPES.test(word)) row.shape = word;
      else if (/^[\p{L}_"]/u.test(word) && at + 1 < words.length) {
        const value = words[++at];
        row[word === "l" ? "label" : unquote(word)] = parseNumber(value) ?? unquote(value);
      } else if (word[0] === "[") this.reading.notice("Pajek's time intervals were ignored.");
      else {
        throw this.reading.fault(
          `${shown(word)} is neither a number nor a parameter with a value; write decimals with a point and quote labels that have spaces`,
        );
      }
    }
    return row;
  }

  private vertex(words: string[]): void {
    const row = newRow();
    if (words.length > 1) row.label = unquote(words[1]);
    let at = 2;
    for (const axis of ["x", "y", "z"]) {
      const value = parseNumber(words[at] ?? "");
      if (value === undefined) break;
      row[axis] = value;
      at++;
    }
    const isBare = at === 2 && /^\p{L}/u.test(words[2] ?? "") && words[1][0] !== '"';
    if (isBare && !SHAPES.test(words[2]) && !VERTEX_PARAMETERS.test(words[2]))
      throw this.reading.fault(
        `${shown(words[2])} follows the label ${shown(words[1])}; quote labels that have spaces`,
      );
    this.declare(this.vertexNumber(words[0]), this.parameters(words, at, row));
  }

  private edgeRow(weight?: number | bigint): Row {
    const row = newRow();
    if (weight !== undefined) row.weight = weight;
    if (this.relation !== undefined) row.relation = this.relation;
    return row;
  }

  private edge(words: string[], directed: boolean): void {
    const weight = words.length > 2 ? parseNumber(words[2]) : undefined;
    const row = this.parameters(words, weight === undefined ? 2 : 3, this.edgeRow(weight));
    this.reading.edge(this.vertexNumber(words[0]), this.vertexNumber(words[1]), row, directed);
  }

  private list(words: string[], directed: boolean): void {
    const source = this.vertexNumber(words[0]);
    for (const word of words.slice(1))
      this.reading.edge(source, this.vertexNumber(word), this.edgeRow(), directed);
  }

  /** A two-mode matrix has a row for each vertex of the first mode and a column for each of the second. */
  private beginMatrix(): void {
    const { firstMode, reading } = this;
    const width = this.count - firstMode;
    this.matrixSize = (firstMode || this.count) * width;
    this.section = (words) => {
      for (const word of words) {
        const [weight, cell] = [parseNumber(word), this.matrixCells++];
        if (weight === undefined)
          throw reading.fault(`the matrix holds ${shown(word)}, which is not a number`);
        if (cell >= this.matrixSize)
          throw reading.fault(`the matrix has more than its ${this.matrixSize} cells`);
        if (weight === 0) continue;
        reading.edge(
          1 + Math.floor(cell / width),
          1 + firstMode + (cell % width),
          this.edgeRow(weight),
          !firstMode,
        );
      }
    };
  }

  private checkMatrix(): void {
    if (this.matrixCells < this.matrixSize) {
      throw this.reading.fault(`the matrix ends after ${this.matrixCells} of its ${this.matrixSize} cells`);
    }
    this.matrixCells = this.matrixSize = 0;
  }

  /** Vertices need not be listed, so the rest are added last, once the file has shown that it is large enough. */
  async finish(): Promise<void> {
    const { reading } = this;
    if (this.count < 0) throw reading.fault("there is no *Vertices line; check that this is a Pajek network");
    this.checkMatrix();
    reading.line = 0;
    if (this.count - this.numbersRead > FREE_DECLARED_VERTICES) {
      throw reading.overLimit(
        "the number of vertices that are declared but never mentioned",
        FREE_DECLARED_VERTICES,
      );
    }
    for (let added = 1; this.declared < this.count; added++) {
      this.declare(this.declared + 1, newRow());
      if (added % DRAIN_VERTICES === 0) await reading.sink.drain();
    }
  }
}

export async function readPajek(input: Input, reading: Reading): Promise<void> {
  const reader = new PajekReader(reading);
  reading.sink.declareDefaultWeight(1);
  await eachLine(input, reading, (line) => reader.take(line));
  await reader.finish();
}
