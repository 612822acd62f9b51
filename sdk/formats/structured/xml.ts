/** What GraphML and GEXF share. Entities are never expanded or fetched: a file that declares one is refused. */
import { SaxesParser } from "saxes";
import type { IdLike } from "../../graph/id-index.js";
import { findName } from "../column-names.js";
import type { Input } from "../input.js";
import { parseNumber } from "../numbers.js";
import type { AttributeValue } from "../sink.js";
import { spellOut } from "../printable.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { newRow } from "./values.js";
import type { Row } from "./values.js";

export type XmlAttributes = Record<string, string | undefined>;

/** These would be passed over as unknown, which leaves an empty graph. */
const MISCASED = /^(Node|NODE|Edge|EDGE)$/;

/** Names come without their namespace prefix. `parent` is empty for the root. */
export interface XmlHandler {
  open(name: string, attributes: XmlAttributes, parent: string): void;
  /** `text` is what stands between the element's last child, or its start, and its end. */
  close(name: string, text: string): void;
}

/** The encoding that the declaration names. UTF-16 that could be read as ASCII has been saved as something else. */
function declaredEncoding({ headText }: Input): string | undefined {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(headText.slice(0, 256))?.[1];
  return declared && !/^utf/i.test(declared) ? declared : undefined;
}

export async function parseXml(
  input: Input,
  reading: Reading,
  root: string,
  handler: XmlHandler,
): Promise<void> {
  const parser = new SaxesParser();
  const path: string[] = [];
  let [text, skippedLines, started] = ["", 0, false];
  // Characters given to the parser, and where the tag or text that it is in began.
  let [written, start] = [0, 0];
  const locate = () => (reading.line = parser.line + skippedLines);
  const endPart = (end: number) => {
    locate();
    reading.checkLength(end - start);
    start = end;
  };
  parser.on("error", ({ message }) => {
    locate();
    const problem = spellOut(message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200));
    throw reading.fault(`the XML is not well formed (${problem}); check that the file is whole`);
  });
  parser.on("doctype", (doctype) => {
    endPart(parser.position);
    if (!doctype.includes("<!ENTITY")) return;
    throw reading.fault(
      "the file declares XML entities, which are never expanded or fetched; write their text in place",
      "LIMIT",
    );
  });
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    endPart(parser.position);
    if (path.length === 0 && name !== root)
      throw reading.fault(`the root element is ${shown(name)}, not "${root}"`);
    if (MISCASED.test(name) && /^(graph|nodes|edges)$/.test(path.at(-1) ?? ""))
      throw reading.fault(`<${name}> is no element of ${root}; write it in lower case`);
    handler.open(name, tag.attributes, path.at(-1) ?? "");
    reading.checkNesting(path.push(name));
    text = "";
  });
  parser.on("closetag", () => {
    endPart(parser.position);
    handler.close(path.pop() as string, text);
    text = "";
  });
  parser.on("text", (more) => {
    // The parser has read the "<" that follows.
    endPart(parser.position - 1);
    reading.checkLength((text += more).length);
  });
  parser.on("cdata", (more) => {
    endPart(parser.position);
    reading.checkLength((text += more).length);
  });

  for await (let piece of input.text(declaredEncoding(input))) {
    if (!started) {
      // XML allows nothing before its declaration, but templates and editors put empty lines there.
      const rest = piece.trimStart();
      skippedLines += piece.slice(0, piece.length - rest.length).split("\n").length - 1;
      [piece, started] = [rest, rest !== ""];
    }
    parser.write(piece);
    reading.checkLength((written += piece.length) - start);
    await reading.sink.drain();
  }
  parser.close();
}

/** A declared attribute of nodes or edges. */
export interface Key {
  name: string;
  type: string;
  fallback?: AttributeValue;
}

const NUMBER_TYPES = new Set([
  "int",
  "integer",
  "long",
  "float",
  "double",
  "short",
  "byte",
  "bigdecimal",
  "biginteger",
]);

export function typedValue({ name, type }: Key, text: string, reading: Reading): AttributeValue {
  if (type !== "boolean" && !NUMBER_TYPES.has(type)) return text;
  const word = text.trim();
  if (word === "") return undefined;
  const value =
    type !== "boolean"
      ? parseNumber(word)
      : /^(true|1|false|0)$/i.test(word)
        ? /^[t1]/i.test(word)
        : undefined;
  if (typeof value === "bigint" && (type === "double" || type === "float")) return Number(value);
  if (value !== undefined) return value;
  throw reading.fault(`${shown(name)} is ${shown(word)}, which is not of its declared type, ${type}`);
}

/** The value of an attribute whose name may be in any letter case. */
export function attributeNamed(attributes: XmlAttributes, name: string): string | undefined {
  const names = Object.keys(attributes);
  return attributes[names[findName(names, name)] ?? name];
}

export const KINDS = ["node", "edge"] as const;
export type Kind = (typeof KINDS)[number];

/** A node or an edge whose end tag is yet to come. */
export interface Element {
  kind: Kind;
  /** A node's id, or an edge's two ends. */
  ids: IdLike[];
  row: Row;
  line: number;
  directed?: boolean;
}

/** The open nodes and edges, which go to the sink as they close, with the defaults for what they lack. */
export class Elements {
  /** By id. A node's key and an edge's may have the same one. */
  readonly keys = { node: new Map<string | undefined, Key>(), edge: new Map<string | undefined, Key>() };
  readonly defaults = { node: [] as Key[], edge: [] as Key[] };
  private readonly stack: Element[] = [];

  /** `own` matches the attributes of a tag that the format defines. Any other without a prefix becomes a column. */
  constructor(
    private readonly reading: Reading,
    private readonly own: RegExp,
  ) {}

  get current(): Element | undefined {
    return this.stack.at(-1);
  }

  /** Returns the element's row. */
  open(kind: Kind, attributes: XmlAttributes, directed?: boolean): Row {
    const { reading } = this;
    const { id, source, target } = attributes;
    const row = newRow();
    for (const name in attributes) {
      if (name === "id" || (kind === "edge" && (name === "source" || name === "target"))) continue;
      if (!this.own.test(name) && !/^xmlns$|:/.test(name)) row[name] = attributes[name];
    }
    if (kind === "edge" && id !== undefined) row.id = id;
    const ids =
      kind === "node"
        ? [reading.vertexId(id, "a node's id")]
        : [reading.endId(source, "an edge's source"), reading.endId(target, "an edge's target")];
    this.stack.push({ kind, ids, row, line: reading.line, directed });
    return row;
  }

  close(): void {
    const { kind, ids, row, line, directed } = this.stack.pop() as Element;
    for (const { name, fallback } of this.defaults[kind]) row[name] ??= fallback;
    this.reading.line = line;
    if (kind === "node") this.reading.sink.vertex(ids[0], row);
    else this.reading.edge(ids[0], ids[1], row, directed);
  }
}
