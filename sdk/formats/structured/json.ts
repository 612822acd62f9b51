/** A JSON document, read one element at a time: a graph of nodes and links, or a list of a table's rows. */
import type { Input } from "../input.js";
import { directionOf } from "../table/direction.js";
import { AdjacencyLists } from "./adjacency-lists.js";
import { isEdge, startsElements } from "./cytoscape.js";
import { shown } from "./faults.js";
import { JsonScanner } from "./json-text.js";
import type { Scan } from "./json-text.js";
import { NodeLinkGraph } from "./node-link.js";
import type { Reading } from "./reading.js";
import { recordTaker } from "./table.js";
import { directionFlag, isRecord } from "./values.js";

class JsonDocument {
  private readonly graph: NodeLinkGraph;
  private adjacency?: AdjacencyLists;
  /** The member that has held the edges. */
  private linksName?: string;
  private directed?: boolean;

  constructor(
    private readonly json: JsonScanner,
    private readonly reading: Reading,
  ) {
    this.graph = new NodeLinkGraph(reading);
  }

  *scan(): Scan {
    const { json, reading } = this;
    if (reading.options.listsVertices) yield* json.items(recordTaker(reading));
    else if ((yield* json.peek()) === "[") yield* this.list();
    else yield* this.object();
    if ((yield* json.peek()) !== "")
      throw reading.fault("more follows the JSON value; for one value on each line, set `format` to jsonl");
  }

  /** The first item shows what the list holds. */
  private *list(): Scan {
    let take: ((item: unknown) => void) | undefined;
    yield* this.json.items((item) => (take ??= this.takerFor(item))(item));
  }

  private takerFor(first: unknown): (item: unknown) => void {
    if (startsElements(first)) return this.element;
    if (isRecord(first) && "id" in first && Array.isArray(first.connections)) {
      throw this.reading.fault(
        'the JSON lists nodes with their "connections", which have no direction; save it with "nodes" and "edges"',
      );
    }
    return recordTaker(this.reading);
  }

  private readonly element = (item: unknown) =>
    isEdge(item) ? this.graph.link(item) : this.graph.node(item);

  private *object(): Scan {
    const { reading } = this;
    yield* this.members(true);
    if (!this.linksName) {
      throw reading.fault(
        'the JSON has no list named "links" or "edges"; save it as node-link JSON, or as a list of rows',
      );
    }
    if (this.adjacency && this.directed === undefined) {
      throw reading.fault(
        'the JSON has no list named "links" or "edges", and "adjacency" may give an edge once or from both ends; add "directed": true or false',
      );
    }
    reading.directed = this.directed ?? true;
  }

  private *members(outermost: boolean): Scan {
    yield* this.json.each("{}", () => this.member(outermost));
  }

  private *member(outermost: boolean): Scan {
    const { json, graph } = this;
    const key = (yield* json.key()).trim().toLowerCase();
    const opening = `${key}${yield* json.peek()}`;
    if (outermost && (opening === "graph{" || opening === "elements{")) yield* this.members(false);
    else if (outermost && opening === "graphs[" && !this.linksName) yield* this.firstGraph();
    else if (opening === "nodes[" || opening === "vertices[")
      yield* this.nodes(json.items((node) => graph.node(node)));
    else if (opening === "nodes{" || opening === "vertices{")
      yield* this.nodes(json.each("{}", () => this.namedNode()));
    else if (opening === "links[" || opening === "edges[")
      yield* this.links(
        key,
        json.items((link) => graph.link(link)),
      );
    else if (outermost && opening === "elements[" && !this.linksName) yield* this.elements();
    else if (outermost && opening === "adjacency[" && !this.linksName)
      yield* this.links(key, this.neighbours());
    else this.setting(key, yield* json.value(), outermost);
  }

  private *nodes(scan: Scan): Scan {
    yield* scan;
    this.graph.endNodes();
  }

  private *namedNode(): Scan {
    const id = yield* this.json.key();
    this.graph.node(yield* this.json.value(), id);
  }

  private *links(name: string, scan: Scan): Scan {
    if (this.linksName)
      throw this.reading.fault(
        `the JSON has ${shown(name)} after ${shown(this.linksName)}; keep one list of edges`,
      );
    this.linksName = name;
    yield* scan;
  }

  /** Others have a list named "elements" too, so the first item decides. */
  private *elements(): Scan {
    let isCytoscape: boolean | undefined;
    yield* this.json.items((item) => (isCytoscape ??= startsElements(item)) && this.element(item));
    if (isCytoscape) this.linksName = "elements";
  }

  private *neighbours(): Scan {
    const { json } = this;
    const lists = (this.adjacency = new AdjacencyLists(this.reading));
    yield* json.each("[]", function* () {
      yield* json.items((neighbour) => lists.neighbour(neighbour));
      lists.endList();
    });
  }

  /** The JSON Graph Format's list of graphs. */
  private *firstGraph(): Scan {
    const { json, reading } = this;
    let count = 0;
    yield* json.each("[]", () => (count++ === 0 ? this.members(false) : json.skip()));
    if (count > 1) reading.notice(`Only the first graph of ${reading.name} was read; it has ${count}.`);
  }

  private setting(key: string, value: unknown, outermost: boolean): void {
    const { reading } = this;
    if (key === "directed" && value !== null && (outermost || this.directed === undefined))
      this.directed = directionFlag(value, reading);
    if (key === "type") this.directed ??= directionOf(value);
    if (key === "options" && isRecord(value) && outermost)
      this.directed ??= value.type !== "undirected" && value.directed !== false;
    // In Cytoscape's own files the graph's data is an object.
    if (key === "data" && Array.isArray(value) && outermost) this.graph.expectNetworkxElements();
    if (key === "hyperedges" && Array.isArray(value) && value.length > 0)
      throw reading.fault('"hyperedges" cannot be read; replace them with edges');
  }

  async finish(): Promise<void> {
    await this.graph.finish();
    await this.adjacency?.finish(this.graph.ids);
  }
}

export async function readJson(input: Input, reading: Reading): Promise<void> {
  const json = new JsonScanner(reading);
  const document = new JsonDocument(json, reading);
  const scan = document.scan();
  for await (const piece of input.text()) {
    json.feed(piece);
    scan.next();
    await reading.sink.drain();
  }
  json.feed(undefined);
  scan.next();
  await document.finish();
}
