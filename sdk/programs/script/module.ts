/** Finds a program's module and imports it on workers, which outlive both runs and edits of the file. */
import { createHash } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { InputError, RunError, messageOf } from "../../runtime/errors.js";
import { defineJob } from "../../runtime/job.js";
import { checkScript } from "./definition.js";
import type { Script } from "./definition.js";

export interface ScriptFile {
  /** For messages. */
  readonly name: string;
  readonly path: string;
  /** Of the file's content. */
  readonly digest: string;
}

export interface LoadedScript {
  readonly script: Script;
  /** The names of all of the module's exports. */
  readonly exported: readonly string[];
  /** The program's own copy, so that V8 sees one `combine` and one `scatter` in them and inlines both. */
  readonly loops: typeof import("./edge-loops.js");
}

const digestOf = (path: string) => createHash("sha256").update(readFileSync(path)).digest("hex");

export function findScript(program: string | URL): ScriptFile {
  try {
    const isUrl = program instanceof URL || program.startsWith("file:");
    const path = realpathSync(isUrl ? fileURLToPath(program) : program);
    return { name: basename(path), path, digest: digestOf(path) };
  } catch (cause) {
    throw new InputError(
      "NO_SUCH_PROGRAM",
      `Could not read the program ${program} (${messageOf(cause)}). Give the path of a .mjs, .js, .as.ts or .wasm file.`,
      { cause },
    );
  }
}

const loaded = new Map<string, LoadedScript>();

/** Node remembers an import that failed too, so each attempt has a URL of its own. */
let attempts = 0;

const RETHROWN = "rethrown";

/** Such as " (/app/paths.mjs:3)", which may be a file that the program imports. Empty for other errors. */
function syntaxErrorPlace(error: unknown): string {
  if (!(error instanceof SyntaxError)) return "";
  const placeInStack = () => /^(.+):(\d+)\r?\n/.exec(error.stack ?? "");
  try {
    // Node keeps the place of an ES module's syntax error hidden until the error leaves a script.
    if (!placeInStack()) runInNewContext("throw error", { error }, { filename: RETHROWN });
  } catch {
    // The same error, with the place at the top of its stack.
  }
  const [, file = RETHROWN, line] = placeInStack() ?? [];
  if (file === RETHROWN) return "";
  return ` (${file.startsWith("file:") ? fileURLToPath(file) : file}:${line})`;
}

async function importScript({ name, path, digest }: ScriptFile): Promise<LoadedScript> {
  if (digestOf(path) !== digest) {
    throw new RunError("PROGRAM_CHANGED", `${name} was edited while it was running; run it again.`);
  }
  const query = `?edition=${++attempts}`;
  delete createRequire(import.meta.url).cache[path];
  const module = await import(pathToFileURL(path).href + query).catch((cause: unknown) => {
    const remedy = /\.[cm]?ts$/.test(path) ? " Compile TypeScript to JavaScript first." : "";
    const fault = `${messageOf(cause)}${syntaxErrorPlace(cause)}`;
    const error = new InputError("BAD_PROGRAM", `Could not load ${path}: ${fault}.${remedy}`);
    throw withStackOf(cause, error);
  });
  // TypeScript that was compiled to CommonJS has its default export one level down.
  const script = module.default?.__esModule ? module.default.default : module.default;
  return {
    script,
    exported: Object.keys(module),
    loops: await import(new URL(`./edge-loops.js${query}`, import.meta.url).href),
  };
}

export async function loadScript(file: ScriptFile): Promise<LoadedScript> {
  const key = file.digest + file.path;
  if (!loaded.has(key)) loaded.set(key, await importScript(file));
  return loaded.get(key) as LoadedScript;
}

/** Gives `error` the program's stack frames, since a cause does not cross threads. */
export function withStackOf(cause: unknown, error: Error): Error {
  const frames = cause instanceof Error ? /\n {4}at [^]*/.exec(cause.stack ?? "") : null;
  if (frames) error.stack = `${error.name}: ${error.message}${frames[0]}`;
  return error;
}

export const outlineScript = defineJob(import.meta.url, "outlineScript", async (file: ScriptFile) => {
  const { script, exported } = await loadScript(file);
  const outline = await checkScript(file.name, script, exported);
  return () => outline;
});
