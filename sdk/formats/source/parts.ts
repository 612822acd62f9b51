/** A folder of part files, as Spark, Hadoop, pandas and DuckDB write them. */
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../runtime/errors.js";
import { plural, quoted } from "../messages.js";
import type { Staging } from "../staging/staging.js";
import type { FolderColumn, Part } from "../table/sample.js";
import { unreadable } from "./open-input.js";

export interface PartFile extends Part {
  readonly path: string;
}

/** A part, and the values that its folders or its table's log give it. */
interface Listed {
  readonly path: string;
  readonly values: ReadonlyMap<string, string | undefined>;
}

/** Levels of folders such as year=2024. It also ends a loop of links. */
const MAX_DEPTH = 8;

/** Spark's and Hadoop's part-00000, Hive's 000000_0, DuckDB's data_0, and the random names of Arrow and others. */
const IS_PART = /^part[-_.]?\d|(^|[-_.])part-|^\d{6}_\d|^data_\d+\.|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/;
/** Markers and checksums. */
const IS_HIDDEN = /^[._]|\.crc$|_\$folder\$$/;
/** What writers put in a folder's name for a missing value. */
const NO_VALUE = /^(|__HIVE_DEFAULT_PARTITION__|NULL)$/;

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path)).isDirectory();
}

/** Whether several processes can each read it, as they cannot a pipe. */
export async function isRegularFile(path: string): Promise<boolean> {
  return path !== "-" && !path.startsWith("/dev/") && (await stat(path)).isFile();
}

async function walk(folder: string, depth: number, files: string[], skipped: string[]): Promise<void> {
  const padded = (name: string) => name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  const names = (await readdir(folder)).filter((name) => !IS_HIDDEN.test(name) || /^_[^=]+=/.test(name));
  for (const name of names.sort((a, b) => (padded(a) + a < padded(b) + b ? -1 : 1))) {
    const path = join(folder, name);
    if (!(await isFolder(path))) files.push(path);
    else if (name.includes("=") && depth < MAX_DEPTH) await walk(path, depth + 1, files, skipped);
    else skipped.push(path);
  }
}

/**
 * Files with the names that tools give to parts, and those of the same type in folders such as year=2024. Failing
 * both, files whose names differ only in a number.
 */
function partsAmong(folder: string, files: readonly string[]): string[] {
  const typeOf = (file: string) => extname(file.replace(/\.gz$/, ""));
  const isNamed = (file: string) => IS_PART.test(basename(file));
  const isNested = (file: string) => relative(folder, file).includes(sep);
  const isData = (file: string) => !/^(readme|licen[cs]e|manifest)|\.(md|log)$/i.test(basename(file));
  const data = files.filter(isData);
  const model = files.find(isNamed) ?? data.find(isNested);
  if (model)
    return files.filter(
      (file) => isNamed(file) || (isNested(file) && isData(file) && typeOf(file) === typeOf(model)),
    );
  const patterns = new Set(data.map((file) => basename(file).replace(/\d+/g, "0")));
  return patterns.size === 1 && /\d/.test(basename(data[0], typeOf(data[0]))) ? data : [];
}

function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll("%", ""), "hex").toString(),
  );
}

function valuesIn(folder: string, path: string): Listed["values"] {
  const pairs = relative(folder, path)
    .split(sep)
    .slice(0, -1)
    .map((name) => name.split(/=(.*)/s));
  return new Map(
    pairs.map(([name, value]) => [unescaped(name), NO_VALUE.test(value) ? undefined : unescaped(value)]),
  );
}

/** Tables that keep their deleted rows in files beside the others. The path may be one of a table's inner folders. */
async function listByLog(path: string, staging: Staging): Promise<Listed[] | undefined> {
  let root = resolve(path);
  while (basename(root).includes("=")) root = dirname(root);
  const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);
  const names = await namesIn(root);
  if (names.includes("_delta_log")) return (await import("./delta.js")).deltaParts(root, path, staging);
  const metadata = await namesIn(join(basename(root) === "data" ? dirname(root) : root, "metadata"));
  const kind = names.includes(".hoodie")
    ? "a Hudi"
    : metadata.some((name) => /\.metadata\.json/.test(name)) && "an Iceberg";
  if (!kind) return undefined;
  throw new InputError(
    "UNKNOWN_FORMAT",
    `${path} holds ${kind} table, whose files may have rows that were deleted. Export its rows to Parquet or CSV.`,
  );
}

async function listByNames(path: string, staging: Staging): Promise<Listed[]> {
  const [files, skipped]: string[][] = [[], []];
  await walk(path, 0, files, skipped);
  const parts = new Set(partsAmong(path, files));
  const others = [...files.filter((file) => !parts.has(file)), ...skipped];
  if (parts.size === 0) {
    const example = others.length > 0 ? `, such as ${quoted(others[0])}` : "";
    throw new InputError(
      "UNKNOWN_FORMAT",
      `${path} is a folder, but no store, and has no part files (part-00000 and so on). Name one file in it${example}.`,
    );
  }
  if (others.length > 0)
    staging.notice(
      `Skipped ${plural(others.length, "file")} in ${path} not named as parts are, such as ${quoted(others[0])}.`,
    );
  return Array.from(parts, (part) => ({ path: part, values: valuesIn(path, part) }));
}

/** The part files in order, or undefined if the path is no folder. Each has a column for every folder's name. */
export async function partFiles(path: string, staging: Staging): Promise<PartFile[] | undefined> {
  let listed: Listed[];
  try {
    if (path === "-" || !(await isFolder(path))) return undefined;
    listed = (await listByLog(path, staging)) ?? (await listByNames(path, staging));
  } catch (error) {
    staging.context.signal?.throwIfAborted();
    throw error instanceof InputError
      ? error
      : unreadable((error as NodeJS.ErrnoException).path ?? path, error);
  }
  const names = [...new Set(listed.flatMap(({ values }) => [...values.keys()]))].filter(Boolean);
  return listed.map(({ path, values }) => {
    const columns = names.map((name): FolderColumn => ({ name, value: values.get(name) }));
    return { path, columns, isOneOfSeveral: listed.length > 1 };
  });
}
