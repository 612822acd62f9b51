import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "../../runtime/errors.js";
import { MAX_EXPANSION, expansionLimit } from "../limits.js";
import { Bytes } from "./bytes.js";

/** Each piece costs a trip to zlib's thread. */
const INFLATED_PIECE_BYTES = 2 ** 18;

/** The content of all the members of a gzip file. `storedBytes` is the size of an archive that holds it. */
export function gunzip(name: string, compressed: Bytes, stop: AbortSignal, storedBytes = Infinity): Bytes {
  const inflater = createGunzip({ chunkSize: INFLATED_PIECE_BYTES });
  let [fed, usedBytes, inflatedBytes] = [0, 0, 0];
  async function* feed() {
    for await (const piece of compressed.pieces(INFLATED_PIECE_BYTES)) {
      // Tapes and some tools pad a file with zeroes.
      const last = piece.findLastIndex((byte) => byte !== 0);
      if (last >= 0) usedBytes = fed + last + 1;
      fed += piece.length;
      yield piece;
    }
  }
  Readable.from(feed(), { highWaterMark: 1 })
    .on("error", (error) => inflater.destroy(error))
    .pipe(inflater);
  const inflated = Bytes.ofStream(inflater, stop);
  const damaged = (problem: string) =>
    new InputError("BAD_GZIP", `${name}: the gzip data ${problem}. Download or compress the file again.`);

  return new Bytes(async (into) => {
    const count = await inflated.read(into).catch((error: NodeJS.ErrnoException) => {
      if (!String(error.code).startsWith("Z_")) throw error;
      throw damaged(error.code === "Z_BUF_ERROR" ? "is cut off" : `is damaged (${messageOf(error)})`);
    });
    if (count === 0 && usedBytes > inflater.bytesWritten) throw damaged("is followed by something else");
    inflatedBytes += count;
    if (inflatedBytes <= expansionLimit(Math.min(inflater.bytesWritten, storedBytes))) return count;
    throw new InputError(
      "LIMIT",
      `${name}: the gzip data expands more than the limit of ${MAX_EXPANSION} times. If you trust the file, ` +
        "unpack it with `gzip -d` first.",
    );
  });
}
