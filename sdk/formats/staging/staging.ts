/** Collects what readers find, from one file or several, and makes a `StagedGraph` of it. */
import { Dictionary } from "../../generated/ids.js";
import { BATCH_EDGES, withWeight } from "../../graph/staged.js";
import type { EdgeBatch, StagedGraph } from "../../graph/staged.js";
import { EDGE_COLUMN_SHARE, edgeColumnsLeftOut } from "../../graph/residency.js";
import type { ColumnData } from "../../graph/values.js";
import { bytesOf, createArena, limitHeap } from "../../runtime/arena.js";
import { MB, budgetOf, requireMemory, spoolShare } from "../../runtime/budget.js";
import type { Context } from "../../runtime/context.js";
import { createHeap, view } from "../../runtime/heap.js";
import { sumOf } from "../../runtime/numbers.js";
import { createSpool, readSpool } from "../../runtime/spool.js";
import type { Spool } from "../../runtime/spool.js";
import { weightProblem } from "../messages.js";
import type { ReadOptions } from "../read-options.js";
import { createIdTable } from "./id-table.js";
import type { IdTable } from "./id-table.js";
import { indexIds } from "./index-ids.js";
import { Roster } from "./roster.js";
import { createScratches } from "./scratch.js";
import type { Scratch } from "./scratch.js";
import { Table } from "./table.js";

/** One of several processes that read the same input. In the order of `index`, their edges are the input's. */
export interface Share {
  readonly index: number;
  readonly count: number;
  /** Gives what each process passed, by index. All call it equally often. */
  gather(values: number[]): Promise<number[][]>;
}

/** What a caller with a bound on memory sets, or one that reads only a part. */
export interface StagingLimits {
  share?: Share;
  /** How much of the staged edges stays in memory; the rest goes to a temporary file. */
  spoolBytes?: number;
  /** How much text is parsed at a time. Two such blocks are held. */
  blockBytes?: number;
  /** False leaves out all columns but the weight. */
  keepColumns?: boolean;
}

/** Integer ids up to 2^28 cost a bit each, which is 32 MB at most. Small inputs clear and scan fewer. */
const [MIN_DIRECT_LIMIT, MAX_DIRECT_LIMIT] = [2 ** 12, 2 ** 28];
const DIRECT_IDS_PER_INPUT_BYTE = 8;

/** The share of the budget for the heap that reads and indexes ids. The spools and the index take the rest. */
const HEAP_SHARE = 1 / 2;

/** What that heap gets however small the budget is. Scratch blocks bring their own room. */
const READER_BYTES_PER_THREAD = MB;

/** A direct id takes a bit and half a bit more for its rank, so these fill an eighth of the budget. */
const DIRECT_IDS_PER_BUDGET_BYTE = 2 / 3;

/** Edges that have columns are numbered. */
const NUMBER_BYTES_PER_EDGE = 8;
const MAX_NOTICES = 100;

export class Staging {
  readonly arena = createArena(createHeap());
  readonly spool: Spool;
  readonly columnSpool: Spool;
  readonly edges: Table;
  /** A row for each time that a vertex is given with values. */
  readonly vertices: Table;
  /** One for each thread. */
  readonly scratches: Scratch[];
  readonly notices = new Set<string>();
  readonly reading: Record<string, string | number | boolean> = {};
  declaredDirected?: boolean;
  declaredWeight?: number;
  /** Whether an undirected edge may be listed from both ends. */
  listsNeighbors = false;
  /** Whether ids or values came from text that does not say what they are. */
  hasUntypedText = false;
  readonly roster = new Roster();
  weightFault?: string;
  private table?: IdTable;
  private readonly batches: EdgeBatch[] = [];
  private readonly vertexKeys: { offset: number; count: number }[] = [];
  private readonly copies: { firstRow: number; originals: Uint32Array }[] = [];
  private firstUnweighted?: string;

  constructor(
    readonly name: string,
    readonly options: ReadOptions,
    readonly context: Context,
    readonly limits: StagingLimits = {},
  ) {
    const spoolBytes = limits.spoolBytes ?? spoolShare(context);
    const { bytes, cap } = budgetOf(context);
    limitHeap(
      this.arena.heap,
      HEAP_SHARE * bytes + READER_BYTES_PER_THREAD * context.threads,
      cap,
      1 / HEAP_SHARE,
    );
    this.spool = createSpool(spoolBytes);
    this.columnSpool = createSpool(spoolBytes / 2);
    this.edges = new Table(name, this.columnSpool);
    this.vertices = new Table(name, this.columnSpool);
    this.scratches = createScratches(this.arena, context.threads);
  }

  get defaultWeight(): number | undefined {
    return this.options.defaultWeight ?? this.declaredWeight;
  }

  /** The first call sizes the table, for about so many bytes of text and for ids from 0 to `largestId`. */
  idTable(inputBytes: number, largestId = 0): IdTable {
    if (this.table) return this.table;
    const bySize = Math.min(
      Math.max(inputBytes * DIRECT_IDS_PER_INPUT_BYTE, MIN_DIRECT_LIMIT),
      MAX_DIRECT_LIMIT,
      Math.max(budgetOf(this.context).bytes * DIRECT_IDS_PER_BUDGET_BYTE, MIN_DIRECT_LIMIT),
    );
    const directLimit = Math.ceil(Math.max(bySize, largestId + 1) / 64) * 64;
    return (this.table = createIdTable(this.arena, directLimit, this.context.threads));
  }

  /** Makes vertices of the ids from 1 to `last`, which is below the table's direct limit. */
  addNumberedVertices(last: number): void {
    const { heap } = this.arena;
    const { present } = Dictionary.at(heap, this.idTable(0, last).dictionary);
    const bits = view(heap, Uint8Array, present, (last >>> 3) + 1);
    const zero = bits[0] & 1;
    bits.fill(0xff, 0, -1);
    bits[last >>> 3] |= (2 << (last & 7)) - 1;
    bits[0] &= 0xfe | zero;
  }

  /** Takes edges whose keys and weights are in the spool. `where` is the place of the first, for messages. */
  addEdges({ count, ends, weights, weightBytes }: EdgeBatch, where: () => string): void {
    if (count > 0 && weights === undefined) this.firstUnweighted ??= where();
    for (let first = 0; first < count; first += BATCH_EDGES) {
      const batch = { count: Math.min(BATCH_EDGES, count - first), ends: ends + 8 * first };
      const weighted = weights !== undefined && weightBytes !== undefined;
      this.batches.push(weighted ? { ...batch, weights: weights + weightBytes * first, weightBytes } : batch);
    }
    this.edges.rows += count;
  }

  /** Takes rows of the vertex table whose keys are in the column spool. */
  addVertexRows(offset: number, count: number): void {
    this.vertexKeys.push({ offset, count });
    this.vertices.rows += count;
  }

  /** Gives the edges from `firstRow` on the attributes of earlier ones. */
  copyEdgeValues(firstRow: number, originals: Uint32Array): void {
    if (!this.edges.isEmpty) this.copies.push({ firstRow, originals });
  }

  notice(text: string): void {
    this.notices.add(this.notices.size < MAX_NOTICES ? text : "There were more notices than these.");
  }

  /** Only the first fault is kept. `text` is the weight as it was given, or empty. */
  faultWeight(where: string, text: string): void {
    this.weightFault ??= `${where}: ${weightProblem(text)}.`;
  }

  async finish(): Promise<StagedGraph> {
    const { signal } = this.context;
    const ids = await this.indexIds();
    const edgeColumns = await this.edgeColumns();
    for (const { values } of edgeColumns.values()) {
      for (const { firstRow, originals } of this.copies)
        originals.forEach((original, row) => (values[firstRow + row] = values[original]));
    }
    requireMemory(
      this.context,
      this.vertices.bytesFor(ids.count),
      `Reading the vertex columns of ${this.name}`,
    );
    const positions = this.vertexPositions();
    const vertexColumns = await this.vertices.assemble(ids.count, (row) => positions[row], signal);
    for (const text of this.roster.notices(ids.count, positions)) this.notice(text);
    const columns = [...vertexColumns, ...edgeColumns];
    if (ids.kind === "text" || columns.length > 0) {
      const { doubtNotices } = await import("../doubts/index.js");
      for (const text of await doubtNotices(ids, columns, this.hasUntypedText, signal)) this.notice(text);
    }
    const weighted = this.batches.some((batch) => batch.weights !== undefined);
    const batches = weighted ? this.batches.map((batch) => this.withWeights(batch)) : this.batches;
    const directed = this.options.directed ?? this.declaredDirected ?? true;
    const numeric = [...edgeColumns].filter(([, data]) => data.kind === "number").map(([name]) => name);
    return {
      ids,
      directed,
      vertexColumns,
      edgeColumns,
      notices: [...this.notices],
      weightFault: weighted ? this.weightFault : undefined,
      unusedNumericColumns: weighted || numeric.length === 0 ? undefined : numeric,
      reading: this.reading,
      edges: { spool: this.spool, batches, count: this.edges.rows, weighted },
      mirrored: this.listsNeighbors && !directed,
    };
  }

  private async edgeColumns(): Promise<Map<string, ColumnData>> {
    const { rows, isEmpty } = this.edges;
    const bytes = isEmpty ? 0 : this.edges.bytesFor(rows) + NUMBER_BYTES_PER_EDGE * rows;
    // Processes that each read a share must all decide alike.
    const shares = (await this.limits.share?.gather([bytes])) ?? [[bytes]];
    const total = sumOf(shares, ([each]) => each);
    if (total <= EDGE_COLUMN_SHARE * budgetOf(this.context).bytes)
      return this.edges.assemble(rows, (row) => row, this.context.signal);
    this.notices.add(edgeColumnsLeftOut(total));
    return new Map();
  }

  private indexIds() {
    const runs = [
      ...this.batches.flatMap((batch) => [0, batch.ends, 2 * batch.count]),
      ...this.vertexKeys.flatMap(({ offset, count }) => [1, offset, count]),
    ];
    const table = this.idTable(0);
    const entries = Dictionary.at(this.arena.heap, table.dictionary).count;
    const input = {
      table,
      scratches: this.scratches,
      spools: [this.spool, this.columnSpool],
      runs: Float64Array.from(runs),
    };
    const work = this.edges.rows + this.vertices.rows + 4 * entries + table.directLimit / 64;
    return indexIds(input, { ...this.context, work, stage: "indexing" });
  }

  private vertexPositions(): Uint32Array {
    const positions = new Uint32Array(this.vertices.isEmpty ? 0 : this.vertices.rows);
    let row = 0;
    for (const { offset, count } of this.vertexKeys) {
      readSpool(this.columnSpool, offset, bytesOf(positions.subarray(row, (row += count))));
    }
    return positions;
  }

  /** In a weighted graph, a batch that came without weights has them all missing. */
  private withWeights(batch: EdgeBatch): EdgeBatch {
    if (batch.weights !== undefined) return batch;
    const { defaultWeight } = this;
    if (defaultWeight === undefined) this.faultWeight(this.firstUnweighted ?? this.name, "");
    return withWeight(this.spool, batch, defaultWeight ?? NaN);
  }
}
