/** Which sheet of a workbook holds the edges, or the vertices. */
import { InputError } from "../../runtime/errors.js";
import { listed } from "../archive/member.js";
import { quoted } from "../messages.js";
import type { InputSettings } from "../source/source.js";
import { parsePart } from "./parts.js";
import type { Package } from "./parts.js";
import type { Sheet } from "./workbook.js";

type Worksheet = Required<Sheet>;

const NAMES = {
  edges: /^(edge|link|arc)s?([ _-]?list)?$/i,
  vertices: /^(nodes?|vertex|vertices)([ _-]?list)?$/i,
};

const isWorksheet = (sheet: Sheet): sheet is Worksheet => sheet.part !== undefined;
const namesOf = (sheets: readonly Sheet[]) => listed(sheets.map(({ name }) => name));

async function hasValues(book: Package, { part }: Worksheet): Promise<boolean> {
  let found = false;
  const open = (_name: string, _attributes: unknown, parent: string) => void (found ||= parent === "c");
  await parsePart(book, part, { open }, () => found);
  return found;
}

/** Text is a name first, since sheets are often named for years, and otherwise a position. */
function sheetAskedFor(
  { name: file }: Package,
  sheets: readonly Sheet[],
  wanted: string | number,
): Worksheet {
  const named = sheets.find(
    ({ name }) => typeof wanted === "string" && name.toLowerCase() === wanted.toLowerCase(),
  );
  const sheet = named ?? (/^\d+$/.test(`${wanted}`) ? sheets[Number(wanted) - 1] : undefined);
  if (sheet && isWorksheet(sheet)) return sheet;
  throw new InputError(
    "NO_SUCH_SHEET",
    `${file} has no sheet ${quoted(`${wanted}`)}${sheet ? " with cells" : ""}. Set --sheet (\`sheet\`) to one of ` +
      `${namesOf(sheets.filter(isWorksheet))}.`,
  );
}

/** Without the option: among the sheets with values, a visible one, named for the content if there is one. */
export async function chooseSheet(
  book: Package,
  sheets: readonly Sheet[],
  { sheet: wanted, content, notice }: InputSettings,
): Promise<Worksheet> {
  if (wanted !== undefined) return sheetAskedFor(book, sheets, wanted);
  const worksheets = sheets.filter(isWorksheet);
  if (worksheets.length === 0)
    throw new InputError("NO_SUCH_SHEET", `${book.name} has no sheet with cells. Check where it came from.`);
  const filled: Worksheet[] = [];
  for (const sheet of worksheets)
    if (worksheets.length === 1 || (await hasValues(book, sheet))) filled.push(sheet);
  const [own, other] = content === "edges" ? [NAMES.edges, NAMES.vertices] : [NAMES.vertices, NAMES.edges];
  const visible = filled.filter(({ hidden }) => !hidden);
  const chosen =
    visible.find(({ name }) => own.test(name.trim())) ??
    visible.find(({ name }) => !other.test(name.trim())) ??
    visible[0] ??
    filled[0] ??
    worksheets[0];
  if (filled.length > 1) {
    const remedy =
      content === "edges" ? "--sheet (`sheet`) picks another" : 'a sheet named "vertices" comes first';
    const others = namesOf(filled.filter((sheet) => sheet !== chosen));
    notice(
      `The ${content} were read from the sheet ${quoted(chosen.name)} of ${book.name}, not from ${others}; ${remedy}.`,
    );
  }
  return chosen;
}
