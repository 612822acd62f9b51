import type { ColumnData } from "../../graph/values.js";
import { InputError } from "../../runtime/errors.js";
import type { Spool } from "../../runtime/spool.js";
import { MAX_COLUMNS } from "../limits.js";
import { quoted } from "../messages.js";
import { ColumnPieces } from "./column-pieces.js";

/** The columns of the edges, or of the vertices, while they are read. */
export class Table {
  rows = 0;
  private readonly columns = new Map<string, ColumnPieces>();

  constructor(
    private readonly file: string,
    private readonly spool: Spool,
  ) {}

  get isEmpty(): boolean {
    return this.columns.size === 0;
  }

  column(name: string): ColumnPieces {
    let column = this.columns.get(name);
    if (column) return column;
    if (this.columns.size === MAX_COLUMNS) {
      throw new InputError(
        "TOO_MANY_COLUMNS",
        `${this.file}: ${quoted(name)} is one column more than the limit of ${MAX_COLUMNS}. Remove those that are not needed.`,
      );
    }
    this.columns.set(name, (column = new ColumnPieces(name, this.spool)));
    return column;
  }

  drop(name: string): void {
    this.columns.delete(name);
  }

  bytesFor(length: number): number {
    return [...this.columns.values()].reduce((sum, column) => sum + column.bytesFor(length), 0);
  }

  async assemble(length: number, placeOf: (row: number) => number, signal?: AbortSignal) {
    const columns = new Map<string, ColumnData>();
    for (const [name, column] of this.columns)
      columns.set(name, await column.assemble(length, placeOf, signal));
    return columns;
  }
}
