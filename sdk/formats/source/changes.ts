/** A file that changes while it is read would give a graph that it never held. */
import type { BigIntStats } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError, ignore } from "../../runtime/errors.js";

/** Undefined stands for a file that is not there. */
export type Status = BigIntStats | undefined;

/** The change time is no evidence, since a new link, name or permission moves it too. */
function changeBetween(before: Status, after: Status): string | undefined {
  if (!before?.isFile()) return undefined;
  if (!after) return "was removed";
  if (after.size !== before.size)
    return `${after.size < before.size ? "shrank" : "grew"} from ${before.size} to ${after.size} bytes`;
  return after.mtimeNs === before.mtimeNs ? undefined : "was rewritten";
}

/**
 * Runs `read`, and fails if a regular file is not afterwards as it was before. The change is also reported in place
 * of an `InputError`, such as that of a line which was cut in two.
 */
export async function whileUnchanged<T>(
  names: readonly string[],
  look: () => Promise<Status[]>,
  read: (before: Status[]) => Promise<T>,
): Promise<T> {
  const before = await look();
  if (!before.some((status) => status?.isFile())) return read(before);
  async function check(): Promise<void> {
    for (const [index, after] of (await look()).entries()) {
      const change = changeBetween(before[index], after);
      if (!change) continue;
      const remedy = "Wait until nothing writes to it, or read a copy";
      throw new InputError("FILE_CHANGED", `${names[index]} ${change} while it was read. ${remedy}.`);
    }
  }
  const result = await read(before).catch(async (error: unknown) => {
    if (error instanceof InputError) await check();
    throw error;
  });
  await check();
  return result;
}

export function statusOf(path: string): Promise<Status> {
  return stat(path, { bigint: true }).catch(ignore);
}

/** The parts of a folder are one input, so none may change before its turn or after it either. */
export function whilePartsUnchanged<T>(parts: readonly string[], read: () => Promise<T>): Promise<T> {
  return whileUnchanged(parts, () => Promise.all(parts.map(statusOf)), read);
}
