/** The files in an archive, and which of them holds the graph. Their names are only shown, never opened. */
import { InputError, ScatterCombineError, messageOf } from "../../runtime/errors.js";
import { grouped } from "../../runtime/numbers.js";
import { MAX_ARCHIVE_ENTRIES } from "../limits.js";
import { quoted } from "../messages.js";
import { spellOut } from "../printable.js";

export interface Member {
  readonly name: string;
  /** After decompression. */
  readonly size: number;
  /** Throws before it ends if the content is damaged. */
  pieces(): AsyncGenerator<Uint8Array, void>;
}

/** What macOS and Windows put in an archive unasked. */
const LITTER = /(^|\/)(__MACOSX\/|(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** The name of a README or a licence, unless it is a table, or any name of a document for people. */
const DOCUMENT =
  /^(read_?me|licen[cs]e|copying)(?![a-z])(?!.*\.(csv|tsv|xlsx|jsonl?|parquet|gz)$)|\.(md|html?|pdf|bib|cff)$/i;

const LISTED_NAMES = 8;
const SHOWN_NAME_CHARACTERS = 200;

const baseName = (name: string) => name.slice(name.lastIndexOf("/") + 1);

/** A member's name that is safe to print. A long one keeps its end, with the extension. */
export function shownName(name: string): string {
  return spellOut(name.length > SHOWN_NAME_CHARACTERS ? `...${name.slice(-SHOWN_NAME_CHARACTERS)}` : name);
}

export function listed(names: readonly string[]): string {
  const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : "";
  return names.slice(0, LISTED_NAMES).map(quoted).join(", ") + more;
}

export function checkEntryCount(archive: string, count: number): void {
  if (count <= MAX_ARCHIVE_ENTRIES) return;
  const problem = `it has more entries than the limit of ${grouped(MAX_ARCHIVE_ENTRIES)}`;
  throw new InputError("LIMIT", `${archive}: ${problem}. Unpack it, and name the graph's file.`);
}

/** A library's complaint about an archive, as our error. Ours and an abort pass through. */
export function archiveError(archive: string, error: unknown, stop: AbortSignal): unknown {
  if (stop.aborted) return stop.reason;
  if (error instanceof ScatterCombineError) return error;
  const cause = spellOut(messageOf(error).slice(0, 200).replace(/\.$/, ""));
  return new InputError(
    "BAD_ARCHIVE",
    `${archive}: the archive is cut off or damaged (${cause}). Download or save it again.`,
  );
}

/** The only file, or the only one that is no document about it. */
export function chooseMember(
  archive: string,
  members: readonly Member[],
  notice: (text: string) => void,
): Member {
  const files = members.filter(({ name }) => !LITTER.test(name));
  if (files.length === 1) return files[0];
  const bases = new Set(files.map(({ name }) => baseName(name)));
  // KONECT describes the graph out.NAME in meta.NAME.
  const isDocument = (base: string) =>
    DOCUMENT.test(base) || (base.startsWith("meta.") && bases.has(base.replace("meta.", "out.")));
  const graphs = files.filter(({ name }) => !isDocument(baseName(name)));
  const names = files.map(({ name }) => name);
  if (graphs.length === 1) {
    const [graph] = graphs;
    const skipped = listed(names.filter((name) => name !== graph.name));
    notice(`Read ${quoted(graph.name)} in ${archive}, and skipped ${skipped}.`);
    return graph;
  }
  const problem =
    files.length === 0
      ? "no file. Check where it came from"
      : `${files.length} files: ${listed(names)}. Unpack it, and name the graph's file, or its folder of part files`;
  throw new InputError("UNKNOWN_FORMAT", `${archive} is an archive of ${problem}.`);
}
