/** What a reader of a structured format writes to. */
import type { IdLike } from "../graph/id-index.js";

export type AttributeValue = number | string | boolean | bigint | null | undefined;

/** By column name. Null and undefined are missing values. The sink keeps no reference to the object. */
export type Attributes = Readonly<Record<string, AttributeValue>>;

/** Takes vertices and edges in file order. An edge's ends need not be declared, before it or at all. */
export interface GraphSink {
  vertex(id: IdLike, attributes?: Attributes): void;
  /**
   * The sink picks the weight from the attributes, by the `weight` and `defaultWeight` options.
   * `line` is where the edge stands in the file, for messages; without it they count edges.
   */
  edge(source: IdLike, target: IdLike, attributes?: Attributes, line?: number): void;
  /** Names the attribute that the `weight` or `columns` option has picked by its position. */
  nameWeight(name: string): void;
  /** The direction that the file declares, or its format's default. The `directed` option wins over it. */
  declareDirected(directed: boolean): void;
  /** Says that in an undirected graph, an edge that is given from both ends is one edge. */
  declareMirrored(): void;
  /** The weight of edges that give none, if any edge gives one. The `defaultWeight` option wins over it. */
  declareDefaultWeight(weight: number): void;
  notice(text: string): void;
  /** Adds to how the file was read, for `info`. */
  describe(reading: Readonly<Record<string, string | number | boolean>>): void;
  /** Stages what was written so far, lets the event loop run, and throws on abort. Await it after each piece of input. */
  drain(): Promise<void>;
}
