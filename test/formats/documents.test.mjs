/** Documents as Cytoscape, NetworkX and other libraries save them. */
import { expect, test } from "vitest";
import { NO_PUBLIC_DATA, hasPublicData, publicPath } from "../support/public-data.mjs";
import { edgesOf, parse } from "../text/support.mjs";
import { casePath, scratch } from "./support.mjs";

const file = scratch();
const json = (value, name = "graph.json") => parse(file(name, JSON.stringify(value)));
const [a, b, link] = [{ id: "a" }, { id: "b" }, { source: "a", target: "b" }];
const wrapped = (...items) => items.map((data) => ({ data }));

test.each([
  ["cytoscape-list.json", { ids: ["a", "b", "c"], edges: edgesOf("a b") }],
  ["ngraph.json", { ids: ["a", "b", "c"], edges: edgesOf("a b 3, b c 1") }],
  ["json-graphs.json", { ids: ["a", "b"], edges: edgesOf("a b"), directed: false, notices: "" }],
  [
    "networkx-type.gexf",
    { edges: edgesOf("1 2 2, 2 3 3"), directed: false, columns: { type: ["friend", "foe"] } },
  ],
])("%s", async (name, expected) => {
  expect(await parse(casePath(name))).toMatchObject(expected);
});

test.for([
  ["cytoscape-genes.json", 21, 593],
  ["davis.net", 32, 93],
])("%s has %i vertices and %i edges", async ([name, ...counts], { skip }) => {
  skip(!hasPublicData, NO_PUBLIC_DATA);
  const { ids, edges, notices } = await parse(publicPath("saved", name));
  expect([ids.length, edges.length, notices]).toEqual([...counts, ""]);
});

test.each([
  ["Cytoscape's flat elements", { elements: wrapped(a, link, b), zoom: 1 }, "a b"],
  [
    "a .cyjs file",
    { data: { name: "n" }, elements: { nodes: wrapped(a, b), edges: wrapped(link) } },
    "a b",
    "n.cyjs",
  ],
  ["vis.js", { nodes: [a, b], edges: [{ id: "e", from: "a", to: "b", data: { weight: 2 } }] }, "a b 2"],
  ["sigma", { nodes: [a, b], edges: [{ id: "e", ...link, type: "curve" }] }, "a b"],
  ["NetworkX's edges", { graph: {}, nodes: [a, b], edges: [{ weight: 2, ...link }] }, "a b 2"],
  ["NetworkX's directed adjacency", { directed: true, nodes: [a, b], adjacency: [[b], [a]] }, "a b, b a"],
  [
    "NetworkX's parallel edges",
    {
      directed: false,
      nodes: [a, b],
      adjacency: [
        [b, b],
        [a, a],
      ],
    },
    "a b, a b",
  ],
  [
    "NetworkX's Cytoscape form with tuples",
    {
      data: [],
      elements: {
        nodes: wrapped({ id: "(0, 1)", value: [0, 1] }, { id: "1.5", value: 1.5 }),
        edges: wrapped({ source: [0, 1], target: 1.5 }),
      },
    },
    "[0,1] 1.5",
  ],
  ["rows with a column named data", [{ from: "a", to: "b", data: { id: "x" } }], "a b"],
])("JSON of %s", async (_, value, edges, name) => {
  const graph = await json(value, name);
  expect([graph.edges, graph.ids.length, graph.notices]).toEqual([edgesOf(edges), 2, ""]);
});

test("of several graphs the first is read, with a notice", async () => {
  const graphs = [{ edges: [link] }, { directed: false, edges: [{ source: "x", target: "y" }] }];
  const { edges, directed, notices } = await json({ graphs });
  expect([edges, directed]).toEqual([edgesOf("a b"), true]);
  expect(notices).toMatch(/Only the first graph .* it has 2/);
});

test.each([
  [{ nodes: [a, b], adjacency: [[b], [a]] }, /add "directed"/],
  [{ directed: false, nodes: [a, b], adjacency: [[b], []] }, /from both ends/],
  [{ directed: true, nodes: [a, b], adjacency: [[b]] }, /1 lists for 2 nodes/],
  [{ directed: true, nodes: [a], adjacency: [[0]] }, /holds 0.*matrix/],
  [{ graph: { nodes: { a: {} }, hyperedges: [{ nodes: ["a"] }] } }, /"hyperedges" cannot be read/],
  [[{ x: 1, y: 2, id: "a", connections: ["b"] }], /"connections"/],
])("%j is refused", (value, message) => expect(json(value)).rejects.toThrow(message));

test("a comma before a list's end is named", () =>
  expect(parse(file("a.json", '{"links":[[1,2],]}'))).rejects.toThrow(/"\]" where it needs a value/));

test("a Pajek parameter may have a name in any script", async () => {
  const { vertexColumns } = await parse(file("a.net", "*Vertices 1\n1 a 0 0 цвет red\n"));
  expect(vertexColumns.цвет).toEqual(["red"]);
});

test("Pajek's unknown headings are skipped, and a notice names one that has lines", async () => {
  const path = file("a.net", "*Vertices 2\n*Date 1999\n*Colours\n1 2\n*Arcs\n2 1\n");
  const { edges, notices } = await parse(path);
  expect(edges).toEqual(edgesOf("2 1"));
  expect(notices).toMatch(/^The lines under "\*Colours" [^\n]*$/);
});

test.each(["*Edge", "*Arclist", "*Arcs:1"])("the misspelt Pajek heading %s is refused", (heading) =>
  expect(parse(file("a.net", `*Vertices 2\n${heading}\n1 2\n`))).rejects.toThrow(/cannot stand here/),
);
