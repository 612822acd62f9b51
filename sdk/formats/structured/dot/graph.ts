/** Applies the statements of a DOT graph as Graphviz does. Later ones may change a vertex, so all wait for the end. */
import type { Input } from "../../input.js";
import { plural } from "../../messages.js";
import type { Backlog } from "../backlog.js";
import { Holdings } from "../holdings.js";
import type { Reading } from "../reading.js";
import { Attributes, NONE, bytesOf } from "./attributes.js";
import type { Kind, Values } from "./attributes.js";
import { Budget, STEP_BYTES } from "./budget.js";
import type { Subgraph } from "./drafts.js";
import type { DotAttributes, End, Statement } from "./statements.js";

type Edge = [source: string, target: string, values: Values, line: number];

/** What a subgraph with its tables takes, in entries of `Holdings`. */
const SCOPE_ENTRIES = 8;

/** A graph or a subgraph. Braces with the same name in the same parent are one subgraph. */
class Scope {
  /** The defaults that were set here, and those in force here. */
  readonly own = { node: NONE, edge: NONE };
  defaults = { node: NONE, edge: NONE };
  readonly members = new Set<string>();
  readonly children = new Map<string | Subgraph, Scope>();
}

export class DotGraph {
  private readonly holdings: Holdings;
  private readonly budget: Budget;
  private readonly attributes: Attributes;
  private readonly path = [new Scope()];
  private readonly scopes = new WeakMap<Subgraph, Scope>();
  private readonly vertices = new Map<string, Values>();
  private readonly edges: Backlog<Edge>;
  /** In a strict graph, the edges are here instead, by their ends. */
  private readonly strictEdges = new Map<string, Edge>();
  private repeats = 0;

  constructor(
    private readonly reading: Reading,
    private readonly header: { readonly directed: boolean; readonly strict: boolean },
    input: Input,
  ) {
    this.holdings = new Holdings(reading, "save the graph as a list of edges, or as GraphML");
    this.budget = new Budget(input, reading);
    this.attributes = new Attributes(reading, this.budget, this.holdings);
    this.edges = reading.backlog();
  }

  /** Yields whenever the event loop should get a turn. */
  *apply(statements: Iterable<Statement>): Generator<void> {
    for (const statement of statements) {
      if (statement.kind === "chain") yield* this.chain(statement.ends, statement.attributes);
      else if ("defaults" in statement) this.setDefaults(statement.kind, statement.defaults);
      else if (statement.kind === "enter") this.enter(statement.subgraph);
      else this.path.pop();
      if (this.budget.isPauseDue()) yield;
    }
  }

  /** Sends the vertices and then the edges to the sink. */
  async close(): Promise<void> {
    const { reading, repeats } = this;
    const { sink } = reading;
    reading.line = 0;
    for (const [id, values] of this.vertices) {
      sink.vertex(id, this.attributes.rowOf("node", values, id));
      if (this.budget.isPauseDue(STEP_BYTES * (values.size + 1))) await sink.drain();
    }
    const send = ([source, target, values, line]: Edge) => {
      reading.line = line;
      reading.edge(source, target, this.attributes.rowOf("edge", values));
    };
    await this.edges.replay(send, () => sink.drain());
    for (const edge of this.strictEdges.values()) {
      send(edge);
      if (this.budget.isPauseDue(STEP_BYTES * (edge[2].size + 1))) await sink.drain();
    }
    if (repeats > 0)
      reading.notice(
        `${reading.name} is a strict graph, so ${plural(repeats, "repeat")} of an edge only set its attributes.`,
      );
  }

  private get scope(): Scope {
    return this.path[this.path.length - 1];
  }

  private setDefaults(kind: Kind, attributes: DotAttributes): void {
    const { scope } = this;
    const values = this.attributes.valuesOf(kind, attributes);
    scope.defaults = { ...scope.defaults, [kind]: this.attributes.merged(scope.defaults[kind], values) };
    scope.own[kind] = this.attributes.merged(scope.own[kind], values);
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
      node: this.attributes.merged(defaults.node, own.node),
      edge: this.attributes.merged(defaults.edge, own.edge),
    };
    this.scopes.set(subgraph, scope);
    this.path.push(scope);
  }

  /** A vertex takes the defaults that are in force where it is first named. */
  private mention(id: string, values: Values): void {
    const { scope, vertices, holdings } = this;
    const known = vertices.get(id);
    if (!known) vertices.set(holdings.keep(id), this.attributes.merged(scope.defaults.node, values));
    else if (values.size > 0) vertices.set(id, this.attributes.merged(known, values));
    this.budget.spend(STEP_BYTES + bytesOf(values) + (known ? 0 : bytesOf(scope.defaults.node)));
    if (this.path.length > 1 && !scope.members.has(id)) scope.members.add(holdings.keep(id));
  }

  private *membersOf(subgraph: Subgraph): Generator<void, string[]> {
    const [members, waiting] = [new Set<string>(), [this.scopes.get(subgraph)]];
    for (let scope; (scope = waiting.pop());) {
      this.budget.spend(STEP_BYTES * (1 + scope.members.size));
      for (const child of scope.children.values()) waiting.push(child);
      for (const id of scope.members) members.add(id);
      if (this.budget.isPauseDue()) yield;
    }
    return [...members];
  }

  private *chain(ends: End[], attributes: DotAttributes): Generator<void> {
    const [isNode, { strict }] = [ends.length === 1, this.header];
    const values = this.attributes.valuesOf(isNode ? "node" : "edge", attributes, isNode || strict);
    for (const { ids = [] } of ends) {
      for (const id of ids) {
        this.mention(id, isNode ? values : NONE);
        if (this.budget.isPauseDue()) yield;
      }
    }
    if (isNode) return;
    let sources: string[] = [];
    for (const [index, end] of ends.entries()) {
      const targets = end.ids ?? (yield* this.membersOf(end.subgraph));
      const ports = Object.entries({ tailport: ends[index - 1]?.port, headport: end.port });
      const given = ports.filter((port): port is [string, string] => port[1] !== undefined);
      const own = this.attributes.merged(this.attributes.valuesOf("edge", given, strict), values, strict);
      yield* this.connect(sources, targets, own);
      sources = targets;
    }
  }

  private *connect(sources: string[], targets: string[], own: Values): Generator<void> {
    if (sources.length === 0 || targets.length === 0) return;
    const values = this.attributes.merged(this.scope.defaults.edge, own, this.header.strict);
    const bytes = STEP_BYTES + bytesOf(values);
    this.budget.require(sources.length * targets.length * bytes);
    for (const source of sources) {
      for (const target of targets) {
        this.budget.spend(bytes + source.length + target.length);
        if (this.header.strict) this.addStrict(source, target, values, own);
        else this.edges.push([source, target, values, this.reading.line]);
        if (this.budget.isPauseDue()) yield;
      }
    }
  }

  private addStrict(source: string, target: string, values: Values, own: Values): void {
    const { holdings, strictEdges } = this;
    const key = JSON.stringify(this.header.directed || source < target ? [source, target] : [target, source]);
    const known = strictEdges.get(key);
    if (known) {
      this.repeats++;
      known[2] = this.attributes.merged(known[2], own);
      return;
    }
    holdings.add(1, key.length);
    strictEdges.set(key, [holdings.keep(source), holdings.keep(target), values, this.reading.line]);
  }
}
