/** Opens a file, a pipe or standard input as an `Input`. */
import { fstat } from "node:fs";
import { open } from "node:fs/promises";
import type { FileHandle } from "node:fs/promises";
import { InputError, codeOf, ignore, messageOf } from "../../runtime/errors.js";
import { Bytes, fileReader } from "./bytes.js";
import type { Read } from "./bytes.js";
import { statusOf, whileUnchanged } from "./changes.js";
import type { Status } from "./changes.js";
import { archiveKind, inputOf } from "./source.js";
import type { InputSettings, OpenInput, Source } from "./source.js";

export type { OpenInput };

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function unreadable(name: string, cause: unknown): InputError {
  const code = codeOf(cause);
  if (code === "ENOENT" || code === "ENOTDIR") {
    const remedy = /^\w+:\/\//.test(name) ? "Download it first" : "Check the path";
    return new InputError("NO_SUCH_FILE", `${name}: there is no such file. ${remedy}.`, { cause });
  }
  const problem = `it cannot be read (${messageOf(cause)}). Check the path and its permissions.`;
  return new InputError("UNREADABLE_FILE", `${name}: ${problem}`, { cause });
}

function storedSource(name: string, file: FileHandle | undefined, status: Status, stop: AbortSignal): Source {
  // Files under /proc have a size of 0, and cannot all be read at an offset.
  const size = file && status?.isFile() && status.size > 0 ? Number(status.size) : undefined;
  const reporting = (read: Read) =>
    new Bytes((into) =>
      read(into).catch((error: unknown) => {
        throw stop.aborted ? stop.reason : unreadable(name, error);
      }),
    );
  const range =
    file && size ? (start = 0, end = Infinity) => reporting(fileReader(file, start, end)) : undefined;
  const { read } =
    range?.() ?? reporting(Bytes.ofStream(file?.createReadStream() ?? process.stdin, stop).read);
  const stored = { size, bytesRead: 0 };
  const bytes = new Bytes(async (into) => {
    const count = await read(into);
    stored.bytesRead += count;
    return count;
  });
  return { name, bytes, stored, size, range };
}

/** The status of what is open, which stays whole if another file takes its name. Standard input may be a file too. */
function openStatus(path: string, file: FileHandle | undefined): Promise<Status> {
  if (!file) return new Promise((resolve) => fstat(0, { bigint: true }, (_, status) => resolve(status)));
  // A file that was read as a stream has closed itself.
  return file.stat({ bigint: true }).catch(() => statusOf(path));
}

/** "-" is standard input. An archive stands for its file, and a workbook for a sheet. All is closed when `use` ends. */
export async function withInput<T>(
  path: string,
  settings: InputSettings,
  use: (input: OpenInput) => Promise<T>,
): Promise<T> {
  const { signal } = settings;
  const name = nameOf(path);
  const file =
    path === "-"
      ? undefined
      : await open(path).catch((error: unknown) => {
          throw unreadable(path, error);
        });
  const stopper = new AbortController();
  const onAbort = () => stopper.abort(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    signal?.throwIfAborted();
    const look = async () => [await openStatus(path, file)];
    return await whileUnchanged([name], look, async ([status]) => {
      const input = await inputOf(storedSource(name, file, status, stopper.signal), settings, stopper);
      if (!archiveKind(input)) return use(input);
      return (await import("../archive/index.js")).withContent(input, settings, stopper, use);
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    stopper.abort();
    // Closing waits for a read, which on a pipe waits for the writer.
    file?.close().catch(ignore);
  }
}
