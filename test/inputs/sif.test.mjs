import { expect, test } from "vitest";
import { NO_PUBLIC_DATA, hasPublicData, publicPath } from "../support/public-data.mjs";
import { edgesOf, parse, refusal, scratch } from "./support.mjs";

const file = scratch();
const load = (text, options) => parse(file("g.sif", text), options);

test("a network that Cytoscape saved", async ({ skip }) => {
  skip(!hasPublicData, NO_PUBLIC_DATA);
  const { ids, edges, notices } = await parse(publicPath("saved", "21-genes.sif"));
  expect([ids.length, edges.length, notices]).toEqual([21, 31, ""]);
});

test.each([
  "a pp b c\nd\n\nb  pd a\n",
  "a\tpp\tb\tc\r\nd\t\t\r\nb\tpd\ta",
  '"a" "pp" "b" "c"\t\nd\nb\u00a0pd\u00a0a\n',
])("several targets, a lone vertex and the interaction: %j", async (text) => {
  expect(await load(text)).toMatchObject({
    ids: ["a", "b", "c", "d"],
    edges: edgesOf("a b, a c, b a"),
    columns: { interaction: ["pp", "pp", "pd"] },
    directed: true,
    reading: { format: "sif" },
    notices: "",
  });
});

test("with a tab anywhere, names may hold spaces", async () => {
  expect(await load("gene a\ngene b\tbinds to\tgene c\n")).toMatchObject({
    ids: ["gene a", "gene b", "gene c"],
    edges: [["gene b", "gene c"]],
  });
});

test("genes that are named as columns are no header", async () => {
  expect((await load("SRC pp DST\nDST pp TP53\n")).edges).toEqual(edgesOf("SRC DST, DST TP53"));
});

test.each([
  ["a xx b\na xx b\na yy b\n", "a b, a b", /Skipped 1 edge that .* repeats/],
  ["# made by a tool\na pp b\n", "a b", /skipped as comments/],
  ["A\tINTERACTION_TYPE\tB\na\tpp\tb\n", "a b", /taken for a header/],
  ["a\tpp\tb\nb pp c\n", "a b", /line 2: "b pp c" is one vertex/],
])("%j gets a notice", async (text, edges, notice) => {
  expect(await load(text)).toMatchObject({ edges: edgesOf(edges), notices: expect.stringMatching(notice) });
});

test.each([
  ["a b\n", /line 1: "a b" has two fields/, { columns: [1, 2] }],
  ["a,pp,b\n", /line 1: .*no line has an edge/, { columns: [1, 3] }],
  [
    "A\tINTERACTION_TYPE\tB\tPUBMED\na\tpp\tb\t1\n",
    /more columns than SIF has/,
    { columns: [1, 3], header: true },
  ],
])("%j is refused, with advice that reads it", async (text, message, options) => {
  await expect(load(text)).rejects.toMatchObject(refusal(message));
  expect((await load(text, options)).edges).toEqual(edgesOf("a b"));
});

test("a first tab far down is refused", async () => {
  await expect(load(`${"a pp b\n".repeat(10_000)}c\tpp\td\n`)).rejects.toMatchObject(
    refusal(/line 10001: this line has tabs/),
  );
});

test("options and a header still read a .sif as a table", async () => {
  const rows = "a\tpp\tb\na\tpp\tb\n";
  for (const [text, options] of [
    [rows, { columns: [1, 3] }],
    [rows, { format: "tsv", columns: [1, 3] }],
    [`source\tkind\ttarget\n${rows}`, {}],
  ])
    expect(await load(text, options)).toMatchObject({
      edges: edgesOf("a b, a b"),
      reading: { format: "tsv" },
    });
});

test("`format` reads SIF under any name", async () => {
  expect((await parse(file("g.txt", "a pp b c\n"), { format: "sif" })).edges).toEqual(edgesOf("a b, a c"));
});

test("a score after the target gets a notice, whose advice reads it as the weight", async () => {
  const path = file("scored.sif", "a\tpp\tb\t0.5\n");
  expect((await parse(path)).notices).toMatch(/"0.5" was read as a target.*--columns 1,3,4/);
  expect((await parse(path, { columns: [1, 3, 4] })).edges).toEqual(edgesOf("a b 0.5"));
});
