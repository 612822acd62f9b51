/** A sheet of an xlsx workbook, as text for the reader of tables. The sheet is never held whole. */
import type { Member } from "../archive/member.js";
import type { InputSettings } from "../source/source.js";
import { Cells } from "./cells.js";
import { chooseSheet } from "./choose-sheet.js";
import { readDateStyles } from "./dates.js";
import { parseInSteps } from "./parts.js";
import type { Package } from "./parts.js";
import { SheetText } from "./sheet-text.js";
import { SharedStrings } from "./strings.js";
import { readWorkbook } from "./workbook.js";

type Pieces = AsyncGenerator<Uint8Array, void>;

/** `use` gets the sheet's name, its part, and the function that turns the part's pieces into text. */
export async function withSheet<T>(
  book: Package,
  settings: InputSettings,
  use: (name: string, part: Member, toText: (xml: Pieces) => Pieces) => Promise<T>,
): Promise<T> {
  const workbook = await readWorkbook(book);
  const { name, part } = await chooseSheet(book, workbook.sheets, settings);
  const dateStyles = workbook.styles ? await readDateStyles(book, workbook.styles) : [];
  const strings = new SharedStrings();

  async function* toText(xml: Pieces): Pieces {
    const text = new SheetText(book, settings.decimal ?? ".");
    const context = { ...workbook, strings, dateStyles, notice: settings.notice };
    const steps = parseInSteps(book, part, new Cells(book, context, text.add.bind(text)), xml);
    while (!(await steps.next()).done) yield* text.take(false);
    yield* text.take(true);
  }

  try {
    if (workbook.strings) await strings.read(book, workbook.strings);
    return await use(name, part, toText);
  } finally {
    strings.release();
  }
}
