/** GML: nested lists of keys and values, as in `graph [ node [ id 1 ] edge [ source 1 target 1 ] ]`. */
import type { Input } from "../input.js";
import { parseNumber } from "../numbers.js";
import { shown } from "./faults.js";
import { eachLine } from "./lines.js";
import type { Reading } from "./reading.js";
import { directionFlag, newRow, rowOf } from "./values.js";
import type { Row } from "./values.js";

/** A string, which may stay open at the end of its line; a comment; a bracket; or a word. */
const TOKEN = /"[^"]*"?|#.*|[[\]]|[^\s[\]"]+/g;
const KEY = /^[A-Za-z_][\w.]*$/;
/** These are known in any letter case. Inside a node or an edge, "Id" and "Source" are attributes. */
const OUTER_KEY = /^(graph|directed|node|edge)$/i;
const ENDS = ["source", "target"];

/** HTML's names for the characters from U+00A0 to U+00FF, by which GML spells them. */
const LATIN_1 =
  `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
  acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times
  Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave
  eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute
  ucirc uuml yacute thorn yuml`.split(/\s+/);

const ENTITIES = new Map<string, number>([
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  ...LATIN_1.map((name, index): [string, number] => [name, 0xa0 + index]),
]);

function decodeEntities(text: string): string {
  return text.replace(/&(#?\w{1,8});/g, (entity, name: string) => {
    const code = name[0] === "#" ? Number(`0${name.slice(1)}`) : ENTITIES.get(name);
    return code && Number.isInteger(code) && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}

class GmlReader {
  /** The keys of the open lists. */
  private readonly path: string[] = [];
  private key?: string;
  private openString?: string;
  /** The node or edge that is open, and the line on which it opened. */
  private row?: Row;
  private rowLine = 0;
  private graphs = 0;

  constructor(private readonly reading: Reading) {}

  take(line: string): void {
    let start = 0;
    if (this.openString !== undefined) {
      start = line.indexOf('"') + 1;
      this.openString += `\n${start === 0 ? line : line.slice(0, start - 1)}`;
      this.reading.checkLength(this.openString.length);
      if (start === 0) return;
      this.value(decodeEntities(this.openString));
      this.openString = undefined;
    }
    TOKEN.lastIndex = start;
    for (let match; (match = TOKEN.exec(line));) if (match[0][0] !== "#") this.token(match[0]);
  }

  private token(token: string): void {
    const { key, reading } = this;
    if (key === undefined) {
      if (token === "]" && this.path.length > 0) return this.close();
      if (!KEY.test(token)) throw reading.fault(`${shown(token)} stands where a GML key should`);
      this.key = !this.row && OUTER_KEY.test(token) ? token.toLowerCase() : token;
    } else if (token === "[") this.open(key);
    else if (token[0] !== '"') {
      const number = parseNumber(token);
      const isId = key === "id" || ENDS.includes(key);
      if (number === undefined && !KEY.test(token)) {
        throw reading.fault(
          `the value of ${key} is ${shown(token)}; give a number, a "string" or a [ list ]`,
        );
      }
      this.value(number === undefined || (isId && String(number) !== token) ? token : number);
    } else if (token.length > 1 && token.endsWith('"')) this.value(decodeEntities(token.slice(1, -1)));
    else this.openString = token.slice(1);
  }

  private get inFirstGraph(): boolean {
    return this.graphs === 1 && this.path[0] === "graph";
  }

  private open(key: string): void {
    const depth = this.path.push(key);
    this.key = undefined;
    this.reading.checkNesting(depth);
    if (depth === 1 && key === "graph" && ++this.graphs > 1) {
      this.reading.notice(`Only the first graph of ${this.reading.name} was read.`);
    }
    if (depth !== 2 || !this.inFirstGraph || (key !== "node" && key !== "edge")) return;
    this.row = newRow();
    this.rowLine = this.reading.line;
  }

  private value(value: string | number | bigint): void {
    const { key = "", path, row, reading } = this;
    this.key = undefined;
    if (row) {
      const name = path.length === 2 ? key : [...path.slice(2), key].join(".");
      if (row[name] === undefined) row[name] = value;
      else if (name === "id" || ENDS.includes(name))
        throw reading.fault(`this ${path[1]} has a second ${name}`);
      else reading.notice("Where a GML node or edge repeats a key, only the first value was kept.");
    } else if (key === "directed" && path.length === 1 && this.inFirstGraph) {
      reading.directed = directionFlag(value, reading);
    }
  }

  private close(): void {
    const { row, reading } = this;
    const key = this.path.pop();
    if (!row || this.path.length !== 1) return;
    this.row = undefined;
    const { line } = reading;
    reading.line = this.rowLine;
    if (key === "node") reading.sink.vertex(reading.vertexId(row.id, "a node's id"), rowOf(row, ["id"]));
    else {
      const [source, target] = ENDS.map((end) => reading.endId(row[end], `an edge's ${end}`));
      // Gephi writes a mixed graph with a direction on each edge.
      const directed = row.directed === undefined ? undefined : directionFlag(row.directed, reading);
      reading.edge(source, target, rowOf(row, [...ENDS, "directed"]), directed);
    }
    reading.line = line;
  }

  finish(): void {
    if (this.path.length > 0 || this.key !== undefined) {
      throw this.reading.fault("the file ends inside a GML list or string; check that it is whole");
    }
    if (this.graphs === 0)
      throw this.reading.fault("there is no `graph [ ... ]`; check that this is a GML file");
  }
}

export async function readGml(input: Input, reading: Reading): Promise<void> {
  const reader = new GmlReader(reading);
  reading.directed = false;
  await eachLine(input, reading, (line) => reader.take(line));
  reader.finish();
}
