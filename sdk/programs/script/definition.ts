/** A program's default export: checking it, and the form in which the engine uses it. */
import type { Direction } from "../../engine/run-options.js";
import { InputError, messageOf } from "../../runtime/errors.js";
import { nearMissOf } from "../../runtime/near-miss.js";
import { defineOptions, functionSchema } from "../../runtime/options.js";
import type { Zod } from "../../runtime/options.js";
import type { AggregatorSpec, ColumnSpec, ParamType, PartitionProgram, VertexProgram } from "../api.js";
import { RESULT_FIELDS } from "../result.js";

export type Combine = (a: unknown, b: unknown) => unknown;

/** It has one of `compute` and `computePartition`. */
export type Script = Partial<VertexProgram<unknown, unknown> & PartitionProgram<unknown, unknown>>;

export interface Aggregator {
  readonly name: string;
  readonly combine: Combine;
  readonly initial: unknown;
  readonly persistent: boolean;
}

/** What the calling thread knows of a program, since it never runs the program's code. */
export interface Outline {
  readonly params: Record<string, { type: ParamType; default?: unknown }>;
  readonly edges?: Direction;
  /** Whether any of its functions gets an edge. */
  readonly seesEdges: boolean;
  readonly missing: NonNullable<Script["missing"]>;
  readonly initial: unknown;
  /** What looks like a mistake in the module. */
  readonly notices: readonly string[];
}

const NAMED = {
  sum: { combine: (a: number, b: number) => a + b, initial: 0 },
  min: { combine: (a: number, b: number) => (b < a ? b : a), initial: Infinity },
  max: { combine: (a: number, b: number) => (b > a ? b : a), initial: -Infinity },
};

export function combineOf(combiner: keyof typeof NAMED | Combine): Combine {
  return typeof combiner === "string" ? (NAMED[combiner].combine as Combine) : combiner;
}

export function aggregatorsOf({ aggregators = {} }: Script): Aggregator[] {
  return Object.entries(aggregators).map(([name, given]) => {
    const spec: AggregatorSpec = typeof given === "string" ? { combine: given } : given;
    const { combine, persistent = false } = spec;
    const { initial = typeof combine === "string" ? NAMED[combine].initial : undefined } = spec;
    return { name, combine: combineOf(combine), initial, persistent };
  });
}

export function columnsOf({ columns = { value: {} } }: Script): [string, ColumnSpec<unknown>][] {
  return Object.entries(columns).map(([name, of]) => [name, typeof of === "function" ? { of } : of]);
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

function scriptShape(z: Zod) {
  const callback = functionSchema<() => void>(z).refine(
    (given) => !/Async|Generator/.test(Object.prototype.toString.call(given)),
    "expected a plain function, neither async nor a generator",
  );
  const cloneable = z.unknown().refine(isCloneable, "expected a value that can be cloned").optional();
  const named = z.enum(["sum", "min", "max"]);
  const combiner = z.union([named, callback], "expected sum, min, max or a function");
  const type = z.enum(["number", "integer", "boolean", "string", "vertex", "any"]);
  const param = z.union(
    [type, z.strictObject({ type, default: cloneable })],
    `expected one of ${type.options.join(", ")}, or { type, default }`,
  );
  const aggregator = z.union(
    [named, z.strictObject({ combine: combiner, initial: cloneable, persistent: z.boolean().optional() })],
    "expected sum, min, max or { combine, initial, persistent }",
  );
  const column = z.union(
    [
      callback,
      z.strictObject({
        of: callback.optional(),
        kind: z.enum(["distance", "vertex", "position"]).optional(),
      }),
    ],
    "expected a function or { of, kind }, where kind is distance, vertex or position",
  );
  const columns = z
    .record(z.string(), column)
    .refine((all) => Object.keys(all).length > 0, "expected at least one column")
    .refine(
      (all) => !RESULT_FIELDS.some((name) => name in all),
      `a column cannot be named ${RESULT_FIELDS.join(", ")}`,
    );
  return {
    compute: callback.optional(),
    computePartition: callback.optional(),
    params: z.record(z.string(), param).optional(),
    initial: cloneable,
    combine: combiner.optional(),
    scatter: callback.optional(),
    aggregators: z.record(z.string(), aggregator).optional(),
    master: callback.optional(),
    edges: z.enum(["out", "in", "both"]).optional(),
    missing: z.enum(["fail", "drop", "create"]).optional(),
    columns: columns.optional(),
  };
}

/** The fields that a program runs without, wrongly, if their names are misspelt. */
const OPTIONAL_HOOKS = ["combine", "scatter", "master"];

/** The methods and getters that an instance of a class inherits, which the check of its fields does not see. */
function inheritedNames(script: object): string[] {
  const parent: object | null = Object.getPrototypeOf(script);
  if (parent === null || parent === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(parent), ...inheritedNames(parent)];
}

/** Finds hooks that the engine will never call, because they are misspelt or stand beside the default export. */
function strayHookNotices(program: string, script: Script, exported: readonly string[]): string[] {
  const lacking = OPTIONAL_HOOKS.filter((hook) => !(hook in script));
  const notices = (names: readonly string[], remedy: string) =>
    names.flatMap((name) => {
      const hook = nearMissOf(name, lacking);
      return hook
        ? `${program}: the engine never calls "${name}". If it is meant as the hook "${hook}", ${remedy}.`
        : [];
    });
  return [
    ...notices(inheritedNames(script), "rename it"),
    ...notices(exported, "put it in the default export under that name"),
  ];
}

/** `exported` has the names of the module's other exports. */
export async function checkScript(
  name: string,
  script: Script | undefined,
  exported: readonly string[],
): Promise<Outline> {
  if (typeof script !== "object" || !script?.compute === !script?.computePartition) {
    throw new InputError(
      "BAD_PROGRAM",
      `${name} is not a program: its default export must be an object with either \`compute\` or \`computePartition\`.`,
    );
  }
  await defineOptions(
    name,
    scriptShape,
  )(script).catch((error: unknown) => {
    throw new InputError("BAD_PROGRAM", messageOf(error));
  });
  const { params = {}, edges, scatter, missing = "fail", initial } = script;
  const specs = Object.entries(params).map(([key, type]) => [
    key,
    typeof type === "string" ? { type } : type,
  ]);
  const seesEdges = edges !== undefined || scatter !== undefined;
  const notices = strayHookNotices(name, script, exported);
  return {
    params: Object.fromEntries(specs) as Outline["params"],
    edges,
    seesEdges,
    missing,
    initial,
    notices,
  };
}
