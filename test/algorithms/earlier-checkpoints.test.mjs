/** Checkpoints of release 0.1.0, which lack fields that these programs have now. Never write them again. */
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import * as sdk from "../../dist/index.js";
import { assertWithinL1 } from "../support/compare.mjs";

const inTests = (path) => new URL(`../${path}`, import.meta.url);

test.each([
  // The first source began with exact ties and ends with them, so only the way back from c counts.
  ["betweenness", "tied-paths.csv", false, 1, [0, 0.25, 0], [expect.stringContaining("did not tie")]],
  ["eigenvector", "heavy-feeder.csv", true, 3, [0.487, 0.386, 0.614, 0.487, 0], []],
])("weighted %s resumes", async (name, file, directed, superstep, expected, notices) => {
  const dir = mkdtempSync(join(tmpdir(), "checkpoint-"));
  const graph = await sdk.loadGraph(inTests(`cases/fixtures/${file}`), { directed, partitions: 2 });
  onTestFinished(() => (rmSync(dir, { recursive: true }), graph.close()));
  cpSync(inTests(`checkpoint/fixtures/version-1/${name}-weighted`), dir, { recursive: true });
  const { centrality, stats } = await sdk[name](graph, { weighted: true, checkpoint: { dir } });
  expect(stats).toMatchObject({ resumedFrom: superstep, notices });
  assertWithinL1(centrality.values, expected, 2e-3);
});
