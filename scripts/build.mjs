/** Builds dist/: the SDK, the kernel modules with their bindings, and the built-in programs. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import { bindings } from "./bindings.mjs";
import { cached } from "./build-cache.mjs";
import { writeBundles } from "./bundles.mjs";
import { writeDeclarations } from "./declarations.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Each loads the compiler, which takes a second and some hundred megabytes. */
const MOST_THREADS = 4;

/** The `declarationDir` of tsconfig.json. */
const DECLARATIONS = ".cache/declarations";

const COMPILER_FILES = [
  "asconfig.json",
  "node_modules/assemblyscript/package.json",
  "sdk/compiler/asc.ts",
  "sdk/compiler/fields.ts",
  "sdk/compiler/reflect.ts",
  "sdk/compiler/sections.ts",
];

const PROGRAM_COMPILER_FILES = [
  ...COMPILER_FILES,
  "sdk/compiler/manifest.ts",
  "sdk/compiler/program.ts",
  "sdk/compiler/reflect-program.ts",
];

/** Types are checked by `npm run typecheck`, which needs the bindings that this build writes. */
function emitSdk() {
  if (![DECLARATIONS, "dist"].every(existsSync)) rmSync(".cache/build.json", { force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], {
    stdio: ["ignore", 2, 2],
  });
}

function sourcesEnding(suffix) {
  return readdirSync("assembly", { recursive: true })
    .filter((path) => path.endsWith(suffix))
    .map((path) => ({ entry: `assembly/${path.replaceAll("\\", "/")}`, name: basename(path, suffix) }));
}

function writeModule(name, { wasm, hasStaticData }) {
  if (hasStaticData) {
    throw new Error(
      `${name} has static data (a string, an array or a Math table); built-in modules share heaps.`,
    );
  }
  writeFileSync(`dist/wasm/${name}.wasm`, wasm);
}

/** Returns whether the file changed. */
function writeBindings(name, text) {
  const path = `sdk/generated/${name}.ts`;
  if (existsSync(path) && readFileSync(path, "utf8") === text) return false;
  writeFileSync(path, text);
  return true;
}

/** Returns whether any bindings changed. */
async function buildModules() {
  const threads = new Piscina({
    filename: new URL("build-module.mjs", import.meta.url).href,
    minThreads: 0,
    maxThreads: Math.min(availableParallelism(), MOST_THREADS),
    idleTimeout: 60_000,
  });
  const compile = (entry, isProgram) =>
    cached(entry, isProgram ? PROGRAM_COMPILER_FILES : COMPILER_FILES, () =>
      threads.run({ entry, isProgram }),
    );
  const programs = sourcesEnding(".as.ts").map(async ({ entry, name }) => {
    const module = await compile(entry, true);
    writeModule(`${name}.program`, module);
    return writeBindings("engine", bindings("engine", module.reflection, { isModule: false }));
  });
  const kernels = sourcesEnding(".kernels.ts").map(async ({ entry, name }) => {
    const module = await compile(entry, false);
    writeModule(name, module);
    return writeBindings(name, bindings(name, module.reflection));
  });
  try {
    return (await Promise.all([...programs, ...kernels])).includes(true);
  } finally {
    await threads.destroy();
  }
}

try {
  emitSdk();
  // Modules come back from the cache, and one whose source is gone must not stay.
  rmSync("dist/wasm", { recursive: true, force: true });
  for (const folder of ["dist/wasm", "sdk/generated"]) mkdirSync(folder, { recursive: true });
  if (await buildModules()) emitSdk();
  writeDeclarations(DECLARATIONS, "dist");
  await writeBundles();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
