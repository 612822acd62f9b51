/** Answers that must not depend on the scale of the weights, or on how their sums are rounded. */
import { describe, expect, onTestFinished, test } from "vitest";
import * as sdk from "../../dist/index.js";
import { randomBelow } from "../conformance/samples/large.mjs";
import { assertClose, assertSame, assertWithinL1 } from "../support/compare.mjs";
import { inOrder } from "../support/long-graphs.mjs";
import { graphOf } from "../support/open-graphs.mjs";

const [WEIGHTED, UNDIRECTED] = [{ weighted: true }, { directed: false }];

async function fixture(name, options) {
  const graph = await sdk.loadGraph(new URL(`../cases/fixtures/${name}`, import.meta.url), options);
  onTestFinished(() => graph.close());
  return graph;
}

/** A ring with chords, whose weights are 1 to 9. */
function randomEdges(vertices = 40) {
  const below = randomBelow(3);
  const chords = inOrder(2 * vertices).map(() => [below(vertices), below(vertices)]);
  const ring = inOrder(vertices).map((at) => [at, (at + 1) % vertices]);
  return [...ring, ...chords].map((ends) => [...ends, 1 + below(9)]);
}

const times = (factor, edges) => edges.map(([u, v, weight]) => [u, v, weight * factor]);

const between = async (edges, options) =>
  (await sdk.betweenness(await graphOf(edges, options), WEIGHTED)).centrality.values;

describe.each([1, 3])("in %i partitions", (partitions) => {
  const VALUES = {
    betweenness: ({ centrality }) => centrality.values,
    eigenvector: ({ centrality }) => centrality.values,
    hits: ({ authority, hub }) => [...authority.values, ...hub.values],
    pageRank: ({ rank }) => rank.values,
    leiden: ({ community, modularity }) => [...community.values, modularity],
  };

  test.each(Object.keys(VALUES))("scaling all weights does not change %s", async (name) => {
    const run = async (factor) =>
      VALUES[name](await sdk[name](await graphOf(times(factor, randomEdges()), { partitions }), WEIGHTED));
    const expected = await run(1);
    for (const factor of [5e-324, 1e-300, 0.1, 1 / 3, 1.9e307])
      assertClose(await run(factor), expected, 1e-9, `times ${factor}`);
  });

  test("Katz's default attenuation fits weights whose sum overflows", async () => {
    const run = async (factor) =>
      sdk.katz(await graphOf(times(factor, randomEdges()), { partitions }), WEIGHTED);
    const [usual, heavy] = [await run(1), await run(1.9e307)];
    assertClose(heavy.centrality.values, usual.centrality.values, 1e-9);
    assertClose([heavy.attenuation * 1.9e307], [usual.attenuation], 1e-9);
  });

  test("0.1 + 0.2 ties with 0.3", async () => {
    const graph = await fixture("tied-paths.csv", { ...UNDIRECTED, partitions });
    assertSame((await sdk.betweenness(graph, WEIGHTED)).centrality.values, [0, 0.5, 0]);
  });

  test("eigenvector looks past a heavy edge into a cycle", async () => {
    const { centrality, converged } = await sdk.eigenvector(
      await fixture("heavy-feeder.csv", { partitions }),
      WEIGHTED,
    );
    expect(converged).toBe(true);
    assertWithinL1(centrality.values, [0.487, 0.386, 0.614, 0.487, 0], 2e-3);
  });
});

describe("weighted betweenness", () => {
  test("a long path ties with one edge, however its rounding adds up", async () => {
    const edges = [...inOrder(3000).map((at) => [at, at + 1, 0.1]), [0, 3000, 300]];
    const { centrality } = await sdk.betweenness(await graphOf(edges), { ...WEIGHTED, sources: [0] });
    expect(centrality.get(2999)).toBe(0.5);
  });

  test.each([
    ["lengths that differ in the twelfth digit", "a b 0.5, b c 0.5, a c 1.000000000001", [0, 1, 0]],
    ["whole lengths that differ by 1", "a b 2e15, b c 2e15, a c 4000000000000001", [0, 1, 0]],
    ["tiny lengths", "a b 1e-300, b c 1e-300, a c 3e-300, c d 1", [0, 2, 2, 0]],
    ["a path with a tiny edge first", "a b 1e-300, b c 1, a c 1", [0, 0, 0]],
    ["a path with a tiny edge last", "a b 1, b c 1e-300, a c 1", [0, 0, 0]],
    ["rounded lengths with a tiny edge between", "s a 0.1, a b 0.2, s c 0.3, c b 1e-300", [1, 0, 0, 0]],
  ])("tells apart %s", async (_, edges, expected) => assertSame(await between(edges), expected));

  test("a cycle of edges that rounding absorbs counts like any other", async () => {
    const square = (weight) => `s a 1, a b ${weight}, b c ${weight}, c d ${weight}, d a ${weight}, c t 1`;
    const expected = await between(square(1), UNDIRECTED);
    for (const weight of [1e-15, 1e-17, 1e-300, 5e-324])
      assertSame(await between(square(weight), UNDIRECTED), expected);
  });
});

describe("weighted eigenvector", () => {
  const ROOT = Math.cbrt(2);
  const withLengthOne = (scores) => scores.map((score) => score / Math.hypot(...scores));

  test.each([1e6, 1e15, 1e100, 1e300])("does not stop while an edge of %d hides the rest", async (weight) => {
    const graph = await graphOf(`a b 1, b c 2, c a 1, c d 1, z a ${weight}`);
    const { centrality, converged } = await sdk.eigenvector(graph, WEIGHTED);
    expect(converged).toBe(true);
    assertWithinL1(centrality.values, withLengthOne([1, 1 / ROOT, ROOT, 1, 0]), 1e-5);
  });

  test("finds the stronger cycle when a heavy edge feeds the weaker", async () => {
    const graph = await graphOf("a b 1, b a 1, x y 2, y x 2, z a 1e15");
    const { centrality } = await sdk.eigenvector(graph, WEIGHTED);
    assertWithinL1(centrality.values, withLengthOne([0, 0, 1, 1, 0]), 1e-5);
  });

  test("leaves the scores even when every edge weighs 0", async () => {
    const { centrality, converged } = await sdk.eigenvector(await graphOf("a b 0, b a 0"), WEIGHTED);
    expect(converged).toBe(true);
    assertClose(centrality.values, withLengthOne([1, 1]), 1e-12);
  });
});
