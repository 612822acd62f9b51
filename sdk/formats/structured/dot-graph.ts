/** Applies the statements of a DOT graph as Graphviz does. Later ones may change a vertex, so all wait for the end. */
import { MAX_COLUMNS, MAX_EXPANSION, expansionLimit } from "../limits.js";
import { plural } from "../messages.js";
import { parseNumber } from "../numbers.js";
import type { Backlog } from "./backlog.js";
import type { Subgraph } from "./dot-drafts.js";
import type { DotAttributes, End, Statement } from "./dot-statements.js";
import { Holdings } from "./holdings.js";
import type { Reading } from "./reading.js";
import { newRow } from "./values.js";
import type { Row } from "./values.js";

type Kind = "node" | "edge";

/** Never changed once it is made, so that many vertices and edges can share one. */
type Values = ReadonlyMap<string, string>;

type Edge = [source: string, target: string, values: Values, line: number];

const NONE: Values = new Map();

/** What a step of the work, such as an edge or a value, counts for beside its characters. */
const STEP_BYTES = 16;
/** A few milliseconds of work, in the same unit. */
const BYTES_PER_PAUSE = 2 ** 16;
/** What a Map, or a subgraph with its tables, takes in entries of `Holdings`. */
const [MAP_ENTRIES, SCOPE_ENTRIES] = [2, 8];

/** Graphviz's default label, which stands for the vertex's id. */
const OWN_NAME = "\\N";

/** A graph or a subgraph. Braces with the same name in the same parent are one subgraph. */
class Scope {
  /** The defaults that were set here, and those in force here. */
  readonly own = { node: NONE, edge: NONE };
  defaults = this.own;
  readonly members = new Set<string>();
  readonly children = new Map<string | Subgraph, Scope>();
}

function bytesOf(values: Iterable<readonly [string, string]>): number {
  let bytes = 0;
  for (const [name, value] of values) bytes += STEP_BYTES + name.length + value.length;
  return bytes;
}

export class DotGraph {
  private readonly holdings: Holdings;
  private readonly path = [new Scope()];
  private readonly scopes = new WeakMap<Subgraph, Scope>();
  private readonly vertices = new Map<string, Values>();
  private readonly edges: Backlog<Edge>;
  /** In a strict graph, the edges are here instead, by their ends. */
  private readonly strictEdges = new Map<string, Edge>();
  private repeats = 0;
  /** The attributes with some value that is no number, which are text in every row. */
  private readonly textual = { node: new Set<string>(), edge: new Set<string>() };
  private spentBytes = 0;
  private pausedAt = 0;

  constructor(
    private readonly reading: Reading,
    private readonly header: { readonly directed: boolean; readonly strict: boolean },
    private readonly storedBytes: () => number,
  ) {
    this.holdings = new Holdings(reading, "save the graph as a list of edges, or as GraphML");
    this.edges = reading.backlog();
  }

  /** Yields whenever the event loop should get a turn. */
  *apply(statements: Iterable<Statement>): Generator<void> {
    for (const statement of statements) {
      if (statement.kind === "chain") yield* this.chain(statement.ends, statement.attributes);
      else if ("defaults" in statement) this.setDefaults(statement.kind, statement.defaults);
      else if (statement.kind === "enter") this.enter(statement.subgraph);
      else this.path.pop();
      if (this.isPauseDue()) yield;
    }
  }

  /** Sends the vertices and then the edges to the sink. */
  async close(): Promise<void> {
    const { reading, repeats } = this;
    const { sink } = reading;
    reading.line = 0;
    for (const [id, values] of this.vertices) {
      sink.vertex(id, this.rowOf("node", values, id));
      if (this.isPauseDue(STEP_BYTES * (values.size + 1))) await sink.drain();
    }
    const send = ([source, target, values, line]: Edge) => {
      reading.line = line;
      reading.edge(source, target, this.rowOf("edge", values));
    };
    await this.edges.replay(send, () => sink.drain());
    for (const edge of this.strictEdges.values()) {
      send(edge);
      if (this.isPauseDue(STEP_BYTES * (edge[2].size + 1))) await sink.drain();
    }
    if (repeats > 0)
      reading.notice(
        `${reading.name} is a strict graph, so ${plural(repeats, "repeat")} of an edge only set its attributes.`,
      );
  }

  private get scope(): Scope {
    return this.path[this.path.length - 1];
  }

  private isPauseDue(moreBytes = 0): boolean {
    this.pausedAt -= moreBytes;
    if (this.spentBytes - this.pausedAt < BYTES_PER_PAUSE) return false;
    this.pausedAt = this.spentBytes;
    return true;
  }

  /** Subgraphs as ends and default attributes both let a little text stand for a great deal. */
  private checkExpansion(moreBytes: number): void {
    if (this.spentBytes + moreBytes <= expansionLimit(this.storedBytes())) return;
    throw this.reading.fault(
      `subgraphs as ends and default attributes expand the file more than the limit of ${MAX_EXPANSION} times; ` +
        "write each edge out, or remove the attributes that are not needed",
      "LIMIT",
    );
  }

  private spend(bytes: number): void {
    this.checkExpansion(bytes);
    this.spentBytes += bytes;
  }

  private merged(base: Values, more: Values): Values {
    if (more.size === 0 || base.size === 0) return more.size === 0 ? base : more;
    this.spend(base.size + more.size);
    return this.checked(new Map([...base, ...more]));
  }

  private checked(values: Values): Values {
    if (values.size > MAX_COLUMNS) throw this.reading.overLimit("the count of attributes", MAX_COLUMNS);
    return values;
  }

  /** `isHeld` says that they stay in memory until the end. */
  private valuesOf(kind: Kind, attributes: DotAttributes, isHeld: boolean): Values {
    if (attributes.length === 0) return NONE;
    const { holdings } = this;
    const textual = this.textual[kind];
    for (const [name, value] of attributes) {
      const isText = value !== "" && (typeof parseNumber(value) !== "number" || /^[+-]?0\d/.test(value));
      if (isText && !textual.has(name)) textual.add(holdings.keep(name));
    }
    if (!isHeld) return this.checked(new Map(attributes));
    holdings.add(MAP_ENTRIES);
    return this.checked(
      new Map(attributes.map(([name, value]) => [holdings.keep(name), holdings.keep(value)])),
    );
  }

  /** The values of a vertex or an edge that is held. */
  private updated(base: Values, more: Values): Values {
    const values = this.merged(base, more);
    if (values !== base && values !== more) this.holdings.add(MAP_ENTRIES + values.size / 2);
    return values;
  }

  private rowOf(kind: Kind, values: Values, id?: string): Row {
    const row = newRow();
    for (const [name, value] of values) {
      // Graphviz writes an empty value for an attribute that is not set.
      if (value === "") continue;
      if (!this.textual[kind].has(name)) row[name] = parseNumber(value);
      else row[name] = value === OWN_NAME ? (id ?? value) : value;
    }
    return row;
  }

  private setDefaults(kind: Kind, attributes: DotAttributes): void {
    const { scope } = this;
    const values = this.valuesOf(kind, attributes, true);
    scope.defaults = { ...scope.defaults, [kind]: this.updated(scope.defaults[kind], values) };
    scope.own[kind] = this.updated(scope.own[kind], values);
  }

  private enter(subgraph: Subgraph): void {
    const { children, defaults } = this.scope;
    const { name } = subgraph;
    let scope = children.get(name ?? subgraph);
    if (!scope) {
      scope = new Scope();
      // Nothing can refer to an unnamed subgraph later, but through its parent.
      if (name !== undefined || this.path.length > 1) {
        children.set(name === undefined ? subgraph : this.holdings.keep(name), scope);
        this.holdings.add(SCOPE_ENTRIES);
      }
    }
    const { own } = scope;
    scope.defaults = {
      node: this.updated(defaults.node, own.node),
      edge: this.updated(defaults.edge, own.edge),
    };
    this.scopes.set(subgraph, scope);
    this.path.push(scope);
  }

  /** A vertex takes the defaults that are in force where it is first named. */
  private mention(id: string, values: Values): void {
    const { scope, vertices, holdings } = this;
    const known = vertices.get(id);
    if (!known) vertices.set(holdings.keep(id), this.updated(scope.defaults.node, values));
    else if (values.size > 0) vertices.set(id, this.updated(known, values));
    this.spend(STEP_BYTES + bytesOf(values) + (known ? 0 : bytesOf(scope.defaults.node)));
    if (this.path.length > 1 && !scope.members.has(id)) scope.members.add(holdings.keep(id));
  }

  private *membersOf(subgraph: Subgraph): Generator<void, string[]> {
    const [members, waiting] = [new Set<string>(), [this.scopes.get(subgraph)]];
    for (let scope; (scope = waiting.pop());) {
      this.spend(STEP_BYTES * (1 + scope.members.size));
      for (const child of scope.children.values()) waiting.push(child);
      for (const id of scope.members) members.add(id);
      if (this.isPauseDue()) yield;
    }
    return [...members];
  }

  private *chain(ends: End[], attributes: DotAttributes): Generator<void> {
    const isNode = ends.length === 1;
    const values = this.valuesOf(isNode ? "node" : "edge", attributes, isNode || this.header.strict);
    for (const { ids = [] } of ends) {
      for (const id of ids) {
        this.mention(id, isNode ? values : NONE);
        if (this.isPauseDue()) yield;
      }
    }
    if (isNode) return;
    let sources: string[] = [];
    for (const [index, end] of ends.entries()) {
      const targets = end.ids ?? (yield* this.membersOf(end.subgraph));
      const ports = Object.entries({ tailport: ends[index - 1]?.port, headport: end.port });
      const given = ports.filter((port): port is [string, string] => port[1] !== undefined);
      if (index > 0)
        yield* this.connect(
          sources,
          targets,
          this.merged(this.valuesOf("edge", given, this.header.strict), values),
        );
      sources = targets;
    }
  }

  private *connect(sources: string[], targets: string[], own: Values): Generator<void> {
    if (sources.length === 0 || targets.length === 0) return;
    const values = this.merged(this.scope.defaults.edge, own);
    const bytes = STEP_BYTES + bytesOf(values);
    this.checkExpansion(sources.length * targets.length * bytes);
    for (const source of sources) {
      for (const target of targets) {
        this.spend(bytes + source.length + target.length);
        if (this.header.strict) this.addStrict(source, target, values, own);
        else this.edges.push([source, target, values, this.reading.line]);
        if (this.isPauseDue()) yield;
      }
    }
  }

  private addStrict(source: string, target: string, values: Values, own: Values): void {
    const { holdings, strictEdges } = this;
    const key = JSON.stringify(this.header.directed || source < target ? [source, target] : [target, source]);
    const known = strictEdges.get(key);
    if (known) {
      this.repeats++;
      known[2] = this.updated(known[2], own);
      return;
    }
    holdings.add(values === own ? 0 : MAP_ENTRIES + values.size / 2, key.length);
    strictEdges.set(key, [holdings.keep(source), holdings.keep(target), values, this.reading.line]);
  }
}
