/** Where a file numbers its vertices and keeps their names in an attribute: using those as ids, or pointing at them. */
import { isIntegerId } from "../../graph/id-index.js";
import type { IdLike } from "../../graph/id-index.js";
import { findName, listNames } from "../column-names.js";
import type { Attributes, GraphSink } from "../sink.js";
import type { Backlog } from "./backlog.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { idOf, rowOf } from "./values.js";

const OPTION = "--id-attribute (`idAttribute`)";
/** Half of what a Map can hold. */
const MAX_RENAMED_VERTICES = 2 ** 23;

/** What stands between a reader and its sink, and sees all vertices. */
export interface VertexIds extends Pick<GraphSink, "vertex" | "edge"> {
  /** Called after the last vertex and edge. */
  finish(): Promise<void> | void;
}

/** Gives each vertex the value of an attribute as its id. Everything waits for the file's end, so any order will do. */
export class AttributeIds implements VertexIds {
  /** By the file's id. A vertex may be listed again, as in DOT, and get its value only then. */
  private readonly ids = new Map<string, string | undefined>();
  private readonly used = new Set<string>();
  private readonly vertices: Backlog<[id: string, attributes: Attributes, line: number]>;
  private readonly edges: Backlog<Parameters<GraphSink["edge"]>>;

  constructor(
    private readonly attribute: string,
    private readonly sink: GraphSink,
    private readonly reading: Reading,
  ) {
    this.vertices = reading.backlog();
    this.edges = reading.backlog();
  }

  vertex(id: IdLike, attributes: Attributes = {}): void {
    const { attribute, ids, reading } = this;
    const [key, names] = [String(id), Object.keys(attributes)];
    const name: string | undefined = names[findName(names, attribute)];
    const isOwn = name === undefined && attribute.toLowerCase() === reading.idName.toLowerCase();
    const value = isOwn ? id : name && attributes[name];
    if (!ids.has(key) && ids.set(key, undefined).size > MAX_RENAMED_VERTICES)
      throw reading.overLimit(`the number of vertices for ${OPTION}`, MAX_RENAMED_VERTICES);
    if (value !== undefined && value !== null)
      this.rename(
        key,
        value === "" ? value : String(idOf(value, `the ${shown(attribute)} of a vertex`, reading)),
      );
    this.vertices.push([key, rowOf(attributes, [name]), reading.line]);
  }

  private rename(key: string, id: string): void {
    const { attribute, ids, used, reading } = this;
    const earlier = ids.get(key);
    if (earlier === id) return;
    if (earlier !== undefined || used.has(id)) {
      const problem =
        earlier === undefined ? "two vertices have" : `the vertex ${shown(key)} has a second value,`;
      throw reading.fault(
        `${problem} the ${shown(attribute)} ${shown(id)}; give each vertex one of its own, or leave out ${OPTION}`,
      );
    }
    ids.set(key, id);
    used.add(id);
  }

  edge(...edge: Parameters<GraphSink["edge"]>): void {
    this.edges.push(edge);
  }

  private idFor(key: IdLike, line = 0, attributes?: Attributes): string {
    const id = this.ids.get(String(key));
    if (id !== undefined) return id;
    const { attribute, reading } = this;
    const others = listNames(Object.keys(attributes ?? {}));
    reading.line = line;
    throw reading.fault(
      `the vertex ${shown(key)} ${attributes ? "has" : "is not listed, so it has"} no ${shown(attribute)}` +
        `${others && `, only ${others}`}; give it one, or change or leave out ${OPTION}`,
    );
  }

  async finish(): Promise<void> {
    const { ids, reading, sink } = this;
    const drain = () => sink.drain();
    await this.vertices.replay(([key, attributes, line]) => {
      const [id, row] = [this.idFor(key, line, attributes), rowOf(attributes)];
      if (reading.hasParents && row.parent !== undefined)
        row.parent = ids.get(String(row.parent)) ?? row.parent;
      sink.vertex(id, row);
    }, drain);
    if (ids.size === 0) reading.notice(`${reading.name} lists no vertices, so ${OPTION} does not apply.`);
    const end = (key: IdLike, line?: number) => (ids.size === 0 ? key : this.idFor(key, line));
    await this.edges.replay(
      ([source, target, attributes, line]) =>
        sink.edge(end(source, line), end(target, line), attributes, line),
      drain,
    );
  }
}

/** Where NetworkX, igraph and Gephi keep a vertex's own name when they number the vertices. */
const LABEL_NAMES = ["label", "Label", "name", "Name", "id", "_nx_name", "igraphnxname"];
/** Integers, and igraph's n0, n1 and so on. */
const NUMBERED = /^n?-?\d+$/;
/** The first so many vertices decide. */
const SAMPLE_VERTICES = 2 ** 12;

interface Candidate {
  readonly name: string;
  readonly values: Set<string>;
  integers: number;
  /** A vertex whose label is another integer than its id. */
  example?: [id: IdLike, label: string];
}

/** Keeps the file's ids, and gives a notice if its labels are integers that one would take for them. */
export class FileIds implements VertexIds {
  private count = 0;
  /** The attributes that could serve as ids, since each vertex so far has a value of its own. */
  private candidates = LABEL_NAMES.map((name): Candidate => ({ name, values: new Set(), integers: 0 }));

  constructor(
    private readonly sink: GraphSink,
    private readonly reading: Reading,
  ) {}

  vertex(id: IdLike, attributes?: Attributes): void {
    if (this.candidates.length > 0 && this.count < SAMPLE_VERTICES) this.sample(id, attributes ?? {});
    this.sink.vertex(id, attributes);
  }

  private sample(id: IdLike, attributes: Attributes): void {
    this.count++;
    this.candidates = this.candidates.filter((candidate) => {
      const value = attributes[candidate.name];
      if (value === undefined || value === null || !NUMBERED.test(String(id))) return false;
      const label = String(value);
      if (isIntegerId(label)) {
        candidate.integers++;
        if (label !== String(id)) candidate.example ??= [id, label];
      }
      return candidate.values.add(label).size === this.count;
    });
  }

  edge(source: IdLike, target: IdLike, attributes?: Attributes, line?: number): void {
    this.sink.edge(source, target, attributes, line);
  }

  finish(): void {
    const { count, reading } = this;
    const { name, example } =
      this.candidates.find((each) => each.example && 2 * each.integers >= count) ?? {};
    if (!example || count < 2) return;
    reading.notice(
      `In ${reading.name}, the vertices' ${shown(name)} values are other integers than their ids: the vertex ` +
        `${example[0]} has the ${name} ${example[1]}. Options and results go by the ids; --id-attribute ${name} ` +
        "(`idAttribute`) makes those values the ids.",
    );
  }
}
