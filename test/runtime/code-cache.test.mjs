/** The command hands V8 its code cache only where that is safe, since V8 crashes on a wrong one. */
import { execFile } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { MAIN, folderWith } from "../cli/support.mjs";

const WATCH = `
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      console.log(!options.cachedData ? "withheld" : this.cachedDataRejected ? "rejected" : "used");
    }
  };`;

/** The command with a bundle of one line, and the cache that a build would leave beside it. */
async function builtCommand() {
  const folder = folderWith({ "bundle.js": '(function () { console.log("one"); })' });
  cpSync(MAIN, folder.path("bin.cjs"));
  async function run({ preload = "", flags = [], env } = {}) {
    writeFileSync(folder.path("preload.cjs"), WATCH + preload);
    const words = [...flags, "--require", folder.path("preload.cjs"), folder.path("bin.cjs")];
    return (await promisify(execFile)(process.execPath, words, { env })).stdout;
  }
  expect(await run({ env: { SCATTER_COMBINE_SAVE_COMPILED: "1" } })).toBe("withheld\none\n");
  const change = (name, edit) => writeFileSync(folder.path(name), edit(readFileSync(folder.path(name))));
  return { run, change };
}

test("the Node that built the cache uses it, unless V8 has other flags", async () => {
  const { run } = await builtCommand();
  expect(await run()).toBe("used\none\n");
  expect(await run({ flags: ["--no-lazy"] })).toBe("rejected\none\n");
});

test.each([
  ["version", 'process, "version", { value: "v20.0.0" }'],
  ["V8", 'process.versions, "v8", { value: "1.2.3" }'],
  ["architecture", 'process, "arch", { value: "riscv64" }'],
  ["platform", 'process, "platform", { value: "aix" }'],
  ["build", 'process, "execPath", { value: __filename }'],
])("a Node of another %s compiles the source", async (_, property) => {
  const { run } = await builtCommand();
  expect(await run({ preload: `Object.defineProperty(${property});` })).toBe("withheld\none\n");
});

test("a bundle that was edited and kept its length runs as it is now", async () => {
  const { run, change } = await builtCommand();
  change("bundle.js", (bytes) => String(bytes).replace("one", "two"));
  expect(await run()).toBe("withheld\ntwo\n");
});

test.each([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -8)],
  ["changed in one bit", (bytes) => bytes.map((byte, at) => (at === bytes.length - 40 ? byte ^ 1 : byte))],
  ["without its stamp", (bytes) => bytes.subarray(bytes.indexOf("\n") + 1)],
])("a cache that is %s is not used", async (_, damage) => {
  const { run, change } = await builtCommand();
  change("bundle.cache", damage);
  expect(await run()).toBe("withheld\none\n");
});
