/**
 * Shared memory goes back to the system only when every thread that saw it has collected garbage, and V8 does
 * not count it when it decides to collect. So the library counts it, and asks.
 */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { BroadcastChannel } from "node:worker_threads";

/** A full collection pauses the application, so it has to be worth this much. */
export const WORTH_COLLECTING_BYTES = 48 * 2 ** 20;

/** A forced collection stops the thread for some milliseconds for each megabyte of its JavaScript heap. */
const SMALL_HEAP_BYTES = 32 * 2 ** 20;

/** So many times the garbage that is worth collecting is worth a pause of any length. */
const URGENT = 16;

/** V8 starts to collect, in steps, once buffers have grown by 64 MB since it last did. */
const BALLAST_BYTES = 65 * 2 ** 20;

/** Long enough for idle workers to collect. */
const WORKER_GRACE_MS = 15;

const CHANNEL = "scatter-combine:collect";

/** Collecting only young objects takes a fraction of a millisecond. */
const SHORT_LIVED_BYTES = 2 ** 21;

let [shortLivedBytes, shortLivedLimit] = [0, Infinity];
let garbageBytes = 0;
type Collector = (options?: { type: "minor" }) => void;
let collector: Collector | undefined;

function collect(options?: { type: "minor" }): void {
  if (!collector && !(collector = globalThis.gc as Collector | undefined)) {
    setFlagsFromString("--expose-gc");
    collector = runInNewContext("globalThis.gc") as Collector | undefined;
    setFlagsFromString("--no-expose-gc");
  }
  if (options) collector?.(options);
  else collector?.();
}

function collectHere(): void {
  // The second pass waits for the first one's sweep of buffers, which runs in the background.
  collect();
  collect();
}

/** Has V8 collect in its own time. The buffer's pages are never touched, so it takes no memory. */
function collectSoon(): void {
  try {
    new ArrayBuffer(BALLAST_BYTES);
  } catch {
    // Address space has run out.
    collectHere();
  }
}

/** V8 lets tens of megabytes of dead buffers and young objects pile up. From now on it may not. */
export function keepGarbageSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  shortLivedLimit = SHORT_LIVED_BYTES;
}

/** Counts a buffer that a stream made and that is dead already. */
export function noteShortLived(bytes: number): void {
  if ((shortLivedBytes += bytes) < shortLivedLimit) return;
  shortLivedBytes = 0;
  collect({ type: "minor" });
}

/** Counts shared memory that the caller is about to stop referring to. */
export function noteGarbage(bytes: number): void {
  garbageBytes += bytes;
}

/** Frees the noted garbage, if there is enough of it. Call it once nothing refers to that memory. */
export async function collectGarbage(worthBytes = WORTH_COLLECTING_BYTES): Promise<void> {
  if (garbageBytes < worthBytes) return;
  const isUrgent = garbageBytes >= URGENT * worthBytes || shortLivedLimit < Infinity;
  garbageBytes = 0;
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(null);
  channel.close();
  await new Promise((resolve) => setTimeout(resolve, WORKER_GRACE_MS));
  if (isUrgent || getHeapStatistics().used_heap_size <= SMALL_HEAP_BYTES) collectHere();
  else collectSoon();
}

/** Makes this worker collect whenever it is idle and another thread asks. */
export function collectOnRequest(): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = collectHere;
  channel.unref();
}
