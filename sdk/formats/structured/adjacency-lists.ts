/** NetworkX's adjacency JSON: for each node in turn, a list of its neighbours with the attributes of their edges. */
import type { IdLike } from "../../graph/id-index.js";
import type { Backlog } from "./backlog.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { isRecord, rowOf } from "./values.js";

/** FNV-1a. Summed over the listings from each end, it shows whether they agree without keeping them. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Neighbours wait for the end of the file, where the nodes and the direction are known. */
export class AdjacencyLists {
  private lists = 0;
  private readonly neighbours: Backlog<[list: number, neighbour: unknown, line: number]>;

  constructor(private readonly reading: Reading) {
    this.neighbours = reading.backlog();
  }

  neighbour(value: unknown): void {
    this.neighbours.push([this.lists, value, this.reading.line]);
  }

  endList(): void {
    this.lists++;
  }

  /** `ids` are those of the nodes, in the file's order. An undirected edge is listed from both ends, and a loop once. */
  async finish(ids: readonly IdLike[]): Promise<void> {
    const { reading, lists } = this;
    reading.line = 0;
    if (lists !== ids.length)
      throw reading.fault(`"adjacency" has ${lists} lists for ${ids.length} nodes; give one for each node`);
    let imbalance = 0;
    await this.neighbours.replay(
      ([list, neighbour, line]) => {
        reading.line = line;
        if (!isRecord(neighbour))
          throw reading.fault(
            `"adjacency" holds ${shown(neighbour)}; give an object with an "id" for each neighbour, or save a matrix as CSV`,
          );
        const [source, target] = [ids[list], reading.endId(neighbour.id, "a neighbour's id")];
        const [from, to] = [String(source), String(target)];
        if (!reading.directed && from !== to)
          imbalance = (imbalance + (from < to ? hashOf(`${from}\n${to}`) : -hashOf(`${to}\n${from}`))) | 0;
        if (reading.directed || from <= to) reading.edge(source, target, rowOf(neighbour, ["id"]));
      },
      () => reading.sink.drain(),
    );
    if (imbalance === 0) return;
    reading.line = 0;
    throw reading.fault(
      'the graph is undirected, but "adjacency" does not list each edge from both ends; add the rest, or set "directed" to true in the file',
    );
  }
}
