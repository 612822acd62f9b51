/** Turns the rows of a matrix into vertices and edges, and checks what only all of them show. */
import type { IdLike } from "../../graph/id-index.js";
import { InputError } from "../../runtime/errors.js";
import { plural, quoted } from "../messages.js";
import type { GraphSink } from "../sink.js";
import type { Matrix } from "./matrix.js";
import type { Sample } from "./sample.js";

const AS_EDGES = "--columns (`columns`) reads it as a list of edges";
const AS_TWO_SETS = '--matrix incidence (`matrix: "incidence"`)';

export class MatrixEdges {
  private readonly columns: Map<string, number>;
  /** 1 for each column whose vertex has had its row. */
  private readonly hasRow: Uint8Array;
  private rows = 0;
  private matchedRows = 0;
  private source: IdLike = "";
  /** The column of the current row's vertex, or -1. */
  private diagonal = -1;
  /** The exclusive or of a hash of each entry off the diagonal, in which an entry and its mirror cancel. */
  private asymmetry = 0;
  private readonly weightBits = new Int32Array(2);
  private readonly weight = new Float64Array(this.weightBits.buffer);

  constructor(
    private readonly matrix: Matrix,
    private readonly sample: Pick<Sample, "file" | "options">,
    private readonly sink: GraphSink,
  ) {
    this.columns = new Map(matrix.columnIds.map((id, column) => [id, column]));
    this.hasRow = new Uint8Array(matrix.columnIds.length);
    for (const id of matrix.columnIds) sink.vertex(id);
  }

  /** `fault` words a problem of this row. */
  startRow(label: string | undefined, fault: (problem: string) => InputError): void {
    const { isByPosition, columnIds, kind } = this.matrix;
    if (isByPosition && this.rows === columnIds.length) throw this.notSquare("more");
    if (label === "") throw fault("the row of the matrix has no label; give it one or remove it");
    const id = isByPosition ? columnIds[this.rows] : (label ?? `${this.rows + 1}`);
    this.rows++;
    this.source = id;
    this.diagonal = this.columns.get(id) ?? -1;
    if (this.diagonal < 0) return this.sink.vertex(id);
    if (kind === "incidence")
      throw fault(`${quoted(id)} labels both a row and a column of the incidence matrix; rename one`);
    if (this.hasRow[this.diagonal]++)
      throw fault(`two rows of the matrix have the label ${quoted(id)}; rename or remove one`);
    this.matchedRows++;
  }

  /** An entry of the current row that is not 0. */
  add(column: number, weight: number): void {
    const { diagonal, weightBits } = this;
    this.sink.edge(this.source, this.matrix.columnIds[column], { weight });
    if (column === diagonal) return;
    this.weight[0] = weight;
    const pair = Math.imul(Math.min(column, diagonal), 0x9e3779b1) + Math.max(column, diagonal);
    const hash = Math.imul(Math.imul(pair, 0x85ebca6b) ^ weightBits[1], 0xc2b2ae35) + weightBits[0];
    this.asymmetry ^= Math.imul(hash ^ (hash >>> 15), 0x27d4eb2f);
  }

  finish(): void {
    const { rows, matchedRows, sink } = this;
    const { file, options } = this.sample;
    const size = this.hasRow.length;
    if (this.matrix.isByPosition && rows < size) throw this.notSquare(`${rows}`);
    sink.describe({ matrix: matchedRows > 0 ? "adjacency" : "incidence" });
    if (matchedRows > 0) sink.declareMirrored();
    const shape = `${plural(rows, "row")} and ${plural(size, "column")}`;
    if (!options.matrix) {
      const reading =
        matchedRows > 0
          ? `an adjacency matrix of ${shape}`
          : `an incidence matrix, whose ${shape} are two sets of vertices`;
      sink.notice(`${file} was read as ${reading}; ${AS_EDGES}.`);
    }
    if (matchedRows === 0) return;
    if (matchedRows < Math.max(rows, size))
      sink.notice(
        `Only ${plural(matchedRows, "label")} of ${file} ${matchedRows === 1 ? "stands" : "stand"} both at a row and at a column. Each such label is one vertex; ` +
          `${AS_TWO_SETS} keeps rows and columns apart.`,
      );
    else if (options.directed === undefined && this.asymmetry === 0)
      sink.notice(
        `${file} is symmetric, but was read as directed; --undirected (\`directed: false\`) makes one edge of each pair.`,
      );
    if (options.directed === false && this.asymmetry !== 0)
      sink.notice(
        `${file} is not symmetric. Where two vertices have an entry each way, the one in the row of the lesser id gave the weight.`,
      );
  }

  private notSquare(rows: string): InputError {
    return new InputError(
      "BAD_FILE",
      `${this.sample.file}: the adjacency matrix has ${plural(this.hasRow.length, "column")}, but ${rows} rows. ` +
        `Check that it is whole. Otherwise ${AS_TWO_SETS} reads it as two sets of vertices, and ${AS_EDGES}.`,
    );
  }
}
