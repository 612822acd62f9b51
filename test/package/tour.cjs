/** Uses worker threads, a store, a checkpoint and a format library. Its caller loads the SDK. */
const { mkdtempSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

const LEAVES = 30_000;
const HUB = -(2 ** 40);

exports.EXPECTED = { hub: HUB, resumedFrom: 2, distance: 1.5, tag: 2.5, edges: LEAVES, error: "BAD_OUTPUT" };

exports.tour = async (sdk) => {
  const folder = mkdtempSync(join(__dirname, "tour-"));
  const path = (name) => join(folder, name);
  writeFileSync(
    path("star.txt"),
    Array.from({ length: LEAVES }, (_, leaf) => `${leaf} ${HUB} 1.5\n`).join(""),
  );
  await sdk.importGraph(path("star.txt"), path("star.store"), { partitions: 2 });
  const graph = await sdk.loadGraph(path("star.store"));
  const ranking = () => sdk.pageRank(graph, { iterations: 3, checkpoint: { dir: path("saved"), every: 2 } });
  await graph.setProperty("tag", new Map([[7, 2.5]]));
  await sdk.writeGraph(graph, path("star.parquet"));
  return {
    hub: (await ranking()).rank.top(1)[0].id,
    resumedFrom: (await ranking()).stats.resumedFrom,
    distance: (await sdk.sssp(graph, { source: 7 })).distance.get(HUB),
    tag: graph.property("tag").get(7),
    edges: (await sdk.loadGraph(path("star.parquet"))).edgeCount,
    error: await sdk.writeGraph(graph, path("no/such.csv")).catch((error) => error.code),
  };
};
