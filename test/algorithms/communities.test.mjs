import { describe, expect, test } from "vitest";
import { cdlp, labelPropagation, leiden, loadGraph, modularity } from "../../dist/index.js";
import { sum } from "../support/compare.mjs";
import { inOrder } from "../support/long-graphs.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { hasPublicData, publicJson, publicPath } from "../support/public-data.mjs";

const UNDIRECTED = { directed: false };
const BARBELL = "a b, b c, c a, c x, x y, y z, z x";

const FINDERS = Object.entries({ labelPropagation, leiden });

const labelsOf = ({ community }) => [...community].map(([, label]) => label).join("");

describe("labels that would swap for ever", () => {
  const EDGE_AND_TRIANGLE = "a b, x y, y z, z x";

  test.each(FINDERS)("%s stops with two communities", async (_, find) => {
    const graph = await graphOf(EDGE_AND_TRIANGLE, UNDIRECTED);
    for (const seed of inOrder(20)) expect(labelsOf(await find(graph, { seed }))).toBe("aaxxx");
  });

  test("cdlp keeps its synchronous definition", async () => {
    const graph = await graphOf(EDGE_AND_TRIANGLE, UNDIRECTED);
    expect(labelsOf(await cdlp(graph, { iterations: 3 }))).toBe("baxxx");
    expect(labelsOf(await cdlp(graph, { iterations: 4 }))).toBe("abxxx");
  });
});

test("label propagation says when it was cut off", async () => {
  const graph = await graphOf(BARBELL, UNDIRECTED);
  expect(await labelPropagation(graph, { maxIterations: 1 })).toMatchObject({
    iterations: 1,
    converged: false,
  });
});

test.each([[[300, 300]], [[50, 400]], [[100, 100, 100]]])(
  "label propagation settles in a few rounds on the complete multipartite graph %j",
  async (sizes) => {
    const parts = sizes.map((size, part) => inOrder(size).map((at) => 1000 * part + at));
    const edges = parts.flatMap((part, at) =>
      parts
        .slice(0, at)
        .flat()
        .flatMap((u) => part.map((v) => [u, v])),
    );
    const [whole, split] = [await graphOf(edges, UNDIRECTED), await graphOf(edges, { partitions: 3 })];
    for (const seed of inOrder(4)) {
      const [first, second] = [
        await labelPropagation(whole, { seed }),
        await labelPropagation(split, { seed }),
      ];
      expect(first).toMatchObject({ converged: true, count: 1 });
      expect(first.iterations).toBeLessThan(20);
      expect([second.iterations, second.count]).toEqual([first.iterations, 1]);
    }
  },
);

describe.each(FINDERS)("%s", (_, find) => {
  const SIZE = 50_000;

  test("makes a star one community", async () => {
    expect((await find(await graphOf(inOrder(SIZE).map((leaf) => [SIZE, leaf])))).count).toBe(1);
  });

  test("cuts a long path up, in few supersteps", async () => {
    const { community, count, stats } = await find(await graphOf(inOrder(SIZE).map((at) => [at, at + 1])));
    expect(count).toBeGreaterThan(Math.sqrt(SIZE) / 2);
    // Only Leiden promises that a community is in one piece.
    const runs = community.values.filter((label, at, all) => label !== all[at - 1]).length;
    if (find === leiden) expect(runs).toBe(count);
    expect(runs).toBeLessThanOrEqual(SIZE / 2);
    expect(stats.supersteps).toBeLessThan(100);
  });
});

describe("leiden", () => {
  test("stops on a ring whose moves all tie", async () => {
    const ring = await graphOf(
      inOrder(6).map((at) => [at, (at + 1) % 6, 0.1]),
      UNDIRECTED,
    );
    for (const seed of inOrder(20)) {
      const { community, count, modularity } = await leiden(ring, { weighted: true, seed, tolerance: 0 });
      const borders = community.values.filter((label, at, all) => label !== all[(at + 1) % 6]);
      expect(borders.length).toBe(count);
      expect(modularity).toBeGreaterThanOrEqual(1 / 9 - 1e-12);
    }
  });

  test.each([5e-324, 1, 1e308])("follows weights of any size, such as %d", async (weight) => {
    const square = await graphOf([
      ["a", "b", 0],
      ["b", "c", weight],
      ["c", "d", 0],
      ["d", "a", weight],
    ]);
    const result = await leiden(square, { weighted: true });
    expect([labelsOf(result), result.modularity]).toEqual(["abba", 0.5]);
  });

  test("finds more communities at a higher resolution", async () => {
    const graph = await graphOf(BARBELL);
    const labelsAt = async (resolution) => labelsOf(await leiden(graph, { resolution }));
    expect(await Promise.all([0, 1, 10].map(labelsAt))).toEqual(["aaaaaa", "aaaxxx", "abcxyz"]);
  });

  test.skipIf(!hasPublicData)("is as good as igraph's on the real graphs, on average", async () => {
    const shares = [];
    for (const [file, { options, leidenModularity }] of Object.entries(publicJson("real", "expected.json"))) {
      const columns = options.includes("--columns") ? { columns: options.at(-1).split(",").map(Number) } : {};
      const graph = await loadGraph(publicPath("real", file), columns);
      shares.push((await leiden(graph)).modularity / leidenModularity);
      await graph.close();
    }
    expect(sum(shares) / shares.length).toBeGreaterThanOrEqual(0.99);
  });
});

describe("modularity", () => {
  test("takes labels in every form", async () => {
    const graph = await graphOf(BARBELL);
    const sideOf = (id) => id < "x";
    await graph.setProperty("side", sideOf);
    const byId = new Map(graph.ids.map((id) => [id, String(sideOf(id))]));
    for (const community of [
      (await leiden(graph)).community,
      [9, 9, 9, 0.5, 0.5, 0.5],
      byId,
      sideOf,
      "side",
    ]) {
      expect(await modularity(graph, { community })).toMatchObject({
        modularity: expect.closeTo(5 / 14, 12),
        count: 2,
      });
    }
  });

  test("names a vertex that has no label", async () => {
    const measuring = modularity(await graphOf(BARBELL), { community: new Map([["a", 1]]) });
    await expect(measuring).rejects.toThrow(/`community` has no label for "b"/);
  });
});
