import { mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { edgesOf, parse, scratch } from "./support.mjs";

const file = scratch();
const read = (content, options) => parse(file("graph.txt", content), options);

test.each([
  ["", "", /is empty/],
  ["#a,#b\n", "", /only comments/],
  ["source,target\n", "", /^$/],
  ["1 2", "1 2", /^$/],
  ["1\t2\n 3   4 \n5\t\t6\n", "1 2, 3 4, 5 6", /^$/],
  ["1 2 # why\n2 3 #because\n4 5\n6 7\n", "1 2, 2 3, 4 5, 6 7", /^$/],
  ["1 2\n#2 3\n", "1 2", /line 2.*comment that may be data/],
  ["from,to\n#a,#b\n# remark\n%c,#a\n", "#a #b, %c #a", /2 rows starting with #/],
  ["-1 +1\n01 -0\n", "-1 +1, 01 -0", /^$/],
  ["1,2,3\n2,3,4.5\n", "1 2 3, 2 3 4.5", /^$/],
  ["a b 0,5\nb c 2\n", "a b 0.5, b c 2", /decimal comma/],
  ["1;2;0,5\n2;3;1,5\n", "1 2 0.5, 2 3 1.5", /decimal comma/],
  ["1,2,a;b\n2,3,c;d\n", "1 2, 2 3", /columns 1 and 2 were taken/],
  ["1 2 a,b\n2 3 c,d\n", "1 2, 2 3", /columns 1 and 2 were taken/],
  ["a|1,b|2\nb|2,c|3\n", "a|1 b|2, b|2 c|3", /--delimiter/],
  ["u,v,cost\na,b,3\nb,c,4\n", "a b, b c", /taken for a header/],
  ["u v\n1 2\n", "1 2", /taken for a header/],
  ["user_id,friend_id\na,b\n", "user_id friend_id, a b", /looks like a header/],
  ["source,a\nsource,b\na,sink\n", "source a, source b, a sink", /^$/],
  ["go,from\nfrom,to\nto,go\n", "go from, from to, to go", /^$/],
  ["\u00e9,b\nb,e\u0301\n", "\u00e9 b, b e\u0301", /Two ids look like "\u00e9"/],
  ["My small graph\n1 2\n2 3\n", "1 2, 2 3", /title row/],
  [",u,v\n0,5,6\n1,6,7\n", "5 6, 6 7", /"u" and "v" were taken/],
  ["# target,source\n1,2\n", "2 1", /name the columns/],
  ["#,source,target\n1,a,b\n", "a b", /^$/],
  ["~id,~from,~to,weight:double\n9,a,b,2\n", "a b 2", /^$/],
  ["a b {'weight': 2.5}\nb c {'x': 1, 'weight': 3}\n", "a b 2.5, b c 3", /other than the weight in 1 row/],
  ["a b {}\nb c {}\n", "a b, b c", /^$/],
])("reads %j", async (content, edges, notices) => {
  const graph = await read(content);
  expect(graph.edges).toEqual(edgesOf(edges));
  expect(graph.notices).toMatch(notices);
});

test.each([
  ["1 2\n3\n4 5\n", /line 2: "3" has no target.*--format adjlist/],
  ["a\nb c\nc d\n", /line 1: "a" has no target/],
  ["a,b\n,c\n", /line 2: .* has no source/],
  ["1 2\r\n\r\n2 3\r3\n", /line 4:/],
  ["1 2 3 4\n2 3\n", /line 2: .*--format adjlist/],
  ["New York Boston\nParis Rome\n", /line 2: .*Quote ids/],
  ["from,to\nSmith, John,b\n", /line 2: .* has 3 fields, but 2 were expected/],
  ['from,to\n"a\nb",c\n"d,e\nf,g\n', /line 4: .*never closed/],
  ['from,to\n"a"b,c\n', /line 2: .*does not close/],
  ["a -> b\nb -> c\n", /line 1: .*--columns 1,3/],
  ["(1, 2)\n(2, 3)\n", /line 1: .*stands in brackets/],
  ["a: b\nb: c\n", /line 1: .*colon after its first id/],
  ["a b;\nb c;\n", /line 1: .*ends in a semicolon/],
  ["_:a <knows> _:b .\n", /line 1: .*--columns 1,3/],
  ["nodedef>name VARCHAR,label VARCHAR\na,A\n", /GDF/],
  ["dl n=2\ndata:\n1 2\n", /UCINET/],
  ["from,to\n1,5,6\n2,6,7\n", /line 2: .*3 fields, but 2 were expected.*row labels/],
  ["from,to\na,b\0\n", /zero byte/],
  ["source,weight\na,1\n", /needs a source and a target/],
  [`${"1 2\n".repeat(20_000)}\0\0\0\n`, /line 20001: .*zero byte/],
])("refuses a malformed row (%#)", async (content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("quotes keep separators, line breaks, padding and quotes", async () => {
  const { edges } = await read('from,to\r\n"a,b","c\r\nd"\r\n" e ","say ""hi"""\r\n5" nail,"#f"\r\n');
  expect(edges).toEqual([
    ["a,b", "c\r\nd"],
    [" e ", 'say "hi"'],
    ['5" nail', "#f"],
  ]);
});

describe("options", () => {
  const table = "a,b,c,d\nx,y,z,7\n";
  test.each([
    [table, { columns: ["C", "a", "d"] }, "z x 7"],
    [table, { columns: [2, 3] }, "y z"],
    [table, { weight: "d" }, "x y 7"],
    ["1 2 3\n", { weight: false }, "1 2"],
    ["1 2 3\n", { columns: [2, 1] }, "2 1 3"],
    ["9 8 7 1 2\n", { columns: [4, 5] }, "1 2"],
    ["from to\na b\n", { header: false }, "from to, a b"],
    ["p q\na b\n", { header: true }, "a b"],
    ["a,1:b,2\n", { delimiter: ":" }, "a,1 b,2"],
    ["a,b,1\nb,c\n", { defaultWeight: 4 }, "a b 1, b c 4"],
    ["1 2 3\n2\n3\t1 2\n", { format: "adjlist" }, "1 2, 1 3, 3 1, 3 2"],
    ['a,"b c",d\ne,,\n', { format: "adjlist" }, undefined],
  ])("%j with %j", async (content, options, edges) => {
    const expected = edges
      ? edgesOf(edges)
      : [
          ["a", "b c"],
          ["a", "d"],
        ];
    expect((await read(content, options)).edges).toEqual(expected);
  });

  test("a column that is not there", async () => {
    await expect(read(table, { weight: "cost" })).rejects.toThrow(/"cost", but its columns are "a", "b"/);
    await expect(read("1 2\n", { columns: [1, 3] })).rejects.toThrow(/2 columns and no header/);
  });
});

test("attributes keep their type, and text that only looks like a number", async () => {
  const { columns } = await read(
    "from,to,n,flag,zip,big,land,code:string,n\n" +
      "a,b,1.50,TRUE,01234,9007199254740993,NA,1,x\n" +
      "b,c,NA,false,99999,1,FR,2,\n",
  );
  expect(columns).toEqual({
    n: [1.5, undefined],
    flag: [true, false],
    zip: ["01234", "99999"],
    big: ["9007199254740993", "1"],
    land: ["NA", "FR"],
    code: ["1", "2"],
    n_9: ["x", undefined],
  });
});

describe("Gephi and Neo4j", () => {
  const gephi = (first, second) => `Source,Target,Type,Label,Weight\na,b,${first},x,2\nb,c,${second},y,3\n`;

  test("the Type column gives the direction", async () => {
    expect(await read(gephi("Undirected", "Undirected"))).toMatchObject({
      directed: false,
      edges: { length: 2 },
    });
    expect(await read(gephi("Directed", "Directed"))).toMatchObject({ directed: true, edges: { length: 2 } });
    expect((await read(gephi("road", "rail"))).columns.Type).toEqual(["road", "rail"]);
  });

  test("among directed edges, an undirected one goes both ways", async () => {
    expect(await read(gephi("Directed", "Undirected"))).toMatchObject({
      directed: true,
      edges: edgesOf("a b 2, b c 3, c b 3"),
      columns: { Label: ["x", "y", "y"] },
      notices: expect.stringMatching(/mixes/),
    });
  });

  test("typed headers", async () => {
    const vertices = file("nodes.csv", ":LABEL,key:ID,age:int,junk:IGNORE\nPerson,z,41,?\nPerson,a,7,?\n");
    const graph = await read(":END_ID,:TYPE,:START_ID,weight:float\nb,KNOWS,a,2\n", { vertices });
    expect(graph).toMatchObject({
      ids: ["a", "b", "z"],
      edges: edgesOf("a b 2"),
      columns: { type: ["KNOWS"] },
    });
    expect(graph.vertexColumns).toEqual({ label: ["Person", undefined, "Person"], age: [7, undefined, 41] });
  });
});

test.each([
  ["z\ny\n", ["a", "b", "y", "z"]],
  ["id\nz\n", ["a", "b", "z"]],
  ["New York\nSan Juan\n", ["New York", "San Juan", "a", "b"]],
  ["Label;Id\nZed;z\n", ["a", "b", "z"]],
  ["7 seven\n8 eight\n", ["7", "8", "a", "b"]],
  ['{"id":"z"}\n{"id":"y"}\n', ["a", "b", "y", "z"]],
])("the vertices %j", async (content, ids) => {
  expect((await read("a b\n", { vertices: file("vertices", content) })).ids).toEqual(ids);
});

describe("a folder of part files", () => {
  function folder(name, parts) {
    mkdirSync(file(name));
    for (const [part, content] of Object.entries(parts)) file(`${name}/${part}`, content);
    return file(name);
  }

  test("is one table, in the order of the parts", async () => {
    const path = folder("spark", {
      _SUCCESS: "",
      ".part-0.csv.crc": "\0",
      "part-0.csv": "",
      "part-1.csv": "src,dst,weight\n",
      "part-2.csv.gz": gzipSync("src,dst,weight\na,b,1\n"),
      "part-3.csv": "dst,src,weight\nc,b,2\n",
      "part-10.csv": "c,d,3\n",
    });
    expect(await parse(path)).toMatchObject({ edges: edgesOf("a b 1, b c 2, c d 3"), notices: "" });
  });

  test("takes no later row for a header, and names the part in an error", async () => {
    const path = folder("bare", { "part-0": "1 2\n", "part-1": "x 3\n4 5\n" });
    expect((await parse(path)).edges).toEqual(edgesOf("1 2, x 3, 4 5"));
    file("bare/part-2", "6 7\n8\n");
    await expect(parse(path)).rejects.toThrow(/part-2, line 2/);
  });

  test("must have parts", async () => {
    await expect(parse(folder("other", { "a.csv": "1,2\n" }))).rejects.toThrow(/no part files/);
  });
});
