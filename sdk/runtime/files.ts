/** Files that all threads read and write by position, through a descriptor that the calling thread owns. */
import { closeSync, openSync, readFileSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { RunError, codeOf, messageOf } from "./errors.js";

/** Plain, cloneable data. */
export interface OpenFile {
  readonly fd: number;
  readonly path: string;
  /** A temporary file has no name any more, so it goes with its descriptor, even when the process is killed. */
  readonly temporary?: boolean;
}

/** A file URL as its path. Anything else stays as it is, for the caller to check. */
export function asPath<T>(given: T | URL): T | URL | string {
  return given instanceof URL && given.protocol === "file:" ? fileURLToPath(given) : given;
}

/** A small file that may not be there, such as one of /proc. */
export function readText(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

export function isDiskFull(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error));
}

export function writeFault({ path, temporary }: Omit<OpenFile, "fd">, cause: unknown): RunError {
  const reason = isDiskFull(cause) ? `the disk is full (${codeOf(cause)})` : messageOf(cause);
  return temporary
    ? new RunError(
        "TEMPORARY_FILE",
        `Could not use the temporary file ${path}: ${reason}. Set TMPDIR to a folder with more room.`,
        { cause },
      )
    : new RunError("WRITE_FAILED", `Could not write ${path}: ${reason}. Make room or choose another place.`, {
        cause,
      });
}

/** The file must not exist yet. */
export function createFile(path: string): OpenFile {
  try {
    return { fd: openSync(path, "wx+"), path };
  } catch (cause) {
    throw writeFault({ path }, cause);
  }
}

export function createTemporaryFile(): OpenFile {
  const path = join(tmpdir(), `scatter-combine-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    const fd = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return { fd, path, temporary: true };
  } catch (cause) {
    throw writeFault({ path, temporary: true }, cause);
  }
}

const closed = new WeakSet<OpenFile>();

/** Only the first call closes, since by a second the descriptor may be another file's. */
export function closeFile(file: OpenFile): void {
  if (closed.has(file)) return;
  closed.add(file);
  closeSync(file.fd);
}

export function writeAt(file: OpenFile, offset: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(file.fd, bytes, done, Math.min(bytes.length - done, 2 ** 30), offset + done);
    }
  } catch (cause) {
    throw writeFault(file, cause);
  }
}

export function readAt(file: OpenFile, offset: number, into: Uint8Array): void {
  try {
    for (let done = 0; done < into.length;) {
      const read = readSync(file.fd, into, done, Math.min(into.length - done, 2 ** 30), offset + done);
      if (read === 0) throw new Error("it has been cut off");
      done += read;
    }
  } catch (cause) {
    throw new RunError("READ_FAILED", `Could not read ${file.path}: ${messageOf(cause)}.`, { cause });
  }
}

/** `set` moves shared memory a word or even a byte at a time; `fill` hands it to the system's fastest copy. */
export function copyBytes(to: Uint8Array, from: Uint8Array): void {
  if (from.length < 1024) to.set(from);
  else Buffer.from(to.buffer, to.byteOffset, from.length).fill(from);
}
