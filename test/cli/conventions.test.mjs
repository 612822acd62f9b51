/** Where libraries differ, the default gives a notice, and a flag gives the value of igraph and NetworkX. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { degree, modularity } from "../../dist/index.js";
import { graphOf } from "../support/open-graphs.mjs";
import { folderWith } from "./support.mjs";

const NAMES = ["directed-modularity.csv", "loop-modularity.csv", "two-communities.csv", "star.csv"];
const folder = folderWith(
  Object.fromEntries(
    NAMES.map((name) => [name, readFileSync(new URL(`../cases/fixtures/${name}`, import.meta.url))]),
  ),
);

describe.concurrent("a command", () => {
  test.each([
    ["directed-modularity.csv --weighted", "--follow-direction", 0.243764, 0.253968],
    ["loop-modularity.csv --undirected", "--count-loops", 0.22, 0.316327],
  ])("modularity %s names %s", async (words, flag, usual, flagged) => {
    const line = `modularity ${words} --communities two-communities.csv --json`;
    const [plain, other] = [await folder.run(line), await folder.run(`${line} ${flag}`)];
    expect(JSON.parse(plain.out).modularity).toBeCloseTo(usual, 6);
    expect(plain.err).toContain(`use ${flag}.`);
    expect(JSON.parse(other.out).modularity).toBeCloseTo(flagged, 6);
    expect(other.err).not.toContain("igraph");
  });

  test("degree names --count-loops-twice", async () => {
    const line = "degree loop-modularity.csv --undirected";
    const [plain, other] = [await folder.run(line), await folder.run(`${line} --count-loops-twice`)];
    expect(plain.out).toBe("id,degree\na,3\nb,2\nc,3\nd,2\ne,2\n");
    expect(plain.err).toContain("use --count-loops-twice.");
    expect(other.out).toBe("id,degree\na,4\nb,2\nc,3\nd,2\ne,3\n");
    expect(other.err).not.toContain("igraph");
  });

  test("hits gives an undirected star the same hubs and authorities", async () => {
    const { out } = await folder.run("hits star.csv --undirected");
    expect(out.replace(/0\.\d+/g, (score) => Number(score).toFixed(3))).toBe(
      "id,authority,hub\nhub,0.366,0.366\np,0.211,0.211\nq,0.211,0.211\nr,0.211,0.211\n",
    );
  });
});

const measure = (graph, options) => modularity(graph, { community: () => 1, ...options });

test.each([
  [measure, "a b, b c", true, {}, ["followDirection"]],
  [measure, "a b, b b", true, {}, ["followDirection", "countLoops"]],
  [measure, "a b, a b", false, {}, ["countLoops"]],
  [measure, "a b, b c", false, {}, []],
  [measure, "a b, b b", false, { weighted: true }, []],
  [measure, "a b, b b", true, { followDirection: false, countLoops: false }, []],
  [degree, "a b, b b", false, { weighted: true }, ["countLoopsTwice"]],
  [degree, "a b, b b", false, { countLoopsTwice: false }, []],
  [degree, "a b, b b", true, {}, []],
  [degree, "a b, b c", false, {}, []],
])("a call has a notice only where it matters: case %#", async (call, edges, directed, options, named) => {
  const { stats } = await call(await graphOf(edges, { directed }), options);
  expect(stats.notices.map((notice) => /`(\w+): true`/.exec(notice)[1])).toEqual(named);
});
