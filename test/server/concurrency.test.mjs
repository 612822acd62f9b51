/** Many callers in one long-running process. */
import { execFile } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { bfs, graphFromEdges, pageRank, sssp, wcc } from "../../dist/index.js";
import { gridPairs } from "../conformance/samples/large.mjs";
import { assertClose } from "../support/compare.mjs";
import { graphOf } from "../support/open-graphs.mjs";

const SDK = fileURLToPath(new URL("../../dist/index.js", import.meta.url));

const CALLS = [
  async (graph, signal) => (await pageRank(graph, { iterations: 30, signal })).rank,
  async (graph, signal) => (await bfs(graph, { source: 0, signal })).depth,
  async (graph, signal) => (await sssp(graph, { source: 0, signal })).distance,
  async (graph, signal) => (await wcc(graph, { signal })).component,
];

const runScript = async (name, ...flags) => {
  const script = fileURLToPath(new URL(name, import.meta.url));
  return JSON.parse((await promisify(execFile)(process.execPath, [...flags, script])).stdout);
};

test("fifty calls at once on several graphs, some aborted, give right answers", async () => {
  const graphs = await Promise.all(
    [
      [8, 1],
      [120, 1],
      [150, 3],
      [100, 2],
      [170, 1],
    ].map(([side, partitions]) => graphOf(gridPairs(side), { partitions })),
  );
  const expected = new Map();
  for (let at = 0; at < 20; at++) expected.set(at, (await CALLS[at % 4](graphs[at % 5])).values);
  const outcomes = await Promise.allSettled(
    Array.from({ length: 50 }, (_, at) => {
      if (at % 7 === 3)
        return pageRank(graphs[at % 5], { iterations: 1e9, signal: AbortSignal.timeout(4 * at) });
      return CALLS[at % 4](graphs[at % 5], at % 7 === 5 ? AbortSignal.timeout(at) : undefined);
    }),
  );
  outcomes.forEach(({ status, value, reason }, at) => {
    if (at % 7 === 3 || (at % 7 === 5 && status === "rejected")) expect(reason.name).toBe("TimeoutError");
    else assertClose(value.values, expected.get(at % 20), 1e-9, `call ${at}`);
  });
});

test.skipIf(process.platform !== "linux")("threads stay bounded however many call", async () => {
  const threads = () => readdirSync("/proc/self/task").length;
  const graph = await graphOf(gridPairs(150));
  const crowd = (size) =>
    Promise.all(Array.from({ length: size }, () => pageRank(graph, { iterations: 20 })));
  const before = threads();
  let most = 0;
  const watcher = setInterval(() => (most = Math.max(most, threads())), 2);
  const [{ stats }] = await crowd(60);
  clearInterval(watcher);
  expect(most).toBeGreaterThan(0);
  expect(most - before).toBeLessThanOrEqual(2 * stats.threads);
});

test("closing a graph waits for its calls, and refuses later ones", async () => {
  const graph = await graphFromEdges(gridPairs(150));
  const running = bfs(graph, { source: 0 });
  const closed = graph.close();
  await expect(wcc(graph)).rejects.toMatchObject({ code: "GRAPH_CLOSED" });
  await closed;
  expect((await running).depth.get(150 * 150 - 1)).toBe(298);
});

test("the SDK works from require, inside a worker thread", async () => {
  const code = `
    const { graphFromEdges, bfs } = require(${JSON.stringify(SDK)});
    graphFromEdges(Array.from({ length: 50000 }, (_, at) => [at >> 1, at + 1]))
      .then((graph) => bfs(graph, { source: 0 }))
      .then(({ depth }) => require("node:worker_threads").parentPort.postMessage(depth.get(50000)));`;
  const worker = new Worker(code, { eval: true, execArgv: [] });
  const [[depth], [exitCode]] = await Promise.all([once(worker, "message"), once(worker, "exit")]);
  expect([depth, exitCode]).toEqual([15, 0]);
  expect(createRequire(import.meta.url)(SDK).bfs).toBeTypeOf("function");
});

test("a worker that is killed in mid-run fails one call, and the next one is right", async () => {
  expect(await runScript("killed-worker.mjs")).toEqual({ code: "WORKER_DIED", depth: 398 });
});

test("an application with a large heap is not stopped for a full collection", async () => {
  expect(await runScript("large-heap.mjs")).toEqual({ forced: 0, lostEdges: 0 });
});
