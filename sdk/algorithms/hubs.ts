import type { Runner } from "../engine/runner.js";
import { ranksOf } from "../graph/ranks.js";
import { view } from "../runtime/heap.js";
import { inSteps } from "../runtime/steps.js";

function anyAbove(values: Uint32Array, limit: number): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] > limit) return true;
  return false;
}

/** Whether any vertex of the whole graph has more in-edges than `limit`. All ranks call it together. */
export async function hasInDegreeAbove({ state, context }: Runner, limit: number): Promise<boolean> {
  let found = false;
  for (const { heap, masterCount, inDegrees } of state.layout.partitions) {
    await inSteps(masterCount, context.signal, (start, end) => {
      found ||= anyAbove(view(heap, Uint32Array, inDegrees + 4 * start, end - start), limit);
    });
  }
  const ranks = ranksOf(state.layout);
  await ranks.meet();
  return ranks.gatherValues(found).includes(true);
}
