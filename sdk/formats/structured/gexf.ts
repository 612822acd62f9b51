/** GEXF 1.0 to 1.3. Hierarchies become a `parent` column, and time is ignored. */
import type { Input } from "../input.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import type { Row } from "./values.js";
import { Elements, KINDS, attributeNamed, parseXml, typedValue } from "./xml.js";
import type { Element, Key, Kind, XmlAttributes, XmlHandler } from "./xml.js";

/** A mutual edge runs both ways, and Gephi's "mixed" leaves it to each edge. The short names are GEXF 1.0's. */
const DIRECTED = new Map(
  Object.entries({
    directed: true,
    dir: true,
    mixed: true,
    undirected: false,
    mutual: false,
    sim: false,
    dou: false,
  }),
);
const directionOf = (type: string) => DIRECTED.get(type.trim().toLowerCase());
const OWN_ATTRIBUTES = /^(type|pid|weight|(start|end)(open)?|timestamps?|intervals)$/;
const TIMED = "The file is dynamic: times were ignored, and an attribute has its last value.";

class GexfReader implements XmlHandler {
  private owner?: Kind;
  private key?: Key;
  private readonly elements: Elements;
  sawGraph = false;
  /** The first type of an edge that is no direction. */
  otherType?: string;

  constructor(private readonly reading: Reading) {
    this.elements = new Elements(reading, OWN_ATTRIBUTES);
  }

  private defaultDirection(type: string | undefined): boolean {
    const directed = type !== undefined && directionOf(type);
    if (directed !== undefined) return directed;
    throw this.reading.fault(`the edge type is ${shown(type)}; give "directed", "undirected" or "mutual"`);
  }

  private number(name: string, text: string | undefined, row: Row): void {
    if (text !== undefined) row[name] ??= typedValue({ name, type: "double" }, text, this.reading);
  }

  open(name: string, attributes: XmlAttributes, parent: string): void {
    const { reading } = this;
    const element = this.elements.current;
    if (name === "node" || name === "edge") this.openElement(name, attributes);
    else if (element) this.openDetail(name, attributes, element, parent);
    else if (name === "graph") {
      if (this.sawGraph) throw reading.fault("there is a second <graph>, and GEXF allows one");
      this.sawGraph = true;
      reading.directed = this.defaultDirection(attributeNamed(attributes, "defaultedgetype"));
      if (attributes.mode === "dynamic") reading.notice(TIMED);
    } else if (name === "attributes") {
      this.owner = KINDS.find((owner) => owner === attributes.class?.toLowerCase());
    } else if (name === "attribute" && this.owner) {
      this.key = {
        name: attributes.title ?? attributes.id ?? "",
        type: attributes.type?.toLowerCase() ?? "string",
      };
      this.elements.keys[this.owner].set(attributes.id, this.key);
    }
  }

  private openElement(kind: Kind, attributes: XmlAttributes): void {
    const { reading, elements } = this;
    const parent = kind === "node" ? (attributes.pid ?? elements.current?.ids[0]) : undefined;
    const type = kind === "edge" ? attributes.type : undefined;
    const own = type === undefined ? undefined : directionOf(type);
    const row = elements.open(kind, attributes, kind === "edge" ? (own ?? reading.directed) : undefined);
    // NetworkX writes any attribute named "type" in the place of the direction.
    if (type !== undefined && own === undefined) {
      row.type = type;
      this.otherType ??= type;
    }
    if (parent !== undefined) row.parent = parent;
    if (attributes.start !== undefined || attributes.end !== undefined) reading.notice(TIMED);
    this.number("weight", attributes.weight, row);
  }

  private openDetail(name: string, attributes: XmlAttributes, { kind, row }: Element, parent: string): void {
    if (name === "attvalue") {
      const id = attributes.for ?? attributes.id ?? "";
      const declared = this.elements.keys[kind].get(id);
      const key = declared ?? { name: id, type: id === "weight" ? "double" : "string" };
      if (!declared && id !== "weight")
        this.reading.notice("Values of an attribute that is not declared were read as text.");
      row[key.name] = typedValue(key, attributes.value ?? "", this.reading);
    } else if (name === "parent") row.parent ??= attributes.for;
    else if (parent !== kind) return;
    else if (name === "position")
      for (const axis of ["x", "y", "z"]) this.number(axis, attributes[axis], row);
    else if (name === "size" || name === "thickness") this.number(name, attributes.value, row);
    else if (name === "shape") row.shape ??= attributes.value;
    else if (name === "color") {
      const { hex, r = 0, g = 0, b = 0, a } = attributes;
      row.color ??= hex ?? (a === undefined ? `rgb(${r},${g},${b})` : `rgba(${r},${g},${b},${a})`);
    }
  }

  close(name: string, text: string): void {
    const { reading, key, owner } = this;
    if (name === "node" || name === "edge") this.elements.close();
    else if (name === "default" && key && owner) {
      key.fallback = typedValue(key, text, reading);
      this.elements.defaults[owner].push(key);
      this.key = undefined;
    }
  }
}

export async function readGexf(input: Input, reading: Reading): Promise<void> {
  const reader = new GexfReader(reading);
  reading.sink.declareDefaultWeight(1);
  reading.hasParents = true;
  await parseXml(input, reading, "gexf", reader);
  if (!reader.sawGraph) throw reading.fault("there is no <graph> element");
  if (reader.otherType === undefined) return;
  reading.notice(
    `Edge types that are no direction, such as ${shown(reader.otherType)}, were kept as the column "type". ` +
      "Those edges have the graph's direction.",
  );
}
