import { describe, expect, test } from "vitest";
import { bfs, pageRank } from "../../dist/index.js";
import { referencePageRank } from "../conformance/references/page-rank.mjs";
import { edgesById } from "../conformance/samples/sample.mjs";
import { gridPairs } from "../conformance/samples/large.mjs";
import { assertClose, assertWithinL1, sum } from "../support/compare.mjs";
import { graphOf } from "../support/open-graphs.mjs";

const CHAIN = "a b, b c";

describe.each([1, 3])("in %i partitions", (partitions) => {
  test.each([
    ["the rank of sinks is spread", CHAIN, {}, [0.184417, 0.341171, 0.474412]],
    ["personalization does not leak", CHAIN, { personalization: ["b"] }, [0, 0.540541, 0.459459]],
    ["weights count", "a b 3, a c 1, b a 1, c a 1", { weighted: true }, [0.486486, 0.360135, 0.153378]],
    ["weights count only when asked", "a b 3, a c 1, b a 1, c a 1", {}, [0.486486, 0.256757, 0.256757]],
    [
      "edges of weight 0 leave a sink",
      "a b 1, b c 1, c a 0",
      { weighted: true },
      [0.184417, 0.341171, 0.474412],
    ],
    [
      "weights whose sum overflows count",
      "a b 1.5e308, a c 0.5e308, b a 5e-324, c a 1",
      { weighted: true },
      [0.486486, 0.360135, 0.153378],
    ],
  ])("%s", async (_, edges, options, expected) => {
    const { rank, converged } = await pageRank(await graphOf(edges, { partitions }), {
      ...options,
      tolerance: 1e-9,
    });
    assertClose(rank.values, expected, 1e-5);
    expect(converged).toBe(true);
  });

  test("with no edges, every vertex has the same rank", async () => {
    const { rank } = await pageRank(await graphOf([], { vertices: ["a", "b", "z"], partitions }));
    assertClose(rank.values, [1 / 3, 1 / 3, 1 / 3], 1e-12);
  });

  test("a run that has not converged gives its scores and says so", async () => {
    const graph = await graphOf(CHAIN, { partitions });
    const { rank, converged, iterations } = await pageRank(graph, { maxIterations: 2 });
    expect({ converged, iterations }).toEqual({ converged: false, iterations: 2 });
    assertClose(rank.values, (await pageRank(graph, { iterations: 2 })).rank.values, 1e-12);
    expect(sum(rank.values)).toBeCloseTo(1, 12);
  });
});

describe("stopping", () => {
  const ids = Array.from({ length: 900 }, (_, at) => at);
  const grid = { ids, directed: false, edges: gridPairs(30) };
  const open = () => graphOf(edgesById(grid), { directed: false });

  test("the tolerance is an L1 change of 1e-6, whatever the vertex count", async () => {
    const { iterations } = await pageRank(await open());
    expect(iterations).toBe(referencePageRank(grid, { tolerance: 1e-6 }).rounds);
  });

  test("`iterations` rounds are run even after convergence", async () => {
    expect((await pageRank(await graphOf("a b, b a"), { iterations: 40 })).iterations).toBe(40);
  });

  test("float32 stops when the change stops falling", async () => {
    const { rank, iterations } = await pageRank(await open(), { precision: "float32", tolerance: 1e-15 });
    expect(iterations).toBeLessThan(200);
    assertWithinL1(rank.values, referencePageRank(grid, { tolerance: 1e-12 }).rank, 1e-4);
  });
});

describe("float32 at a hub", () => {
  const leaves = (count, hub) => Array.from({ length: count }, (_, at) => [2 + hub + 2 * at, hub]);

  async function expectAgreement(graph, traversal) {
    const { rank, iterations } = await pageRank(graph, { iterations: 10, precision: "float32", traversal });
    expect([rank.values.constructor, iterations]).toEqual([Float32Array, 10]);
    assertWithinL1(rank.values, (await pageRank(graph, { iterations: 10 })).rank.values, 1e-4);
    return rank;
  }

  test.each([1, 4])("of 500,000 leaves is right in %i partitions", async (partitions) => {
    const graph = await graphOf(leaves(500_000, 0), { partitions });
    for (const traversal of ["pull", "push"])
      expect((await expectAgreement(graph, traversal)).get(0)).toBeCloseTo(0.369, 4);
  });

  test("is right beside another hub", async () => {
    await expectAgreement(await graphOf([...leaves(30_000, 0), ...leaves(47_000, 1)]), "push");
  });

  test("whose sums lose little runs only once", async () => {
    const { stats } = await pageRank(await graphOf(leaves(50, 0)), { iterations: 10, precision: "float32" });
    expect(stats.supersteps).toBe(10);
  });
});

test("a column can be the personalization", async () => {
  const graph = await graphOf(CHAIN);
  const { depth } = await bfs(graph, { source: "a" });
  const byColumn = await pageRank(graph, { personalization: depth });
  assertClose(
    byColumn.rank.values,
    (await pageRank(graph, { personalization: { b: 1, c: 2 } })).rank.values,
    1e-12,
  );
});

test.each([
  [{ damping: 1.5 }, /damping.*1\.5/],
  [{ iterations: 2.5 }, /iterations.*2\.5/],
  [{ dampign: 0.5 }, /dampign/],
  [{ personalization: ["nowhere"] }, /nowhere/],
  [{ personalization: [] }, /personalization/],
  [{ personalization: { a: 0 } }, /personalization/],
  [{ personalization: { a: -1, b: 2 } }, /personalization/],
  [{ personalization: { a: NaN } }, /personalization/],
])("%o is refused by name", async (options, message) => {
  const refusal = { name: "OptionError", message: expect.stringMatching(message) };
  await expect(pageRank(await graphOf(CHAIN), options)).rejects.toMatchObject(refusal);
});

test("a negative weight is refused when weights are used", async () => {
  const refusal = { name: "InputError", message: expect.stringMatching(/-2/) };
  await expect(pageRank(await graphOf("a b 1, b a -2"), { weighted: true })).rejects.toMatchObject(refusal);
});
