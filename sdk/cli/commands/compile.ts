import type { Command } from "../command.js";
import { optionsOf, usageError } from "../flag.js";
import type { Flag } from "../flag.js";

const FLAGS: readonly Flag[] = [
  { usage: "--out <file>", about: "the .wasm file to write (the program's name, ending in .wasm)" },
  {
    usage: "--no-cache",
    about: "compile even if the cache has the program, and keep nothing there",
    option: "cache",
    sets: false,
  },
];

export const compile: Command = {
  name: "compile",
  group: "Programs",
  summary: "compile a program ahead of time, so that it runs without the compiler",
  operands: { program: "a .as.ts file, or a .wasm file that an earlier release compiled" },
  flags: { Output: FLAGS },
  examples: ["widest-path.as.ts", "widest-path.as.ts --out build/widest-path.wasm"],
  async run(invocation) {
    const { compileProgram } = await import("../../programs/compiled/compile-program.js");
    const { BINARY_EXTENSION, SOURCE_EXTENSION } = await import("../../programs/compiled/kind.js");
    const { checkOutputs } = await import("../output.js");
    const { tellNotices } = await import("../terminal/messages.js");
    const { program } = invocation.operands;
    const beside = program.endsWith(SOURCE_EXTENSION)
      ? program.slice(0, -SOURCE_EXTENSION.length) + BINARY_EXTENSION
      : undefined;
    const { out = beside, cache } = optionsOf<{ out?: string; cache?: false }>(FLAGS, invocation.flags);
    if (out !== undefined && !out.endsWith(BINARY_EXTENSION)) {
      throw usageError(`--out is "${out}": expected a file name that ends in ${BINARY_EXTENSION}.`);
    }
    await checkOutputs({ "--out": out }, invocation);
    const compiled = await compileProgram(program, { cache, signal: invocation.call.signal });
    tellNotices(compiled.notices);
    // A binary carries its sources, so bringing it up to date in place loses nothing.
    await compiled.save(out ?? program);
  },
};
