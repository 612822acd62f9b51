/** The files that hold the current rows of a Delta Lake table, by its log. */
import { readFile, readdir, stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { InputError, ignore } from "../../runtime/errors.js";
import { MAX_LINE_BYTES } from "../limits.js";
import { quoted } from "../messages.js";
import { StagingSink } from "../staging/staging-sink.js";
import type { Staging } from "../staging/staging.js";
import { isRecord } from "../structured/values.js";
import { withInput } from "./open-input.js";

type Fields = Record<string, unknown>;

const COMMIT = /^(\d{20})\.json$/;
const CHECKPOINT = /^(\d{20})\.checkpoint\.parquet$/;

/** Features that change neither which files hold the rows nor what is in them, or that are refused where they do. */
const HARMLESS_FEATURES =
  /^(deletionVectors|columnMapping|timestampNtz|vacuumProtocolCheck|v2Checkpoint|typeWidening)/;

class DeltaLog {
  /** The partition values of each current file, by its path in the log. */
  readonly files = new Map<string, Fields>();
  private readonly withDeletions = new Set<string>();
  private unsupported: { protocol?: string; metaData?: string } = {};

  constructor(private readonly name: string) {}

  refusal(problem: string): InputError {
    return new InputError(
      "UNKNOWN_FORMAT",
      `${this.name} is a Delta table, but ${problem}. Export its rows to Parquet or CSV.`,
    );
  }

  /** The actions of one commit. A file that it removes and adds again stays. */
  apply(actions: readonly unknown[]): void {
    const all = (kind: string) =>
      actions.flatMap((action) => (isRecord(action) && isRecord(action[kind]) ? [action[kind]] : []));
    for (const { path } of all("remove")) this.files.delete(this.decoded(path));
    for (const { path, partitionValues, deletionVector } of all("add")) {
      const file = this.decoded(path);
      this.files.set(file, isRecord(partitionValues) ? partitionValues : {});
      this.withDeletions[deletionVector ? "add" : "delete"](file);
    }
    for (const { configuration } of all("metaData")) {
      const mode = isRecord(configuration) ? (configuration["delta.columnMapping.mode"] ?? "none") : "none";
      this.unsupported.metaData = mode === "none" ? undefined : "column mapping";
    }
    for (const { readerFeatures } of all("protocol")) {
      const unknown = [readerFeatures ?? []]
        .flat()
        .map(String)
        .find((feature) => !HARMLESS_FEATURES.test(feature));
      this.unsupported.protocol = unknown && `the feature ${quoted(unknown)}`;
    }
  }

  check(): void {
    const hasDeletions = [...this.withDeletions].some((file) => this.files.has(file));
    const feature = hasDeletions
      ? "deletion vectors"
      : (this.unsupported.metaData ?? this.unsupported.protocol);
    if (feature) throw this.refusal(`it uses ${feature}, which cannot be read`);
  }

  private decoded(path: unknown): string {
    try {
      if (typeof path === "string") return decodeURIComponent(path);
    } catch {
      // It is refused below.
    }
    throw this.refusal("its log is damaged");
  }
}

async function readCommit(log: DeltaLog, file: string): Promise<unknown[]> {
  if ((await stat(file)).size > MAX_LINE_BYTES)
    throw log.refusal(`${file} is over the limit of ${MAX_LINE_BYTES} bytes`);
  const lines = (await readFile(file, "utf8")).split("\n").filter((line) => line.trim() !== "");
  try {
    return lines.map((line): unknown => JSON.parse(line));
  } catch {
    throw log.refusal(`${file} is damaged`);
  }
}

async function readCheckpoint(path: string, staging: Staging): Promise<Fields[]> {
  const [{ readParquet }, { Reading }] = await Promise.all([
    import("../structured/parquet.js"),
    import("../structured/reading.js"),
  ]);
  const actions: Fields[] = [];
  const takerFor =
    (names: readonly string[]) => async (rows: number, columns: readonly ((row: number) => unknown)[]) => {
      const kinds = ["add", "metaData", "protocol", "sidecar"].filter((kind) => names.includes(kind));
      const cursors = kinds.map((kind) => columns[names.indexOf(kind)]);
      for (let row = 0; row < rows; row++)
        actions.push(Object.fromEntries(kinds.map((kind, at) => [kind, cursors[at](row)])));
    };
  const settings = { content: "edges", signal: staging.context.signal, notice: ignore } as const;
  await withInput(path, settings, (input) =>
    readParquet(input, new Reading(path, new StagingSink(staging, path)), takerFor),
  );
  return actions;
}

/** Commits are replayed from the first. Where old ones have been cleaned up, the last checkpoint stands for them. */
async function replay(log: DeltaLog, folder: string, staging: Staging): Promise<void> {
  const names = (await readdir(folder)).sort();
  const versionOf = (name: string) => Number(name.slice(0, 20));
  const commits = names.filter((name) => COMMIT.test(name));
  const isWhole = commits.length > 0 && commits.every((name, version) => versionOf(name) === version);
  const checkpoint = isWhole ? undefined : names.findLast((name) => CHECKPOINT.test(name));
  const first = checkpoint ? versionOf(checkpoint) + 1 : 0;
  const later = commits.filter((name) => versionOf(name) >= first);
  if (!(isWhole || checkpoint) || later.some((name, at) => versionOf(name) !== first + at))
    throw log.refusal("its log lacks some commits, and has no checkpoint in one file that stands for them");
  if (checkpoint) {
    const actions = await readCheckpoint(join(folder, checkpoint), staging);
    if (actions.some(({ sidecar }) => sidecar))
      throw log.refusal("its checkpoint has sidecar files, which cannot be read");
    log.apply(actions);
  }
  for (const name of later) log.apply(await readCommit(log, join(folder, name)));
  log.check();
}

/** `root` is the table's folder, and `path` is that or a folder in it. Each file comes with its partition values. */
export async function deltaParts(root: string, path: string, staging: Staging) {
  const log = new DeltaLog(path);
  await replay(log, join(root, "_delta_log"), staging);
  const isIn = (folder: string, file: string) => relative(folder, file).split(sep)[0] !== "..";
  return [...log.files.keys()].sort().flatMap((name) => {
    const file = resolve(root, name);
    if (/^\w+:/.test(name) || !isIn(root, file))
      throw log.refusal(`its log names ${quoted(name)}, which is outside it`);
    const values = Object.entries(log.files.get(name) ?? {}).map(
      ([key, value]) => [key, typeof value === "string" && value !== "" ? value : undefined] as const,
    );
    return isIn(path, file) ? [{ path: join(path, relative(path, file)), values: new Map(values) }] : [];
  });
}
