/** Tables that would load without a fault, as a graph that nobody meant. */
import { describe, expect, test } from "vitest";
import { edgesOf, parse, scratch } from "./support.mjs";

const file = scratch();
const read = (content, options) => parse(file("graph.txt", content), options);

test.each([
  ["trip,from_stop,to_stop\n1,a,b\n", "a b", /"from_stop" and "to_stop" were taken/],
  ["DestAirport,OriginAirport,km\na,b,5\n", "b a", /"OriginAirport" and "DestAirport" were taken/],
  ["f0,f1,f2\na,b,5\n", "a b", /"f0" and "f1" were taken/],
  ["user,start_time,end_time\na,3,4\n", "a 3", /"user" and "start_time" were taken/],
  ["caller,callee,start,end\na,b,3,4\n", "3 4", /"start" and "end" were taken/],
  ["who,whom,from,to\na,b,2020-01-01,2021-01-01\n", "2020-01-01 2021-01-01", /Column 3 .* holds dates/],
  ["source,target,Weight (kg)\na,b,2\n", "a b 2", /^$/],
  ["source,target,weight [kg],weight\na,b,2,3\n", "a b 3", /^$/],
  ["source,target,weight,weight\na,b,2,3\n", "a b 2", /now "weight_4"/],
  ["| from | to |\n|---|---|\n| a | b |\n", "a b", /line 2: skipped .* rule/],
  [" from | to\n------+----\n a | b\n", "a b", /line 2: skipped .* rule/],
  ["3 2\n1 2\n2 3\n", "3 2, 1 2, 2 3", /line 1: "3 2" was read as an edge/],
  ["3 2\n1 2\n2 3\n3 1\n", "3 2, 1 2, 2 3, 3 1", /^$/],
  ["0 1 1\n1 0 0\n1 0 0\n", "0 1 1, 1 0 0, 1 0 0", /may be an adjacency matrix/],
  ["# Undirected graph: a.txt\n1 2\n", "1 2", /comment calls it undirected/],
  ["1,2\n3,2.0\n", "1 2, 3 2.0", /"2.0" stands among integers/],
  ["1 2\n2 3\n3 4\n4 l0\n", "1 2, 2 3, 3 4, 4 l0", /"l0" stands among integers/],
  ["from,to\na,NULL\n", "a NULL", /"NULL" may stand for a missing id/],
  ["from,to\na,#N/A\n", "a #N/A", /spreadsheet's error/],
  ["from,to\na,b\nTotal,1\n", "a b, Total 1", /row of sums/],
  ["from,to\na,1.23457E+15\n", "a 1.23457E+15", /rounded by a spreadsheet/],
  ["from,to\n'a','b'\n", "'a' 'b'", /keeps its single quotes/],
  ['from,to\na,="007"\n', 'a ="007"', /spreadsheet's formula/],
  ["from,to,km\na,b,1\nb,c,2\nc,d,3 km\n", "a b, b c, c d", /"km" was read as text.*"3 km"/],
  ["0,1,2\na,b,3\n", "a b 3", /taken for a header/],
  ["0,1\n1,2\n", "0 1, 1 2", /^$/],
  ["Unnamed: 0,u,v\n0,5,6\n", "5 6", /"u" and "v" were taken/],
  ["0 1 2 3 4\n1 2 3 4 0\n", "0 1 2, 1 2 3", /transpose/],
  ["from\tto\n1\t[2,3]\n", "1 [2,3]", /"\[2,3\]" looks like a list/],
  ["from,to\na,b\n\nid,label\na,A\n", "a b, id label, a A", /"id" may be part of a header/],
  ["from,to\n(a,b)\n", "(a b)", /^$/],
  ["from,to\na,b;\n", "a b;", /^$/],
  ["from,how,to\na,->,b\n", "a b", /^$/],
  ["La/B;\tLa/C;\n", "La/B; La/C;", /^$/],
])("reads %j", async (content, edges, notices) => {
  const graph = await read(content);
  expect(graph.edges).toEqual(edgesOf(edges));
  expect(graph.notices).toMatch(notices);
});

test("between commas, a quoted number with both marks is a number", async () => {
  const { columns } = await read('from,to,cost,pair\na,b,"1,234.5","1,2"\n');
  expect(columns).toEqual({ cost: [1234.5], pair: ["1,2"] });
});

test("an id that only looks like another is found anywhere in a file", async () => {
  const rows = Array.from({ length: 20_000 }, (_, row) => `a${row},b\n`).join("");
  expect((await read(`from,to\n${rows}a7\u200b,b\n`)).notices).toMatch(/Two ids look like "a7"/);
});

test.each([
  ["graph.tgf", "1 First\n2 Second\n#\n1 2\n", /Trivial Graph Format/],
  ["graph.lgl", "# a\nb 1\nc 2\n", /LGL/],
])("%s is no edge list, unless `format` says so", async (name, content, message) => {
  await expect(parse(file(name, content))).rejects.toThrow(message);
  expect((await parse(file(name, "1 2\n"), { format: "edgelist" })).edges).toEqual(edgesOf("1 2"));
});

test("one column cannot be both ends", async () => {
  await expect(read("from,to\na,b\n", { columns: ["from", 1] })).rejects.toThrow(/column 1 as both/);
});

test("an option that the format has no use for gets a notice", async () => {
  expect((await read("a b 2\n", { format: "adjlist", weight: 3 })).notices).toMatch(/--weight .* not apply/);
  expect((await read("*Vertices 2\n*Arcs\n1 2\n", { columns: [2, 1] })).notices).toMatch(/cannot pick/);
});

describe("a vertex table", () => {
  const beside = (edges, vertices) => read(edges, { vertices: file("vertices.csv", vertices) });

  test.each([
    ["id,age\na,1\nb,2\n", /^$/],
    ["z\n", /^$/],
    ["id,age\nA,1\nB,2\n", /^Some ends of edges are not among the vertices of .*vertices.csv/],
    ["id,age\na,1\nb,2\na,3\n", /^Some vertices are listed more than once/],
  ])("%j", async (vertices, notices) => {
    expect((await beside("a b\n", vertices)).notices).toMatch(notices);
  });

  test("adds values to the vertices of a document", async () => {
    expect(await beside("graph [ node [ id 1 size 5 ] ]", "id,age\n1,7\n")).toMatchObject({
      vertexColumns: { size: [5], age: [7] },
      notices: "",
    });
  });
});
