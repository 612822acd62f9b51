/** Which columns of a table are the ends, the weight and the direction, or the ids of vertices. */
import { chooseColumn, chooseEnds, findIdColumn, findName, findWeight, plainName } from "../column-names.js";
import { quoted } from "../messages.js";
import { weightChoice } from "../read-options.js";
import { numericShare } from "./cells.js";
import { findDirection } from "./direction.js";
import { doubtEnds, doubtWeight } from "./doubts.js";
import { guessEnds, namedEnds } from "./ends.js";
import type { Ends } from "./ends.js";
import { countMargin, countRowLabels, findTextLabels } from "./row-labels.js";
import type { Columns, Sample } from "./sample.js";

/** Columns count from 0. A vertex table has only a source, which is its ids. */
export interface Roles {
  readonly source: number;
  readonly target?: number;
  readonly weight?: number;
  readonly direction?: number;
}

export interface Guessing {
  /** No header names the columns, though one may number them. */
  readonly isNameless?: boolean;
  /** Only the names may pick the ends, and not the values. */
  readonly isByNames?: boolean;
}

/** Without names, numbers or NetworkX's dictionaries after the ends are weights. */
function thirdAsWeight({ body, width }: Columns, ends: Ends, first: number): number | undefined {
  const third = first + 2;
  // With the ends elsewhere, nothing says that the third column has to do with them.
  if (third >= width || Math.max(...ends) >= third) return undefined;
  const isWeight =
    numericShare(body, third) >= 0.5 || body.every(({ cells }) => cells[third]?.startsWith("{"));
  return isWeight ? third : undefined;
}

function noticeIdSpaces({ file, names, notice }: Columns, ends: Ends): void {
  const [from, to] = ends.map((end) => /:(?:start|end)_id\((.*)\)$/i.exec(names[end])?.[1]);
  if (from === to) return;
  notice(`The ends in ${file} are in two id spaces, but an id that is in both was read as one vertex.`);
}

export function edgeRoles(
  columns: Columns,
  options: Sample["options"],
  { isNameless, isByNames }: Guessing = {},
): Roles {
  const { file, names, width, hasHeader, notice } = columns;
  const choose = (choice: string | number, option: string) => {
    const plain = typeof choice === "string" && findName(names, choice) < 0 ? names.map(plainName) : names;
    return chooseColumn(file, plain, choice, option);
  };
  const evidence = isByNames ? { ...columns, body: [] } : columns;
  const first = options.columns ? countMargin(columns) : countRowLabels(evidence);
  const ends = options.columns
    ? chooseEnds(options.columns, (choice) => choose(choice, "columns"))
    : guessEnds(evidence, first);
  noticeIdSpaces(columns, ends);
  if (!options.columns) doubtEnds(columns, ends, namedEnds(columns) !== undefined);

  const choice = weightChoice(options);
  const named = findWeight(names.map(plainName));
  let weight: number | undefined;
  if (choice) weight = choose(choice, options.weight ? "weight" : "columns");
  else if (choice === undefined && named >= 0) weight = ends.includes(named) ? undefined : named;
  else if (choice === undefined && isNameless) {
    weight = thirdAsWeight(columns, ends, first);
    if (weight !== undefined) doubtWeight(columns, ends, weight);
  }
  const hasChosen = options.columns || choice !== undefined || weight !== undefined;
  const skipsValues = columns.body.some(({ cells }) => cells.slice(0, first).some(Boolean));
  if (!hasHeader && !options.columns && (skipsValues || (!hasChosen && width - first > 2)))
    notice(
      `${file} has no header, so columns ${ends[0] + 1} and ${ends[1] + 1} were taken for the ends; --columns (\`columns\`) picks others.`,
    );
  const direction = findDirection(columns, [...ends, weight], options.directed !== undefined);
  return { source: ends[0], target: ends[1], weight, direction };
}

export function vertexRoles(columns: Columns, { isByNames }: Guessing): Roles {
  const { file, names, width, hasHeader, notice } = columns;
  const known = findIdColumn(names);
  if (known >= 0) return { source: known };
  const labels = isByNames ? -1 : findTextLabels(columns);
  const source = labels >= 0 ? labels : countMargin(columns);
  const taken = hasHeader && names[source] ? quoted(names[source]) : `column ${source + 1}`;
  if (width > 1) notice(`No column of ${file} is named id, so ${taken} was taken for the vertices.`);
  return { source };
}
