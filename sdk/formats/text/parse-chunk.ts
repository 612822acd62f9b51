/** Parses one chunk in a thread's scratch memory, and moves what it gave to the spools. */
import { CellKind, Fault, Field, Parser, Piece, Remark, Tally } from "../../generated/text.js";
import type { Chunk, TextKernels } from "../../generated/text.js";
import { view } from "../../runtime/heap.js";
import type { Address } from "../../runtime/heap.js";
import { reserveSpool, writeSpool } from "../../runtime/spool.js";
import type { Spool } from "../../runtime/spool.js";
import type { ColumnPiece, PieceKind } from "../staging/column-pieces.js";
import type { IdTable } from "../staging/id-table.js";
import { reserveScratch } from "../staging/scratch.js";
import type { Scratch } from "../staging/scratch.js";
import { placeSplitter, splitterBytes } from "./layout.js";
import type { TextLayout } from "./layout.js";

/** A chunk and what it gives stay in a core's own cache. It runs on to the end of its last row. */
export const CHUNK_BYTES = 2 ** 18;

/** Rows may leave out columns, but not so many that a small file fills the memory with missing values. */
const MAX_CELLS_PER_CHUNK = 8 * CHUNK_BYTES;

export interface ParseInput {
  readonly table: IdTable;
  readonly scratches: readonly Scratch[];
  readonly spool: Spool;
  readonly columnSpool: Spool;
  readonly layout: TextLayout;
  readonly plan?: Address;
  /** Whole lines. */
  readonly start: Address;
  readonly end: Address;
}

/** Offsets in the spools. The keys of a vertex table and the undirected marks are in the column spool. */
export interface StagedChunk {
  readonly keys: number;
  readonly weights?: number;
  readonly weightBytes?: 1 | 4 | 8;
  readonly undirected?: number;
  /** One for each attribute. */
  readonly pieces: readonly Omit<ColumnPiece, "firstRow" | "rows">[];
}

// A staged chunk crosses to the leader as numbers: these, then a piece for each attribute. -1 is for "none".
const [DONE, KEYS, WEIGHTS, WEIGHT_BYTES, UNDIRECTED, PIECES] = [0, 1, 2, 3, 4, 5];
const PIECE_LENGTH = 5;
const PIECE_KINDS: Record<number, PieceKind> = {
  [CellKind.Empty]: "empty",
  [CellKind.Number]: "number",
  [CellKind.Boolean]: "boolean",
  [CellKind.Text]: "text",
};

export function stagedLength(layout: TextLayout): number {
  return PIECES + PIECE_LENGTH * layout.attributes.length;
}

export function readStaged(staged: Float64Array, layout: TextLayout): StagedChunk {
  const given = (offset: number) => (offset < 0 ? undefined : offset);
  const pieces = layout.attributes.map((_, index) => {
    const [kind, numbers, lengths, text, textBytes] = staged.subarray(PIECES + PIECE_LENGTH * index);
    const spelling = lengths < 0 ? undefined : { lengths, text, textBytes };
    return { kind: PIECE_KINDS[kind], numbers: given(numbers), spelling };
  });
  const [weights, undirected] = [given(staged[WEIGHTS]), given(staged[UNDIRECTED])];
  return {
    keys: staged[KEYS],
    weights,
    weightBytes: given(staged[WEIGHT_BYTES]) as 1 | 4 | 8,
    undirected,
    pieces,
  };
}

export class ChunkParser {
  constructor(
    private readonly input: ParseInput,
    private readonly kernels: TextKernels,
    private readonly thread: number,
  ) {}

  /** Leaves `staged` as it is if the id table must grow first. */
  parse(chunk: Chunk, staged: Float64Array): void {
    const { layout, spool, columnSpool } = this.input;
    const { parser, piece } = this.layOut(chunk);
    if (!this.kernels.parseChunk(parser.address)) return;
    staged.fill(-1)[DONE] = 1;
    const { count } = chunk;
    if (chunk.fault !== Fault.None || count === 0) return;
    if (layout.shape !== "Vertices") staged[KEYS] = this.append(spool, parser.keys, 8 * count);
    else if (layout.attributes.length > 0) staged[KEYS] = this.append(columnSpool, parser.keys, 4 * count);
    const missing = Tally.at(this.input.table.arena.heap, chunk.tallies, Remark.MissingWeight);
    // NetworkX writes braces after edges that have no weights, too.
    if (layout.braced && missing.count === count) missing.count = 0;
    else if (layout.weight !== undefined) {
      staged[WEIGHT_BYTES] = this.kernels.narrowWeights(parser.weights, count);
      staged[WEIGHTS] = this.append(spool, parser.weights, staged[WEIGHT_BYTES] * count);
    }
    if (layout.direction !== undefined)
      staged[UNDIRECTED] = this.append(columnSpool, parser.undirected, count);
    layout.attributes.forEach(({ isText }, index) => {
      const least = isText ? CellKind.Text : CellKind.Empty;
      const kind = this.kernels.gatherPiece(parser.address, index, piece.address, least);
      const hasNumbers = kind === CellKind.Number || kind === CellKind.Boolean;
      const numbers = hasNumbers ? this.append(columnSpool, piece.numbers, 8 * count) : -1;
      const lengths = piece.needsSpelling ? this.append(columnSpool, piece.lengths, 4 * count) : -1;
      const text = piece.needsSpelling ? this.append(columnSpool, piece.text, piece.textBytes) : -1;
      staged.set([kind, numbers, lengths, text, piece.textBytes], PIECES + PIECE_LENGTH * index);
    });
  }

  /** Whole words, since copies of shared memory go a byte at a time unless both sides are aligned. */
  private append(spool: Spool, address: Address, bytes: number): number {
    const padded = Math.ceil(bytes / 8) * 8;
    const offset = reserveSpool(spool, padded);
    writeSpool(spool, offset, view(this.input.table.arena.heap, Uint8Array, address, padded));
    return offset;
  }

  /** There is room for the most that a chunk could give. Only the pages that are written cost anything. */
  private layOut(chunk: Chunk) {
    const { table, scratches, layout, plan, end } = this.input;
    const { heap } = table.arena;
    // Rounded, so that the same pages serve chunk after chunk.
    const bytes = 2 ** Math.ceil(Math.log2(chunk.end - chunk.start + 64));
    const kept = layout.attributes.length;
    const mostRows = (layout.shape === "Neighbors" ? bytes : Math.min(bytes, 2 * CHUNK_BYTES)) / 2;
    const maxRows = Math.min(mostRows, Math.floor(MAX_CELLS_PER_CHUNK / kept));
    const longestConstant = Math.max(
      0,
      ...(layout.constants ?? []).map((text = "") => Buffer.byteLength(text)),
    );
    const sizes = {
      parser: Parser.bytes,
      piece: Piece.bytes,
      splitter: splitterBytes(layout.width),
      keys: 8 * maxRows,
      weights: layout.weight === undefined ? 0 : 8 * maxRows,
      undirected: layout.direction === undefined ? 0 : maxRows,
      spare: layout.negatesTargets ? 2 * bytes : bytes,
      cells: kept * maxRows * Field.bytes,
      numbers: kept && 8 * maxRows,
      lengths: kept && 4 * maxRows,
      text: kept && Math.max(bytes, maxRows * longestConstant),
    };
    const padded = (size: number) => Math.ceil(size / 64 + 1) * 64;
    let next = reserveScratch(
      scratches[this.thread],
      Object.values(sizes).reduce((sum, size) => sum + padded(size), 0),
    );
    const at = { ...sizes };
    for (const part of Object.keys(sizes) as (keyof typeof sizes)[])
      [at[part], next] = [next, next + padded(sizes[part])];

    const { splitter, keys, weights, undirected, cells, numbers, lengths, text } = at;
    placeSplitter(heap, splitter, layout, layout.width, end).spare = at.spare;
    const parts = { splitter, keys, weights, undirected, cells, interner: table.interners[this.thread] };
    return {
      parser: Object.assign(Parser.at(heap, at.parser), { ...parts, plan, maxRows, chunk: chunk.address }),
      piece: Object.assign(Piece.at(heap, at.piece), { numbers, lengths, text }),
    };
  }
}
