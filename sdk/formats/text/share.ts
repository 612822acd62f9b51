/** Divides a text file among processes by bytes. */
import { InputError } from "../../runtime/errors.js";
import type { Address } from "../../runtime/heap.js";
import { sum } from "../../runtime/numbers.js";
import type { Bytes } from "../source/bytes.js";
import type { Utf8Text } from "../source/encoding.js";
import type { Share } from "../staging/staging.js";
import type { Opening } from "./layout.js";
import type { TextFile } from "./text-file.js";

const LONGEST_BYTE_ORDER_MARK = 4;
const [LINE_FEED, RETURN] = [0x0a, 0x0d];

/** How many bytes there are up to the start of the next line. */
async function restOfLine(bytes: Bytes): Promise<number> {
  let length = 0;
  for await (const piece of bytes.pieces()) {
    const end = piece.findIndex((byte) => byte === LINE_FEED || byte === RETURN);
    if (end < 0) {
      length += piece.length;
      continue;
    }
    const next = end + 1 < piece.length ? piece[end + 1] : (await bytes.take(1))[0];
    return length + end + 1 + Number(piece[end] === RETURN && next === LINE_FEED);
  }
  return length;
}

/**
 * Moves the file to this process's share, and gives where its rows start, or undefined if it has none. Each process
 * first passes over its share to count the lines. If one of them ends inside quotes, the borders are not between
 * rows, and the first process reads everything; so it does with a file that cannot be entered in the middle.
 */
export async function enterShare(
  file: TextFile,
  text: Utf8Text,
  { layout, start }: Opening,
  share: Share,
): Promise<Address | undefined> {
  const { range, size } = file.input;
  const { lines } = file;
  const isFirst = share.index === 0;
  if (!range || !size || !text.extendsAscii || layout.dense || layout.matrix)
    return isFirst ? start : undefined;

  // As UTF-8, the opening is no shorter than it is in the file.
  const openingBytes = start - lines.blocks.start;
  const border = async (index: number) => {
    const even = Math.max(Math.floor((size * index) / share.count), openingBytes + LONGEST_BYTE_ORDER_MARK);
    return even >= size ? size : even + (await restOfLine(range(even, size)));
  };
  const enter = async (from: number, to: number, before: number) => {
    const skipped = isFirst ? openingBytes : 0;
    return skipped + (await file.restart(text.continuedIn(range(from, to)).read, before, skipped));
  };
  const [from, to] = [isFirst ? 0 : await border(share.index), await border(share.index + 1)];
  let count = -1;
  try {
    await file.parse(layout, await enter(from, to, 0));
    // The parser adds a line end after the last byte, which only joins a return there.
    count =
      lines.before - Number((await range(Math.max(to - 1, 0), to).take(1))[0] !== RETURN || from === to);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const counts = (await share.gather([count])).map(([each]) => each);
  if (counts.includes(-1)) return isFirst ? enter(0, size, 0) : undefined;
  return enter(from, to, sum(counts.slice(0, share.index)));
}
