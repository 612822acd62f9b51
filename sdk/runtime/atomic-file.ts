/** Output that appears whole or not at all: written beside its destination, synced, then renamed over it. */
import { constants } from "node:fs";
import { access, open, readdir, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { OptionError, RunError, codeOf, ignore, isSystemError, messageOf } from "./errors.js";
import { isDiskFull } from "./files.js";
import { noteShortLived } from "./garbage.js";
import { hostTag, isAlive } from "./machine.js";
import { syncFolder } from "./sync-folder.js";

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/dev\/fd\/1|\/proc\/self\/fd\/1)$/;
/** These name a descriptor that is already open, even when a regular file is behind it. */
const DESCRIPTOR = /^\/(dev\/stderr|dev\/fd\/\d+|proc\/self\/fd\/\d+)$/;
const TEMPORARY = /^\.scatter-combine-(.*)-(\d+)-[0-9a-z]*\.tmp$/;
/** Another host's process cannot be asked whether it lives, so its file goes after a day without a write. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

const PATH_FAULTS: Record<string, string> = {
  ENOENT: "its folder does not exist; create it first",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission is denied; choose another place",
  EPERM: "permission is denied; choose another place",
  EROFS: "the file system is read-only; choose another place",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

export function isStandardOutput(path: string): boolean {
  return STANDARD_OUTPUT.test(path);
}

export function isTemporaryFile(name: string): boolean {
  return TEMPORARY.test(name);
}

/** Removes the temporary files that killed processes left in a folder. */
async function sweep(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const [, host, pid] = TEMPORARY.exec(name) ?? [];
    if (pid === undefined) continue;
    const path = join(folder, name);
    const dead = host === hostTag() && !isAlive(Number(pid));
    if (dead || Date.now() - (await stat(path)).mtimeMs > ABANDONED_MS) await rm(path, { force: true });
  }
}

/** The file that a path leads to, which need not exist, so that a symbolic link is kept. */
async function followLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(ignore);
  return link === undefined ? join(folder, basename(path)) : followLinks(resolve(folder, link));
}

async function pour(
  chunks: Chunks,
  write: (chunk: string | Uint8Array) => Promise<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    await write(chunk);
    noteShortLived(chunk.length);
  }
  signal?.throwIfAborted();
}

async function writeStandardOutput(chunks: Chunks, signal?: AbortSignal): Promise<void> {
  const { stdout } = process;
  const write = async (chunk: string | Uint8Array) => {
    await new Promise<void>((done, fail) => stdout.write(chunk, (error) => (error ? fail(error) : done())));
    // Node writes to files and pipes synchronously, which would keep timers and signals waiting.
    await setImmediate();
  };
  // A failed write is also emitted as an event, which would end the process if nobody listened.
  stdout.on("error", ignore);
  try {
    await pour(chunks, write, signal);
  } finally {
    await setImmediate();
    stdout.off("error", ignore);
  }
}

async function writeInPlace(path: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  const file = await open(path, "a");
  try {
    await pour(chunks, (chunk) => file.writeFile(chunk), signal);
  } finally {
    await file.close();
  }
}

async function replaceFile(path: string, chunks: Chunks, mode?: number, signal?: AbortSignal): Promise<void> {
  const folder = dirname(path);
  await sweep(folder).catch(ignore);
  const unique = Math.random().toString(36).slice(2);
  const temporary = join(folder, `.scatter-combine-${hostTag()}-${process.pid}-${unique}.tmp`);
  const file = await open(temporary, "wx");
  try {
    if (mode !== undefined) await file.chmod(mode).catch(ignore);
    await pour(chunks, (chunk) => file.writeFile(chunk), signal);
    await file.sync();
    await file.close();
    await rename(temporary, path);
  } catch (error) {
    await file.close().catch(ignore);
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
}

async function write(path: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  if (isStandardOutput(path)) return writeStandardOutput(chunks, signal);
  const existing = await stat(path).catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT" || path.endsWith("/")) throw error;
  });
  if (existing && (!existing.isFile() || DESCRIPTOR.test(path))) return writeInPlace(path, chunks, signal);
  if (existing) await access(path, constants.W_OK);
  return replaceFile(await followLinks(path), chunks, existing ? existing.mode : undefined, signal);
}

/**
 * Writes `chunks` to a file, or to standard output for "-". After a failure or an abort an existing file is as
 * it was, unless the failure came last, in syncing its folder. Pipes and devices are written directly, and a reader
 * that closes its pipe ends the writing quietly.
 */
export async function writeAtomically(
  path: string,
  chunks: Chunks,
  { signal }: { signal?: AbortSignal } = {},
): Promise<void> {
  signal?.throwIfAborted();
  try {
    await write(path, chunks, signal);
  } catch (cause) {
    if (codeOf(cause) !== "EPIPE") throw outputFault(path, cause);
  }
}

/** Turns an error of the system into one of ours, and leaves any other as it is. */
export function outputFault(path: string, cause: unknown): unknown {
  if (!isSystemError(cause)) return cause;
  const subject = `Could not write ${path === "-" ? "to standard output" : path}`;
  const code = codeOf(cause);
  if (code in PATH_FAULTS)
    return new OptionError("BAD_OUTPUT", `${subject}: ${PATH_FAULTS[code]}.`, { cause });
  const reason = isDiskFull(cause) ? "the disk is full; make room or choose another place" : messageOf(cause);
  return new RunError("WRITE_FAILED", `${subject}: ${reason}.`, { cause });
}
