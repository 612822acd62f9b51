/** Converts a graph while the application's heap is large, and prints how many collections were forced on it. */
import { PerformanceObserver, constants } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import Graphology from "graphology";
import { fromGraphology } from "../../dist/index.js";

const [VERTICES, EDGES] = [50_000, 250_000];

const source = new Graphology({ multi: true });
for (let at = 0; at < EDGES; at++)
  source.mergeEdge(`n${at % VERTICES}`, `n${(7919 * at) % (VERTICES - 1)}`, { weight: at });

let forced = 0;
new PerformanceObserver((list) => {
  for (const { detail } of list.getEntries())
    if (detail.flags & constants.NODE_PERFORMANCE_GC_FLAGS_FORCED) forced++;
}).observe({ entryTypes: ["gc"] });

const graph = await fromGraphology(source);
await graph.close();
await setTimeout(50);
console.log(JSON.stringify({ forced, lostEdges: source.size - graph.edgeCount }));
