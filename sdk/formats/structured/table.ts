/** Tables whose values have types: JSON rows, Arrow and Parquet. Their first rows wait until the table is decided. */
import { decideTable } from "../table/decide.js";
import type { Header } from "../table/header.js";
import { MIN_SAMPLE_ROWS, SAMPLE_BYTES, SAMPLE_ROWS } from "../table/sample.js";
import type { Sample, SampleRow } from "../table/sample.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { cellsOf, distinct, edgeNames, isPosition, matrixTaker, rowTaker, textOf } from "./table-rows.js";
import type { Item, Taker } from "./table-rows.js";
import { isRecord, newRow } from "./values.js";

/** Between two turns of the event loop. */
const DRAIN_CELLS = 2 ** 15;

function sampleRow(values: readonly unknown[], place: string): SampleRow {
  const cells = values.map(textOf);
  const filled = cells.slice(0, cells.findLastIndex(Boolean) + 1);
  return { cells: filled, count: cells.length, text: cells.join(), place: () => place };
}

/** The sink finds a weight by its name in each row, since rows of JSON may differ in their keys. */
function optionsOf({ options }: Reading, hasSchema: boolean): Sample["options"] {
  const { columns, weight = columns?.[2] } = options;
  // Cells of lists are known as column1 and so on.
  const ends = columns
    ?.slice(0, 2)
    .map((end) => (hasSchema ? end : (/^column(\d+)$/.exec(`${end}`)?.[1] ?? end)));
  return { ...options, columns: ends, weight: weight === undefined || isPosition(weight) ? weight : false };
}

function decide(reading: Reading, evidence: Pick<Sample, "schema" | "rows" | "isWhole">) {
  const { listsVertices: ofVertices = false, part } = reading.options;
  const { schema } = evidence;
  const widthOf = ({ names, body }: Header) => {
    const width = names?.length ?? Math.max(ofVertices ? 1 : 2, ...body.map(({ count }) => count));
    if (ofVertices || width + (part?.columns.length ?? 0) >= 2) return width;
    throw reading.fault(`the columns are ${shown(names)}, but an edge needs a source and a target`);
  };
  const options = optionsOf(reading, schema !== undefined);
  const notice = (text: string) => reading.notice(text);
  return decideTable(
    { ...evidence, file: reading.name, isTyped: true, part, options, notice },
    { ofVertices, widthOf },
  );
}

/** The keys of the source and the target, among those of a document's first link. */
export function endNames(keys: readonly string[], reading: Reading): string[] {
  const table = decide(reading, { schema: keys, rows: [], isWhole: false });
  return table.kind === "rows" ? edgeNames(table, table.columns.names, reading) : [];
}

class TableRows {
  private readonly waiting: { item: Item; line: number; row: SampleRow }[] = [];
  private bytes = 0;
  private taker?: Taker;

  /** Without `schema`, the keys of the first row name the columns, unless it is a list. */
  constructor(
    private readonly reading: Reading,
    private schema?: readonly string[],
  ) {
    reading.atEnd(() => {
      if (!this.taker && (this.schema || this.waiting.length > 0)) this.start(true);
      this.taker?.finish?.();
    });
  }

  /** The caller may reuse `item`. */
  add(item: Item): void {
    const { reading, waiting } = this;
    const isFull =
      waiting.length === SAMPLE_ROWS || (waiting.length >= MIN_SAMPLE_ROWS && this.bytes > SAMPLE_BYTES);
    if (isFull) this.start(false);
    if (this.taker) return this.taker.take(item);
    if (waiting.length === 0 && !Array.isArray(item)) this.schema ??= Object.keys(item);
    const row = sampleRow(cellsOf(item, this.schema), `${reading.name}, ${reading.unit} ${reading.line}`);
    waiting.push({
      item: Array.isArray(item) ? item : Object.assign(newRow(), item),
      line: reading.line,
      row,
    });
    this.bytes += row.text.length;
  }

  private start(isWhole: boolean): void {
    const { reading, schema } = this;
    const [waiting, reached] = [this.waiting.splice(0), reading.line];
    reading.line = reading.unit === "line" ? (waiting[0]?.line ?? 0) : 0;
    const table = decide(reading, { schema, rows: waiting.map(({ row }) => row), isWhole });
    const isRows = table.kind === "rows";
    this.taker = isRows ? rowTaker(table, schema, reading) : matrixTaker(table, schema, reading);
    for (const { item, line } of waiting.slice(
      isRows ? waiting.length - table.columns.body.length : table.headerRows,
    )) {
      reading.line = line;
      this.taker.take(item);
    }
    reading.line = reached;
  }
}

/** Returns a function that takes each row: an object, or a list `[source, target, weight]`. */
export function recordTaker(reading: Reading): (value: unknown) => void {
  const rows = new TableRows(reading);
  return (value) => {
    if (Array.isArray(value) || isRecord(value)) return rows.add(value);
    if (reading.options.listsVertices) return rows.add({ id: value });
    throw reading.fault(`a row is ${shown(value)}; give an object with a source and a target`);
  };
}

/** Returns a function that takes a batch of rows, given as one function for each column from a row to its value. */
export function batchTaker(names: readonly string[], reading: Reading) {
  const [rows, record] = [
    new TableRows(reading, distinct(names, reading)),
    newRow() as Record<string, unknown>,
  ];
  const drainRows = Math.ceil(DRAIN_CELLS / Math.max(names.length, 4));
  reading.unit = "row";
  return async (count: number, columns: readonly ((row: number) => unknown)[]) => {
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < names.length; column++) record[names[column]] = columns[column](row);
      reading.line++;
      rows.add(record);
      if (reading.line % drainRows === 0) await reading.sink.drain();
    }
  };
}
