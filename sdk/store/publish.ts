/** Makes a store appear whole or not at all, and keeps the earlier one until then. */
import { mkdir, readFile, readdir, realpath, rename, rm, rmdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { isTemporaryFile, outputFault, writeAtomically } from "../runtime/atomic-file.js";
import { OptionError, codeOf, ignore } from "../runtime/errors.js";
import { isLockFile, lockFolder } from "../runtime/folder-lock.js";
import { syncFolder } from "../runtime/sync-folder.js";
import { MANIFEST, dataFolder, generationsAmong, isStore } from "./folder.js";
import { checkVersion, manifestText } from "./manifest.js";
import type { Contents } from "./manifest.js";

/** Writes the files of a store, synced, into a new and empty folder. */
type Fill = (folder: string) => Promise<Contents>;

function notOurs(path: string, what: string): OptionError {
  return new OptionError(
    "NOT_A_STORE",
    `Could not write a store to ${path}: it is ${what}, and only a store is ever replaced. Name a new or empty folder.`,
  );
}

/** Whether the folder is there. It must be a store, or have nothing in it but what an import leaves. */
async function inspect(path: string): Promise<boolean> {
  let names;
  try {
    names = await readdir(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return false;
    throw codeOf(error) === "ENOTDIR" ? notOurs(path, "a file, or under one") : error;
  }
  if (names.every((name) => isLockFile(name) || isTemporaryFile(name)) || (await isStore(path))) return true;
  throw notOurs(path, "a folder with other files in it");
}

/** The generation that the manifest names: 0 if there is no manifest, and NaN if it cannot be understood. */
async function liveGeneration(store: string): Promise<number> {
  const path = join(store, MANIFEST);
  const text = await readFile(path, "utf8").catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT") throw error;
  });
  checkVersion(path, text ?? "");
  return text === undefined ? 0 : Number(/"generation": (\d+)/.exec(text)?.[1]);
}

/** Removes the generations that the manifest does not name. If it cannot be read, they all stay. */
async function sweep(store: string): Promise<void> {
  const live = await liveGeneration(store);
  for (const generation of Number.isNaN(live) ? [] : generationsAmong(await readdir(store)))
    if (generation !== live) await rm(dataFolder(store, generation), { recursive: true, force: true });
}

async function addGeneration(store: string, fill: Fill, signal?: AbortSignal): Promise<Contents> {
  await sweep(store);
  const generation = Math.max(0, ...generationsAmong(await readdir(store))) + 1;
  const folder = dataFolder(store, generation);
  await mkdir(folder);
  let contents;
  try {
    contents = await fill(folder);
    await syncFolder(folder);
    await syncFolder(store);
    await writeAtomically(join(store, MANIFEST), [manifestText({ generation, ...contents })], { signal });
  } catch (error) {
    // If only the last sync failed, the disk may end up with either manifest, so both generations stay.
    const live = await liveGeneration(store).catch(() => generation);
    if (live !== generation) await rm(folder, { recursive: true, force: true });
    throw error;
  }
  await sweep(store);
  return contents;
}

async function whileLocked<T>(folder: string, store: string, work: () => Promise<T>): Promise<T> {
  const unlock = await lockFolder(folder, `The store ${store}`);
  return work().finally(unlock);
}

async function empty(draft: string): Promise<void> {
  for (const name of await readdir(draft))
    if (!isLockFile(name)) await rm(join(draft, name), { recursive: true, force: true });
}

async function completeDraft(
  draft: string,
  place: string,
  fill: Fill,
  signal?: AbortSignal,
): Promise<Contents> {
  await empty(draft);
  try {
    const contents = await addGeneration(draft, fill, signal);
    await rename(draft, place);
    for (const lock of (await readdir(place)).filter(isLockFile))
      await rm(join(place, lock), { force: true });
    await syncFolder(dirname(place));
    return contents;
  } catch (error) {
    await empty(draft).catch(ignore);
    throw error;
  }
}

/** A new store is written beside its place, under a name that a second writer or the next attempt also finds. */
async function createStore(path: string, fill: Fill, signal?: AbortSignal): Promise<Contents> {
  const [parent, name] = [await realpath(dirname(resolve(path))), basename(resolve(path))];
  const draft = join(parent, `.${name}.scatter-combine-import`);
  await mkdir(draft, { recursive: true });
  try {
    return await whileLocked(draft, path, () => completeDraft(draft, join(parent, name), fill, signal));
  } catch (error) {
    await rmdir(draft).catch(ignore);
    throw error;
  }
}

export async function publishStore(path: string, fill: Fill, signal?: AbortSignal): Promise<Contents> {
  try {
    if (!(await inspect(path))) return await createStore(path, fill, signal);
    return await whileLocked(path, path, () => addGeneration(path, fill, signal));
  } catch (error) {
    throw outputFault(path, error);
  }
}
