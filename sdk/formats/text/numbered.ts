/** The layouts of the formats that number their vertices from 1: Matrix Market, DIMACS and KONECT. */
import { OptionError } from "../../runtime/errors.js";
import { DECLARED_VERTICES_PER_EDGE, FREE_DECLARED_VERTICES, MAX_DECLARED_VERTICES } from "../limits.js";
import { quoted } from "../messages.js";
import { edgeRoles } from "../table/roles.js";
import { SAMPLE_ROWS } from "../table/sample.js";
import { attributesOf } from "./attributes.js";
import { BLANKS } from "./layout.js";
import type { TextLayout, Opening } from "./layout.js";
import { COMMENT_MARKS } from "./lines.js";
import type { Line, Lines } from "./lines.js";
import type { Survey } from "./survey.js";

export interface DeclaredOpening extends Opening {
  readonly directed: boolean;
}

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|complex|pattern)(?:\s+(general|symmetric|skew-symmetric|hermitian))?$/i;

/** The values after the ends of an arc, by the kind of problem. A minimum-cost flow's weight is its cost. */
const DIMACS_VALUES: Record<string, string[] | undefined> = { min: ["lower", "capacity", "weight"] };

function expected(lines: Lines, line: Line | undefined, what: string) {
  const found = line ? `found ${quoted(line.text)}` : "the file ends";
  const remedy = "Correct it, or name another format with --format (`format`)";
  return lines.error(
    "BAD_HEADER",
    line?.at ?? lines.blocks.end - 1,
    `expected ${what}, but ${found}. ${remedy}.`,
  );
}

/** Two sets of vertices are numbered one after the other. */
function numbering(
  survey: Survey,
  line: Line,
  edges: number,
  sources: number,
  targets: number,
  twoSets: boolean,
) {
  const targetOffset = twoSets ? sources : 0;
  const vertices = targetOffset + targets;
  const limit = Math.min(MAX_DECLARED_VERTICES, FREE_DECLARED_VERTICES + DECLARED_VERTICES_PER_EDGE * edges);
  if (vertices > limit) {
    const problem = `${vertices} vertices are more than the limit of ${limit} for ${edges} edges`;
    throw survey.lines.error(
      "LIMIT",
      line.at,
      `${problem}. Correct the sizes, or give the edges as a plain list.`,
    );
  }
  if (twoSets) {
    survey.notice(
      `${survey.lines.name} has two sets of vertices: ${sources} sources, which keep their numbers, and ` +
        `${targets} targets, which are numbered on from ${sources + 1}.`,
    );
  }
  return { sources, targets, targetOffset };
}

/** `names` has one for each field. Options may pick another weight, and swap ends that are of one set. */
function namedLayout({ lines, options, notice }: Survey, names: string[], twoSets = false): TextLayout {
  const columns = { file: lines.name, names, width: names.length, hasHeader: true, body: [], notice };
  const roles = edgeRoles(columns, options);
  const source = names.indexOf("source");
  const ends = [roles.source, roles.target as number];
  const [first, second] = twoSets ? ends : ends.toSorted((a, b) => a - b);
  if (first !== source || second !== source + 1) {
    throw new OptionError(
      "BAD_OPTION",
      `Option \`columns\` picks other ends than those of ${lines.name}, which are columns ${source + 1} and ${source + 2}. Give those, or leave it out.`,
    );
  }
  const attributes = attributesOf(columns, roles).filter(({ column }) => names[column] !== "");
  const decimal = { mark: options.decimal ?? ".", grouped: options.decimal !== undefined };
  return { ...roles, attributes, decimal, shape: "Edges", delimiter: BLANKS, width: names.length };
}

/** The first line, unless comments have been put above it. */
function findBanner(lines: Lines): Line | undefined {
  for (const line of lines.from()) {
    if (!COMMENT_MARKS.includes(line.text[0])) break;
    if (/^%%?MatrixMarket/i.test(line.text)) return line;
  }
  const [first] = lines.from();
  return first;
}

export function matrixMarketLayout(survey: Survey): DeclaredOpening {
  const { lines, notice } = survey;
  const banner = findBanner(lines);
  const [, storage, field, symmetry = "general"] = BANNER.exec(banner?.text.toLowerCase() ?? "") ?? [];
  const isDense = storage === "array";
  if (!banner || !storage || (isDense && field === "pattern"))
    throw expected(lines, banner, 'a banner such as "%%MatrixMarket matrix coordinate real general"');
  const [line] = lines.from(banner.next, COMMENT_MARKS);
  const sizes = (isDense ? /^(\d+)\s+(\d+)$/ : /^(\d+)\s+(\d+)\s+(\d+)$/).exec(line?.text ?? "");
  if (!line || !sizes)
    throw expected(lines, line, `the counts of rows${isDense ? " and columns" : ", columns and entries"}`);
  const [rows, columns, entries] = sizes.slice(1).map(Number);
  if (rows !== columns && symmetry !== "general")
    throw expected(lines, line, `a square size for a ${symmetry} matrix`);

  const skew = symmetry === "skew-symmetric";
  const below = symmetry === "general" ? -Infinity : Number(skew);
  const edges = isDense ? (below < 0 ? rows * columns : (rows * (rows + 1 - 2 * below)) / 2) : entries;
  const values = { pattern: [], complex: ["real", "imaginary"] }[field] ?? ["weight"];
  if (field === "complex" && !survey.options.weight)
    notice(`${lines.name} is complex, so its values are the columns "real" and "imaginary", and no weight.`);
  if (skew)
    notice(`${lines.name} is skew-symmetric, so each entry is an edge both ways, with opposite weights.`);
  const layout = {
    ...namedLayout(survey, ["source", "target", ...values], rows !== columns),
    numbers: numbering(survey, line, edges, rows, columns, rows !== columns),
    declared: { edges, line: lines.numberAt(line.at), binding: true },
    dense: isDense ? { below } : undefined,
    skew,
  };
  return { layout, start: line.next, directed: symmetry === "general" || skew };
}

export function dimacsLayout(survey: Survey): DeclaredOpening {
  const { lines } = survey;
  const [line] = lines.from(lines.blocks.start, `${COMMENT_MARKS}c`);
  const [, problem, ...sizes] = /^p\s+([a-z]+)\s+(\d+)\s+(\d+)$/.exec(line?.text ?? "") ?? [];
  if (!line || !problem) throw expected(lines, line, 'a problem line such as "p sp 4 5"');
  const [vertices, edges] = sizes.map(Number);
  const [firstEdge] = lines.from(line.next, `${COMMENT_MARKS}cn`);
  const words = firstEdge?.text.split(/\s+/) ?? [];
  const directed = !/^(edges?|col|tw|td|ds|cep)$/.test(problem) && words[0] !== "e";
  // The PACE challenges write edges without a letter.
  const tag = /^\d/.test(words[0] ?? "") ? undefined : directed ? "a" : "e";
  const ends = [...(tag ? [""] : []), "source", "target"];
  const values = DIMACS_VALUES[problem] ?? (problem === "sp" || words.length > ends.length ? ["weight"] : []);
  const layout = {
    ...namedLayout(survey, [...ends, ...values]),
    tag,
    commentLetter: "c",
    numbers: numbering(survey, line, edges, vertices, vertices, false),
    // Files for colouring disagree on whether an edge that is listed both ways counts twice.
    declared: { edges, line: lines.numberAt(line.at), binding: directed },
  };
  return { layout, start: line.next, directed };
}

export function konectLayout(survey: Survey): DeclaredOpening {
  const { lines, notice } = survey;
  const [first, second] = lines.from();
  const [, kind, weights] = /^%\s*(sym|asym|bip)\s+(\S+)/.exec(first?.text ?? "") ?? [];
  if (!kind) throw expected(lines, first, 'a first line such as "% sym unweighted"');
  const sizes = /^%\s*(\d+)\s+(\d+)\s+(\d+)$/
    .exec(second?.text ?? "")
    ?.slice(1)
    .map(Number);
  const width = Math.max(2, ...lines.rows(BLANKS, first.next, SAMPLE_ROWS).map(({ count }) => count));
  const names = ["source", "target", weights === "dynamic" ? "change" : "weight", "time"].slice(0, width);
  if (weights === "dynamic")
    notice(`${lines.name} adds and removes edges over time. Each change was read as an edge.`);
  const twoSets = kind === "bip";
  if (twoSets && !sizes)
    notice(`${lines.name} has two sets of vertices and no sizes, so targets got a minus sign.`);
  const [edges, sources, targets] = sizes ?? [];
  const all = Math.max(sources, targets);
  const layout = {
    ...namedLayout(survey, names, twoSets),
    numbers:
      sizes && numbering(survey, second, edges, twoSets ? sources : all, twoSets ? targets : all, twoSets),
    declared: sizes && { edges, line: lines.numberAt(second.at), binding: false },
    negatesTargets: twoSets && !sizes,
  };
  return { layout, start: first.next, directed: kind === "asym" };
}
