/** The attributes of DOT's vertices and edges. All are text, so a column's kind is known only at the end. */
import { MAX_COLUMNS } from "../../limits.js";
import { parseNumber } from "../../numbers.js";
import type { Place } from "../faults.js";
import type { Holdings } from "../holdings.js";
import { newRow } from "../values.js";
import type { Row } from "../values.js";
import { STEP_BYTES } from "./budget.js";
import type { Budget } from "./budget.js";
import type { DotAttributes } from "./statements.js";

export type Kind = "node" | "edge";

/** Never changed once it is made, so that many vertices and edges can share one. */
export type Values = ReadonlyMap<string, string>;

export const NONE: Values = new Map();

/** What an empty Map takes, in entries of `Holdings`. */
const MAP_ENTRIES = 2;

/** Graphviz's default label, which stands for the vertex's id. */
const OWN_NAME = "\\N";

/** What the values count for in the budget. */
export function bytesOf(values: Values): number {
  let bytes = 0;
  for (const [name, value] of values) bytes += STEP_BYTES + name.length + value.length;
  return bytes;
}

/** In each method, `isHeld` says that the result stays in memory until the file ends. */
export class Attributes {
  /** The names with some value that is no number, which are text in every row. */
  private readonly textual = { node: new Set<string>(), edge: new Set<string>() };

  constructor(
    private readonly place: Place,
    private readonly budget: Budget,
    private readonly holdings: Holdings,
  ) {}

  valuesOf(kind: Kind, attributes: DotAttributes, isHeld = true): Values {
    if (attributes.length === 0) return NONE;
    const { holdings } = this;
    const textual = this.textual[kind];
    for (const [name, value] of attributes) {
      const isText = value !== "" && (typeof parseNumber(value) !== "number" || /^[+-]?0\d/.test(value));
      if (isText && !textual.has(name)) textual.add(holdings.keep(name));
    }
    if (!isHeld) return this.checked(new Map(attributes));
    holdings.add(MAP_ENTRIES);
    return this.checked(
      new Map(attributes.map(([name, value]) => [holdings.keep(name), holdings.keep(value)])),
    );
  }

  /** `more` wins over `base`. */
  merged(base: Values, more: Values, isHeld = true): Values {
    if (more.size === 0 || base.size === 0) return more.size === 0 ? base : more;
    const values = this.checked(new Map([...base, ...more]));
    this.budget.spend(base.size + more.size);
    // The texts are held already.
    if (isHeld) this.holdings.add(MAP_ENTRIES + values.size / 2);
    return values;
  }

  /** Call it once all values have been seen. */
  rowOf(kind: Kind, values: Values, id?: string): Row {
    const row = newRow();
    for (const [name, value] of values) {
      // Graphviz writes an empty value for an attribute that is not set.
      if (value === "") continue;
      if (!this.textual[kind].has(name)) row[name] = parseNumber(value);
      else row[name] = value === OWN_NAME ? (id ?? value) : value;
    }
    return row;
  }

  private checked(values: Values): Values {
    if (values.size > MAX_COLUMNS) throw this.place.overLimit("the count of attributes", MAX_COLUMNS);
    return values;
  }
}
