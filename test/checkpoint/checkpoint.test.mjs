import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { bfs, pageRank, sssp, wcc } from "../../dist/index.js";
import { gridPairs } from "../conformance/samples/large.mjs";
import { assertClose, assertSame, assertWithinL1 } from "../support/compare.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { rankGrid } from "./job.mjs";

const CHILD = fileURLToPath(new URL("child.mjs", import.meta.url));
const SMALL = 12;

function folder() {
  const dir = fs.mkdtempSync(join(tmpdir(), "checkpoint-"));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  return dir;
}

const saved = (dir) => fs.readdirSync(dir).filter((name) => name.startsWith("checkpoint-"));
const newest = (dir) => Number(saved(dir).at(-1)?.slice(-10) ?? 0);

function contents(dir) {
  const files = fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => fs.statSync(join(dir, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(join(dir, name), "base64")]));
}

/** A folder with the checkpoints of supersteps 50 and 100, and a function that runs the job on it. */
async function finishedJob() {
  const dir = folder();
  const run = (options, load) => rankGrid({ checkpoint: { dir, every: 50 }, ...options }, load, SMALL);
  const { rank, stats } = await run();
  expect([stats.resumedFrom, saved(dir).length]).toEqual([null, 2]);
  return { dir, run, rank, last: join(dir, saved(dir)[1]) };
}

test("a run that is killed at many moments ends with the uninterrupted answer", async () => {
  const dir = folder();
  const moments = fc.sample(fc.noBias(fc.tuple(fc.nat(6), fc.nat(8))), { seed: 5, numRuns: 8 });
  for (const [turn, [supersteps, ms]] of moments.entries()) {
    const goal = newest(dir) + 1 + supersteps;
    const child = spawn(process.execPath, [CHILD, dir, 1 + (turn % 3)], { stdio: "inherit" });
    const exited = once(child, "exit");
    while (newest(dir) < goal && child.exitCode === null) await setTimeout(1);
    await setTimeout(ms);
    child.kill("SIGKILL");
    await exited;
  }
  const from = newest(dir);
  const { rank, iterations, stats } = await rankGrid({ checkpoint: { dir } }, { partitions: 4, threads: 1 });
  expect(from).toBeGreaterThanOrEqual(moments.length);
  expect([stats.resumedFrom, iterations, stats.notices]).toEqual([from, 120, []]);
  assertClose(rank.values, (await rankGrid()).rank.values, 1e-9);
  expect(fs.readdirSync(dir)).toEqual(saved(dir));
});

test.each([
  ["bfs", bfs, { source: 0 }, "depth"],
  ["sssp", sssp, { source: 0 }, "distance"],
  ["asynchronous sssp", sssp, { source: 899, asynchronous: true }, "distance"],
  ["wcc", wcc, {}, "component"],
])("%s resumes on other partitions and threads", async (_, algorithm, options, column) => {
  const edges = gridPairs(30).map(([a, b]) => [a, b, 1 + ((7 * a + b) % 9)]);
  const open = (load) => graphOf(edges, { directed: false, ...load });
  const checkpoint = { dir: folder(), every: 7 };
  const first = algorithm(await open({ partitions: 3 }), { ...options, checkpoint, maxSupersteps: 15 });
  await expect(first).rejects.toMatchObject({ code: "MAX_SUPERSTEPS" });
  const resumed = await algorithm(await open({ partitions: 2, placement: "range" }), {
    ...options,
    checkpoint,
  });
  expect(resumed.stats.resumedFrom).toBe(14);
  assertSame(resumed[column].values, (await algorithm(await open(), options))[column].values);
});

test("asynchronous PageRank resumes with its pending messages", async () => {
  const options = { iterations: undefined, damping: 0.95, tolerance: 1e-9 };
  const stopping = { ...options, asynchronous: true, checkpoint: { dir: folder(), every: 2 } };
  await expect(rankGrid({ ...stopping, maxSupersteps: 3 }, { partitions: 3 }, 30)).rejects.toThrow(
    /not finished/,
  );
  const { rank, stats } = await rankGrid(
    { ...stopping, checkpoint: { ...stopping.checkpoint, every: 1e6 } },
    {},
    30,
  );
  expect(stats.resumedFrom).toBe(2);
  assertWithinL1(rank.values, (await rankGrid(options, {}, 30)).rank.values, 2e-9 / 0.05);
});

const flip = (at) => (bytes) => ((bytes[Math.floor(at * (bytes.length - 1))] ^= 0x10), bytes);

test.each([
  ["a flipped byte in the values", "part-0", flip(0.3)],
  ["a flipped byte in the index", "part-0", flip(0.99)],
  ["a flipped last byte", "part-0", flip(1)],
  ["a cut-off file", "part-0", (bytes) => bytes.subarray(0, 900)],
  ["an empty file", "part-0", () => ""],
  [
    "a changed manifest",
    "manifest.json",
    (bytes) => String(bytes).replace('"superstep":100', '"superstep":101'),
  ],
  ["a cut-off manifest", "manifest.json", (bytes) => bytes.subarray(0, 40)],
])("after %s, the checkpoint before is used", async (_, file, damage) => {
  const { run, rank, last } = await finishedJob();
  fs.writeFileSync(join(last, file), damage(fs.readFileSync(join(last, file))));
  const again = await run();
  expect(again.stats).toMatchObject({
    resumedFrom: 50,
    notices: [expect.stringContaining(`${last} is damaged`)],
  });
  assertClose(again.rank.values, rank.values, 1e-9);
  expect((await run()).stats).toMatchObject({ resumedFrom: 100, notices: [] });
});

test("with every checkpoint damaged, the run is refused and nothing is removed", async () => {
  const { dir, run } = await finishedJob();
  for (const name of saved(dir)) fs.truncateSync(join(dir, name, "part-0"), 100);
  const before = contents(dir);
  await expect(run()).rejects.toMatchObject({ code: "DAMAGED_CHECKPOINT" });
  expect(contents(dir)).toEqual(before);
});

test("a newer format is refused", async () => {
  const { run, last } = await finishedJob();
  const path = join(last, "manifest.json");
  fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace('"version":1', '"version":2'));
  await expect(run()).rejects.toThrow(/format version 2.*Update/);
});

test("a graph that has gained a property resumes, and one whose property has changed does not", async () => {
  const options = { checkpoint: { dir: folder(), every: 2 }, iterations: 5 };
  const withFields = (fields) =>
    graphOf(gridPairs(SMALL).map(([source, target]) => ({ source, target, ...fields })));
  await pageRank(await withFields({ year: 1 }), options);
  expect((await pageRank(await withFields({ year: 1, kind: "road" }), options)).stats.resumedFrom).toBe(4);
  await expect(pageRank(await withFields({ year: 2 }), options)).rejects.toThrow(
    "edge column year: not the same",
  );
});

test("another job's checkpoint is refused by name, and left as it is", async () => {
  const { dir, run } = await finishedJob();
  const before = contents(dir);
  const options = { checkpoint: { dir }, damping: 0.999, iterations: 120 };
  const changed = (change) => graphOf(gridPairs(SMALL).map(change), { directed: false });
  const refusals = [
    [() => run({ damping: 0.9 }), "other parameters (`damping`: 0.999 there, 0.9 here)"],
    [() => run({ personalization: [3] }), "other parameters (`personalization`: not set there"],
    [() => run({}, { directed: true }), "another graph (direction: undirected there, directed here)"],
    [
      async () => pageRank(await changed(([a, b], at) => [a, at === 9 ? 100 : b]), options),
      "another graph (edges:",
    ],
    [async () => pageRank(await changed(([a, b]) => [a + 1, b + 1]), options), "another graph (ids:"],
    [async () => pageRank(await changed(([a, b]) => [a, b, 2]), options), "another graph (edges:"],
    [
      async () => wcc(await changed((edge) => edge), { checkpoint: { dir } }),
      "another program (pageRank there, wcc",
    ],
  ];
  for (const [attempt, message] of refusals) {
    await expect(attempt()).rejects.toMatchObject({
      code: "FOREIGN_CHECKPOINT",
      message: expect.stringContaining(message),
    });
  }
  expect(contents(dir)).toEqual(before);
});

test("a second writer is refused while the first runs", async () => {
  const options = { iterations: 1e9, checkpoint: { dir: folder(), every: 500 } };
  const controller = new AbortController();
  const first = rankGrid({ ...options, signal: controller.signal }, {}, SMALL).catch((error) => error);
  while (newest(options.checkpoint.dir) === 0) await setTimeout(5);
  await expect(rankGrid(options, {}, SMALL)).rejects.toMatchObject({ code: "IN_USE" });
  controller.abort();
  expect((await first).name).toBe("AbortError");
  expect(fs.readdirSync(options.checkpoint.dir)).toEqual(saved(options.checkpoint.dir));
});

test("a disk with no room gives a clear error and leaves nothing behind", async () => {
  const dir = folder();
  const limited = ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, CHILD, dir, "1"];
  const { stdout } = await promisify(execFile)("sh", limited);
  expect(stdout).toMatch(/^WRITE_FAILED .*no room/);
  expect(fs.readdirSync(dir)).toEqual([]);
});

test("other files in the folder are left alone, and a file is no folder", async () => {
  const dir = folder();
  fs.writeFileSync(join(dir, "notes.txt"), "mine");
  await rankGrid({ checkpoint: { dir } }, {}, SMALL);
  await expect(rankGrid({ checkpoint: { dir: join(dir, "notes.txt") } }, {}, SMALL)).rejects.toThrow(
    /name a folder/,
  );
  expect(fs.readFileSync(join(dir, "notes.txt"), "utf8")).toBe("mine");
});

test("a personalization that can be read only once serves both the checkpoint and the run", async () => {
  const [graph, checkpoint] = [
    await graphOf([
      ["a", "b"],
      ["b", "c"],
    ]),
    { dir: folder() },
  ];
  const { rank } = await pageRank(graph, { personalization: new Set(["b"]).values(), checkpoint });
  expect(rank.get("b")).toBeCloseTo(0.540541, 5);
});
