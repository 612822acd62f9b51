/** The ways in which other tools, and people, bend the structured formats. */
import { expect, test } from "vitest";
import { edgesOf, parse } from "../text/support.mjs";
import { scratch } from "./support.mjs";

const file = scratch();
const read = (extension, content, options) =>
  parse(file(`graph.${extension}`, typeof content === "string" ? content : JSON.stringify(content)), options);
const link = { source: "a", target: "b" };

test.each([
  ["a header row", '[["to","from","weight"],["a","b",2]]', "b a 2"],
  ["a header row on request", '[["p","q"],["a","b"]]', "a b", { header: true }],
  ["attributes after the ends", '[["a","b",{"weight":2}]]', "a b 2"],
  ["a key before the attributes", '[["a","b",0,{"weight":2}]]', "a b 2"],
  ["attributes after a link's ends", '{"nodes":[],"links":[["a","b",{"weight":2}]]}', "a b 2"],
  ["twin names", [{ trip: 1, from_stop: "a", to_stop: "b" }], "a b"],
  ["a weight with its unit", [{ ...link, "weight (kg)": 2 }], "a b 2"],
  ["a weight by position, beside one by name", [{ ...link, weight: 2, km: 3 }], "a b 3", { weight: 4 }],
  ["a weight as text", [{ ...link, weight: "1.234,5" }], "a b 1234.5", { decimal: "," }],
  ["capitals", { Nodes: [{ ID: 1 }, { ID: 0 }], Links: [{ Source: 1, Target: 0 }] }, "1 0"],
  [
    "_id",
    {
      nodes: [
        { _id: 1, name: "x" },
        { _id: 0, name: "y" },
      ],
      links: [[1, 0]],
    },
    "1 0",
  ],
  ["vertices for nodes", { vertices: [{ name: "a" }, { name: "b" }], edges: [[1, 0]] }, "b a"],
  ["a weight among metadata", { graph: { edges: [{ ...link, metadata: { weight: 2 } }] } }, "a b 2"],
  ["a weight among data", { links: [{ ...link, data: { weight: 2 } }] }, "a b 2"],
  ["a weight beside metadata", { links: [{ ...link, weight: 3, metadata: { weight: 2 } }] }, "a b 3"],
])("JSON with %s", async (_, content, edges, options) => {
  expect((await read("json", content, options)).edges).toEqual(edgesOf(edges));
});

test.each([0, "false", "No"])("JSON is undirected if directed is %j", async (directed) => {
  expect((await read("json", { directed, links: [link] })).directed).toBe(false);
});

test.each([
  ["json", [{ ...link, Type: "Mutual" }]],
  ["json", { graph: { type: "undirected", edges: [link] } }],
  ["graphml", '<graphml><graph edgeDefault="undirected"><edge source="a" target="b"/></graph></graphml>'],
])("%s is undirected: %j", async (extension, content) => {
  expect(await read(extension, content)).toMatchObject({ directed: false, edges: edgesOf("a b") });
});

test.each([
  ["graphml", "weight"],
  ["gexf", "Weight"],
])("%s keeps the attributes of a tag that it does not define", async (root, weight) => {
  const edge = `<edge source="a" target="b" ${weight}="3" label="knows" xmlns:x="x" x:y="z"/>`;
  const graph = await read(root, `<${root}><graph defaultEdgeType="directed">${edge}</graph></${root}>`);
  expect([graph.directed, graph.edges, graph.columns]).toEqual([
    true,
    edgesOf("a b 3"),
    { label: ["knows"] },
  ]);
});

test.each([
  ["json", '[[9,"a","b",2]]', /no header, so columns 1 and 2/],
  ["json", { nodes: [{ id: "A" }], links: [link] }, /not among the vertices of .*graph.json/],
  ["json", [{ source: "a b", target: "a\u00a0b" }], /Two ids look like "a b"/],
  ["gml", "graph [ node [ id 1 x 1 ] node [ id 1 x 2 ] ]", /listed more than once/],
])("%s gets a notice: %j", async (extension, content, notice) => {
  expect((await read(extension, content)).notices).toMatch(notice);
});

test("a vertex table says which column it took for the ids", async () => {
  const vertices = file("vertices.json", '[{"code":"a","age":1},{"code":"b","age":2}]');
  expect((await read("json", [link], { vertices })).notices).toMatch(/"code" was taken for the vertices/);
});

test.each([
  ["json", [{ id: "a", friends: ["b", "c"] }], /"friends" of an edge .* is no id/],
  ["json", [{ source: "a", weight: 1 }], /needs a source and a target/],
  ["json", { links: [link], edges: [link] }, /"edges" after "links"/],
  ["json", { directed: "both", links: [link] }, /directed is "both"/],
  ["json", { elements: [link] }, /no list named/],
  ["graphml", '<graphml><graph><Edge source="a" target="b"/></graph></graphml>', /<Edge> .*lower case/],
  ["net", "*Vertices 1\n1 New York\n", /line 2: "York" follows the label "New"/],
])("%s is refused: %j", async (extension, content, message) => {
  await expect(read(extension, content)).rejects.toThrow(message);
});

test("GML's outer keys may have capitals, and a capital inside an edge makes an attribute", async () => {
  const graph = await read("txt", 'Graph [ Directed 1 Edge [ source 1 target 2 Source "press" ] ]');
  expect(graph).toMatchObject({ directed: true, edges: edgesOf("1 2"), columns: { Source: ["press"] } });
});

test("a GraphML key for nodes and one for edges may share an id", async () => {
  const keys =
    '<key id="k" for="edge" attr.name="weight" attr.type="int"/><key id="k" for="node" attr.name="city"/>';
  const body =
    '<node id="a"><data key="k">Rome</data></node><edge source="a" target="a"><data key="k">2</data></edge>';
  expect(await read("graphml", `<graphml>${keys}<graph>${body}</graph></graphml>`)).toMatchObject({
    edges: edgesOf("a a 2"),
    vertexColumns: { city: ["Rome"] },
  });
});
