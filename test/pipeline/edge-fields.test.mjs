/** `graphFromEdges` makes properties of the edges' other fields. */
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { sssp } from "../../dist/index.js";
import { scratchFolder } from "../store/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";

/** The edges as objects, with their properties. */
async function recordsOf(graph) {
  const records = [];
  for await (const [source, target, weight] of graph.edges())
    records.push({ source, target, ...(graph.weighted && { weight }) });
  for (const name of graph.properties.edge) {
    [...(await graph.edgeProperty(name))].forEach(([, , value], edge) => {
      records[edge] = { ...records[edge], [name]: value };
    });
  }
  return records;
}

const ROADS = [
  { source: "a", target: "b", weight: 4, type: "road", length: 2, open: true },
  { source: "b", target: "c", weight: 1, type: "ferry", length: 3, open: false },
];

class Details {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

const fieldsOf = ({ type, length, open }) => ({ type, length, open });

test.each([
  ["objects", (roads) => roads],
  [
    "rows with fields",
    (roads) => roads.map((e) => [e.source, e.target, { weight: e.weight, ...fieldsOf(e) }]),
  ],
  ["rows with a weight and fields", (roads) => roads.map((e) => [e.source, e.target, e.weight, fieldsOf(e)])],
  ["rows with an instance", (roads) => roads.map((e) => [e.source, e.target, new Details(e)])],
  ["rows that repeat everything", (roads) => roads.map((e) => [e.source, e.target, e.weight, e])],
  [
    "arrays",
    (roads) => Object.fromEntries(Object.keys(roads[0]).map((key) => [key, roads.map((e) => e[key])])),
  ],
  [
    "a stream that reuses one object",
    async function* (roads) {
      const edge = {};
      for (const road of roads) yield Object.assign(edge, road);
    },
  ],
])("fields of %s become properties", async (_, form) => {
  const graph = await graphOf(form(ROADS.toReversed()));
  expect([await recordsOf(graph), graph.notices]).toEqual([ROADS, []]);
});

test("values stay with their edges over many batches, partitions and dropped loops", async () => {
  const count = 20_000;
  const edges = Array.from({ length: count }, (_, at) => {
    const ends = [count - at, at % 7 === 0 ? count - at : at];
    return at % 3 === 0 ? ends : [...ends, { name: `n${ends[0]}`, ...(at > 9000 && { late: ends[0] }) }];
  });
  const graph = await graphOf(edges, { loops: "drop", partitions: 3 });
  const expected = edges
    .filter(([source, target]) => source !== target)
    .map(([source, target, fields]) => ({ source, target, name: null, late: NaN, ...fields }));
  expect(await recordsOf(graph)).toEqual(expected.toReversed());
});

test("dates, bigints, missing values and awkward names are kept", async () => {
  const graph = await graphOf([
    ["a", "b", { at: new Date(0), big: 2n ** 63n, small: 5n, text: NaN, ["__proto__"]: 1 }],
    ["a", "c", { at: null, text: "x" }],
  ]);
  const valuesOf = async (name) => Array.from(await graph.edgeProperty(name), ([, , value]) => value);
  expect(await Promise.all(["at", "big", "small", "text", "__proto__"].map(valuesOf))).toEqual([
    ["1970-01-01T00:00:00.000Z", null],
    ["9223372036854775808", null],
    [5, NaN],
    [null, "x"],
    [1, NaN],
  ]);
  expect(graph.notices).toEqual([]);
});

test.each(["weights", "Weight", "wieght", "edge_weight"])(
  "%s gets a notice whose remedy works",
  async (name) => {
    const forms = [
      [{ source: "a", target: "b", [name]: 4 }],
      [["a", "b", { [name]: 4 }]],
      { source: ["a"], target: ["b"], [name]: Float32Array.of(4) },
    ];
    for (const edges of forms) {
      const graph = await graphOf(edges);
      expect(graph.notices).toEqual([expect.stringContaining(`\`weight: "${name}"\``)]);
      expect(await recordsOf(graph)).toEqual([{ source: "a", target: "b", [name]: 4 }]);
      const weighted = await graphOf(edges, { weight: name });
      expect([(await sssp(weighted, { source: "a" })).distance.get("b"), weighted.notices]).toEqual([4, []]);
    }
  },
);

test.each([
  [{ height: 2, width: 3 }, {}],
  [{ weight: 1, weights: 2 }, {}],
  [{ weight: 1, weights: 2 }, { weight: false }],
])("%o with %o is no near miss", async (fields, options) => {
  expect((await graphOf([["a", "b", fields]], options)).notices).toEqual([]);
});

test.each([
  [[["a", "b", { cost: 4 }]], { weight: "price" }, undefined, 'No edge has the field "price"'],
  [[["a", "b", 3, { weight: 4 }]], {}, 3, "the item counts"],
  [[["a", "b", 3, { cost: 4 }]], { weight: "cost" }, 4, "the field counts"],
  [[["a", "b", { weight: 3, cost: 4 }]], { weight: "cost" }, 4, '"weight" of the edges was skipped'],
])("the weight of %j with %j is %s, with a notice", async (edges, options, weight, text) => {
  const graph = await graphOf(edges, options);
  expect([(await recordsOf(graph))[0].weight, graph.notices]).toEqual([
    weight,
    [expect.stringContaining(text)],
  ]);
});

const cyclic = {};
cyclic.self = cyclic;
const throwing = () => {
  throw new Error("not loaded");
};

test.each([
  ["a function", { value() {} }],
  ["a symbol", { value: Symbol() }],
  ["an object or array", { value: cyclic }],
  ["an object or array", { value: [1, 2] }],
  ["throws an error", { get: throwing }],
  ["numbers and, from edge 9001, texts", { value: "seven" }],
])("a field with %s is skipped on all edges, with a notice", async (problem, descriptor) => {
  const edges = Array.from({ length: 9002 }, (_, at) => ({ source: at, target: at + 1, odd: 7, good: at }));
  Object.defineProperty(edges[9000], "odd", descriptor);
  const graph = await graphOf(edges);
  expect([graph.edgeCount, graph.properties.edge]).toEqual([9002, ["good"]]);
  expect(graph.notices).toEqual([
    expect.stringMatching(new RegExp(`"odd" of the edges was skipped.*${problem}`)),
  ]);
  expect((await graph.edgeProperty("good")).get(9000, 9001)).toBe(9000);
});

test("names that are data are skipped, and the common fields stay", async () => {
  const edges = Array.from({ length: 6000 }, (_, at) => [at, at + 1, { type: "road", [`key${at}`]: 1 }]);
  const graph = await graphOf(edges);
  expect([graph.properties.edge, graph.notices]).toEqual([
    ["type"],
    [expect.stringContaining("more than 256")],
  ]);
  const wide = Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`key${at}`, at]));
  expect((await graphOf([["a", "b", wide]])).notices).toEqual([expect.stringContaining("were skipped")]);
});

test("what is beside the arrays and is not one of their length is skipped", async () => {
  const graph = await graphOf({ source: [1, 2], target: [2, 3], title: "ab", short: [1], none: undefined });
  expect([graph.edgeCount, graph.properties.edge]).toEqual([2, []]);
  expect(graph.notices).toEqual(["title", "short"].map((name) => expect.stringContaining(`"${name}"`)));
});

test("an edge whose fields cannot be listed is still an edge", async () => {
  const graph = await graphOf([new Proxy({ source: "a", target: "b" }, { ownKeys: throwing })]);
  expect([graph.edgeCount, graph.notices]).toEqual([1, [expect.stringContaining("could not be listed")]]);
});

test("an object that stands for a number is not taken for fields, nor a fourth number for anything", async () => {
  class Decimal {
    digits = [4];
    toString = () => "4";
  }
  const graph = await graphOf([["a", "b", new Decimal()]]);
  await expect(sssp(graph, { source: "a" })).rejects.toMatchObject({ code: "BAD_WEIGHT" });
  await expect(graphOf([["a", "b", 1, 2]])).rejects.toMatchObject({ code: "BAD_EDGE" });
});

test("every form passes a strict type check, and a weight of the wrong type does not", async () => {
  const local = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const file = join(scratchFolder(), "forms.mts");
  writeFileSync(
    file,
    `import { graphFromEdges } from ${JSON.stringify(local("dist/index.js"))};
    import type { EdgeArrays, EdgeInput } from ${JSON.stringify(local("dist/index.js"))};
    interface Road { source: string; target: string; visit(): void }
    interface Details { weight: number }
    interface Columns extends EdgeArrays { type: string[] }
    declare const [roads, details, columns, inputs]: [Road[], Details, Columns, AsyncIterable<EdgeInput>];
    const rows = [["a", "b", { weight: 4 }], ["a", "b", 4, { type: "road" }]];
    for (const edges of [roads, columns, inputs, rows]) await graphFromEdges(edges);
    await graphFromEdges([["a", "b"], [1, 2n, 3], ["a", "b", null], ["a", "b", details]]);
    await graphFromEdges([{ source: "a", target: "b", type: "road" }]);
    await graphFromEdges({ source: ["a"], target: ["b"], type: ["road"] });
    // @ts-expect-error
    await graphFromEdges([{ source: "a", target: "b", weight: true }]);
    // @ts-expect-error
    await graphFromEdges([{ source: "a" }]);`,
  );
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023".split(
    " ",
  );
  const tsc = promisify(execFile)(process.execPath, [
    local("node_modules/typescript/bin/tsc"),
    ...flags,
    file,
  ]);
  expect((await tsc.catch((error) => error)).stdout).toBe("");
});
