/** Folders outside the checkout, as a user of the package would have them. */
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "scatter-combine-install-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Without what `npm run` added, through which the checkout's own tools and folders would be found. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|NODE_PATH)/.test(name),
  ),
);
env.PATH = env.PATH.split(":")
  .filter((folder) => !folder.endsWith("node_modules/.bin"))
  .join(":");

/** Resolves to standard output, and rejects unless the command succeeds. */
export async function run(folder, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd: folder, env, maxBuffer: 2 ** 28 })).stdout;
}

export function newFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** A git repository of the working tree's files, with nothing installed or built. */
export async function freshClone(name) {
  const folder = newFolder(name);
  const files = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter((path) => path && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", "--all");
  const author = ["-c", "user.name=check", "-c", "user.email=check@localhost", "-c", "commit.gpgsign=false"];
  await run(folder, "git", ...author, "commit", "--quiet", "--message", "Copy the working tree");
  return folder;
}

/** Packs the checkout as it is built, and resolves to the tarball's path. */
export async function packCheckout() {
  const folder = newFolder("packed");
  const flags = ["--json", "--silent", "--ignore-scripts", "--pack-destination", folder];
  return join(folder, JSON.parse(await run(ROOT, "npm", "pack", ...flags))[0].filename);
}

/** A new project that depends on whatever `npm install` makes of `args`. */
export async function projectWith(name, ...args) {
  const folder = newFolder(name);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true }));
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...args);
  return folder;
}

/** Writes a script into a project and runs it. */
export function runScript(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return run(folder, process.execPath, name);
}
