/** How a text file is laid out, and the same in the form that the parser reads. */
import { Field, NO_COLUMN, Notation, Plan, Shape, Splitter } from "../../generated/text.js";
import { allocateCopy, allocateZeroed } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { Address, Heap } from "../../runtime/heap.js";
import { MAX_ID_BYTES } from "../limits.js";
import type { Matrix } from "../table/matrix.js";

/** The delimiters that stand for any run of blanks, and for none at all. */
export const [BLANKS, NO_DELIMITER] = [" ", "\n"];

export interface Dialect {
  readonly delimiter: string;
  /** How many fields a row has. */
  readonly width: number;
  readonly marksStartRows?: boolean;
  readonly commentLetter?: string;
  /** Whether each row ends in a Python dictionary, as NetworkX writes, which may hold delimiters. */
  readonly braced?: boolean;
}

export interface Attribute {
  readonly column: number;
  readonly name: string;
  /** Declared as text, though it may look like numbers. */
  readonly isText?: boolean;
}

/** See `Plan` in assembly/ingest/text/plan.ts. Columns count from 0. */
export interface TextLayout extends Dialect {
  readonly shape: keyof typeof Shape;
  readonly source: number;
  readonly target?: number;
  readonly weight?: number;
  readonly direction?: number;
  readonly attributes: readonly Attribute[];
  readonly ragged?: boolean;
  /** The values of the columns from `width` on, which are the same in every row. */
  readonly constants?: readonly (string | undefined)[];
  /** What the cells of `direction` may say, and whether each word means "directed". */
  readonly directionWords?: ReadonlyMap<string, boolean>;
  readonly tag?: string;
  readonly decimal?: { readonly mark: string; readonly grouped: boolean };
  /** Of a table's columns, the constant ones too. Each is empty where the column has no name. */
  readonly names?: readonly string[];
  readonly header?: {
    readonly cells: readonly string[];
    readonly line: string;
    readonly skipsRepeats: boolean;
  };
  /** Set where vertices are numbered from 1. */
  readonly numbers?: { readonly sources: number; readonly targets: number; readonly targetOffset: number };
  readonly negatesTargets?: boolean;
  /** The count of edges that the file declares, and whether another count is a fault or only worth a notice. */
  readonly declared?: { readonly edges: number; readonly line: number; readonly binding: boolean };
  /** A first row that was read as an edge, but gives the graph's sizes if so many edges follow it. */
  readonly mayBeSizes?: { readonly edges: number; readonly row: string };
  /** Each edge also stands for the reverse one with the opposite weight. */
  readonly skew?: boolean;
  /** A dense matrix: values without their rows and columns, which start at this distance below the diagonal. */
  readonly dense?: { readonly below: number };
  /** Set where the table is an adjacency or incidence matrix. */
  readonly matrix?: Matrix;
}

/** A layout, and where in the first block the rows begin. */
export interface Opening {
  readonly layout: TextLayout;
  readonly start: Address;
}

const VECTOR_BYTES = 16;

const codeOf = (character = "\0") => character.charCodeAt(0);

export function splitterBytes(capacity: number): number {
  return Splitter.bytes + (capacity + 1) * Field.bytes;
}

/** Makes a splitter, with its fields, in `splitterBytes(capacity)` at `address`. */
export function placeSplitter(
  heap: Heap,
  address: Address,
  dialect: Dialect,
  capacity: number,
  limit: Address,
) {
  return Object.assign(Splitter.at(heap, address), {
    delimiter: codeOf(dialect.delimiter),
    width: dialect.width,
    marksStartRows: Number(dialect.marksStartRows ?? false),
    commentLetter: codeOf(dialect.commentLetter),
    braced: Number(dialect.braced ?? false),
    fields: address + Splitter.bytes,
    capacity,
    limit,
    spare: 0,
  });
}

function isPlain(layout: TextLayout): boolean {
  const { shape, source, target, weight, width, numbers } = layout;
  const first = layout.tag ? 1 : 0;
  const fits = weight === undefined ? width === first + 2 : weight === first + 2 && width === first + 3;
  const special =
    layout.braced ||
    layout.constants?.length ||
    layout.negatesTargets ||
    numbers?.targetOffset ||
    layout.direction !== undefined;
  return shape === "Edges" && source === first && target === first + 1 && fits && !special;
}

export function placeNotation(arena: Arena, { decimal }: TextLayout): Address {
  const notation = Notation.at(arena.heap, allocateZeroed(arena, Notation.bytes));
  notation.decimalMark = codeOf(decimal?.mark ?? ".");
  notation.grouped = Number(decimal?.grouped ?? false);
  return notation.address;
}

/** A list of fields with the given texts. */
function placeFields(arena: Arena, texts: readonly (string | undefined)[]): Address {
  const fields = allocateZeroed(arena, Math.max(texts.length, 1) * Field.bytes);
  texts.forEach((text, index) => {
    if (!text) return;
    // The parser reads whole vectors, and may look at the byte after a field.
    const bytes = allocateCopy(arena, Buffer.from(text + "\n".repeat(VECTOR_BYTES)));
    Object.assign(Field.at(arena.heap, fields, index), { text: bytes, length: Buffer.byteLength(text) });
  });
  return fields;
}

export function placePlan(arena: Arena, layout: TextLayout, defaultWeight = NaN): Address {
  const words = [...(layout.directionWords ?? [])];
  const [directed, undirected] = [true, false].map((says) =>
    words.filter(([, means]) => means === says).map(([word]) => word),
  );
  const header = Buffer.from(layout.header?.line ?? "");
  const plan = allocateZeroed(arena, Plan.bytes);
  // A field that is given undefined holds 0.
  Object.assign(Plan.at(arena.heap, plan), {
    shape: Shape[layout.shape],
    source: layout.source,
    target: layout.target ?? NO_COLUMN,
    weight: layout.weight ?? NO_COLUMN,
    direction: layout.direction ?? NO_COLUMN,
    directedWords: placeFields(arena, [...directed, undefined]),
    undirectedWords: placeFields(arena, [...undirected, undefined]),
    constants: placeFields(arena, layout.constants ?? []),
    kept: allocateCopy(
      arena,
      Uint32Array.from(layout.attributes, ({ column }) => column),
    ),
    keptCount: layout.attributes.length,
    ragged: layout.ragged,
    plain: isPlain(layout),
    tag: codeOf(layout.tag),
    numbered: layout.numbers !== undefined,
    lastSource: layout.numbers?.sources,
    lastTarget: layout.numbers?.targets,
    targetOffset: layout.numbers?.targetOffset,
    negatesTargets: layout.negatesTargets,
    header: allocateCopy(arena, header),
    headerLength: header.length,
    skipsHeaders: layout.header?.skipsRepeats,
    maxIdBytes: MAX_ID_BYTES,
    defaultWeight,
    notation: placeNotation(arena, layout),
  });
  return plan;
}
