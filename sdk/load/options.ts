/** The options of `loadGraph` and `graphFromEdges`. */
import type { EdgeOptions, ReadOptions } from "../formats/read-options.js";
import { FORMATS } from "../formats/choose-format.js";
import type { Format } from "../formats/choose-format.js";
import type { IdLike } from "../graph/id-index.js";
import { buildOptionsShape } from "../partition/options.js";
import type { BuildOptions } from "../partition/options.js";
import { parseSize } from "../runtime/budget.js";
import { callOptionsShape, isIterable } from "../runtime/options.js";
import type { CallOptions, Zod } from "../runtime/options.js";

export interface GraphOptions extends EdgeOptions, BuildOptions, CallOptions {
  /**
   * The most that the library may hold for this graph: bytes, or text such as "256MB" or "4GB". Edges that do not
   * fit stay on disk. By default, most of the machine's or the container's memory.
   */
  memory?: number | string;
}

export interface LoadOptions extends GraphOptions, ReadOptions<Format> {}

function columnSchema(z: Zod) {
  return z.union([z.string().min(1), z.int().min(1)], "expected a column's name, or its position from 1");
}

export function graphOptionsShape(z: Zod) {
  return {
    directed: z.boolean().optional(),
    vertices: z
      .custom<Iterable<IdLike> | string>(
        (value) => typeof value === "string" || isIterable(value),
        "expected a list of ids, or the path of a file of them",
      )
      .optional(),
    weight: z
      .union([columnSchema(z), z.literal(false)], "expected a column's name, its position from 1, or false")
      .optional(),
    defaultWeight: z.number().optional(),
    memory: z
      .custom<number | string>(
        (size) => parseSize(size) > 0,
        'expected a size such as "256MB" or "4GB", or a number of bytes',
      )
      .optional(),
    ...buildOptionsShape(z),
    ...callOptionsShape(z),
  };
}

export function loadOptionsShape(z: Zod) {
  const ends = "expected the source, the target and optionally the weight";
  return {
    format: z.enum(FORMATS).optional(),
    header: z.boolean().optional(),
    delimiter: z
      .string()
      .transform((text) => (text === "\\t" || text === "tab" ? "\t" : text))
      .refine((text) => /^[\t !#-/:-@[-`{-~]$/.test(text), "expected one punctuation mark, a space or a tab")
      .optional(),
    decimal: z.enum([".", ","]).optional(),
    encoding: z.string().min(1).optional(),
    columns: z.array(columnSchema(z)).min(2, ends).max(3, ends).optional(),
    matrix: z.enum(["adjacency", "incidence"]).optional(),
    sheet: z
      .union([z.string().min(1), z.int().min(1)], "expected a sheet's name, or its position from 1")
      .optional(),
    idAttribute: z.string().min(1).optional(),
    ...graphOptionsShape(z),
  };
}
