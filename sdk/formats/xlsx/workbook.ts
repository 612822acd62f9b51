/** Finds a workbook's sheets and other parts by following its relationships (ECMA-376). */
import { posix } from "node:path";
import { InputError } from "../../runtime/errors.js";
import type { Member } from "../archive/member.js";
import { quoted } from "../messages.js";
import { checkLimit, damaged, parsePart } from "./parts.js";
import type { Package } from "./parts.js";

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Undefined for a chart or a macro. */
  readonly part?: Member;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings?: Member;
  readonly styles?: Member;
  /** Whether days count from 1904, as in Excel for the Macintosh. */
  readonly from1904: boolean;
  /** Whether the writer asks for all formulas to be calculated on opening, as those do that cannot calculate. */
  readonly uncalculated: boolean;
}

/** Of a part that lists sheets or relationships, which are all kept in memory. A sheet takes some 150 bytes. */
const MAX_LIST_BYTES = 2 ** 22;
const MAX_SHEETS = 4096;

interface Relationship {
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  readonly path: string;
}

const isTrue = (value: string | undefined) => value === "1" || value === "true";

export async function readWorkbook(book: Package): Promise<Workbook> {
  const parts = new Map(book.parts.map((part) => [part.name.toLowerCase(), part]));

  function partAt(path: string): Member {
    const part = parts.get(path.toLowerCase());
    if (part) return part;
    throw damaged(book, `it lacks ${quoted(path)}`);
  }

  function listAt(path: string): Member {
    checkLimit(book, `the size of ${quoted(path)}`, partAt(path).size, MAX_LIST_BYTES);
    return partAt(path);
  }

  /** By id. A target is only ever looked up among the parts. */
  async function relationshipsOf(path: string): Promise<Map<string, Relationship>> {
    const { dir, base } = posix.parse(path);
    const found = new Map<string, Relationship>();
    await parsePart(book, listAt(posix.join(dir, "_rels", `${base}.rels`)), {
      open(name, { Id = "", Type = "", Target = "" }) {
        if (name !== "Relationship") return;
        found.set(Id, { kind: posix.basename(Type), path: posix.resolve("/", dir, Target).slice(1) });
      },
    });
    return found;
  }

  const pathOf = (among: Map<string, Relationship>, sought: string) =>
    [...among.values()].find(({ kind }) => kind === sought)?.path;
  const refusal = (problem: string) => new InputError("UNKNOWN_FORMAT", `${book.name} is ${problem}.`);

  const path = parts.has("_rels/.rels")
    ? (pathOf(await relationshipsOf(""), "officeDocument") ?? "")
    : `xl/workbook.${parts.has("xl/workbook.bin") ? "bin" : "xml"}`;
  if (path.endsWith(".bin")) throw refusal("a binary Excel workbook (xlsb). Save it as xlsx or CSV");
  if (!/^(xl\/|workbook)/i.test(path))
    throw refusal("an Office document, but no workbook. Save its table as xlsx or CSV");
  const related = await relationshipsOf(path);
  const sheets: Sheet[] = [];
  let [from1904, uncalculated] = [false, false];
  await parsePart(book, listAt(path), {
    open(name, attributes, parent) {
      if (name === "workbookPr" && parent === "workbook") from1904 = isTrue(attributes.date1904);
      if (name === "calcPr") uncalculated = isTrue(attributes.fullCalcOnLoad);
      if (name !== "sheet" || parent !== "sheets") return;
      const [, id = ""] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
      const [target, hidden] = [related.get(id), (attributes.state ?? "visible") !== "visible"];
      if (!target && !hidden) throw damaged(book, `the sheet ${quoted(attributes.name ?? "")} has no part`);
      const part = target?.kind === "worksheet" ? partAt(target.path) : undefined;
      checkLimit(
        book,
        "the count of sheets",
        sheets.push({ name: attributes.name ?? "", hidden, part }),
        MAX_SHEETS,
      );
    },
  });
  // Some writers name a part that they had no need to write, or write one without naming it.
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    parts.get((pathOf(related, kind) ?? `xl/${kind}.xml`).toLowerCase()),
  );
  return { sheets, strings, styles, from1904, uncalculated };
}
