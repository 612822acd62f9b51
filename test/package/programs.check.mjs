/** Every kind of program, from the installed package in another folder, with and without the compiler. */
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, packCheckout, projectWith, run } from "./projects.mjs";

const WIDTHS = "id,width\na,Infinity\nb,3\nc,2\nd,0\ne,0\n";

const projects = {};

/** Each project has its own cache, so that none profits from another's compiler. */
function command(project, line) {
  const cache = `SCATTER_COMBINE_CACHE=${join(project, "cache")}`;
  return run(project, "env", cache, "node_modules/.bin/scatter-combine", ...line.split(" "));
}

const secondColumn = (csv) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",")[1]);

async function install(name, ...packages) {
  const project = await projectWith(name, ...packages);
  cpSync(join(project, "node_modules/scatter-combine/docs/examples"), project, { recursive: true });
  writeFileSync(join(project, "g.txt"), "a b 3\nb c 2\na c 1\nd e 1\n");
  return project;
}

beforeAll(async () => {
  const tarball = await packCheckout();
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  projects.with = await install(
    "with-compiler",
    tarball,
    `assemblyscript@${peerDependencies.assemblyscript}`,
  );
  projects.without = await install("without-compiler", tarball, "--omit=optional");
});

describe.each(["with", "without"])("%s the compiler", (name) => {
  test("a Pregel program runs", async () => {
    const rows = await command(
      projects[name],
      "run shortest-paths.mjs g.txt --param source=a --partitions 2",
    );
    expect(secondColumn(rows)).toEqual(["0", "3", "1", "Infinity", "Infinity"]);
  });

  test("a partition-centric program runs", async () => {
    const rows = await command(
      projects[name],
      "run partition-components.mjs g.txt --undirected --partitions 2",
    );
    expect(secondColumn(rows)).toEqual([..."aaadd"]);
  });

  test("a pipeline runs", async () => {
    const lines = await run(projects[name], process.execPath, "largest-component.mjs", "g.txt");
    expect(lines).toMatch(/^c 0\.520\d+\nb 0\.281\d+\na 0\.197\d+\n$/);
  });
});

describe("a compiled program", () => {
  test("runs from its source where the compiler is installed", async () => {
    expect(await command(projects.with, "run widest-path.as.ts g.txt --param source=a")).toBe(WIDTHS);
  });

  test("gives the install command elsewhere", async () => {
    expect(existsSync(join(projects.without, "node_modules/assemblyscript"))).toBe(false);
    await expect(
      command(projects.without, "run widest-path.as.ts g.txt --param source=a"),
    ).rejects.toMatchObject({
      stderr: expect.stringContaining("npm install assemblyscript"),
    });
  });

  test("runs without the compiler when it was compiled ahead of time", async () => {
    await command(projects.with, "compile widest-path.as.ts");
    cpSync(join(projects.with, "widest-path.wasm"), join(projects.without, "widest-path.wasm"));
    expect(
      await command(projects.without, "run widest-path.wasm g.txt --param source=a --partitions 3"),
    ).toBe(WIDTHS);
  });

  test("from another release says what it needs", async () => {
    cpSync(join(ROOT, "test/compiled/fixtures/format-1.wasm"), join(projects.without, "old.wasm"));
    await expect(command(projects.without, "run old.wasm g.txt")).rejects.toMatchObject({
      stderr: expect.stringMatching(/compiled for engine .*npm install assemblyscript/),
    });
  });
});
