/** The rows of a result whose ids are divided among ranks. Rank 0 asks for them, and all ranks answer. */
import { columnSource, withDistinctNames } from "../formats/write/table.js";
import type { Field, Table } from "../formats/write/table.js";
import { idsAt, mergeBest, pickValues, valuesAt } from "../graph/collective/divided.js";
import { VertexColumn, rankingOf, valueReader } from "../graph/column.js";
import type { Division, IdIndex, TextIds } from "../graph/id-index.js";
import { ranksOf } from "../graph/ranks.js";
import { bestPositions } from "../graph/top.js";
import type { ColumnData, NumberArray } from "../graph/values.js";
import { noteShortLived } from "../runtime/garbage.js";
import { mainColumn, topGroups } from "./outcome.js";
import type { Excerpt, Outcome } from "./outcome.js";

/** As many rows as one process writes at a time, so that the files are the same; fewer if ids are very long. */
const [BATCH_ROWS, MAX_BATCH_TEXT_BYTES] = [2 ** 16, 2 ** 28];

const NO_ROWS = new Uint32Array(0);

/** One column's values in some rows. Where they are vertices, they are places in `ids`. */
interface Cells {
  readonly data: ColumnData;
  readonly ids: IdIndex;
}

export class DividedRows {
  private readonly header: string[];
  private readonly of: Excerpt["of"];
  private readonly count: number;
  /** The rows that were asked for, best first. Without it, all in their order. */
  private readonly best?: Uint32Array;
  private readonly columns: ((rows: Uint32Array) => ColumnData)[];

  /** The outcome must have a column. */
  constructor(
    private readonly division: Division,
    outcome: Outcome,
    top?: number,
  ) {
    const main = mainColumn(outcome)!;
    const groups = top === undefined ? undefined : topGroups(outcome, top);
    const named =
      groups?.columns ??
      Object.entries<typeof main>(outcome.columns).map(([name, { data }]) => [name, data] as const);
    const all = named.map(([, data]): ColumnData => data);
    const at = (pick: typeof pickValues<NumberArray>) => (data: ColumnData) => (rows: Uint32Array) =>
      ({ ...data, values: pick(data.values, rows) }) as ColumnData;
    if (main instanceof VertexColumn) {
      const fetch = at((values, rows) => valuesAt(division, values, rows));
      this.columns = [(values) => ({ kind: "vertex", values }), ...all.map(fetch)];
      if (top !== undefined) this.best = groups?.firsts ?? mergeBest(division, main.data, main.ranking, top);
      this.count = this.best?.length ?? main.index.count;
    } else {
      const ends = [main.ends.sources, main.ends.targets];
      this.columns = [...ends.map((values) => ({ kind: "vertex" as const, values })), ...all].map(
        at(pickValues),
      );
      if (top !== undefined) this.best = bestPositions(main.data, rankingOf(main.data), top);
      this.count = (this.best ?? main.values).length;
    }
    this.of = groups ? "groups" : main instanceof VertexColumn ? "vertices" : "edges";
    this.header = [...(this.of === "edges" ? ["source", "target"] : ["id"]), ...named.map(([name]) => name)];
  }

  /** The best rows, on rank 0. */
  excerpt(): Excerpt {
    const best = (this.division.group.rank === 0 && this.best) || NO_ROWS;
    const readers = this.fetch(best).map(({ data, ids }) => valueReader(data, ids));
    const rows = Array.from(best, (_, row) => readers.map((valueAt) => valueAt(row)));
    return { of: this.of, header: this.header, rows };
  }

  /** Rank 0 runs `write`, and the others answer until it has ended, whether or not it has read every row. */
  async stream(notices: string[], signal: AbortSignal | undefined, write: (table: Table) => Promise<void>) {
    const ranks = ranksOf(this.division);
    const longest = Math.max(...ranks.gatherValues(longestText(this.division.own)));
    const blank = this.fetch(NO_ROWS);
    const goOn = async (wish: boolean) => {
      await ranks.meet();
      return ranks.gatherValues(wish)[0];
    };
    if (ranks.rank > 0) {
      while (await goOn(false)) this.fetch(NO_ROWS);
      return;
    }
    const batchRows = Math.min(BATCH_ROWS, this.count, Math.ceil(MAX_BATCH_TEXT_BYTES / longest));
    const fields = blank.map((cells, index) => fieldFor(this.header[index], cells, batchRows, longest));
    let [isOver, turn] = [false, Promise.resolve<NumberArray[]>([])];
    const batchAt = async (start: number) => {
      await goOn(true);
      const rows = new Uint32Array(Math.min(batchRows, this.count - start)).map((_, at) => at);
      const cells = this.fetch(this.best?.subarray(start, start + batchRows) ?? rows.map((at) => start + at));
      return cells.map((each, index) => entriesOf(fields[index], each, rows));
    };
    const { count } = this;
    async function* batches() {
      for (let start = 0; start < count && !isOver; start += batchRows)
        yield await unlessAborted((turn = batchAt(start)), signal);
    }
    // A compressor reads ahead, so a batch may be under way when the writer stops.
    const settle = () => ((isOver = true), unlessAborted(turn, signal));
    await write(withDistinctNames({ fields, batches }, notices)).finally(settle);
    await goOn(false);
  }

  private fetch(rows: Uint32Array): Cells[] {
    return this.columns.map((dataAt) => {
      const data = dataAt(rows);
      if (data.kind !== "vertex") return { data, ids: this.division.own };
      const { ids, places } = idsAt(this.division, data.values);
      noteShortLived(ids.kind === "text" ? 2 * ids.bytes.length : 2 * ids.values.byteLength);
      return { data: { kind: "vertex", values: places }, ids };
    });
  }
}

/** A rank that is lost never answers, and the writer must still hear the signal that follows, to remove its file. */
function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal?.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}

function longestText(ids: IdIndex): number {
  let longest = 1;
  if (ids.kind === "text")
    for (let at = 0; at < ids.count; at++) longest = Math.max(longest, ids.offsets[at + 1] - ids.offsets[at]);
  return longest;
}

function namesTextIds(cells: Cells): cells is Cells & { ids: TextIds } {
  return cells.data.kind === "vertex" && cells.ids.kind === "text";
}

/** A writer takes a field's texts once, so ids get room that each batch fills anew. Its unused pages cost nothing. */
function fieldFor(name: string, cells: Cells, rows: number, longest: number): Field {
  if (!namesTextIds(cells)) return columnSource(name, cells.data, cells.ids).field;
  return { name, type: "text", offsets: new Uint32Array(rows + 1), bytes: new Uint8Array(rows * longest) };
}

function entriesOf(field: Field, cells: Cells, rows: Uint32Array): NumberArray {
  if (field.type === "text" && namesTextIds(cells)) {
    field.offsets.set(cells.ids.offsets);
    field.bytes.set(cells.ids.bytes);
  }
  return columnSource(field.name, cells.data, cells.ids).at(rows);
}
