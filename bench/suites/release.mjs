import assert from "node:assert/strict";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { graphFile } from "../harness/graphs.mjs";
import { interleave, ratio, summary } from "../harness/measure.mjs";
import { runProcess } from "../harness/process.mjs";

export const about =
  "loads of plain edge lists beside an earlier release, whose built checkout RELEASE_DIR names";
export const onRequest = true;

const LOAD_ONCE = fileURLToPath(new URL("../harness/load-once.mjs", import.meta.url));
const OWN_FOLDER = fileURLToPath(new URL("../../", import.meta.url));

const GRAPHS = [
  { kind: "rmat", scale: 20 },
  { kind: "rmat", scale: 20, weighted: true },
  { kind: "rmat", scale: 14 },
];

/** Each is a trial of one checkout in a new process. The command's time has Node's start in it. */
const WAYS = {
  async loadGraph(folder, path) {
    const { result } = await runProcess([process.execPath, LOAD_ONCE, join(folder, "dist/index.js"), path]);
    const { ms, edges } = JSON.parse(result);
    return { ms, result: edges };
  },
  async info(folder, path) {
    const trial = await runProcess([
      process.execPath,
      join(folder, "dist/cli/bin.cjs"),
      "info",
      path,
      "--json",
    ]);
    return { ms: trial.ms, result: JSON.parse(trial.result).edges };
  },
};

export async function run(bench) {
  assert(process.env.RELEASE_DIR, "RELEASE_DIR must name a built checkout of the release.");
  const folders = { ours: OWN_FOLDER, release: resolve(process.env.RELEASE_DIR) };
  const rows = [];
  for (const graph of GRAPHS) {
    const scale = bench.scale(graph.scale);
    const path = await graphFile({ ...graph, scale });
    for (const [way, load] of Object.entries(WAYS)) {
      const name = `R-MAT ${scale}${graph.weighted ? ", weighted" : ""}: ${way}`;
      if (!bench.wants(name)) continue;
      const { ours, release } = await interleave(
        { ours: () => load(folders.ours, path), release: () => load(folders.release, path) },
        {
          trials: bench.trials,
          budgetMs: 90_000,
          check: (latest) => assert.equal(latest.ours.result, latest.release.result),
        },
      );
      rows.push({ Load: name, "Ours (ms)": summary(ours), "Release (ms)": summary(release) });
      bench.target(`${name}, over the release`, ratio(ours, release), { atMost: 1 });
    }
  }
  bench.table("Loading a plain edge list", rows);
}
