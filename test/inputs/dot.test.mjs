import { describe, expect, test } from "vitest";
import { readStructured } from "../../dist/formats/structured/index.js";
import { edgesOf, fixture, parse, refusal, scratch } from "./support.mjs";

const file = scratch();
const load = (text, options) => parse(file("g.gv", text), options);

describe("files of other programs", () => {
  test("igraph", async () => {
    expect(await parse(fixture("igraph.dot"))).toMatchObject({
      ids: ["0", "1", "2"],
      edges: edgesOf("0 1, 1 2"),
      directed: true,
      notices: "",
      reading: { format: "dot" },
    });
    expect(await parse(fixture("igraph-attributes.dot"))).toMatchObject({
      edges: edgesOf("1 0 1e-5, 2 1 2.5e20"),
      directed: false,
      vertexColumns: { name: ["a b", 'q"x', "é"], ok: [1, 0, 1] },
    });
  });

  test("NetworkX, through pydot", async () => {
    expect(await parse(fixture("pydot.dot"))).toMatchObject({
      ids: ["(0, 1)", "1", "a b", "node-1"],
      edges: [
        ["a b", "1", 2.5],
        ["a b", "1", 1e-9],
        ["1", "(0, 1)", 1],
      ],
      columns: { key: [0, 1, 0], kind: ["x y", undefined, undefined] },
    });
  });

  test("Graphviz, after a layout", async () => {
    const { ids, edges, vertexColumns } = await parse(fixture("graphviz.gv"));
    expect(edges).toEqual([
      ["a b", "1", 1e-9],
      ["1", "(0, 1)", 1],
    ]);
    expect(vertexColumns).toMatchObject({ label: ids, height: [0.5, 0.5, 0.5, 0.5] });
  });
});

test.each([
  ["a -> b -> c; c -> a", "a b, b c, c a"],
  ["a->b b->c\na->b", "a b, b c, a b"],
  ["{a b} -> {c; d}", "a c, a d, b c, b d"],
  ["a, b -> c", "a c, b c"],
  ["{a -> b} -> c", "a b, a c, b c"],
  ["x -> subgraph s { a { b a } } -> y", "x a, x b, a y, b y"],
  ["subgraph s {a} subgraph s {b} -> c", "a c, b c"],
  ["a -> {} -> b", ""],
  ["007 -> 7 -> 7.0 -> -.5 -> 12345678901234567890", "007 7, 7 7.0, 7.0 -.5, -.5 12345678901234567890"],
  ['"a" + "b" -> "a\\\nb"', "ab ab"],
  ['"q\\"" -> "c:\\\\" -> "x\\ny"', 'q" c:\\\\, c:\\\\ x\\ny'],
  ['<<b>x</b>> -> "node" -> nodes -> 日本 -> "//#{"', "<b>x</b> node, node nodes, nodes 日本, 日本 //#{"],
  ['a /* -> x */ -> // y\n b\n# 1 "file"\nrankdir = LR; GRAPH [size="1,1"]', "a b"],
  ["a -> b [weight=2][color=red; style=bold,] b -> c", "a b 2, b c 1"],
  [
    'edge [weight=3] a -> b { edge [weight=4] b -> c } c -> d -> e [weight="1e-3"] e -> f',
    "a b 3, b c 4, c d 0.001, d e 0.001, e f 3",
  ],
])("the edges of %j", async (body, edges) => {
  expect(await load(`digraph { ${body} }`)).toMatchObject({ edges: edgesOf(edges), notices: "" });
});

test("a vertex takes the defaults where it is first named, and its own attributes anywhere", async () => {
  const { vertexColumns, notices } = await load(`graph {
    a; node [size=1]; b
    subgraph s { node [size=2]; a -- c }
    d; d:port [shape=box]; e, f [size=5]; f [size=""]
    subgraph s { g }
  }`);
  expect(vertexColumns.size).toEqual([undefined, 1, 2, 1, 5, undefined, 2]);
  expect([vertexColumns.shape[3], notices]).toEqual(["box", ""]);
});

test("ports are columns, and no part of the ids", async () => {
  expect(await load("digraph { a:out:s -> b:in -> c }")).toMatchObject({
    edges: edgesOf("a b, b c"),
    columns: { tailport: ["out:s", "in"], headport: ["in", undefined] },
  });
});

test("an attribute is a number only if all its values are", async () => {
  const { columns } = await load(
    'digraph { a -> b [n=1.50, v=1.10, z=007, __proto__=1]; b -> c [n="2", v=beta, z=8] }',
  );
  expect(Object.entries(columns)).toEqual([
    ["n", [1.5, 2]],
    ["v", ["1.10", "beta"]],
    ["z", ["007", "8"]],
    ["__proto__", [1, undefined]],
  ]);
});

test("in a strict graph, a repeated edge only sets attributes", async () => {
  const body = "{ a -- b [weight=2]; edge [weight=9]; b -- a [color=red]; a -- a }";
  const { edges, columns, notices } = await load(`strict graph ${body}`);
  expect({ edges, columns }).toEqual({
    edges: edgesOf("a b 2, a a 9"),
    columns: { color: ["red", undefined] },
  });
  expect(notices).toMatch(/strict graph, so 1 repeat/);
  expect((await load(`strict digraph ${body.replaceAll("--", "->")}`)).edges).toHaveLength(3);
});

test("the options pick the weight and the direction", async () => {
  const graph = await load("digraph { a -> b [len=2, weight=5] }", { weight: "len", directed: false });
  expect(graph).toMatchObject({ edges: edgesOf("a b 2"), directed: false, columns: { weight: [5] } });
});

test("only the first of several graphs is read, with a notice", async () => {
  const { edges, notices } = await load("graph { a -- b } digraph { c -> d }");
  expect(edges).toEqual(edgesOf("a b"));
  expect(notices).toMatch(/Only the first graph/);
});

test("the longest chain, and a long list, load", async () => {
  const ids = (length) => Array.from({ length }, (_, id) => id);
  expect((await load(`digraph { ${ids(2049).join(" -> ")} }`)).edges).toHaveLength(2048);
  expect((await load(`digraph { hub -> { ${ids(30_000).join(", ")} } }`)).edges).toHaveLength(30_000);
});

test.each([
  "// by a tool\ngraph {\na -- b\n}\n",
  '/* x */\n# y\nStrict DiGraph "a {" \n{ a -> b }',
  "digraph g1{a->b}",
])("%j is known by its content", async (text) => {
  expect((await parse(file("g.txt", text))).edges).toEqual(edgesOf("a b"));
  await expect(parse(file("g.txt", text), { format: "csv" })).rejects.toThrow(/DOT language/);
});

test.each([
  ["statements", `{ ${"a -> b ".repeat(10_000)} }`],
  ["a product", `{${Array.from({ length: 300 }, (_, id) => id)}}`.repeat(2).replace("}{", "} -> {")],
])("many edges from %s in one piece of input come with pauses for the event loop", async (_, body) => {
  let [pauses, pausesWhileParsing] = [0];
  const calls = { drain: () => pauses++, vertex: () => (pausesWhileParsing ??= pauses) };
  const sink = new Proxy(calls, { get: (own, method) => own[method] ?? (() => {}) });
  await readStructured("dot", { name: "g", text: () => [`digraph { ${body} }`] }, sink);
  expect(pausesWhileParsing).toBeGreaterThan(20);
});

test("edge lists that only resemble DOT stay edge lists", async () => {
  expect((await parse(file("g.dot", "a b\n"))).edges).toEqual(edgesOf("a b"));
  expect((await parse(file("g.txt", "Graph theory {}\na b {}\n"))).edges).toEqual(
    edgesOf("Graph theory, a b"),
  );
});

test.each([
  ["digraph {\na -> b\n", /ends before the graph's closing brace/],
  ["digraph {\na -> b }\nb -> c }", /line 3: "b" cannot stand here/],
  ["digraph {\r\n\r\na -- b }", /line 3: the edges of a digraph are written with ->/],
  ["digraph {\na\nb -> ;\n}", /line 3: "b ->" is no statement/],
  ["digraph {\na -> node\n}", /line 2: .*no statement/],
  ["digraph {\na [color]\n}", /line 2: .*no statement/],
  ['digraph {\n"a\nb" -> "c\n}', /line 3: this quote is never closed/],
  ["digraph {\nhost-1 -> b }", /line 2: "host-1" is not DOT.*double quotes/],
  ["digraph {\na -> src/b }", /line 2: "\/b" is not DOT/],
  ["flowchart { a -> b }", /line 1: .*stands where DOT has/],
])("%j is refused", async (text, message) => {
  await expect(load(text)).rejects.toMatchObject(refusal(message, "BAD_FILE"));
});

test("labels may serve as the ids", async () => {
  const path = file("labels.dot", 'digraph { 0 -> 1; 0 [label="ash"]; 1 [label="elm"] }');
  expect((await parse(path, { idAttribute: "label" })).edges).toEqual(edgesOf("ash elm"));
});
