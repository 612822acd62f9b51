/** Which columns of a table are the ends of its edges, when no option says. */
import { InputError } from "../../runtime/errors.js";
import {
  END_NAMES,
  MAX_KNOWN_NAME,
  findEnd,
  findEnds,
  findRelation,
  findWeight,
  listNames,
} from "../column-names.js";
import { quoted } from "../messages.js";
import { columnOf, isText, overlap } from "./cells.js";
import type { Columns } from "./sample.js";

export type Ends = readonly [source: number, target: number];

/** Twins with such a word bound a period. */
const TIME_WORD = /^(date|time|timestamp|year|month|day|at|valid)$/;
/** Twins are sought among so many columns, each against each. */
const MAX_TWIN_COLUMNS = 32;

function wordsOf(name: string): string[] {
  const words = name.slice(0, MAX_KNOWN_NAME).match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\d+/gu);
  return words?.map((word) => word.toLowerCase()) ?? [];
}

/** Whether two names differ only in a known pair of words, as "from_station" and "to_station" do. */
function areTwins(source: readonly string[], target: readonly string[]): boolean {
  if (source.length < 2 || source.length !== target.length) return false;
  const [at, another] = [...source.keys()].filter((index) => source[index] !== target[index]);
  if (another !== undefined || source.some((word) => TIME_WORD.test(word))) return false;
  return END_NAMES.some(([from, to]) => source[at] === from && target[at] === to);
}

/** Twins further right are as likely to describe the ends as to be them, so one must be among the first two. */
function findTwins(names: readonly string[], first: number): Ends | undefined {
  if (!names.some(Boolean)) return undefined;
  const words = names.slice(0, first + MAX_TWIN_COLUMNS).map(wordsOf);
  for (const near of [first, first + 1]) {
    for (const other of words.keys()) {
      if (areTwins(words[near], words[other])) return [near, other];
      if (areTwins(words[other], words[near])) return [other, near];
    }
  }
  return undefined;
}

/** One end has a known name, and the other stands beside it, or beyond the relation between them. */
function besideKnownEnd(names: readonly string[], first: number): Ends | undefined {
  const [source, target, relation] = [findEnd(names, 0), findEnd(names, 1), findRelation(names)];
  if (
    relation === first + 1 &&
    first + 2 < names.length &&
    [-1, first].includes(source) &&
    [-1, first + 2].includes(target)
  )
    return [first, first + 2];
  if (source >= 0) return [source, source + 1 < names.length ? source + 1 : source - 1];
  return target < 0 ? undefined : [target > first ? target - 1 : first + 1, target];
}

/** A triple's subjects and objects have ids in common, and its predicates are other words, of fewer kinds. */
function aroundPredicate({ body, width }: Columns, first: number): Ends | undefined {
  const [subject, predicate, object] = [first, first + 1, first + 2];
  if (
    object >= width ||
    body.length === 0 ||
    ![predicate, object].every((column) => columnOf(body, column).every(isText))
  )
    return undefined;
  const kinds = (column: number) => new Set(columnOf(body, column)).size;
  const isApart = overlap(body, subject, predicate) + overlap(body, predicate, object) === 0;
  const isTriple =
    isApart &&
    overlap(body, subject, object) > 0 &&
    kinds(predicate) <= Math.max(kinds(subject), kinds(object));
  return isTriple ? [subject, object] : undefined;
}

/** After two other columns, "start" and "end" are often the times of an edge. */
function mayBePeriod(names: readonly string[], ends: Ends, first: number): boolean {
  return Math.min(...ends) >= first + 2 && /^start$/i.test(names[ends[0]]);
}

/** The file's own columns come before those that its folders give. */
export function namedEnds({ names, width }: Columns): Ends | undefined {
  return findEnds(names.slice(0, width)) ?? findEnds(names);
}

/** `first` is the first column after the labels of the rows. There are at least two from it on. */
export function guessEnds(columns: Columns, first: number): Ends {
  const { file, hasHeader, notice } = columns;
  const known = namedEnds(columns);
  if (known && !mayBePeriod(columns.names, known, first)) return known;
  const names = columns.names.slice(0, Math.max(columns.width, 2));
  const ends = known ??
    findTwins(names, first) ??
    besideKnownEnd(names, first) ??
    aroundPredicate(columns, first) ?? [first, first + 1];
  if (ends.includes(findWeight(names))) {
    throw new InputError(
      "NO_SUCH_COLUMN",
      `${file}: the columns are ${listNames(names)}, but an edge needs a source and a target. Pick them with --columns (\`columns\`).`,
    );
  }
  if (hasHeader) {
    const [from, to] = ends.map((end) =>
      columns.names[end] ? quoted(columns.names[end]) : `column ${end + 1}`,
    );
    notice(
      `No columns of ${file} are named source and target, so ${from} and ${to} were taken; --columns ` +
        "(`columns`) picks others.",
    );
  }
  return ends;
}
