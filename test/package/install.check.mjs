/** The package as users get it: a fresh clone, a packed tarball and a git URL. Run by `npm run check:install`. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { tar, workbook, zip } from "../inputs/support.mjs";
import { ROOT, freshClone, newFolder, projectWith, run, runScript } from "./projects.mjs";

const CHAIN_RANKS = "0.184417 0.341171 0.474412\n";
const RANK_CHAIN = `
  graphFromEdges([["a", "b"], ["b", "c"]])
    .then((graph) => pageRank(graph, { tolerance: 1e-10 }))
    .then(({ rank }) => console.log([...rank.values].map((value) => value.toFixed(6)).join(" ")))`;

/** Large enough for worker threads. Every vertex of a ring has the same rank. */
const RING_RANKS = "100000 1.000000\n";
const RANK_RING = `
  graphFromEdges(Array.from({ length: 1e5 }, (_, vertex) => [vertex, (vertex + 1) % 1e5]))
    .then((graph) => pageRank(graph))
    .then(({ rank }) => console.log(rank.values.length, (rank.get(7) * 1e5).toFixed(6)))`;

const IMPORT = 'import { graphFromEdges, pageRank } from "scatter-combine";';
const REQUIRE = 'const { graphFromEdges, pageRank } = require("scatter-combine");';

const command = (project, ...args) => run(project, "node_modules/.bin/scatter-combine", ...args);

let clone, packed;

beforeAll(async () => {
  clone = await freshClone("clone");
  packed = { firstStart: await run(clone, "npm", "start", "-s") };
  const [{ filename, files }] = JSON.parse(await run(clone, "npm", "pack", "--json", "--silent"));
  Object.assign(packed, { tarball: join(clone, filename), files: files.map(({ path }) => path) });
});

describe("a fresh clone", () => {
  test("npm start installs, builds and prints nothing but the example's ranks", () => {
    expect(packed.firstStart).toMatch(/^id,rank\nLarkby,0\.\d+\n(\w+,0\.\d+\n){9}$/);
  });

  test("npm start runs the command line on paths from the caller's folder", async () => {
    const text = await run(
      join(clone, "examples"),
      "npm",
      "start",
      "-s",
      "--",
      "info",
      "ferries.csv",
      "--json",
    );
    expect(JSON.parse(text)).toMatchObject({ vertices: 120, edges: 270 });
  });

  test("what it installs and builds stays out of git", async () => {
    expect(await run(clone, "git", "status", "--porcelain")).toBe("");
  });

  test("the tarball has the WebAssembly and the licence, and no tests", () => {
    expect(packed.files).toEqual(expect.arrayContaining(["dist/wasm/generate.wasm", "LICENSE"]));
    expect(packed.files.filter((path) => /^(test|bench|sdk|scripts)\//.test(path))).toEqual([]);
  });
});

describe.each([
  ["tarball", () => [packed.tarball]],
  ["tarball-without-optional", () => [packed.tarball, "--omit=optional"]],
  ["git-url", () => [`git+file://${clone}`, "--omit=optional"]],
])("installed from a %s", (name, source) => {
  let project;
  beforeAll(async () => void (project = await projectWith(name, ...source())));

  test("the optional peers are left out", () => {
    const installed = (dependency) => existsSync(join(project, "node_modules", dependency));
    expect(["piscina", "assemblyscript", "koffi"].filter(installed)).toEqual(["piscina"]);
  });

  test.each([
    ["main.mjs", IMPORT],
    ["main.cjs", REQUIRE],
  ])("%s ranks a small graph and a large one, and exits", async (file, header) => {
    expect(await runScript(project, file, header + RANK_CHAIN)).toBe(CHAIN_RANKS);
    expect(await runScript(project, file, header + RANK_RING)).toBe(RING_RANKS);
  });

  test("the command generates, runs, reports and loads its format libraries", async () => {
    await command(project, "generate", "grid", "--scale", "16", "--out", "grid.el");
    await command(project, "convert", "grid.el", "grid.parquet");
    const rows = await command(project, "bfs", "grid.parquet", "--source", "0", "--report", "report.html");
    expect(rows.endsWith("\n65535,510\n")).toBe(true);
    expect(readFileSync(join(project, "report.html"), "utf8")).toContain("chart.js");
  });

  test("the SDK loads the library of each format, at the version that a new install gets", async () => {
    const files = {
      "g.zip": zip({ "g.txt": "a b\n" }),
      "g.tar": await tar({ "g.txt": "a b\n" }),
      "g.xlsx": workbook({ edges: [["a", "b"]] }),
      "g.dot": "digraph { a -> b }",
    };
    for (const [file, content] of Object.entries(files)) writeFileSync(join(project, file), content);
    const written = ["g.parquet", "g.arrow", "g.graphml"];
    const script = `import { graphFromEdges, loadGraph, writeGraph } from "scatter-combine";
      for (const path of ${JSON.stringify(written)}) await writeGraph(await graphFromEdges([["a", "b"]]), path);
      for (const path of ${JSON.stringify([...written, ...Object.keys(files)])}) console.log([...(await loadGraph(path)).ids].join());`;
    expect(await runScript(project, "formats.mjs", script)).toBe("a,b\n".repeat(7));
  });

  test("its types check a strict user's program, with no DOM library and no skipLibCheck", async () => {
    const program = `${IMPORT}
      const { rank } = await pageRank(await graphFromEdges([["a", "b"]]));
      export const best: DECLARED = rank.top(1)[0].value;`;
    const check = (type) => {
      writeFileSync(join(project, "typed.mts"), program.replace("DECLARED", type));
      const types = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
      const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
      return run(
        project,
        process.execPath,
        tsc,
        "--noEmit",
        "--strict",
        "--lib",
        "es2023",
        "--module",
        "nodenext",
        ...types,
        "typed.mts",
      );
    };
    expect(await check("number").catch((error) => error.stdout)).toBe("");
    await expect(check("string")).rejects.toMatchObject({ stdout: expect.stringContaining("TS2322") });
  });
});

describe("bundled by esbuild", () => {
  let project;
  beforeAll(async () => void (project = await projectWith("bundled", packed.tarball)));

  async function runBundle(folder, script, options) {
    const outfile = join(folder, options.format === "esm" ? "bundle.mjs" : "bundle.cjs");
    const contents = `${IMPORT}${script}.catch((error) => console.log(error.message))`;
    const stdin = { contents, resolveDir: project };
    await build({ stdin, outfile, bundle: true, platform: "node", logLevel: "silent", ...options });
    return run(folder, process.execPath, outfile);
  }

  describe.each(["esm", "cjs"])("as %s", (format) => {
    test.each([
      ["small", RANK_CHAIN, CHAIN_RANKS],
      ["large", RANK_RING, RING_RANKS],
    ])("a %s graph says what to mark external, and that works", async (size, script, ranks) => {
      const elsewhere = newFolder(`${format}-${size}`);
      expect(await runBundle(elsewhere, script, { format })).toContain("--external:scatter-combine");
      expect(await runBundle(project, script, { format, external: ["scatter-combine"] })).toBe(ranks);
    });

    test("so does a call that starts on worker threads", async () => {
      const script =
        'import { generateEdgeList } from "scatter-combine"; generateEdgeList({ model: "rmat", scale: 16 }).next()';
      expect(await runBundle(newFolder(`${format}-workers`), script, { format })).toContain(
        "--external:scatter-combine",
      );
    });
  });
});
