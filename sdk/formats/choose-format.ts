import { InputError, OptionError } from "../runtime/errors.js";
import { findEnds } from "./column-names.js";
import { extensionOf } from "./extension.js";
import { contentProblem, extensionProblem } from "./mistaken-files.js";
import { TEXT_FORMATS } from "./read-options.js";
import type { ReadOptions, TextFormat } from "./read-options.js";
import type { OpenInput } from "./source/source.js";
import { STRUCTURED_FORMATS, detectStructured } from "./structured/index.js";
import type { StructuredFormat } from "./structured/index.js";

export type Format = TextFormat | StructuredFormat | "xlsx";
export const FORMATS = [...TEXT_FORMATS, ...STRUCTURED_FORMATS, "xlsx"] as const;

const EXTENSIONS = new Map<string | undefined, TextFormat>([
  ["mtx", "mtx"],
  ["gr", "dimacs"],
  ["dimacs", "dimacs"],
  ["adjlist", "adjlist"],
]);

export function isStructured(format: Format): format is StructuredFormat {
  return (STRUCTURED_FORMATS as readonly string[]).includes(format);
}

function textFormatByContent(text: string): TextFormat | undefined {
  const firstRow = /^[ \t]*[^\s#%].*/m.exec(text);
  if (
    /^\s*%%?MatrixMarket/i.test(text) ||
    /^%%MatrixMarket\s+matrix\s/im.test(text.slice(0, firstRow?.index))
  )
    return "mtx";
  if (/^\s*%\s*(sym|asym|bip)[ \t]+\w+[ \t]*[\r\n]/.test(text)) return "konect";
  const problemLine = /^[ \t]*[^\s#%c].*/im.exec(text)?.[0] ?? "";
  return /^\s*p\s+[a-z]+\s+\d+\s+\d+\s*$/i.test(problemLine) ? "dimacs" : undefined;
}

/** A sheet comes as comma-separated text, which an option may call a table of some other shape. */
function sheetFormat(name: string, { format, delimiter = "," }: ReadOptions<Format>): TextFormat | undefined {
  if (delimiter === "," && (!format || format === "xlsx")) return undefined;
  if (delimiter === "," && format && format !== "xlsx" && format !== "tsv" && !isStructured(format))
    return format;
  const option = delimiter === "," ? "format" : "delimiter";
  throw new OptionError("BAD_OPTION", `${name} is an xlsx workbook. Leave out --${option} (\`${option}\`).`);
}

/** A .sif is a table if it lists vertices, or if an option or a header picks its ends. */
function isTable({ headText }: OpenInput, options?: ReadOptions): boolean {
  if (!options || options.columns) return true;
  const lines = headText.replaceAll('"', "").match(/^[ \t]*[^\s#%].*/gm) ?? [];
  const delimiter = /[\t,;|]/.exec(lines[0] ?? "")?.[0] ?? /\s+/;
  const [first = [], ...below] = lines.map((line) => line.trim().split(delimiter));
  // SRC and DST are genes too, but an interaction comes again below, as the name of a column does not.
  return findEnds(first) !== undefined && !below.some((cells) => cells[1] === first[1]);
}

/**
 * By content first and by extension second. Undefined stands for an edge list, however it is delimited. A file of
 * vertices has no `options`.
 */
export function chooseFormat(
  input: OpenInput,
  options?: ReadOptions<Format>,
): TextFormat | StructuredFormat | undefined {
  const { name, head, headText } = input;
  if (input.packing.sheet !== undefined) return sheetFormat(name, options ?? {});
  const [extension, wanted] = [extensionOf(name), options?.format];
  if (wanted === "xlsx") {
    const problem = contentProblem(input) ?? "no xlsx workbook. Leave out --format (`format`)";
    throw new InputError("UNKNOWN_FORMAT", `${name} is ${problem}.`);
  }
  const format =
    wanted ??
    textFormatByContent(headText) ??
    detectStructured(extension, head, headText) ??
    (extension === "sif" && !contentProblem(input) && !isTable(input, options)
      ? "sif"
      : EXTENSIONS.get(extension));
  if (format && isStructured(format)) return format;
  const problem = contentProblem(input) ?? (format ? undefined : extensionProblem(extension));
  if (problem) throw new InputError("UNKNOWN_FORMAT", `${name} is ${problem}.`);
  return format;
}
