/** The package, built and packed on this Node, under other versions of Node and under Jest. */
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, packCheckout, projectWith, run } from "./projects.mjs";
import { EXPECTED } from "./tour.cjs";

/** .ci/run adds the newest LTS. */
const NODES = (process.env.CHECK_NODES ?? "20.19.0").split(" ");

let project;

beforeAll(async () => {
  project = await projectWith("runtimes", await packCheckout(), "jest@30", "jest-light-runner@0.7");
  cpSync(join(ROOT, "test/package/tour.cjs"), join(project, "tour.cjs"));
});

describe.each(NODES)("under Node %s", (version) => {
  let node;

  /** The command finds its Node on the PATH, as it does for a user. */
  const under = (...words) => run(project, "env", `PATH=${dirname(node)}:${process.env.PATH}`, ...words);

  beforeAll(async () => {
    const name = `node-${process.platform}-${process.arch}`;
    const folder = await projectWith(`node-${version}`, "--ignore-scripts", `${name}@${version}`);
    node = join(folder, "node_modules", name, "bin/node");
    expect((await under("node", "--version")).trim()).toMatch(new RegExp(`^v${version}(\\.|$)`));
  });

  test("the command, with the code cache of another Node beside it, gives the same rows", async () => {
    expect(existsSync(join(project, "node_modules/scatter-combine/dist/cli/bundle.cache"))).toBe(true);
    const words = ["node_modules/.bin/scatter-combine", "pagerank", join(ROOT, "examples/ferries.csv")];
    const rows = await under(...words);
    expect(rows).toContain("\nLarkby,0.0563");
    expect(rows).toBe(await run(project, ...words));
  });

  test("a program that was compiled ahead of time on this Node runs without the compiler", async () => {
    const [source, binary] = [join(ROOT, "docs/examples/widest-path.as.ts"), join(project, "widest.wasm")];
    await run(ROOT, process.execPath, "dist/cli/bin.cjs", "compile", source, "--out", binary);
    writeFileSync(join(project, "g.txt"), "a b 3\nb c 2\n");
    const rows = await under(
      "node_modules/.bin/scatter-combine",
      "run",
      binary,
      "g.txt",
      "--param",
      "source=a",
    );
    expect(rows).toBe("id,width\na,Infinity\nb,3\nc,2\n");
  });

  test.each(["require", "import"])("the SDK loads by %s, and works", async (load) => {
    const script = `Promise.resolve(${load}("scatter-combine")).then(require("./tour.cjs").tour)
      .then((result) => console.log(JSON.stringify(result)))`;
    expect(JSON.parse(await under("node", "--eval", script))).toEqual(EXPECTED);
  });

  // These are the two settings that docs/sdk.md gives.
  test.each([
    ["require", { runner: "jest-light-runner" }, ""],
    ["import", {}, "--experimental-vm-modules"],
  ])("a Jest test loads it by %s, and passes", async (load, config, nodeOptions) => {
    const text = `const { EXPECTED, tour } = require("./tour.cjs");
      test("the tour", async () => expect(await tour(await ${load}("scatter-combine"))).toEqual(EXPECTED), 120000);`;
    writeFileSync(join(project, "user.test.js"), text);
    const jest = ["node_modules/.bin/jest", "--json", "--config", JSON.stringify(config)];
    const results = JSON.parse(await under(`NODE_OPTIONS=${nodeOptions}`, ...jest));
    expect(results).toMatchObject({ success: true, numPassedTests: 1 });
  });
});
