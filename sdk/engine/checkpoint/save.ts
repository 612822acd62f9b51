/** Writes and reads one checkpoint. It runs on a job's leader, in every process at once. */
import { randomInt } from "node:crypto";
import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError, RunError, isSystemError, messageOf } from "../../runtime/errors.js";
import { isDiskFull } from "../../runtime/files.js";
import { syncFolderBlocking } from "../../runtime/sync-folder.js";
import type { Exchange } from "../exchange.js";
import {
  PARTIAL_PREFIX,
  checkpointName,
  listCheckpoints,
  partPaths,
  readManifest,
  writeManifest,
} from "./manifest.js";
import type { Manifest } from "./manifest.js";
import { readIndex, readSection, writePart } from "./part-file.js";
import type { SnapshotReader, SnapshotWriter } from "./snapshot.js";

/** The newest, and one to fall back on. */
const KEPT = 2;

function writeFailure(dir: string, cause: unknown): unknown {
  if (!isSystemError(cause)) return cause;
  const reason = isDiskFull(cause)
    ? "the disk is full or has no room for such a file; make room and run the job again"
    : messageOf(cause);
  return new RunError("WRITE_FAILED", `Could not write a checkpoint in ${dir}: ${reason}.`, { cause });
}

export function saveCheckpoint(
  dir: string,
  about: Omit<Manifest, "parts">,
  exchange: Exchange,
  save: (to: SnapshotWriter) => void,
): void {
  const { rank, ranks } = exchange;
  const manifest = { ...about, parts: ranks };
  // A name of its own keeps out a process of an earlier attempt that is still writing.
  const token = Float64Array.of(randomInt(2 ** 47));
  exchange.reduce(token, "max");
  const partial = join(dir, PARTIAL_PREFIX + token[0]);
  try {
    mkdirSync(partial, { recursive: true });
    writePart(partPaths(partial, ranks)[rank], (add) =>
      save({ put: (name, bytes) => rank === 0 && add(name, bytes), putShare: add }),
    );
    // No process gets past this before every part is synced.
    exchange.reduce(token, "max");
    if (rank > 0) return;
    writeManifest(partial, manifest);
    syncFolderBlocking(partial);
    renameSync(partial, join(dir, checkpointName(manifest)));
    syncFolderBlocking(dir);
    for (const old of listCheckpoints(dir).slice(KEPT)) discard(dir, old);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    throw writeFailure(dir, error);
  }
}

/** A checkpoint loses its name first, so that none is ever seen half removed. */
export function discard(dir: string, checkpoint: string): void {
  const doomed = join(dir, PARTIAL_PREFIX + randomInt(2 ** 47));
  renameSync(checkpoint, doomed);
  rmSync(doomed, { recursive: true, force: true });
}

export function snapshotReader(checkpoint: string): SnapshotReader {
  const parts = partPaths(checkpoint, readManifest(checkpoint).parts).map((path) => ({
    path,
    index: readIndex(path),
  }));
  function* shares(name: string): Generator<Uint8Array> {
    for (const { path, index } of parts) {
      for (const section of index) if (section.name === name) yield readSection(path, section);
    }
  }
  return {
    shares,
    get(name) {
      for (const bytes of shares(name)) return bytes;
      throw new InputError("DAMAGED_CHECKPOINT", `The checkpoint ${checkpoint} has no ${name}; remove it.`);
    },
  };
}
