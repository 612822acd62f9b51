/** Makes edge properties of the other fields of edges that a program holds. No field is ever an error. */
import { MAX_COLUMNS } from "../formats/limits.js";
import { quoted } from "../formats/messages.js";
import type { EdgeOptions } from "../formats/read-options.js";
import { SINK_ROWS } from "../formats/staging/staging-sink.js";
import type { StagingSink } from "../formats/staging/staging-sink.js";
import { nearMissOf } from "../runtime/near-miss.js";

/** Names that keep coming after the first edge and past this count are data, and each would take 8 bytes an edge. */
const MAX_NAMES = 256;

/** When there are too many names, a field stays if at least this share of the edges so far have it. */
const COMMON_SHARE = 1 / 16;

/** In UTF-16 units. The sink joins a batch's texts into one string, and a column holds 4 GiB of UTF-8. */
const [MAX_BATCH_TEXT, MAX_TEXT] = [2 ** 28, 2 ** 30];

const RESERVED = ["", "source", "target", "weight"];

type Kind = "numbers" | "texts" | "booleans";

interface Field {
  kind?: Kind;
  /** Completes "The field was skipped: ...". */
  problem?: string;
  /** The edges that have a value. */
  count: number;
  /** Whether any of those has no weight. */
  lacksWeight: boolean;
  textLength: number;
  /** The last batch with a text, and `textLength` before it. */
  batch: number;
  textBefore: number;
}

function kindOf(value: unknown): Kind | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "numbers";
  if (typeof value === "string") return "texts";
  return typeof value === "boolean" ? "booleans" : undefined;
}

export class EdgeFields {
  /** The field that holds the weights. */
  readonly weightName: string;
  private readonly fields = new Map<string, Field>();
  private hasTooManyNames = false;
  private hasUnlistedFields = false;
  private firstWithTwoWeights?: number;
  /** Of the edge whose fields are being added, from 1. */
  private edge = 0;
  private lacksWeight = true;

  /** `choice` is the `weight` option. */
  constructor(
    private readonly sink: StagingSink,
    private readonly choice: EdgeOptions["weight"],
  ) {
    this.weightName = typeof choice === "string" ? choice : "weight";
  }

  get isEmpty(): boolean {
    return this.fields.size === 0;
  }

  /** Call it before the fields of an edge, which the sink must not have yet. `weight` is what it was given. */
  startEdge(number: number, weight: unknown): void {
    this.edge = number;
    this.lacksWeight = weight === undefined || weight === null;
  }

  /** Adds the record's own fields, apart from the weight and from those that repeat the edge's ends. */
  addAll(record: Readonly<Record<string, unknown>>, source: unknown, target: unknown): void {
    try {
      for (const name in record) {
        if (name === this.weightName) continue;
        if (name === "source" && Object.is(record.source, source)) continue;
        if (name === "target" && Object.is(record.target, target)) continue;
        if (Object.hasOwn(record, name)) this.add(name, record, name);
      }
    } catch {
      this.hasUnlistedFields = true;
    }
  }

  /** Adds `holder[key]` as the edge's value of the field `name`. */
  add<Key extends string | number>(name: string, holder: Readonly<Record<Key, unknown>>, key: Key): void {
    const field = this.fields.get(name) ?? this.open(name);
    if (!field || field.problem) return;
    let value: unknown;
    try {
      value = holder[key];
      if (value instanceof Date) value = value.toJSON();
    } catch {
      return this.skip(name, `reading it throws an error at edge ${this.edge}`);
    }
    if (value === undefined || value === null || Number.isNaN(value)) return;
    const problem = this.problemWith(name, field, value);
    if (problem) return this.skip(name, problem);
    field.count++;
    field.lacksWeight ||= this.lacksWeight;
    this.sink.edgeValue(name, value as number | bigint | string | boolean);
  }

  /** For a row that has one weight as its third item and another among its fields. */
  noteSecondWeight(): void {
    this.firstWithTwoWeights ??= this.edge;
  }

  /** Leaves a field out on all edges, those that came before too. */
  skip(name: string, problem: string): void {
    const field = this.fields.get(name) ?? this.open(name);
    if (!field) return;
    field.problem ??= problem;
    this.sink.dropEdgeColumn(name);
  }

  /** Call it after the last edge. */
  tellNotices(): void {
    const { sink, weightName } = this;
    if (typeof this.choice === "string" && sink.lacksWeights)
      sink.notice(
        `No edge has the field ${quoted(weightName)} that \`weight\` names, so the graph has no weights.`,
      );
    if (this.firstWithTwoWeights && this.choice !== false) {
      sink.notice(
        `Edge ${this.firstWithTwoWeights} has one weight as its third item and another as the field ${quoted(weightName)}. ` +
          `In such rows the ${weightName === "weight" ? "item" : "field"} counts; give only one.`,
      );
    }
    if (this.hasTooManyNames) {
      sink.notice(
        `The edges have more than ${MAX_NAMES} different fields, so the rare ones and all later ones were skipped. ` +
          "Where a field's name is data, make it the value of one field.",
      );
    }
    if (this.hasUnlistedFields)
      sink.notice("The fields of some edges could not be listed, and were skipped.");
    for (const [name, { problem, lacksWeight }] of this.fields) {
      if (problem) sink.notice(`The field ${quoted(name)} of the edges was skipped: ${problem}.`);
      else if (lacksWeight && this.choice !== false && this.looksLikeWeight(name)) {
        sink.notice(
          `The field ${quoted(name)} was kept as a property, and is not the weight. To use it as the weight, ` +
            `rename it to ${quoted(weightName)} or give \`weight: ${quoted(name)}\`.`,
        );
      }
    }
  }

  /** A wrong first letter makes another word, such as "height". */
  private looksLikeWeight(name: string): boolean {
    const [given, meant] = [name.toLowerCase(), this.weightName.toLowerCase()];
    return given.includes("weight") || (given[0] === meant[0] && nearMissOf(given, [meant]) !== undefined);
  }

  private problemWith(name: string, field: Field, value: unknown): string | undefined {
    if (field.count === 0 && RESERVED.includes(name)) return "no property can have that name; rename it";
    const kind = kindOf(value);
    if (!kind) {
      const what = typeof value === "object" ? "an object or array" : `a ${typeof value}`;
      return `edge ${this.edge} has ${what} there; give a number, string, boolean or date`;
    }
    if (kind !== (field.kind ??= kind))
      return `it has ${field.kind} and, from edge ${this.edge}, ${kind}; give values of one type`;
    if (typeof value !== "string") return undefined;
    const batch = Math.floor((this.edge - 1) / SINK_ROWS);
    if (batch !== field.batch) [field.batch, field.textBefore] = [batch, field.textLength];
    field.textLength += value.length;
    const fits = field.textLength <= MAX_TEXT && field.textLength - field.textBefore <= MAX_BATCH_TEXT;
    return fits ? undefined : "it has more text than a property can hold";
  }

  /** Undefined if there is no room for another name. */
  private open(name: string): Field | undefined {
    if (this.hasTooManyNames) return undefined;
    if (this.fields.size >= (this.edge <= 1 ? MAX_COLUMNS : MAX_NAMES)) return this.overflow();
    const field = { count: 0, lacksWeight: false, textLength: 0, batch: 0, textBefore: 0 };
    this.fields.set(name, field);
    return field;
  }

  private overflow(): undefined {
    this.hasTooManyNames = true;
    for (const [name, { count, problem }] of this.fields) {
      if (problem || count >= COMMON_SHARE * this.edge) continue;
      this.fields.delete(name);
      this.sink.dropEdgeColumn(name);
    }
  }
}
