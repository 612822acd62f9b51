/**
 * `node load-once.mjs LIBRARY FILE` loads a graph and prints how long that took, with the edges it has. LIBRARY is
 * graphology, the path of a build's index.js, or any other word for this build.
 */
import { createReadStream } from "node:fs";

/** graphology has no CSV reader, so it gets the least that this file needs: a split at line ends and commas. */
async function intoGraphology(Graphology, path) {
  const graph = new Graphology({ type: "directed", multi: true });
  let [rest, header] = ["", true];
  for await (const piece of createReadStream(path, "utf8")) {
    const lines = (rest + piece).split("\n");
    rest = lines.pop();
    for (const line of header ? lines.slice(1) : lines) graph.mergeEdge(...line.split(","));
    header = false;
  }
  return graph.size;
}

const [library, path] = process.argv.slice(2);
const { default: Graphology, loadGraph } = await import(
  library === "graphology" || library.endsWith(".js") ? library : "../../dist/index.js"
);
const [start, startMB] = [performance.now(), process.memoryUsage.rss() / 2 ** 20];
const edges = Graphology ? await intoGraphology(Graphology, path) : (await loadGraph(path)).edgeCount;
console.log(JSON.stringify({ ms: performance.now() - start, edges, startMB }));
