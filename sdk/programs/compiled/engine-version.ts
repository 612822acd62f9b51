import { readFile, readdir } from "node:fs/promises";
import { bundledError } from "../../runtime/errors.js";
import { FIRST_BLOCK, STATIC_DATA } from "../../runtime/heap.js";
import { digestOf } from "./sources.js";

/** Besides a program's own sources and the layout of a heap, these decide what it compiles to. */
const FILES = ["asconfig.json", "assembly/index.ts"];
const FOLDERS = ["assembly/engine", "assembly/graph", "assembly/memory", "assembly/program", "dist/compiler"];

const DIGEST_LENGTH = 12;

const locate = (path: string) => new URL(`../../../${path}`, import.meta.url);

async function readVersion(): Promise<string> {
  try {
    const listed = FOLDERS.map(async (folder) =>
      (await readdir(locate(folder))).map((name) => `${folder}/${name}`),
    );
    const paths = [...FILES, ...(await Promise.all(listed)).flat()].filter((path) => !path.endsWith(".d.ts"));
    const contents = await Promise.all(paths.sort().map((path) => readFile(locate(path))));
    const { version } = JSON.parse(await readFile(locate("package.json"), "utf8")) as { version: string };
    return `${version}+${digestOf(`${STATIC_DATA} ${FIRST_BLOCK}`, ...contents).slice(0, DIGEST_LENGTH)}`;
  } catch (cause) {
    throw bundledError("assembly/index.ts", { cause });
  }
}

let version: string | undefined;

/** The package's version and a digest of the engine, since a compiled program has the engine inside it. */
export async function engineVersion(): Promise<string> {
  return (version ??= await readVersion());
}
