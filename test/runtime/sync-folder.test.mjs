import { execFile } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { MAIN, folderWith } from "../cli/support.mjs";

const NODE_OPTIONS = `--require ${JSON.stringify(fileURLToPath(new URL("folder-fault.cjs", import.meta.url)))}`;
const GRAPHS = { "g.txt": "a b\nb c\nc a\nc d\n", "new.txt": "x y\n" };

const CHECKPOINT = "pagerank g.txt --iterations 4 --checkpoint saved --checkpoint-every 2 --stats stats.json";

/** Runs a command that must meet the fault. */
async function runWith(fault, folder, line) {
  writeFileSync(folder.path("fault.json"), JSON.stringify(fault));
  const options = { cwd: folder.path("."), env: { ...process.env, NODE_OPTIONS } };
  const result = await new Promise((resolve) =>
    execFile(process.execPath, [MAIN, ...line.split(" ")], options, (error, _, err) =>
      resolve({ code: error?.code ?? 0, err }),
    ),
  );
  expect(existsSync(folder.path("struck")), line).toBe(true);
  rmSync(folder.path("struck"));
  return result;
}

const edgesIn = async (folder, path) => JSON.parse((await folder.run(`info ${path} --json`)).out).edges;

describe.each([
  { call: "fsync", code: "EPERM" },
  { call: "fsync", code: "EINVAL" },
  { call: "open", code: "EISDIR" },
])("where $call of a folder gives $code", (fault) => {
  test("checkpoints, stores and files are written", async () => {
    const folder = folderWith(GRAPHS);
    for (const line of [CHECKPOINT, "import g.txt g.store", "convert g.store copy.csv"])
      expect(await runWith(fault, folder, line), line).toMatchObject({ code: 0 });
    expect(await edgesIn(folder, "copy.csv")).toBe(4);
    await folder.run(CHECKPOINT);
    expect(JSON.parse(folder.read("stats.json")).resumedFrom).toBeGreaterThan(0);
  });
});

describe("where syncing a folder meets an I/O error", () => {
  const fault = { call: "fsync", code: "EIO" };
  const failure = (what) => ({ code: 1, err: expect.stringMatching(`Could not write ${what}.*EIO`) });

  test.each([
    [CHECKPOINT, "a checkpoint"],
    ["import g.txt g.store", "g.store"],
    ["convert g.txt copy.csv", "copy.csv"],
  ])("%s fails", async (line, what) => {
    expect(await runWith(fault, folderWith(GRAPHS), line)).toMatchObject(failure(what));
  });

  test.each([
    [0, 4],
    [1, 4],
    [2, 1],
  ])("a store that is being replaced is whole, after %i good syncs", async (spared, edges) => {
    const folder = folderWith(GRAPHS);
    await folder.run("import g.txt g.store");
    expect(await runWith({ ...fault, spared }, folder, "import new.txt g.store")).toMatchObject(
      failure("g.store"),
    );
    expect(await edgesIn(folder, "g.store")).toBe(edges);
  });
});
