/** Loops that run the application's code for each item. Nothing bounds the time of a call, so they pause often. */
import { breathe } from "../runtime/job.js";

/** Between two looks at the clock, which then costs about 2 ns an item. */
export const CALLS_PER_BREATH = 64;

/** Calls `visit` with each index below `count`, and lets the event loop run every few milliseconds. */
export async function eachCall(
  count: number,
  signal: AbortSignal | undefined,
  visit: (index: number) => void,
): Promise<void> {
  const visitFrom = (start: number) => {
    for (let index = start, end = Math.min(count, start + CALLS_PER_BREATH); index < end; index++)
      visit(index);
  };
  for (let start = 0; start < count; start += CALLS_PER_BREATH) {
    await breathe(signal);
    visitFrom(start);
  }
}
