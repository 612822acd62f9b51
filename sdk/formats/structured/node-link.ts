/** The nodes and links of node-link JSON, as d3, NetworkX, graphology and Cytoscape spell them. */
import { isIntegerId } from "../../graph/id-index.js";
import type { IdLike } from "../../graph/id-index.js";
import { findName } from "../column-names.js";
import type { Backlog } from "./backlog.js";
import { isElement, unwrap } from "./cytoscape.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { LIST_NAMES, listRecord } from "./table-rows.js";
import { endNames } from "./table.js";
import { isRecord, newRow, rowOf } from "./values.js";
import type { Row } from "./values.js";

/** Half of what a Set can hold. Past it, names are not tried as ids. */
const MAX_NAMES = 2 ** 23;

/** graphology keeps all attributes under a name of their own. Others keep some under "metadata" or "data". */
function attributesOf(item: Record<string, unknown>, except: (string | undefined)[]): Row {
  if (isRecord(item.attributes)) return rowOf(item.attributes, [], rowOf(item, [...except, "attributes"]));
  const holder = isRecord(item.metadata) ? "metadata" : "data";
  const held = item[holder];
  return isRecord(held) ? rowOf(item, [...except, holder], rowOf(held)) : rowOf(item, except);
}

function idNameOf(node: Record<string, unknown>): string | undefined {
  const names = Object.keys(node);
  return ["id", "key", "_id"].map((name) => names[findName(names, name)]).find(Boolean);
}

export class NodeLinkGraph {
  private count = 0;
  /** What the first node is known by. Nodes without ids wait until their names have proved distinct. */
  private idName?: string;
  private readonly unnamed: Backlog<Row>;
  private names? = new Set<string>();
  /** In the file's order, for links that count nodes. */
  ids: IdLike[] = [];
  /** Once an id is a number, a number in a link means an id. */
  private hasNumbers = false;
  /** The places of nodes without ids, by the attribute that the `idAttribute` option names. Links may use it. */
  private readonly places = new Map<unknown, number>();
  private isNetworkx = false;
  private lowest = Infinity;
  private highest = -Infinity;
  private nodesRead = false;
  private countsNodes = false;
  private readonly early: Backlog<[link: unknown, line: number]>;
  private waiting = false;
  private ends?: string[];

  constructor(private readonly reading: Reading) {
    this.unnamed = reading.backlog();
    this.early = reading.backlog();
  }

  /** `key` is the node's id where nodes are an object's members. */
  node(value: unknown, key?: string): void {
    const { reading } = this;
    const item = unwrap(value);
    if (isElement(value)) {
      reading.hasParents = true;
      if (this.isNetworkx && "value" in value.data)
        return this.networkxElement(item as Record<string, unknown>);
    }
    if (key !== undefined || !isRecord(item)) {
      return this.declare(
        key ?? (Array.isArray(item) ? undefined : item),
        isRecord(item) ? attributesOf(item, []) : newRow(),
      );
    }
    if (this.count === 0) reading.idName = (this.idName = idNameOf(item)) ?? "name";
    if (this.idName) return this.declare(item[this.idName], attributesOf(item, [this.idName]));
    const { name } = item;
    const distinct = typeof name === "string" && name !== "" && this.names?.add(name).size === this.count + 1;
    if (!distinct || this.count === MAX_NAMES) this.names = undefined;
    const row = attributesOf(item, []);
    const { idAttribute } = reading.options;
    if (idAttribute && this.count < MAX_NAMES) this.places.set(row[idAttribute], this.count);
    this.count++;
    this.waiting = true;
    this.unnamed.push(row);
  }

  /** NetworkX's edges name a node by its "value". Its "id" is Python's spelling of that, or any attribute so named. */
  expectNetworkxElements(): void {
    this.isNetworkx = true;
  }

  private networkxElement(item: Record<string, unknown>): void {
    this.idName = "id";
    this.declare(item.value, attributesOf(item, item.id === String(item.value) ? ["id"] : []));
  }

  private declare(value: unknown, row: Row): void {
    const id = this.reading.vertexId(value, "a node's id");
    this.count++;
    this.reading.sink.vertex(id, row);
    this.ids.push(id);
    if (typeof id !== "number" && !isIntegerId(String(id))) return;
    this.hasNumbers = true;
    this.lowest = Math.min(this.lowest, Number(id));
    this.highest = Math.max(this.highest, Number(id));
  }

  endNodes(): void {
    this.nodesRead = true;
  }

  link(value: unknown): void {
    this.waiting ||= !this.nodesRead;
    if (this.waiting) this.early.push([value, this.reading.line]);
    else this.take(unwrap(value));
  }

  private take(item: unknown): void {
    const { reading } = this;
    const link = Array.isArray(item) ? listRecord(item, LIST_NAMES) : item;
    if (!isRecord(link))
      throw reading.fault(`a link is ${shown(link)}; give an object with a source and a target`);
    const [source, target] = (this.ends ??= endNames(Object.keys(link), reading));
    const flag = (["undirected", "directed"] as const).find((name) => typeof link[name] === "boolean");
    const row = attributesOf(link, [source, target, flag]);
    const directed = flag && link[flag] === (flag === "directed");
    reading.edge(
      this.end(link[source], "a link's source"),
      this.end(link[target], "a link's target"),
      row,
      directed,
    );
  }

  private end(value: unknown, what: string): IdLike {
    const { reading, count, ids } = this;
    // A d3 simulation replaces each end with its node.
    if (isRecord(value)) value = value[this.idName ?? ("index" in value ? "index" : "name")];
    const id = reading.endId(value, what);
    if (typeof id !== "number") {
      const place = this.names?.has(id as string) ? undefined : this.places.get(id);
      if (place !== undefined) return ids[place];
      if (!this.countsNodes) return id;
      throw reading.fault(
        `${what} is ${shown(id)}, but the nodes have neither ids nor distinct names; give each an "id"`,
      );
    }
    if (count === 0) return id;
    if (this.hasNumbers) {
      if (id >= 0 && id < count && (id < this.lowest || id > this.highest)) {
        reading.notice(
          "Links were read as naming ids, though some name no node; if they count nodes from 0, remove the ids.",
        );
      }
      return id;
    }
    if (!(Number.isInteger(id) && id >= 0 && id < count)) {
      throw reading.fault(
        `${what} is ${id}, which is neither an id nor a place among the ${count} nodes, counted from 0`,
      );
    }
    if (this.idName) reading.notice("Links were read as counting nodes from 0, since no id is a number.");
    return ids[id];
  }

  private async declareUnnamed(): Promise<void> {
    const { reading, names } = this;
    if (this.idName || names?.size === 0) return;
    if (!reading.options.idAttribute)
      reading.notice(`The nodes have no ids, so their ${names ? "names" : "places from 0"} serve as ids.`);
    this.ids = names ? [...names] : Array.from({ length: this.count }, (_, place) => place);
    this.countsNodes = !names;
    this.hasNumbers = false;
    if (!names) reading.idName = "";
    let index = 0;
    await this.unnamed.replay(
      (row) => reading.sink.vertex(this.ids[index++], rowOf(row, names ? ["name"] : [])),
      () => reading.sink.drain(),
    );
  }

  async finish(): Promise<void> {
    const { reading } = this;
    await this.declareUnnamed();
    const take = ([link, line]: [unknown, number]) => {
      reading.line = line;
      this.take(unwrap(link));
    };
    await this.early.replay(take, () => reading.sink.drain());
  }
}
