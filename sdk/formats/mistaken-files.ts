/** Files that people mistake for graphs that can be read. Each problem follows the file's name and "is". */
import type { Input } from "./input.js";
import { startsAsDot } from "./structured/index.js";

const BY_MAGIC: [hexadecimal: RegExp, problem: string][] = [
  [
    /^d0cf11e0/,
    "an old Excel file (xls), or a workbook with a password. Save it as xlsx without one, or as CSV",
  ],
  [/^377abcaf271c/, "a 7z archive. Unpack it first"],
  [/^526172211a07/, "a RAR archive. Unpack it first"],
  [/^425a683[1-9]3141/, "compressed with bzip2. Pipe it through `bzip2 -dc`"],
  [/^fd377a585a/, "compressed with xz. Pipe it through `xz -dc`"],
  [/^28b52ffd/, "compressed with Zstandard. Pipe it through `zstd -dc`"],
  [/^1f8b08/, "gzipped twice. Pipe it through `gzip -dc`"],
];

const CONVERT = "Save it as GraphML or as a list of edges";

const BY_TEXT: [pattern: Pick<RegExp, "test">, problem: string][] = [
  [
    /\0/,
    "not text, since it has a zero byte, and no binary format that can be read. If it is text, remove the byte or set `encoding`",
  ],
  [/^\s*<(\?xml|!doctype|html)/i, "XML or HTML, but neither GraphML nor GEXF. Check where it came from"],
  [{ test: startsAsDot }, "in Graphviz's DOT language. Leave out --format (`format`)"],
  [/^\s*nodedef>/i, `in the GDF format. ${CONVERT}`],
  [/^\s*dl[\s,]+n[rc]?\s*=/i, `in UCINET's DL format. ${CONVERT}`],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer. Fetch the file with `git lfs pull`"],
];

/** Their content passes for an edge list, so only the name tells. */
const BY_EXTENSION = new Map<string | undefined, string>([
  ["tgf", "the Trivial Graph Format"],
  ["lgl", "the LGL format"],
]);

export function contentProblem({ head, headText }: Input): string | undefined {
  const magic = Buffer.from(head.subarray(0, 8)).toString("hex");
  const known =
    BY_MAGIC.find(([pattern]) => pattern.test(magic)) ?? BY_TEXT.find(([pattern]) => pattern.test(headText));
  return known?.[1];
}

export function extensionProblem(extension: string | undefined): string | undefined {
  const format = BY_EXTENSION.get(extension);
  return format && `in ${format}, by its name. ${CONVERT}, or, if it is one, use --format edgelist`;
}
