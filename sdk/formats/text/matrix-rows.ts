/** Reads the rows of an adjacency or incidence matrix in turn. A kernel finds the cells that are not 0. */
import { Entry, Fault, Field } from "../../generated/text.js";
import { allocate } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { Address } from "../../runtime/heap.js";
import { plural, quoted } from "../messages.js";
import { SINK_ROWS, StagingSink } from "../staging/staging-sink.js";
import type { Staging } from "../staging/staging.js";
import { entryOf } from "../table/grid.js";
import { MatrixEdges } from "../table/matrix-edges.js";
import type { Matrix } from "../table/matrix.js";
import { rowError } from "./faults.js";
import { parserKernels } from "./kernels.js";
import { placeNotation } from "./layout.js";
import type { TextLayout } from "./layout.js";
import { COMMENT_MARKS, PLAIN_COMMENT } from "./lines.js";
import type { Line, Lines } from "./lines.js";

/** A cell of 0 takes a small part of the time of an edge. */
const CELLS_PER_EDGE = 32;

export class MatrixRows {
  private readonly sink: StagingSink;
  private readonly edges: MatrixEdges;
  private readonly notation: Address;
  private readonly found: Address;
  private rows = 0;
  private work = 0;

  constructor(
    private readonly staging: Staging,
    private readonly arena: Arena,
    private readonly lines: Lines,
    private readonly layout: TextLayout,
    private readonly matrix: Matrix,
  ) {
    this.sink = new StagingSink(staging, lines.name);
    this.edges = new MatrixEdges(matrix, { file: lines.name, options: staging.options }, this.sink);
    this.notation = placeNotation(arena, layout);
    this.found = allocate(arena, layout.width * Entry.bytes);
  }

  /** Reads the current block from `at` on, and gives where it stopped: at its end, or at a quote that is still open. */
  async read(at: Address): Promise<Address> {
    const { lines, layout } = this;
    for (;;) {
      const [line] = lines.from(at, layout.marksStartRows ? "" : COMMENT_MARKS);
      if (!line) return lines.blocks.end;
      if (this.isComment(line)) {
        at = line.next;
        continue;
      }
      const { splitter, next } = lines.splitFields(line, layout, layout.width);
      if (splitter.fault === Fault.OpenQuote && !lines.blocks.ended) return line.at;
      if (splitter.fault !== Fault.None) throw rowError(lines, layout, splitter.fault, line.at);
      if (splitter.filled > 0) this.takeRow(line, splitter);
      at = next;
      if (this.work < SINK_ROWS) continue;
      this.work = 0;
      await this.sink.drain();
    }
  }

  close(): void {
    this.edges.finish();
    this.sink.close();
  }

  /** Where rows have labels, a line with a mark and several fields is a row: its label may be a hashtag. */
  private isComment({ text }: Line): boolean {
    return (
      PLAIN_COMMENT.test(text) || (COMMENT_MARKS.includes(text[0]) && !text.includes(this.layout.delimiter))
    );
  }

  private takeRow(line: Line, splitter: ReturnType<Lines["splitFields"]>["splitter"]): void {
    const { lines, layout, edges } = this;
    const { labelColumn, firstColumn, columnIds } = this.matrix;
    const { heap } = this.arena;
    const fault = (problem: string) => lines.error("BAD_LINE", line.at, `${problem}.`);
    const cellAt = (column: number) => lines.cell(Field.at(heap, splitter.fields, column));
    if (splitter.filled > layout.width)
      throw fault(
        `the row has more values than the matrix's ${plural(columnIds.length, "column")}. Correct it`,
      );
    // Only the first row of a triangle has a single cell.
    if (splitter.count === 1 && layout.width > 1 && this.rows > 0)
      throw fault(`${quoted(line.text)} is no row of the matrix. Remove it`);
    this.rows++;
    edges.startRow(labelColumn === undefined ? undefined : cellAt(labelColumn), fault);
    const count = parserKernels(this.staging.arena).findEntries(
      splitter.address,
      firstColumn,
      this.notation,
      this.found,
    );
    for (let index = 0; index < count; index++) {
      const { column, value } = Entry.at(heap, this.found, index);
      const weight = Number.isFinite(value) ? value : entryOf(cellAt(column));
      // Of what is no number to the kernel, only words for "an edge" and "no edge" are values.
      if (!Number.isFinite(value) && weight !== 0 && weight !== 1)
        throw fault(
          `${quoted(cellAt(column))} in the matrix is not a number. Correct it, or name the decimal mark with --decimal (\`decimal\`)`,
        );
      if (weight !== 0) edges.add(column - firstColumn, weight);
    }
    this.work += 1 + count + splitter.filled / CELLS_PER_EDGE;
  }
}
