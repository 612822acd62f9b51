/** Mistakes that leave a JavaScript program running, or that keep it from loading, are named. */
import { expect, test } from "vitest";
import { folderWith } from "../cli/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { run, writeScript } from "./scripts.mjs";

const noticesOf = async (text, graph = "a b") =>
  (await run(await graphOf(graph), writeScript(`${text}`, "mine.mjs"))).stats.notices;

const HALT = "vertex.voteToHalt();";

test.each([
  ["compute", `compute(vertex) { if (vertex.id === "b") vertex.value = vertex.params.limit; ${HALT} }`],
  ["a pattern", `compute(vertex) { const { limit = 3 } = vertex.params; ${HALT} }`],
  [
    "scatter",
    `compute(vertex) { if (!vertex.superstep) vertex.sendToNeighbors(1); ${HALT} }, scatter: (m, e, run) => run.params.limit`,
  ],
  ["master", `compute(vertex) { ${HALT} }, master(step) { step.params["li" + "mit"]; }`],
  ["computePartition", "computePartition(partition) { partition.params.limit; }"],
])("an undeclared parameter that is read in %s is named, in every run", async (_, body) => {
  for (let time = 0; time < 2; time++) {
    expect(await noticesOf(`export default { ${body} };`)).toEqual([
      expect.stringMatching(/^mine.mjs read the parameter "limit", which it does not declare.* Declare it/),
    ]);
  }
});

test("a misspelt parameter is named once on many threads, with the one that was meant", async () => {
  const graph = await graphOf(
    Array.from({ length: 30_000 }, (_, at) => [at, at + 1]),
    { partitions: 3, threads: 2 },
  );
  const program = () => ({
    params: { source: "vertex" },
    compute(vertex) {
      vertex.value = vertex.id === vertex.params.sorce;
      vertex.voteToHalt();
    },
  });
  const { stats } = await run(graph, program, { params: { source: 1 } });
  expect(stats.notices).toEqual([expect.stringMatching(/"sorce".*Did you mean "source"\?/)]);
});

test("declared parameters, and printing or copying all of them, give no notice", async () => {
  const text = `import { inspect } from "node:util";
    export default {
      params: { k: { type: "number", default: 1 }, optional: { type: "number", default: undefined } },
      compute(vertex) {
        const { params } = vertex;
        vertex.value = [params.k, params.optional, JSON.stringify(params), inspect(params), \`\${params}\`, params];
        if (params.hasOwnProperty("other") || "other" in params || !Object.isFrozen(params)) throw new Error();
        structuredClone({ ...params });
        ${HALT}
      },
    };`;
  expect(await noticesOf(text)).toEqual([]);
});

test("a failure names the undeclared parameters that were read before it", async () => {
  await expect(
    noticesOf("export default { compute: (vertex) => vertex.params.seeds.length };"),
  ).rejects.toThrow(/failed in superstep 0[^]*read the parameter "seeds"/);
});

test.each([
  [
    `export default new (class { compute(vertex) { ${HALT} } scater() {} helper() {} })();`,
    '"scater".*"scatter"',
  ],
  [`export default { compute(vertex) { ${HALT} } }; export function master() {}`, '"master".*default export'],
])("the stray hook of %s is named", async (text, pattern) => {
  expect(await noticesOf(text)).toEqual([expect.stringMatching(pattern)]);
});

test("a misspelt hook of a plain object is refused by name", async () => {
  await expect(noticesOf("export default { compute() {}, scater() {} };")).rejects.toThrow("`scater`");
});

const BROKEN = "{\n  compute(vertex) {\n    let x = = 1;\n  },\n};\n";

test("a syntax error has its file and line", async () => {
  const graph = await graphOf("a b");
  const [module, commonJs] = [
    writeScript(`export default ${BROKEN}`, "broken here.mjs"),
    writeScript(`\nmodule.exports = ${BROKEN}`, "broken.cjs"),
  ];
  const lacking = writeScript('\nimport { nothing } from "node:fs";\nexport default { nothing };');
  for (const [program, place] of [
    [module, `${module}:3`],
    [commonJs, `${commonJs}:4`],
    [writeScript('export { default } from "./broken here.mjs";'), `${module}:3`],
    [lacking, `${lacking}:2`],
  ]) {
    const failure = { code: "BAD_PROGRAM", message: expect.stringContaining(`(${place})`) };
    await expect(run(graph, program)).rejects.toMatchObject(failure);
  }
});

test("the command tells the same", async () => {
  const { run } = folderWith({
    "reads.mjs": `export default { compute(vertex) { vertex.value = vertex.params.top ?? 0; ${HALT} } };`,
    "broken.mjs": `export default ${BROKEN}`,
  });
  const [reads, broken] = await Promise.all(
    ["reads", "broken"].map((name) => run(`run ${name}.mjs -`, { input: "1 2\n" })),
  );
  expect(reads).toMatchObject({
    code: 0,
    err: expect.stringMatching(/^notice: reads.mjs read the parameter "top"/),
  });
  expect(broken).toMatchObject({ code: 2, err: expect.stringContaining("broken.mjs:3)") });
});
