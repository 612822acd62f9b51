/** What every structured reader is handed: the sink, its place in the file, and the care of ids and of mixed directions. */
import type { IdLike } from "../../graph/id-index.js";
import { mixedDirections } from "../messages.js";
import type { ReadOptions } from "../read-options.js";
import type { GraphSink } from "../sink.js";
import type { Part } from "../table/sample.js";
import { Backlog } from "./backlog.js";
import { Place } from "./faults.js";
import { AttributeIds, FileIds } from "./id-attribute.js";
import type { VertexIds } from "./id-attribute.js";
import { idOf, newRow } from "./values.js";
import type { Row } from "./values.js";

export interface ReadingOptions extends Pick<
  ReadOptions,
  "directed" | "columns" | "weight" | "header" | "matrix" | "idAttribute"
> {
  /** The table has a row for each vertex, not for each edge. */
  readonly listsVertices?: boolean;
  /** Set for a file in a folder. */
  readonly part?: Part;
}

type Edge = [source: IdLike, target: IdLike, attributes: Row | undefined, line: number | undefined];

/** A sink whose vertices and edges go by way of `ids`. */
function through(ids: VertexIds, sink: GraphSink): GraphSink {
  const own = { vertex: ids.vertex.bind(ids), edge: ids.edge.bind(ids) };
  return new Proxy(sink, {
    get: (_, method: keyof GraphSink) =>
      method === "vertex" || method === "edge" ? own[method] : sink[method].bind(sink),
  });
}

export class Reading extends Place {
  readonly sink: GraphSink;
  /** What the file calls a vertex's id. */
  idName = "id";
  /** Whether the vertex attribute "parent" holds an id. */
  hasParents = false;
  /** The graph's direction where no edge has one of its own. */
  directed = true;
  private plainEdges = 0;
  private directedEdges = 0;
  private undirectedEdges = 0;
  private readonly backlogs: Backlog<unknown>[] = [];
  private readonly lastTasks: (() => void)[] = [];
  private readonly reversed = this.backlog<Edge>();
  private readonly noticed = new Set<string>();
  private readonly ids: VertexIds;
  private hasEmptyId = false;
  private firstEmptyEnd?: { what: string; line: number };

  constructor(
    name: string,
    sink: GraphSink,
    readonly options: ReadingOptions = {},
  ) {
    super(name);
    const { idAttribute } = options;
    this.ids = idAttribute ? new AttributeIds(idAttribute, sink, this) : new FileIds(sink, this);
    this.sink = through(this.ids, sink);
  }

  /** The id with which a file declares a vertex. It may be empty. `what` names it in a message. */
  vertexId(value: unknown, what: string): IdLike {
    if (value !== "") return idOf(value, what, this);
    this.hasEmptyId = true;
    return value;
  }

  /** An edge's end. It may be empty only if the file declares such a vertex, before or after the edge. */
  endId(value: unknown, what: string): IdLike {
    if (value !== "") return idOf(value, what, this);
    this.firstEmptyEnd ??= { what, line: this.line };
    return value;
  }

  private checkEmptyEnds(): void {
    if (!this.firstEmptyEnd || this.hasEmptyId) return;
    this.line = this.firstEmptyEnd.line;
    throw this.fault(
      `${this.firstEmptyEnd.what} is empty, and no vertex has that id; give it an id or remove it`,
    );
  }

  /** A backlog that is released when the reading ends. */
  backlog<Item>(): Backlog<Item> {
    const backlog = new Backlog<Item>();
    this.backlogs.push(backlog);
    return backlog;
  }

  /** `task` runs once the reader has reached the end of the file. */
  atEnd(task: () => void): void {
    this.lastTasks.push(task);
  }

  /** Call it when the reader has returned. */
  end(): void {
    for (const task of this.lastTasks) task();
  }

  /** Gives each text once. */
  notice(text: string): void {
    if (!this.noticed.has(text)) this.sink.notice(text);
    this.noticed.add(text);
  }

  /** `directed` is the edge's own direction, in a format where edges may differ. `attributes` is not reused. */
  edge(source: IdLike, target: IdLike, attributes?: Row, directed?: boolean): void {
    const line = this.unit === "line" ? this.line : undefined;
    this.ids.edge(source, target, attributes, line);
    if (directed === undefined) return void this.plainEdges++;
    if (directed) this.directedEdges++;
    else this.undirectedEdges++;
    if (directed || this.options.directed === false || String(source) === String(target)) return;
    this.reversed.push([target, source, attributes, line]);
  }

  /** Among directed edges, an undirected one becomes an edge each way. */
  private async settleDirection(): Promise<void> {
    const { sink, undirectedEdges } = this;
    const directedEdges = this.directedEdges + (this.directed ? this.plainEdges : 0);
    sink.declareDirected(directedEdges > 0 || (undirectedEdges === 0 && this.directed));
    if (directedEdges === 0 || this.options.directed === false) return;
    if (!this.directed && this.plainEdges > 0) {
      this.line = 0;
      throw this.fault(
        "the graph is undirected but some edges are directed; give each edge's direction, or use --undirected (`directed: false`)",
      );
    }
    if (undirectedEdges === 0) return;
    sink.notice(mixedDirections(this.name, directedEdges, undirectedEdges));
    await this.reversed.replay(
      ([source, target, attributes, line]) =>
        sink.edge(source, target, Object.assign(newRow(), attributes), line),
      () => sink.drain(),
    );
  }

  /** Runs a reader of edges to its end. */
  async run(read: () => Promise<void>): Promise<void> {
    try {
      await read();
      this.end();
      this.checkEmptyEnds();
      await this.settleDirection();
      await this.ids.finish();
      await this.sink.drain();
    } finally {
      for (const backlog of this.backlogs) backlog.release();
    }
  }
}
