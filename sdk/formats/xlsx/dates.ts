/** A date is a count of days that only its cell's number format tells from other numbers. */
import type { Member } from "../archive/member.js";
import { checkLimit, parsePart } from "./parts.js";
import type { Package } from "./parts.js";

/** A "time" shows no day. A duration, such as [h]:mm, is neither, and stays a count of days. */
export type DateKind = "date" | "time" | undefined;

/** Twice as many as Excel allows. */
const MAX_FORMATS = 2 ** 17;
/** Excel allows no longer format. */
const MAX_CODE_CHARACTERS = 255;

const DAY_MS = 86_400_000;
const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
/** Excel counts a 29th of February 1900, which never was. */
const FALSE_LEAP_DAY = 60;
const YEAR_10000 = Date.UTC(10000, 0, 1);

/** The ids from 27 on are dates in East Asian and Thai versions. */
function builtInKind(id: number): DateKind {
  const within = (first: number, last: number) => id >= first && id <= last;
  if (within(18, 21) || within(32, 33) || id === 45 || id === 47) return "time";
  return within(14, 22) || within(27, 36) || within(50, 58) || within(71, 74) ? "date" : undefined;
}

function customKind(code: string): DateKind {
  const unquoted = code.slice(0, MAX_CODE_CHARACTERS).replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return undefined;
  const letters = unquoted.replace(/\[[^\]]*\]/g, "");
  if (/[dy]/i.test(letters)) return "date";
  if (/[hs]/i.test(letters)) return "time";
  return /m/i.test(letters) ? "date" : undefined;
}

/** What each cell style shows its number as. */
export async function readDateStyles(book: Package, part: Member): Promise<DateKind[]> {
  const custom = new Map<number, DateKind>();
  const formats: number[] = [];
  await parsePart(book, part, {
    open(name, { numFmtId, formatCode = "" }, parent) {
      if (name === "numFmt" && parent === "numFmts") custom.set(Number(numFmtId), customKind(formatCode));
      if (name === "xf" && parent === "cellXfs") formats.push(Number(numFmtId));
      checkLimit(book, "the count of cell formats", custom.size + formats.length, MAX_FORMATS);
    },
  });
  return formats.map((id) => (custom.has(id) ? custom.get(id) : builtInKind(id)));
}

/** As in 2024-01-15, 2024-01-15T10:30:00 or 10:30:00. Undefined for a number outside the calendar. */
export function isoText(days: number, kind: DateKind, from1904: boolean): string | undefined {
  const epoch = from1904 ? EPOCH_1904 : EPOCH_1900 + (days < FALSE_LEAP_DAY ? DAY_MS : 0);
  const instant = epoch + Math.round(days * DAY_MS);
  if (!(days >= 0 && instant < YEAR_10000)) return undefined;
  const [date, time] = new Date(instant)
    .toISOString()
    .replace(/(\.000)?Z$/, "")
    .split("T");
  if (days < 1 && (kind === "time" || !from1904)) return time;
  const day = !from1904 && Math.floor(days) === FALSE_LEAP_DAY ? "1900-02-29" : date;
  return time === "00:00:00" ? day : `${day}T${time}`;
}
