import { inspect } from "node:util";
import { OptionError } from "../../runtime/errors.js";
import { asPath } from "../../runtime/files.js";
import { callOptionsShape, defineOptions } from "../../runtime/options.js";
import { BINARY_EXTENSION, PROGRAM_CODE, SOURCE_EXTENSION } from "./kind.js";
import type { CompiledProgram } from "./kind.js";
import type { CompileOptions } from "./load.js";

const checkOptions = defineOptions("compileProgram", (z) => ({
  cache: z.union([z.string().min(1), z.literal(false)], "expected a folder or false").optional(),
  signal: callOptionsShape(z).signal,
}));

function pathEnding(call: string, given: unknown, extensions: string[]): string {
  const path = asPath(given);
  if (typeof path === "string" && extensions.some((extension) => path.endsWith(extension))) return path;
  const shown = inspect(path instanceof URL ? path.href : path, { depth: -1, maxStringLength: 200 });
  throw new OptionError(
    "BAD_OPTION",
    `${call}: the path is ${shown}; give that of a ${extensions.join(" or ")} file.`,
  );
}

/**
 * Compiles the program in a `.as.ts` file, unless the cache has it. A `.wasm` file that was compiled ahead of time
 * is compiled again only if another release made it.
 */
export async function compileProgram(path: string | URL, options?: CompileOptions): Promise<CompiledProgram> {
  const file = pathEnding("compileProgram", path, [SOURCE_EXTENSION, BINARY_EXTENSION]);
  const { loadProgram } = await import("./load.js");
  const { noticesOf } = await import("./notices.js");
  const { code, binary, cached } = await loadProgram(file, await checkOptions(options));
  const program: CompiledProgram = {
    name: code.manifest.name,
    cached,
    notices: noticesOf(code),
    async save(to) {
      const { writeAtomically } = await import("../../runtime/atomic-file.js");
      await writeAtomically(pathEnding("save", to, [BINARY_EXTENSION]), [binary]);
    },
  };
  PROGRAM_CODE.set(program, code);
  return program;
}
