/** The inputs through the bundled command, from standard input, and on ranks. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith } from "../cli/support.mjs";
import { SDK } from "../formats/support.mjs";
import { NO_MPI, nodeOnRanks } from "../support/mpi.mjs";
import { runScript, scratch, tar, workbook, zip } from "./support.mjs";

const file = scratch();
const EDGES = Array.from({ length: 3000 }, (_, id) => [id, id + 1]);
const spelled = (between) => EDGES.map((edge) => `${edge.join(between)}\n`).join("");

const FILES = {
  "g.zip": zip({ "e.txt": spelled(" ") }),
  "g.tgz": gzipSync(await tar({ "e.txt": spelled(" ") })),
  "g.xlsx": workbook({ Notes: [], Ties: EDGES }),
  "g.dot": `digraph { ${spelled(" -> ")} }`,
  "g.sif": spelled(" pp "),
};

test.each([
  ["g.zip", "", { archive: "zip", member: "e.txt" }],
  ["g.tgz", "", { archive: "tar", compression: "gzip" }],
  ["g.xlsx", "--sheet 2", { format: "xlsx", sheet: "Ties" }],
  ["g.dot", "", { format: "dot" }],
  ["g.sif", "--format sif", { format: "sif" }],
])("the command reads %s from standard input", async (name, flags, reading) => {
  const { out, err } = await folderWith().run(`info - --json ${flags}`, { input: FILES[name] });
  expect(err).toBe("");
  expect(JSON.parse(out)).toMatchObject({ vertices: 3001, edges: 3000, reading });
});

test("ranks read each once, and all fail on a file that changes under one of them", async ({ skip }) => {
  skip(Boolean(NO_MPI), NO_MPI);
  const paths = Object.entries(FILES).map(([name, content]) => file(name, content));
  const script = `import { truncateSync, writeFileSync } from "node:fs";
    import { joinCluster, loadGraph } from ${JSON.stringify(SDK)};
    const { rank } = await joinCluster();
    const outcomes = [];
    for (const path of ${JSON.stringify(paths)}) {
      const graph = await loadGraph(path);
      outcomes.push([graph.vertexCount, graph.edgeCount]);
      await graph.close();
    }
    const path = ${JSON.stringify(file("cut.txt", spelled(" ")))};
    const onProgress = ({ stage }) => rank === 0 && stage === "reading" && truncateSync(path, 20000);
    outcomes.push(await loadGraph(path, { onProgress }).then(() => "loaded", (error) => error.code));
    writeFileSync(path + rank, JSON.stringify(outcomes));`;
  await nodeOnRanks(2, [file("job.mjs", script)]);
  for (const rank of [0, 1])
    expect(JSON.parse(readFileSync(file(`cut.txt${rank}`)))).toEqual([
      ...paths.map(() => [3001, 3000]),
      "FILE_CHANGED",
    ]);
});

test("a plain edge list imports none of these readers", () => {
  const hook = `import { writeSync } from "node:fs";
    export const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));`;
  const importsOf = (path) =>
    runScript(`(await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
      await (await sdk.loadGraph(${JSON.stringify(path)})).close();`);
  const readers =
    /formats\/(archive|xlsx|structured\/(dot|sif))|node_modules\/(yauzl|modern-tar|saxes|@ts-graphviz)/;
  expect(importsOf(file("g.zip", FILES["g.zip"]))).toMatch(readers);
  expect(importsOf(file("e.txt", "1 2\n"))).not.toMatch(readers);
});
