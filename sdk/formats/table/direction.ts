/** Gephi's column Type, which says whether an edge is directed, in the language of whoever saved it. */
import { findName } from "../column-names.js";
import { quoted } from "../messages.js";
import { columnOf } from "./cells.js";
import type { Columns } from "./sample.js";

const DIRECTED =
  "Directed|Orienté|Dirigé|Dirigida|Dirigido|Direcionada|Dirigit|Orientato|Orientat|Gerichtet|Gericht|Irányított|" +
  "Řízené|Yönlü|Ориентированное|Ориентированный|有向|有向的|有向性|방향성";
const UNDIRECTED =
  "Undirected|Mutual|Non orienté|Non dirigé|No dirigida|No dirigido|Não dirigido|Não direcionada|No dirigit|" +
  "Non orientato|Neorientat|Ungerichtet|Ongericht|Irányítatlan|Neřízené|Yönsüz|Неориентированное|" +
  "Неориентированный|无向|无向的|無向|無向性|무방향성";

/** Each word as Gephi spells it, and whether it says that an edge is directed. */
export const DIRECTION_WORDS: ReadonlyMap<string, boolean> = new Map(
  [DIRECTED, UNDIRECTED].flatMap((words) =>
    words.split("|").map((word) => [word, words === DIRECTED] as const),
  ),
);

const IN_LOWER_CASE = new Map(
  Array.from(DIRECTION_WORDS, ([word, directed]) => [word.toLowerCase(), directed]),
);
const LONGEST_WORD = 32;

const TYPE_NAMES = ["type", "typ", "tipo", "tip", "tipus", "típus", "tür", "тип", "类型", "類型"];

/** Whether a word says that its edge is directed, or undefined for any other value. */
export function directionOf(word: unknown): boolean | undefined {
  return typeof word === "string" && word.length <= LONGEST_WORD
    ? IN_LOWER_CASE.get(word.normalize().toLowerCase())
    : undefined;
}

/** The column that gives each edge's direction. `taken` are the source, the target and the weight. */
export function findDirection(
  { file, names, width, body, notice }: Columns,
  taken: readonly (number | undefined)[],
  isSettled: boolean,
): number | undefined {
  const own = names.slice(0, width);
  const column = TYPE_NAMES.map((name) => findName(own, name)).find((place) => place >= 0);
  if (column === undefined || taken.includes(column)) return undefined;
  const words = [...new Set(columnOf(body, column).filter(Boolean))];
  const unknown = words.filter((word) => directionOf(word) === undefined);
  if (unknown.length === 0) return words.length > 0 ? column : undefined;
  // Most columns of this name hold kinds of relation. Gephi's starts with a capital, and has one word or two.
  const isGephis = /^\p{Lu}\p{Ll}/u.test(names[column]) && words.length <= 2;
  if (!isSettled && (isGephis || unknown.length < words.length))
    notice(
      `Column ${quoted(names[column])} of ${file} has the value ${quoted(unknown[0])}, which is no direction that is ` +
        "known, so the graph was read as directed; --undirected (`directed: false`) or --directed settles it.",
    );
  return undefined;
}
