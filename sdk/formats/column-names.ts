/** The column names that readers know, and how options pick a column. */
import { InputError, OptionError } from "../runtime/errors.js";
import { quoted } from "./messages.js";

/** By name, or by position from 1. */
export type ColumnChoice = string | number;

/** Pairs of source and target names, the most telling first. */
export const END_NAMES = [
  [":startid", ":endid"],
  ["source", "target"],
  ["src", "dst"],
  ["from", "to"],
  ["source", "destination"],
  ["src", "dest"],
  ["src", "tgt"],
  ["src", "trg"],
  ["origin", "destination"],
  ["origin", "dest"],
  ["start", "end"],
  ["node1", "node2"],
  ["vertex1", "vertex2"],
  ["id1", "id2"],
  ["sender", "receiver"],
  ["sender", "recipient"],
  ["subject", "object"],
  ["subj", "obj"],
];

/** The pairs before this one are known even alone. The rest are common words, known only together. */
const FIRST_LOOSE_PAIR = 7;

/** No known name is longer, and the patterns would be slow on a value that is. */
export const MAX_KNOWN_NAME = 256;

const WEIGHT_WITH_SUFFIX = /^weight ?(\([^()]*\)|\[[^[\]]*\]|:(int|long|short|byte|float|double))$/i;
const RELATION = /^(predicate|pred|relation(ship)?(type|name)?|rel|interaction)$/;
/** Neo4j's and Gremlin's headers give a type after the name. */
const TYPED =
  /^(.*):(int|long|short|byte|float|double|boolean|char|string|id|type|label|ignore)(\[\]|\(.*\))?$/i;
const LISTED_NAMES = 20;

/** Lower case, without spacing, Neo4j's id space, or a suffix such as "_id". */
function stem(name: string): string {
  if (name.length > MAX_KNOWN_NAME) return name;
  const plain = name.toLowerCase().replace(/[\s_.~#%-]|\(.*\)$/g, "");
  return /:(start|end)id$/.exec(plain)?.[0] ?? plain.replace(/(?<=.{2})(node|vertex)?(id)?$/, "");
}

/** The places of the source and target columns, from 0, if both have known names. */
export function findEnds(names: readonly string[]): [source: number, target: number] | undefined {
  const stems = names.map(stem);
  // "source" wins over "source_id" when a table has both.
  const find = (sought: string) => {
    const exact = names.findIndex((name) => name.trim().toLowerCase() === sought);
    return exact >= 0 ? exact : stems.indexOf(sought);
  };
  for (const [source, target] of END_NAMES) {
    if (stems.includes(source) && stems.includes(target)) return [find(source), find(target)];
  }
  const [source, target] = [0, 1].map((end) => findEnd(names, end));
  return source >= 0 && target >= 0 ? [source, target] : undefined;
}

/** The place of a column whose name marks it as the source (end 0) or the target (end 1), or -1. */
export function findEnd(names: readonly string[], end: number): number {
  const known = END_NAMES.slice(0, FIRST_LOOSE_PAIR).map((pair) => pair[end]);
  return names.findIndex((name) => known.includes(stem(name)));
}

/** The place of a column whose name marks it as the predicate of triples, or -1. */
export function findRelation(names: readonly string[]): number {
  return names.length === 3 && /^(s,p,o|h,r,t)$/i.test(names.join())
    ? 1
    : names.findIndex((name) => RELATION.test(stem(name)));
}

/** A name without the type that Neo4j or Gremlin give after it. */
export function plainName(name: string): string {
  const [, plain, type] = (name.length <= MAX_KNOWN_NAME && TYPED.exec(name)) || [];
  return plain === undefined ? name : plain || type.toLowerCase();
}

/** The place of a vertex table's id column, or -1. */
export function findIdColumn(names: readonly string[]): number {
  for (const pattern of [/:id(\(.*\))?$/i, /^~?id$/i, /^(node|vertex)[\s_-]?(id)?$/i, /^name$/i]) {
    const place = names.findIndex((name) => name.length <= MAX_KNOWN_NAME && pattern.test(name));
    if (place >= 0) return place;
  }
  return -1;
}

/** The place of a name, spelled exactly or else in any letter case, or -1. */
export function findName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
}

/** The place of the column named "weight", perhaps with a unit or Neo4j's type after it, or -1. */
export function findWeight(names: readonly string[]): number {
  const plain = findName(names, "weight");
  return plain >= 0 ? plain : names.findIndex((name) => WEIGHT_WITH_SUFFIX.test(name));
}

export function listNames(names: readonly string[]): string {
  return names.slice(0, LISTED_NAMES).map(quoted).join(", ");
}

/** The place, from 0, of the column that an option asks for. */
export function chooseColumn(
  file: string,
  names: readonly string[],
  choice: ColumnChoice,
  option: string,
): number {
  const named = typeof choice === "string" ? findName(names, choice) : -1;
  const place = named >= 0 || !/^\d+$/.test(`${choice}`) ? named : Number(choice) - 1;
  if (place >= 0 && place < names.length) return place;
  const known = names.some(Boolean)
    ? `its columns are ${listNames(names)}`
    : `it has ${names.length} columns and no header`;
  throw new InputError(
    "NO_SUCH_COLUMN",
    `${file}: option \`${option}\` asks for column ${typeof choice === "string" ? quoted(choice) : choice}, but ${known}. ` +
      "Give a name or a position from 1.",
  );
}

/** The places of the ends that the `columns` option asks for. */
export function chooseEnds(
  columns: readonly ColumnChoice[],
  place: (choice: ColumnChoice) => number,
): [source: number, target: number] {
  const [source, target] = columns.slice(0, 2).map(place);
  if (source !== target) return [source, target];
  throw new OptionError(
    "BAD_OPTION",
    `Option \`columns\` asks for column ${source + 1} as both the source and the target. Give two columns.`,
  );
}
