/** Nothing that was left out of a graph is in anything that is written from it. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as sdk from "../../dist/index.js";
import { allocate, createArena, releaseArena } from "../../dist/runtime/arena.js";
import { view } from "../../dist/runtime/heap.js";
import { run } from "../programs/scripts.mjs";
import { filesIn, kept, scratchFolder, seeded, stateOf } from "../store/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { secretGraph, secretsIn, secretsUnder, shownBy } from "./secrets.mjs";

const TABLES = ["csv", "tsv", "json", "jsonl", "arrow", "parquet", "csv.gz"];
const GRAPHS = [...TABLES, "graphml", "gexf", "mtx"];

const without = (all, shown) => new Set([...all].filter((secret) => !shown.has(secret)));

/** Keeps its vertex's text as its value, and changes it in each superstep so that every record is written anew. */
const carrier = () => ({
  compute(vertex) {
    vertex.value = vertex.property("name");
    if (vertex.superstep < 2) vertex.sendToNeighbors(vertex.value);
    else vertex.voteToHalt();
  },
});

async function writeEverything(graph, folder) {
  mkdirSync(folder);
  const path = (name) => join(folder, name);
  await sdk.importGraph(graph, path("store"));
  await sdk.importGraph(graph, path("divided-store"), { partitions: 2 });
  for (const format of GRAPHS) {
    const vertices = /^(graphml|gexf|json)$/.test(format) ? undefined : path(`vertices-${format}.csv`);
    await sdk.writeGraph(graph, path(`graph.${format}`), { vertices });
  }
  const columns = Object.fromEntries(graph.properties.vertex.map((name) => [name, graph.property(name)]));
  const note = await graph.edgeProperty("note");
  for (const format of TABLES) {
    await sdk.writeColumns(path(`columns.${format}`), columns);
    await sdk.writeColumns(path(`edge-columns.${format}`), { note });
  }
  for (const table of ["edges", "vertices"]) {
    const batches = (await sdk.toArrow(graph, { table })).children.flatMap(({ data }) => data);
    const views = batches.flatMap((batch) => Object.values(batch).filter(ArrayBuffer.isView));
    // Whole buffers, since that is what cloning or transferring a view takes along.
    const bytes = views.map(({ buffer }) => new Uint8Array(buffer));
    writeFileSync(path(`arrow-${table}`), Buffer.concat(bytes));
  }
  await run(graph, carrier, { checkpoint: { dir: path("program-checkpoints"), every: 1 }, maxSupersteps: 1 });
  for (const name of ["sssp", "bfs", "wcc", "pageRank", "cdlp", "scc"]) {
    if (name === "sssp" && stateOf(graph).weightFault) continue;
    const options = { checkpoint: { dir: path(`${name}-checkpoints`), every: 1 }, maxSupersteps: 1 };
    const source = name === "sssp" || name === "bfs" ? { source: graph.ids[0] } : {};
    // A run that is cut off leaves its checkpoints.
    await sdk[name](graph, { ...options, ...source }).catch(({ code }) =>
      expect(code).toBe("MAX_SUPERSTEPS"),
    );
  }
  writeFileSync(path("description"), JSON.stringify(await sdk.describeGraph(graph)));
}

/** Each makes a graph of another. `share(p)` is a predicate that holds with probability p. */
const STEPS = {
  vertices: (graph, share) => sdk.subgraph(graph, { vertices: share(0.6) }),
  "listed vertices": (graph, share) => sdk.subgraph(graph, { vertices: graph.ids.filter(share(0.7)) }),
  edges: (graph, share) => sdk.subgraph(graph, { edges: share(0.5), partitions: 3 }),
  both: (graph, share) =>
    sdk.subgraph(graph, { vertices: share(0.8), edges: share(0.8), directed: !graph.directed }),
  loops: (graph) => sdk.subgraph(graph, { loops: "drop" }),
  first: (graph) => sdk.subgraph(graph, { duplicates: "first" }),
  "reversed max": (graph) => sdk.reverse(graph, { duplicates: "max", loops: "drop" }),
  async "through a store"(graph, _, folder) {
    await sdk.importGraph(graph, join(folder, "between"));
    return sdk.loadGraph(join(folder, "between"), { loops: "drop", duplicates: "min" });
  },
  async program(graph) {
    const remover = () => ({
      compute(vertex) {
        if (vertex.superstep === 0 && vertex.position % 3 === 0) vertex.removeVertex(vertex.id);
        vertex.voteToHalt();
      },
    });
    return (await run(graph, remover)).graph;
  },
};
const STEP_NAMES = Object.keys(STEPS);

test.each(Array.from({ length: 3 * STEP_NAMES.length }, (_, seed) => seed))(
  "no output has a byte of what was left out, from seed %i",
  async (seed) => {
    const [random, folder] = [seeded(7919 * (seed + 1)), scratchFolder()];
    const below = (count) => Math.floor(count * random());
    const shape = { vertices: 20 + below(20), edges: 150, numberIds: below(2), badWeight: below(3) === 0 };
    const options = { directed: below(2) === 0, partitions: 1 + below(3) };
    let { graph, secrets } = await secretGraph(folder, random, shape, options);
    const more = Array.from({ length: Math.floor(seed / STEP_NAMES.length) }, () => below(STEP_NAMES.length));
    for (const step of [seed % STEP_NAMES.length, ...more])
      graph = await kept(STEPS[STEP_NAMES[step]](graph, (share) => () => random() < share, folder));
    const shown = await shownBy(graph);
    const [removed, out] = [without(secrets, shown), join(folder, "out")];
    await writeEverything(graph, out);
    expect(removed.size).toBeGreaterThan(0);
    expect(await secretsUnder(out, removed)).toEqual({});
    // The search does find what is there, in every kind of output.
    expect(Object.keys(await secretsUnder(out, shown))).toEqual(
      expect.arrayContaining(["columns.parquet", "columns.csv.gz", "arrow-vertices", "graph.graphml"]),
    );
    expect(await shownBy(await kept(sdk.loadGraph(join(out, "store"))))).toEqual(shown);
  },
);

test("edges that are dropped or merged while a file is imported are not in the store", async () => {
  const folder = scratchFolder();
  const options = { loops: "drop", duplicates: "first" };
  const shape = { vertices: 10, edges: 200, badWeight: true };
  const { graph, secrets } = await secretGraph(folder, seeded(1), shape, options);
  const { notices } = await sdk.importGraph(join(folder, "edges.csv"), join(folder, "store"), options);
  expect(await secretsUnder(join(folder, "store"), without(secrets, await shownBy(graph)))).toEqual({});
  expect(notices).toContainEqual(expect.stringMatching(/Column "tag" was read as text.*\(withheld\)/));
  await expect(sdk.sssp(graph, { source: graph.ids[0] })).rejects.toThrow(
    "line 2: the weight is not a number",
  );
});

test("a store whose arcs were sorted on disk has no weight of a dropped edge", async () => {
  const [random, folder, count] = [seeded(5), scratchFolder(), 400_000];
  const ends = () => Uint32Array.from({ length: count }, () => 900 * random());
  const weight = Float64Array.from({ length: count }, (_, edge) => 1e14 + 7919 * edge);
  const graph = await graphOf({ source: ends(), target: ends(), weight });
  const store = join(folder, "store");
  await sdk.importGraph(graph, store, { duplicates: "min", loops: "drop", memory: "16MB" });
  // Arcs that were sorted on disk stay in files of their own.
  expect(filesIn(store).length).toBeGreaterThan(3);
  const stored = await kept(sdk.loadGraph(store));
  const removed = without(new Set(Array.from(weight, String)), await shownBy(stored));
  expect(removed.size).toBeGreaterThan(count / 10);
  expect(await secretsUnder(store, removed)).toEqual({});
});

test("a checkpoint has nothing that an earlier graph left in its memory", async () => {
  const [folder, secret, bytes] = [scratchFolder(), 123456789012345, 2 ** 12];
  const graph = await graphOf(Array.from({ length: 3000 }, (_, at) => [at, at + 1, 0.5]));
  const arena = createArena(stateOf(graph).layout.partitions[0].heap);
  // Small blocks fill the gaps that the builder left, too.
  for (let block = 0; block < 500; block++)
    view(arena.heap, Float64Array, allocate(arena, bytes), bytes / 8).fill(secret);
  releaseArena(arena);
  const stopped = sdk.sssp(graph, { source: 0, checkpoint: { dir: folder, every: 1 }, maxSupersteps: 3 });
  await expect(stopped).rejects.toMatchObject({ code: "MAX_SUPERSTEPS" });
  expect(filesIn(folder)).toContainEqual(expect.stringContaining("part-0"));
  expect(await secretsUnder(folder, new Set([String(secret)]))).toEqual({});
});

test("the buffers of an Arrow table hold nothing but its own values", async () => {
  const graph = await graphOf("a b, b xccccccccccc");
  const part = await kept(sdk.subgraph(graph, { vertices: ["a", "b"] }));
  const [{ values }] = (await sdk.toArrow(part)).getChildAt(0).data;
  expect(Buffer.from(values.buffer).toString()).toBe("a");
});

test("a value that a later row replaced is not in the store", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "vertices.csv"), "id,name\na,xfirstfirst1\na,xsecondsecon\n");
  const graph = await graphOf("a b", { vertices: join(folder, "vertices.csv") });
  await sdk.importGraph(graph, join(folder, "store"));
  const found = await secretsUnder(join(folder, "store"), new Set(["xfirstfirst1", "xsecondsecon"]));
  expect(Object.values(found)).toEqual([["xsecondsecon"]]);
});

test("a column that is taken from the parent brings only the subgraph's texts", async () => {
  const graph = await graphOf("a b, b c");
  await graph.setProperty("name", ["xaaaaaaaaaaa", "xbbbbbbbbbbb", "xccccccccccc"]);
  const part = await kept(sdk.subgraph(graph, { vertices: ["b"] }));
  await part.setProperty("copy", graph.property("name"));
  const names = new Set(["xaaaaaaaaaaa", "xbbbbbbbbbbb", "xccccccccccc"]);
  for (const name of ["name", "copy"])
    expect(secretsIn(part.property(name).data.bytes, names)).toEqual(["xbbbbbbbbbbb"]);
});

test("a label that names a vertex which was left out stays with a notice, or is dropped", async () => {
  const [label, member, other] = ["xaaaaaaaaaaa", "xbbbbbbbbbbb", "xccccccccccc"];
  const graph = await graphOf(`${label} ${member}, ${member} ${other}`);
  await graph.setProperty("component", (await sdk.wcc(graph)).component);
  const stored = async (part) => {
    const store = join(scratchFolder(), "store");
    await sdk.importGraph(part, store);
    return Object.values(await secretsUnder(store, new Set([label, other]))).flat();
  };
  const keeping = await kept(sdk.subgraph(graph, { vertices: [member] }));
  expect([keeping.property("component").get(member), await stored(keeping)]).toEqual([label, [label]]);
  expect(keeping.notices).toEqual([expect.stringMatching(/"component" still holds the ids.*danglingIds/)]);
  const dropping = await kept(sdk.subgraph(graph, { vertices: [member], danglingIds: "drop" }));
  expect([dropping.property("component").get(member), await stored(dropping)]).toEqual([null, []]);
  expect(dropping.notices).toEqual([]);
});

test("the reader's notices go on only to a graph that has all the vertices and edges", async () => {
  const { graph } = await secretGraph(scratchFolder(), seeded(2), { vertices: 30, edges: 40 });
  const quoting = ({ notices }) => notices.filter((notice) => notice.includes("was read as text"));
  expect(quoting(graph)).toHaveLength(2);
  expect(quoting(await kept(sdk.subgraph(graph, { vertices: () => true })))).toEqual(quoting(graph));
  const part = await kept(sdk.subgraph(graph, { vertices: graph.ids.slice(1) }));
  expect([quoting(part), part.notices[0]]).toEqual([[], expect.stringContaining("They are not repeated")]);
});
