/** What is wrong with a module's sources, and where. */
import type { Range } from "assemblyscript";
import type { DiagnosticMessage } from "assemblyscript/asc";
import { InputError } from "../runtime/errors.js";

export interface Place {
  /** As the compiler knows the file. */
  path: string;
  line: number;
  column: number;
}

export interface Problem {
  message: string;
  /** The place at fault, and then any that are related to it. */
  places: Place[];
}

export class CompileError extends InputError {
  constructor(
    readonly problems: Problem[],
    message: string,
  ) {
    super("COMPILE_FAILED", message);
  }
}

/** The line and column, from 1, of an offset in a source. */
export function placeOf(path: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split("\n");
  return { path, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** `texts` has what the compiler read, by path. Places in its own library are left out. */
export function problemOf(diagnostic: DiagnosticMessage, texts: ReadonlyMap<string, string>): Problem {
  const places = [diagnostic.range, diagnostic.relatedRange].flatMap((range) => {
    const text = range?.source && texts.get(range.source.normalizedPath);
    return range && typeof text === "string" ? placeOf(range.source.normalizedPath, text, range.start) : [];
  });
  return { message: diagnostic.message, places };
}

export function refuseAt({ source, start }: Pick<Range, "source" | "start">, message: string): never {
  const place = placeOf(source.normalizedPath, source.text, start);
  throw new CompileError([{ message, places: [place] }], `${place.path}:${place.line}: ${message}`);
}
