/** Ids that were kept as spelled, though their spelling suggests that something else was meant. */
import { positionOf } from "../../graph/id-index.js";
import type { TextIds } from "../../graph/id-index.js";
import { quoted } from "../messages.js";
import { isInteger, isNumber } from "../table/cells.js";
import { MAX_ODD_TEXTS, oddTexts, sampleOf } from "./texts.js";

const ODD_WORDS: [words: string[], origin: string][] = [
  ["NULL null NA N/A n/a NaN nan None <NA> \\N".split(" "), "may stand for a missing id"],
  ["#N/A #REF! #VALUE! #NAME? #DIV/0!".split(" "), "is a spreadsheet's error"],
  [["Total", "TOTAL", "Grand Total"], "may start a row of sums"],
  [["//", "```"], "may start a line that is no row"],
];

/** Where both are ids, two tables may have been joined in one file. */
const HEADERS = ["source target", "Source Target", "id label", "Id Label", "id name"].map((pair) =>
  pair.split(" "),
);

const ODD_SPELLINGS: [pattern: RegExp, problem: string][] = [
  [/^\d(\.\d+)?E\+\d\d$/, "looks rounded by a spreadsheet, which merges ids. Save the column as text"],
  [/^'.*'$/, "keeps its single quotes, since only double ones enclose a field"],
  [/^=".*"$/, "is a spreadsheet's formula, and was kept as it stands"],
  [/^(?=.*,)\[.*\]$/, "looks like a list, but was read as one vertex. Save a row for each edge"],
];

/** Among integers, one that is spelled another way, such as 2.0 or 1,300, or else a rare id of any other kind. */
async function oddAmongIntegers(ids: TextIds, signal?: AbortSignal): Promise<string | undefined> {
  const odd = await oddTexts(ids, /[^\d+-]/, signal);
  const isRare = odd.length < MAX_ODD_TEXTS && 4 * odd.length <= ids.count;
  return odd.find((id) => isNumber(id.normalize("NFKC"))) ?? (isRare ? odd[0] : undefined);
}

export async function oddIdNotices(ids: TextIds, signal?: AbortSignal): Promise<string[]> {
  const sample = sampleOf(ids);
  const has = (id: string) => positionOf(ids, id) >= 0;
  // The last doubt about an id is the most exact.
  const doubts = new Map<string, string>();
  const doubt = (id: string | undefined, problem: string) => id !== undefined && doubts.set(id, problem);
  if (sample.some(isInteger)) {
    const problem = "stands among integers. Ids are kept as spelled, so it is a vertex of its own";
    doubt(await oddAmongIntegers(ids, signal), problem);
  }
  doubt(HEADERS.find((names) => names.every(has))?.[0], "may be part of a header, but was read as a vertex");
  for (const [words, origin] of ODD_WORDS) doubt(words.find(has), `${origin}, but was read as a vertex`);
  for (const [pattern, problem] of ODD_SPELLINGS)
    doubt(
      sample.find((id) => pattern.test(id)),
      problem,
    );
  return Array.from(doubts, ([id, problem]) => `The id ${quoted(id)} ${problem}.`);
}
