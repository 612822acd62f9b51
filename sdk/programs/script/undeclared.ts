/**
 * Notes the names that a program reads from `params` without having declared them. Each thread appends to one log:
 *
 *   | bytes taken u32 | a name in JSON, and a line feed | the next ... | zeros |
 */
import { nearMissOf } from "../../runtime/near-miss.js";
import type { Params } from "../options.js";

const [HEADER_BYTES, LOG_BYTES] = [4, 2 ** 12];
const MAX_NAME_LENGTH = 80;

/** On one thread. A program that looks up each vertex id there would otherwise have a notice for each. */
const MAX_NAMES = 24;

/** The runtime asks any object for these, when it is written as JSON, awaited or printed. */
const PROBED = ["toJSON", "then", "href", "inspect"];

/** An empty log, which a run shares with its threads. */
export function createNameLog(): SharedArrayBuffer {
  return new SharedArrayBuffer(LOG_BYTES);
}

/** Two threads may have logged the same name. A line that is still being written is left out. */
export function namesIn(log: SharedArrayBuffer): string[] {
  const lines = Buffer.from(log, HEADER_BYTES).toString().split("\n").slice(0, -1);
  return lines.filter((line) => !line.includes("\0")).map((line) => JSON.parse(line) as string);
}

/** A name that does not fit any more is left out. */
function append(log: SharedArrayBuffer, name: string): void {
  const line = Buffer.from(`${JSON.stringify(name.slice(0, MAX_NAME_LENGTH))}\n`);
  const bytes = Buffer.from(log, HEADER_BYTES);
  if (bytes.includes(line)) return;
  const start = Atomics.add(new Uint32Array(log, 0, 1), 0, line.length);
  if (start + line.length <= bytes.length) line.copy(bytes, start);
}

const watches = new WeakMap<object, { log: SharedArrayBuffer; seen: Set<string> }>();

/** One prototype for all runs, so that their `params` have the same shape and a program's optimised code stays valid. */
const watcher = new Proxy(
  {},
  {
    get(inherited, name, params: object) {
      const watch = watches.get(params);
      if (watch && typeof name === "string" && !(name in inherited) && watch.seen.size < MAX_NAMES) {
        if (!watch.seen.has(name)) append(watch.log, name);
        watch.seen.add(name);
      }
      return Reflect.get(inherited, name, params);
    },
  },
);

/** A frozen copy of `params`. Only a name that it lacks reaches the proxy behind it, so others cost no more to read. */
export function watchedParams(params: Params, log: SharedArrayBuffer): Params {
  const watched: Params = Object.freeze(Object.create(watcher, Object.getOwnPropertyDescriptors(params)));
  watches.set(watched, { log, seen: new Set(PROBED) });
  return watched;
}

/** One for each name, in an order that does not depend on the threads. */
export function undeclaredNotices(program: string, names: string[], declared: string[]): string[] {
  return [...new Set(names)].sort().map((name) => {
    const meant = nearMissOf(name, declared);
    const remedy = meant ? `Did you mean "${meant}"?` : 'Declare it in the program\'s "params".';
    return `${program} read the parameter ${JSON.stringify(name)}, which it does not declare, and got undefined. ${remedy}`;
  });
}
