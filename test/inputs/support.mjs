/** Writers of archives and workbooks, which can also write what no tool would. */
import { fileURLToPath } from "node:url";
import { crc32, deflateRawSync } from "node:zlib";
import { packTar } from "modern-tar";
import { expect } from "vitest";

export { read, runScript, scratch } from "../formats/support.mjs";
export { edgesOf, parse } from "../text/support.mjs";

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Little-endian numbers, each after its width in bytes. */
function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

const UNKNOWN = 0xffffffff;
const DESCRIPTOR_FLAG = 8;

/**
 * `files` has each content by name. `entry` overrides what is written of each: `method`, `flags`, `mode`, `size`,
 * `checksum` or `data`. So does a content that is such an object.
 */
export function zip(files, { zip64 = false, descriptor = false, ...entry } = {}) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const [text, given] of Object.entries(files)) {
    const isContent = typeof given === "string" || given instanceof Uint8Array;
    const content = Buffer.from(isContent ? given : "");
    const own = { ...entry, ...(isContent ? {} : given) };
    const { method = 8, flags = descriptor ? DESCRIPTOR_FLAG : 0, mode = 0o100644 } = own;
    const {
      size = content.length,
      checksum = crc32(content),
      data = method ? deflateRawSync(content) : content,
    } = own;
    const name = Buffer.from(text);
    const start = fields([2, 45], [2, flags], [2, method], [4, 0]);
    const sizes = fields([4, checksum], [4, zip64 ? UNKNOWN : data.length], [4, zip64 ? UNKNOWN : size]);
    const extra = zip64 ? fields([2, 1], [2, 16], [8, size], [8, data.length]) : Buffer.alloc(0);
    const lengths = fields([2, name.length], [2, extra.length]);
    const local = [
      fields([4, 0x04034b50]),
      start,
      descriptor ? Buffer.alloc(12) : sizes,
      lengths,
      name,
      extra,
      data,
    ];
    if (descriptor) local.push(fields([4, 0x08074b50]), sizes);
    const place = fields([6, 0], [4, mode * 2 ** 16], [4, offset]);
    directory.push(fields([4, 0x02014b50], [2, 0x032d]), start, sizes, lengths, place, name, extra);
    body.push(Buffer.concat(local));
    offset += body.at(-1).length;
  }
  const [listing, count] = [Buffer.concat(directory), body.length];
  const long = [
    fields(
      [4, 0x06064b50],
      [8, 44],
      [4, 0],
      [8, 0],
      [8, count],
      [8, count],
      [8, listing.length],
      [8, offset],
    ),
    fields([4, 0x07064b50], [4, 0], [8, offset + listing.length], [4, 1]),
  ];
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, listing.length],
    [4, zip64 ? UNKNOWN : offset],
    [2, 0],
  );
  return Buffer.concat([...body, listing, ...(zip64 ? long : []), end]);
}

/** `files` has each content, or the header of an entry without one, by name. */
export async function tar(files) {
  const entries = Object.entries(files).map(([name, given]) => {
    const body = typeof given === "string" || given instanceof Uint8Array ? Buffer.from(given) : undefined;
    return { header: { name, size: body?.length ?? 0, mtime: new Date(0), ...(!body && given) }, body };
  });
  return Buffer.from(await packTar(entries));
}

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A value as a cell without a reference. Text that starts with "<c" is a cell already. */
function cell(value) {
  if (value === undefined) return "<c/>";
  if (typeof value === "number") return `<c><v>${value}</v></c>`;
  return value.startsWith("<c") ? value : `<c t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
}

export const rowsXml = (rows) => rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");

const relationships = (targets) =>
  `<Relationships>${targets.map(([type, target], id) => `<Relationship Id="r${id}" Type="urn:x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** The parts of a workbook. `sheets` has the rows of each, as lists or as XML, by name. */
export function workbookParts(
  sheets,
  { strings = "", styles = "", properties = "", hidden = [], after = "" } = {},
) {
  const names = Object.keys(sheets);
  const state = (name) => (hidden.includes(name) ? ' state="hidden"' : "");
  const listed = names.map((name, id) => `<sheet name="${name}" r:id="r${id}"${state(name)}/>`);
  const sheetXml = (rows) =>
    `<worksheet><sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData>${after}</worksheet>`;
  return {
    "[Content_Types].xml": "<Types/>",
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook>${properties}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...names.map((_, id) => ["worksheet", `sheet${id}.xml`]),
      ["sharedStrings", "/xl/strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(names.map((name, id) => [`xl/sheet${id}.xml`, sheetXml(sheets[name])])),
  };
}

export const workbook = (sheets, settings) => zip(workbookParts(sheets, settings));

export const refusal = (message, code) => ({
  name: "InputError",
  message: expect.stringMatching(message),
  ...(code && { code }),
});
