/** Tar archives, through modern-tar. They have no directory, so one pass lists the files and a second reads one. */
import { createTarDecoder } from "modern-tar";
import type { ParsedTarEntry } from "modern-tar";
import { breathe } from "../../runtime/job.js";
import { archiveError, checkEntryCount, shownName } from "./member.js";
import type { Member } from "./member.js";

/** Gives the archive from its first byte, each time that it is called. */
export type Pass = () => AsyncGenerator<Uint8Array, void>;

/** Each entry's body must be read or cancelled before the next entry comes. */
function entriesOf(pieces: ReturnType<Pass>, stop: AbortSignal): AsyncIterable<ParsedTarEntry> {
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      await breathe(stop);
      const { value } = await pieces.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  return stream.pipeThrough(createTarDecoder({ strict: true }));
}

/** The regular files. The whole archive has been checked by the time they are known. */
export async function tarMembers(name: string, pass: Pass, stop: AbortSignal): Promise<Member[]> {
  async function* contentAt(wanted: number): AsyncGenerator<Uint8Array, void> {
    let index = 0;
    try {
      for await (const { body } of entriesOf(pass(), stop)) {
        if (index++ === wanted) return yield* body;
        await body.cancel();
      }
    } catch (error) {
      throw archiveError(name, error, stop);
    }
  }
  const members: Member[] = [];
  let count = 0;
  try {
    for await (const { header, body } of entriesOf(pass(), stop)) {
      const index = count++;
      checkEntryCount(name, count);
      await body.cancel();
      // A pax header may give a name of megabytes, which a slice of it would keep in memory.
      const shortName = structuredClone(shownName(header.name));
      if (header.type === "file")
        members.push({ name: shortName, size: header.size, pieces: () => contentAt(index) });
    }
  } catch (error) {
    throw archiveError(name, error, stop);
  }
  return members;
}
