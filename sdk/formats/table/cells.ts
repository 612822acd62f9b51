/** What a sample's cells and columns look like. */
import type { SampleRow } from "./sample.js";

const NUMBER =
  /^[+\u2212-]?((\d([\d.,]|[ '\u00a0\u202f]\d{3})*|[.,]\d+)(e[+-]?\d+|d[+-]\d+)?|inf|infinity|nan)$/i;
const NO_VALUE = /^(|na|n\/a|null|none|\\n)$/i;

export const isInteger = (cell = ""): boolean => /^-?\d+$/.test(cell);
export const isNumber = (cell = ""): boolean => NUMBER.test(cell);
export const isMissing = (cell = ""): boolean => NO_VALUE.test(cell);
export const isText = (cell = ""): boolean => !isNumber(cell) && !isMissing(cell);

export function columnOf(rows: readonly SampleRow[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}

export function areDistinct(cells: readonly string[]): boolean {
  return !cells.includes("") && new Set(cells).size === cells.length;
}

/** Whether the cells count up from 0 or from 1, as numbers that a program gives to rows or columns do. */
export function areCounting(cells: readonly string[]): boolean {
  return [0, 1].some((first) => cells.length > 0 && cells.every((cell, at) => cell === `${first + at}`));
}

/** Two columns with such an overlap are of one set of vertices. */
export const TELLING_OVERLAP = 1 / 4;

/** The share of the more varied column's values that the other has too. The ends of edges have ids in common. */
export function overlap(rows: readonly SampleRow[], one: number, other: number): number {
  const [ones, others] = [one, other].map((column) => new Set(columnOf(rows, column)));
  const shared = [...ones].filter((cell) => cell !== "" && others.has(cell));
  return shared.length / Math.max(ones.size, others.size, 1);
}

/** Whether some of a row's text comes again below, as ids do and names do not. */
export function recurs(row: SampleRow, below: readonly SampleRow[]): boolean {
  const texts = new Set(row.cells.filter(isText));
  return below.some(({ cells, text }) => text !== row.text && cells.some((cell) => texts.has(cell)));
}

/** The share of a column's values that are numbers, or 0 if it has no values. */
export function numericShare(rows: readonly SampleRow[], column: number): number {
  let [numbers, texts] = [0, 0];
  for (const { cells } of rows) {
    if (isNumber(cells[column])) numbers++;
    else if (isText(cells[column])) texts++;
  }
  return numbers === 0 ? 0 : numbers / (numbers + texts);
}

/** The commonest count of fields; of two, the one that reached that many rows last. */
export function usualCount(rows: readonly SampleRow[]): number {
  const seen = new Map<number, number>();
  let [usual, most] = [0, 0];
  for (const { count } of rows) {
    const times = (seen.get(count) ?? 0) + 1;
    seen.set(count, times);
    if (times >= most) [usual, most] = [count, times];
  }
  return usual;
}
