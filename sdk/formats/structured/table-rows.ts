/** Sends the rows of a typed table to the sink, once it has been decided what they are. */
import type { IdLike } from "../../graph/id-index.js";
import { parseNumber } from "../numbers.js";
import { weightChoice } from "../read-options.js";
import { columnOf, isText } from "../table/cells.js";
import type { RowTable } from "../table/decide.js";
import { directionOf } from "../table/direction.js";
import { entryOf } from "../table/grid.js";
import { MatrixEdges } from "../table/matrix-edges.js";
import type { Matrix } from "../table/matrix.js";
import { shown } from "./faults.js";
import type { Reading } from "./reading.js";
import { attributeOf, idOf, isNested, isRecord, rowOf } from "./values.js";

export const LIST_NAMES: readonly string[] = ["source", "target", "weight"];

type Fields = Record<string, unknown>;
export type Item = Fields | unknown[];

export interface Taker {
  take(item: Item): void;
  finish?(): void;
}

export const textOf = (value: unknown): string => String(attributeOf(value) ?? "");
export const isPosition = (choice: unknown): boolean => /^\d+$/.test(`${choice}`);

/** NetworkX ends a list with an object of attributes, and may put a key before that. */
function splitList(list: readonly unknown[]): [cells: readonly unknown[], attributes?: Fields] {
  const last = list.at(-1);
  return list.length > 1 && isRecord(last) ? [list.slice(0, -1), last] : [list];
}

export function cellsOf(item: Item, schema: readonly string[] = []): readonly unknown[] {
  return Array.isArray(item) ? splitList(item)[0] : schema.map((name) => item[name]);
}

/** A row that is a list, with a name for each of its cells. */
export function listRecord(list: readonly unknown[], names: readonly string[]): Fields {
  const [cells, attributes] = splitList(list);
  const known = attributes && names === LIST_NAMES ? names.slice(0, 2) : names;
  const record = Object.fromEntries(
    cells.map((value, index) => [known[index] ?? `column${index + 1}`, value]),
  );
  // The cells come first, and keep their values.
  return attributes ? { ...record, ...attributes, ...record } : record;
}

export function distinct(names: readonly string[], reading: Reading): readonly string[] {
  const repeated = names.toSorted().find((name, index, sorted) => name === sorted[index + 1]);
  if (repeated === undefined) return names;
  throw reading.fault(`two columns are named ${shown(repeated)}; rename one`);
}

/** A list or an object in the place of an id shows that the rows are something else, such as lists of neighbours. */
function cellId(value: unknown, what: string, reading: Reading): IdLike {
  if (!isNested(value)) return idOf(value, what, reading);
  throw reading.fault(
    `${what} is ${shown(attributeOf(value))}, which is no id; save a row for each ` +
      (reading.options.listsVertices ? "vertex" : "edge, or pick other ends with --columns (`columns`)"),
  );
}

/** The names of the file's own columns. Lists without a header may differ in length, so their names may be fewer. */
function ownNames({ columns, roles }: RowTable, reading: Reading): readonly string[] {
  const { names, width, hasHeader, body } = columns;
  const { source, target, weight } = roles;
  if (hasHeader) return distinct(names.slice(0, width), reading);
  if (target === undefined)
    return [...Array.from({ length: source }, (_, column) => `column${column + 1}`), "id"];
  if (reading.options.columns) return [];
  const thirds = columnOf(body, 2).filter(Boolean);
  if (source === 0 && target === 1 && !(thirds.length > 0 && thirds.every(isText))) return LIST_NAMES;
  return Array.from(
    { length: width },
    (_, at) => LIST_NAMES[[source, target, weight].indexOf(at)] ?? `column${at + 1}`,
  );
}

/** The names of the source and the target. A weight that an option picks by position is named to the sink. */
export function edgeNames(
  { roles }: RowTable,
  names: readonly string[],
  { options, sink }: Reading,
): string[] {
  const [source, target] = [names[roles.source], names[roles.target as number]];
  if (isPosition(weightChoice(options))) sink.nameWeight(names[roles.weight as number]);
  sink.describe({ source, target });
  return [source, target];
}

/** As in text, a number that would lose a leading zero stays as it is spelled. */
function folderValue(text: string | undefined): unknown {
  if (text === undefined) return undefined;
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  return /^-?(0(?!\d)|[1-9])/.test(text) ? (parseNumber(text) ?? text) : text;
}

function vertexTaker({ roles }: RowTable, names: readonly string[], reading: Reading) {
  const id = names[roles.source];
  const what = `the ${shown(id)} of a vertex`;
  return (record: Fields) => reading.sink.vertex(cellId(record[id], what, reading), rowOf(record, [id]));
}

function edgeTaker(table: RowTable, names: readonly string[], reading: Reading) {
  const ends = edgeNames(table, names, reading);
  const [source, target] = ends;
  const [whatSource, whatTarget] = ends.map((name) => `the ${shown(name)} of an edge`);
  const type: string | undefined = names[table.roles.direction ?? -1];
  const endsAndType = [...ends, type];
  return (record: Fields) => {
    const directed = type === undefined ? undefined : directionOf(record[type]);
    reading.edge(
      cellId(record[source], whatSource, reading),
      cellId(record[target], whatTarget, reading),
      rowOf(record, directed === undefined ? ends : endsAndType),
      directed,
    );
  };
}

export function rowTaker(table: RowTable, schema: readonly string[] | undefined, reading: Reading): Taker {
  const own = ownNames(table, reading);
  // A schema is that of the objects. A list among them has its cells in the usual order.
  const listNames = !schema ? own : reading.options.listsVertices ? ["id"] : LIST_NAMES;
  const { names: all, width, hasHeader } = table.columns;
  const names = all.map((name, at) => (hasHeader || at >= width ? name : (own[at] ?? `column${at + 1}`)));
  const take = (reading.options.listsVertices ? vertexTaker : edgeTaker)(table, names, reading);
  const constants = table.fromFolders.map(({ name, value }) => [name, folderValue(value)] as const);
  return {
    take(item) {
      const record = Array.isArray(item) ? listRecord(item, listNames) : item;
      for (const [name, value] of constants) record[name] ??= value;
      take(record);
    },
  };
}

export function matrixTaker(matrix: Matrix, schema: readonly string[] | undefined, reading: Reading): Taker {
  const { labelColumn, firstColumn, columnIds } = matrix;
  const edges = new MatrixEdges(matrix, { file: reading.name, options: reading.options }, reading.sink);
  const fault = (problem: string) => reading.fault(problem);
  const width = Math.max(firstColumn + columnIds.length, (labelColumn ?? 0) + 1);
  return {
    take(item) {
      const cells = cellsOf(item, schema);
      const isWider = (Array.isArray(item) ? item : Object.keys(item)).length > width;
      if (isWider) throw fault("the row has more values than the matrix has columns; correct it");
      edges.startRow(labelColumn === undefined ? undefined : textOf(cells[labelColumn]), fault);
      for (let column = 0; column < columnIds.length; column++) {
        const cell = cells[firstColumn + column];
        const weight = typeof cell === "number" && Number.isFinite(cell) ? cell : entryOf(textOf(cell));
        if (Number.isNaN(weight))
          throw fault(`${shown(textOf(cell))} in the matrix is not a number; correct it`);
        if (weight !== 0) edges.add(column, weight);
      }
    },
    finish: () => edges.finish(),
  };
}
