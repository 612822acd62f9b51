/** Calls that run the application's code for each item let the event loop run, however slow that code is. */
import Graphology from "graphology";
import { expect, test } from "vitest";
import { fromGraphology, graphFromEdges, subgraph, toGraphology } from "../../dist/index.js";
import { kept } from "../store/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";

const COUNT = 2000;
const PAIRS = Array.from({ length: COUNT }, (_, at) => [at, at + 1]);

/** Gives `work` a function that takes 0.1 ms or more, and returns the most calls of it between two turns of the loop. */
async function longestRun(work) {
  let [calls, run, longest, isDone] = [0, 0, 0, false];
  (function turn() {
    run = 0;
    if (!isDone) setImmediate(turn);
  })();
  await work((value) => {
    for (const end = performance.now() + 0.1; performance.now() < end;);
    calls++;
    longest = Math.max(longest, ++run);
    return value;
  }).finally(() => (isDone = true));
  expect(calls).toBeGreaterThanOrEqual(COUNT);
  return longest;
}

function* slowPairs(slow) {
  for (const pair of PAIRS) yield slow(pair);
}

const slowFields = (slow) => Object.defineProperty({}, "type", { enumerable: true, get: () => slow("road") });

test.each([
  ["graphFromEdges of a generator", (slow) => kept(graphFromEdges(slowPairs(slow)))],
  [
    "graphFromEdges of an async generator that never waits",
    (slow) =>
      graphOf({
        async *[Symbol.asyncIterator]() {
          yield* slowPairs(slow);
        },
      }),
  ],
  [
    "graphFromEdges of an array with fields",
    (slow) => graphOf(PAIRS.map((pair) => [...pair, slowFields(slow)])),
  ],
  ["subgraph by vertices", async (slow) => kept(subgraph(await graphOf(PAIRS), { vertices: slow }))],
  ["subgraph by edges", async (slow) => kept(subgraph(await graphOf(PAIRS), { edges: slow }))],
  ["setProperty", async (slow) => (await graphOf(PAIRS)).setProperty("copy", slow)],
  [
    "fromGraphology",
    (slow) => {
      const graph = new Graphology();
      for (const pair of PAIRS) graph.mergeEdge(...pair, slowFields(slow));
      return kept(fromGraphology(graph));
    },
  ],
  [
    "toGraphology",
    async (slow) => {
      class Slow extends Graphology {
        addEdge = (...given) => slow(super.addEdge(...given));
      }
      return toGraphology(await graphOf(PAIRS), Slow);
    },
  ],
])("%s", async (_, work) => {
  expect(await longestRun(work)).toBeLessThan(COUNT / 4);
});
