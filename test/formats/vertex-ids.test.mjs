/** Empty ids, and attributes that serve as ids. */
import { describe, expect, test } from "vitest";
import { edgesOf, parse } from "../text/support.mjs";
import { casePath, scratch } from "./support.mjs";

const file = scratch();

/** Each takes vertices as [id, label] and edges as [source, target], and puts the edges first where it may. */
const each = (items, spell) => items.map(spell).join("\n");
const xmlEdges = (edges) =>
  each(edges, ([source, target]) => `<edge source="${source}" target="${target}"/>`);
const optional = (label, text) => (label === undefined ? "" : text);
const WRITERS = {
  gml: (vertices, edges) =>
    `graph [\n${each(edges, ([source, target]) => `edge [ source "${source}" target "${target}" ]`)}\n` +
    `${each(vertices, ([id, label]) => `node [ id "${id}" ${optional(label, `label "${label}"`)} ]`)} ]`,
  graphml: (vertices, edges) =>
    `<graphml><key id="k" attr.name="label"/><graph>${xmlEdges(edges)}` +
    `${each(vertices, ([id, label]) => `<node id="${id}">${optional(label, `<data key="k">${label}</data>`)}</node>`)}` +
    "</graph></graphml>",
  gexf: (vertices, edges) =>
    `<gexf><graph>${xmlEdges(edges)}` +
    `${each(vertices, ([id, label]) => `<node id="${id}" ${optional(label, `label="${label}"`)}/>`)}</graph></gexf>`,
  json: (vertices, links) => JSON.stringify({ links, nodes: vertices.map(([id, label]) => ({ id, label })) }),
  net: (vertices, edges) =>
    `*Vertices ${vertices.length}\n${each(vertices, (vertex) => vertex.join(" "))}\n` +
    `*Arcs\n${each(edges, (edge) => edge.join(" "))}`,
};

const LABEL = { idAttribute: "label" };
const labelled = (...labels) => labels.map((label, index) => [index + 1, label]);
const PATH = edgesOf("1 2, 2 3");

describe.each(Object.entries(WRITERS))("%s", (extension, write) => {
  const read = (vertices, edges, options) =>
    parse(file(`graph.${extension}`, write(vertices, edges)), options);

  test("labels that are other integers get a notice, whose advice makes them the ids", async () => {
    const plain = await read(labelled(3, 1, 2, 9), PATH);
    expect(plain.edges).toEqual(PATH);
    expect(plain.notices).toMatch(/vertex 1 has the label 3.*--id-attribute label/);
    const renamed = await read(labelled(3, 1, 2, 9), PATH, LABEL);
    expect([renamed.ids, renamed.edges, renamed.notices]).toEqual([
      ["1", "2", "3", "9"],
      edgesOf("3 1, 1 2"),
      "",
    ]);
  });

  test.each([
    ["the ids again", [1, 2, 3]],
    ["names", ["a", "b", "c"]],
    ["classes", [0, 1, 0]],
  ])("labels that are %s get no notice", async (_, labels) => {
    expect((await read(labelled(...labels), PATH)).notices).toBe("");
  });

  test("a repeated or missing label is refused", async () => {
    await expect(read(labelled("a", "b", "a"), PATH, LABEL)).rejects.toThrow(
      /two vertices have the "label" "a"/,
    );
    await expect(read(labelled("a", undefined, "c"), PATH, LABEL)).rejects.toThrow(
      /vertex "2" has no "label"/,
    );
  });

  if (extension === "net") return;

  test("an end that is not listed has no label", () =>
    expect(read(labelled("a", "b"), PATH, LABEL)).rejects.toThrow(/line \d: the vertex "3" is not listed/));

  test("an end may be empty only if a vertex is", async () => {
    expect((await read([[""], ["a"]], [["", "a"]])).edges).toEqual([["", "a"]]);
    await expect(read([["a"]], [["", "a"]])).rejects.toThrow(/line \d: .* source is empty/);
  });
});

test("empty-id.graphml has two vertices and an edge", async () => {
  expect(await parse(casePath("empty-id.graphml"))).toMatchObject({ ids: ["", "a"], edges: [["", "a"]] });
});

test("NetworkX's GML keeps its ids, or takes its labels", async () => {
  const path = casePath("networkx-labels.gml");
  expect(await parse(path)).toMatchObject({
    edges: edgesOf("0 1, 1 2"),
    notices: expect.stringContaining("--id-attribute label"),
  });
  expect((await parse(path, LABEL)).edges).toEqual(edgesOf("2 0, 0 1"));
});

test("igraph's GraphML gets the notice for its names", async () => {
  const nodes = '<node id="n0"><data key="k">7</data></node><node id="n1"><data key="k">0</data></node>';
  const path = file(
    "igraph.graphml",
    `<graphml><key id="k" attr.name="name"/><graph>${nodes}</graph></graphml>`,
  );
  expect((await parse(path)).notices).toMatch(/--id-attribute name/);
});

test("weights, parents and edges that run both ways follow the new ids", async () => {
  const text = `<gexf><graph defaultedgetype="directed"><node id="1" label="a"/><node id="2" label="b" pid="1"/>
    <edge source="1" target="2" weight="3" type="mutual"/><edge source="2" target="2"/></graph></gexf>`;
  const { edges, vertexColumns } = await parse(file("mixed.gexf", text), LABEL);
  expect([edges, vertexColumns]).toEqual([edgesOf("a b 3, b b 1, b a 3"), { parent: [undefined, "a"] }]);
});

test("many vertices and edges wait outside the heap, and keep their order", async () => {
  const labels = Array.from({ length: 10_000 }, (_, i) => `v${i}`);
  const edges = labels.map((_, i) => [i + 1, (i >> 1) + 1]);
  const graph = await parse(file("many.json", WRITERS.json(labelled(...labels), edges)), LABEL);
  expect(graph.edges).toEqual(labels.map((label, i) => [label, `v${i >> 1}`]));
});

test.each([
  ["by place", "code", [1, 0], "y x"],
  ["by name", "code", ["b", "a"], "y x"],
  ["by the attribute", "code", ["y", "x"], "y x"],
  ["by place, and the attribute is the name", "name", [1, 0], "b a"],
])("links may give nodes without ids %s", async (_, idAttribute, link, edges) => {
  const nodes = [
    { name: "a", code: "x" },
    { name: "b", code: "y" },
  ];
  const path = file("unnamed.json", JSON.stringify({ nodes, links: [link] }));
  expect((await parse(path, { idAttribute })).edges).toEqual(edgesOf(edges));
});

test("a table of edges says that the option does not apply", async () => {
  const { edges, notices } = await parse(file("rows.json", '[["a","b"]]'), LABEL);
  expect(edges).toEqual(edgesOf("a b"));
  expect(notices).toMatch(/lists no vertices/);
});
