import { types } from "node:util";

/** The base of every error that the library raises. `code` is stable; the message is for people. */
export class ScatterCombineError extends Error {
  override name = "ScatterCombineError";

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A file, a store or a graph that cannot be used as asked. */
export class InputError extends ScatterCombineError {
  override name = "InputError";
}

/** An argument or option that is unknown or has a wrong value. */
export class OptionError extends ScatterCombineError {
  override name = "OptionError";
}

/** A job that does not fit in the memory that it may use. */
export class MemoryError extends ScatterCombineError {
  override name = "MemoryError";
}

/** A job that was accepted and then failed: a program threw, a worker died, the disk filled up. */
export class RunError extends ScatterCombineError {
  override name = "RunError";
}

/** A bundler moves the package's code away from the files that it loads while it runs. */
export function bundledError(file: string, options?: ErrorOptions): RunError {
  return new RunError(
    "BUNDLED",
    `The file ${file} is not where the package keeps it. If this code was bundled, mark ` +
      '"scatter-combine" as external (esbuild: --external:scatter-combine).',
    options,
  );
}

const CLASSES = { InputError, OptionError, MemoryError, RunError };

/** An error as plain data. Structured cloning would lose its class and code. */
export interface PackedError {
  name: string;
  message: string;
  code?: string;
  stack?: string;
}

/** In a test runner's sandbox, Node's own errors are not instances of the sandbox's `Error`. */
function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

/** Whether a system call failed. */
export function isSystemError(error: unknown): boolean {
  return isError(error) && "syscall" in error;
}

export function packError(error: unknown): PackedError {
  if (!isError(error)) return { name: "Error", message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { name, message, stack, code };
}

export function unpackError({ name, message, code, stack }: PackedError): Error {
  const error = Object.hasOwn(CLASSES, name)
    ? new CLASSES[name as keyof typeof CLASSES](code ?? "UNKNOWN", message)
    : Object.assign(new Error(message), { name, code });
  if (stack) error.stack = stack;
  return error;
}

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}

/** The code of a system's error, such as "ENOENT". Empty if there is none. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** For `catch`, where a failure does no harm. */
export const ignore = () => undefined;
