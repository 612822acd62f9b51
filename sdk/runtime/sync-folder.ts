/** Makes the names in a folder durable, on the systems that can. */
import { closeSync, fsyncSync, openSync } from "node:fs";
import { open } from "node:fs/promises";
import { codeOf } from "./errors.js";

/**
 * How a system says that it does not open or sync this folder: Windows, a folder that may be written but not read,
 * and network and FUSE file systems. None of them means that data was lost, as EIO or ENOSPC does.
 */
const UNSUPPORTED = ["EPERM", "EISDIR", "EACCES", "EINVAL", "ENOTSUP", "ENOSYS", "EBADF"];

function throwUnlessUnsupported(error: unknown): void {
  if (!UNSUPPORTED.includes(codeOf(error))) throw error;
}

export async function syncFolder(folder: string): Promise<void> {
  await open(folder, "r")
    .then((handle) => handle.sync().finally(() => handle.close()))
    .catch(throwUnlessUnsupported);
}

/** As `syncFolder`, for a job's leader, which cannot await. */
export function syncFolderBlocking(folder: string): void {
  let file;
  try {
    fsyncSync((file = openSync(folder, "r")));
  } catch (error) {
    throwUnlessUnsupported(error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
