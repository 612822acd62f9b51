import { InputError } from "../runtime/errors.js";
import { spellOut } from "./printable.js";

const SHOWN_CHARACTERS = 80;

export function cutShort(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

/** A user's text for a message: cut short, in quotes, and with no raw control character. */
export function quoted(text: string): string {
  return spellOut(JSON.stringify(cutShort(text)));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function lineError(code: string, file: string, line: number, problem: string): InputError {
  return new InputError(code, `${file}, line ${line}: ${problem}`);
}

/** `text` is the weight as it was given, or empty. */
export function weightProblem(text: string): string {
  if (text === "") return "the weight is missing. Fill it in, or set --default-weight (`defaultWeight`)";
  if (/^[+-]?\d{1,3}([.,]\d{3})+([.,]\d+)?$/.test(text))
    return `the weight ${quoted(text)} may have its thousands grouped. Name the decimal mark with --decimal (\`decimal\`)`;
  return `the weight ${quoted(text)} is not a number. Correct it, or choose another column with --weight (\`weight\`)`;
}

export function mixedDirections(file: string, directed: number, undirected: number): string {
  return (
    `${file} mixes directed edges (${directed}) and undirected ones (${undirected}). The graph is directed, with ` +
    "each undirected edge both ways; --undirected (`directed: false`) ignores direction."
  );
}
