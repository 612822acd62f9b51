/** Runs the compiler on a worker, since it would hold the calling thread for seconds. */
import { sep } from "node:path";
import { CompileError } from "../../compiler/problems.js";
import { compileModule } from "../../compiler/program.js";
import { checkRules } from "../../compiler/rules.js";
import { withSection } from "../../compiler/sections.js";
import { unusedMembers } from "../../compiler/unused.js";
import type { UnusedMember } from "../../compiler/unused.js";
import { InputError, messageOf } from "../../runtime/errors.js";
import { createHeap, releaseHeap } from "../../runtime/heap.js";
import { defineJob } from "../../runtime/job.js";
import { instantiate } from "../../runtime/wasm.js";
import { MOUNT, describeProblems } from "./messages.js";
import { NOTICES_SECTION, describeUnused } from "./notices.js";
import type { Sources } from "./sources.js";

interface CompileInput {
  sources: Sources;
  /** What stands before the files' names in messages. */
  folder: string;
}

/** What the runtime supplies besides the engine's own host functions. */
const SUPPLIED = ["env.memory", "env.abort", "env.trace"];

const INSTEAD: [RegExp, string][] = [
  [
    /^env\.seed$/,
    "Random numbers would depend on the threads; hash `vertex.position` and a parameter instead.",
  ],
  [/^env\.console\./, "Use `trace` to print."],
];

function checkImports(module: WebAssembly.Module): string | undefined {
  const names = WebAssembly.Module.imports(module).flatMap((each) =>
    each.module === "host" ? [] : `${each.module}.${each.name}`,
  );
  const missing = names.find((name) => !SUPPLIED.includes(name));
  if (!missing) return undefined;
  const instead = INSTEAD.find(([pattern]) => pattern.test(missing))?.[1] ?? "Pass values in as parameters.";
  return `A program cannot call JavaScript, and this one needs ${missing.replace(/^env\./, "")}. ${instead}`;
}

/** Runs the statements outside the class, as every thread will. */
function checkStart(module: WebAssembly.Module): string | undefined {
  const refuse = () => {
    throw new Error("they make an object. Only literals, such as an array of numbers, can be constants");
  };
  const hostNames = WebAssembly.Module.imports(module).filter((each) => each.module === "host");
  const heap = createHeap();
  try {
    instantiate(module, heap, Object.fromEntries(hostNames.map(({ name }) => [name, refuse])));
    return undefined;
  } catch (error) {
    return `The statements outside the class cannot run: ${messageOf(error).replace(MOUNT, "")}.`;
  } finally {
    releaseHeap(heap);
  }
}

async function compile({ sources, folder }: CompileInput): Promise<Uint8Array<ArrayBuffer>> {
  let unused: UnusedMember[] = [];
  const { wasm } = await compileModule(MOUNT + sources.entry, {
    files: new Map(Object.entries(sources.files).map(([name, text]) => [MOUNT + name, text])),
    check(program, compiler) {
      checkRules(program, compiler, MOUNT);
      unused = unusedMembers(program, compiler, MOUNT);
    },
  }).catch((error: unknown) => {
    if (!(error instanceof CompileError)) throw error;
    throw new InputError(error.code, describeProblems(error, sources, folder));
  });
  const module = new WebAssembly.Module(wasm);
  const problem = checkImports(module) ?? checkStart(module);
  if (problem) throw new InputError("COMPILE_FAILED", `${folder}${sep}${sources.entry}: ${problem}`);
  return withSection(wasm, NOTICES_SECTION, unused.flatMap(describeUnused));
}

/** Give it one thread: all the work is in the set-up, which alone may be async. */
export const compileSources = defineJob(import.meta.url, "compileSources", async (input: CompileInput) => {
  const wasm = await compile(input);
  return () => wasm;
});
