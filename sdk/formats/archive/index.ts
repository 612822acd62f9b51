/** Opens the one file in a zip or tar archive, or a sheet of a workbook, which is a zip archive too. */
import { InputError } from "../../runtime/errors.js";
import { Bytes, PIECE_BYTES } from "../source/bytes.js";
import { UTF8 } from "../source/encoding.js";
import { archiveKind, inputOf } from "../source/source.js";
import type { InputSettings, OpenInput } from "../source/source.js";
import { withSeekable } from "../structured/binary.js";
import type { Seekable } from "../structured/binary.js";
import { chooseMember, shownName } from "./member.js";
import type { Member } from "./member.js";

/** The first marks any Office document, though a simple writer of workbooks may leave it out. */
const OFFICE_PARTS = ["[content_types].xml", "xl/workbook.xml"];

const storedBytesOf = (input: OpenInput) => input.storedBytes ?? input.storedBytesRead;

async function* piecesOf(file: Seekable): AsyncGenerator<Uint8Array, void> {
  for (let start = 0; start < file.size; start += PIECE_BYTES)
    yield await file.read(start, Math.min(PIECE_BYTES, file.size - start));
}

async function withMembers<T>(
  input: OpenInput,
  stop: AbortSignal,
  use: (members: Member[]) => Promise<T>,
): Promise<T> {
  const { name, reread } = input;
  if (archiveKind(input) === "zip") {
    const { zipMembers } = await import("./zip.js");
    return withSeekable(input, async (file) => use(await zipMembers(name, file, storedBytesOf(input), stop)));
  }
  const { tarMembers } = await import("./tar.js");
  if (reread) {
    const pass = async function* () {
      yield* (await reread()).pieces();
    };
    return use(await tarMembers(name, pass, stop));
  }
  return withSeekable(input, async (file) => use(await tarMembers(name, () => piecesOf(file), stop)));
}

/** Reports progress as the same share of the outermost file. */
function tracked(member: Member, storedBytes: number) {
  const stored = { size: storedBytes, bytesRead: 0 };
  async function* pieces() {
    let done = 0;
    for await (const piece of member.pieces()) {
      stored.bytesRead = Math.floor((storedBytes * (done += piece.length)) / member.size);
      yield piece;
    }
  }
  return { stored, pieces: pieces() };
}

/** `input` is an archive. What `use` gets is valid until it ends. */
export function withContent<T>(
  input: OpenInput,
  settings: InputSettings,
  stopper: AbortController,
  use: (content: OpenInput) => Promise<T>,
): Promise<T> {
  const { name, packing } = input;
  const archive = archiveKind(input);
  const refusal = (problem: string) => new InputError("UNKNOWN_FORMAT", `${name} is ${problem}.`);

  async function useSheet(parts: Member[]): Promise<T> {
    const { withSheet } = await import("../xlsx/index.js");
    const storedBytes = storedBytesOf(input);
    return withSheet(
      { name, parts, storedBytes, stop: stopper.signal },
      settings,
      async (sheet, part, toText) => {
        const { stored, pieces } = tracked(part, storedBytes);
        const bytes = Bytes.ofGenerator(toText(pieces));
        const source = { name, bytes, stored, packing: { ...packing, format: "xlsx" as const, sheet } };
        return use(await inputOf(source, { ...settings, encoding: UTF8 }, stopper));
      },
    );
  }

  async function useMember(member: Member): Promise<T> {
    const { stored, pieces } = tracked(member, storedBytesOf(input));
    const shown = shownName(member.name);
    const source = {
      name: `${name}:${shown}`,
      bytes: Bytes.ofGenerator(pieces),
      size: member.size,
      stored,
      packing: { ...packing, archive, member: shown },
    };
    const content = await inputOf(source, settings, stopper);
    return archiveKind(content) ? withContent(content, settings, stopper, use) : use(content);
  }

  return withMembers(input, stopper.signal, (members) => {
    const has = (part: string) =>
      archive === "zip" && members.some((each) => each.name.toLowerCase() === part);
    if (OFFICE_PARTS.some(has)) return useSheet(members);
    if (has("mimetype") && has("content.xml"))
      throw refusal("an OpenDocument file, such as ods. Save the sheet as xlsx or CSV");
    if (packing.archive) throw refusal("an archive inside an archive. Unpack the outer one first");
    return useMember(chooseMember(name, members, settings.notice));
  });
}
