import { bytesOf } from "../../runtime/arena.js";
import { appendSpool } from "../../runtime/spool.js";
import type { Spool } from "../../runtime/spool.js";
import type { AttributeValue } from "../sink.js";
import { spell } from "./column-pieces.js";
import type { ColumnPiece } from "./column-pieces.js";
import type { Table } from "./table.js";

type Value = number | string | boolean;

function pieceOf(values: readonly (Value | undefined)[], firstRow: number, spool: Spool): ColumnPiece {
  const place = { firstRow, rows: values.length };
  const kind = typeof values[values.length - 1];
  if (
    (kind === "number" || kind === "boolean") &&
    values.every((value) => value === undefined || typeof value === kind)
  ) {
    return { ...place, kind, numbers: appendSpool(spool, bytesOf(Float64Array.from(values, Number))) };
  }
  const { lengths, text } = spell(Array.from(values, (value) => value?.toString()));
  const spelling = {
    lengths: appendSpool(spool, bytesOf(lengths)),
    text: appendSpool(spool, text),
    textBytes: text.length,
  };
  return { ...place, kind: "text", spelling };
}

/** The attributes of the rows that have not been staged yet. */
export class ValueBuffer {
  private readonly columns = new Map<string, Value[]>();

  constructor(
    private readonly table: Table,
    private readonly spool: Spool,
  ) {}

  get isEmpty(): boolean {
    return this.columns.size === 0;
  }

  /** `row` counts from the last flush. */
  set(name: string, row: number, value: AttributeValue): void {
    if (value === undefined || value === null) return;
    let values = this.columns.get(name);
    if (!values) {
      this.table.column(name);
      this.columns.set(name, (values = []));
    }
    if (typeof value !== "bigint") values[row] = value;
    else values[row] = Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }

  /** Removes a column, with what has been staged of it. */
  drop(name: string): void {
    this.columns.delete(name);
    this.table.drop(name);
  }

  /** Call it before the table counts the rows. */
  flush(): void {
    for (const [name, values] of this.columns)
      this.table.column(name).add(pieceOf(values, this.table.rows, this.spool));
    this.columns.clear();
  }
}
