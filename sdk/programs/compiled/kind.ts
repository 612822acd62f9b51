/** Tells compiled programs from the others, without loading the code that compiles or runs them. */
import type { ProgramCode } from "../../engine/compiled/program.js";

export const SOURCE_EXTENSION = ".as.ts";
export const BINARY_EXTENSION = ".wasm";

/** A program that is ready for `runProgram`, on any graph and any number of times. */
export interface CompiledProgram {
  /** The name of its class. */
  readonly name: string;
  /** False if the compiler had to run, true if an earlier result was used. */
  readonly cached: boolean;
  /** What looks like a mistake in it, such as a method that nothing calls. Each run repeats them. */
  readonly notices: readonly string[];
  /** Writes the file that `scatter-combine compile` writes, which runs without the compiler. */
  save(path: string | URL): Promise<void>;
}

/** What stands behind each `CompiledProgram`. */
export const PROGRAM_CODE = new WeakMap<object, ProgramCode>();

export function isCompiled(program: unknown): program is string | URL | CompiledProgram {
  const path = program instanceof URL ? program.pathname : program;
  if (typeof path !== "string") return PROGRAM_CODE.has(program as object);
  return path.endsWith(SOURCE_EXTENSION) || path.endsWith(BINARY_EXTENSION);
}
