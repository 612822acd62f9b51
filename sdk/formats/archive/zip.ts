/** Zip archives. yauzl reads the directory and the headers; the limits and the checksums are checked here. */
import { isUtf8 } from "node:buffer";
import { Readable, pipeline } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import { RandomAccessReader, fromRandomAccessReaderPromise, getFileNameLowLevel } from "yauzl";
import type { Entry, ZipFile } from "yauzl";
import { InputError, ignore } from "../../runtime/errors.js";
import { breathe } from "../../runtime/job.js";
import { MAX_EXPANSION, expansionLimit } from "../limits.js";
import { quoted } from "../messages.js";
import type { Seekable } from "../structured/binary.js";
import { archiveError, checkEntryCount } from "./member.js";
import type { Member } from "./member.js";

const [STORED, DEFLATE] = [0, 8];
const METHOD_NAMES: Record<number, string> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "Zstandard",
  95: "xz",
};

/** The kind of file in a Unix mode, which is the upper half of an entry's external attributes. */
const [FILE_KIND, SYMBOLIC_LINK] = [0o170000, 0o120000];

/** Each piece costs a trip to zlib's thread. */
const PIECE_BYTES = 2 ** 18;

class SeekableReader extends RandomAccessReader {
  constructor(private readonly file: Seekable) {
    super();
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    start: number,
    done: (error: Error | null) => void,
  ) {
    this.file
      .read(start, length)
      .then((bytes) => {
        into.set(bytes, offset);
        done(null);
      })
      .catch(done);
  }
}

/** Info-ZIP and macOS write UTF-8 without setting the flag that says so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll("\\", "/");
  return getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

class ZipReader {
  /** Of all members together, since they may share their data. */
  private expandedBytes = 0;

  constructor(
    private readonly name: string,
    private readonly file: Seekable,
    private readonly storedBytes: number,
    private readonly stop: AbortSignal,
  ) {}

  async members(): Promise<Member[]> {
    const options = { autoClose: false, decodeStrings: false };
    const zip = await fromRandomAccessReaderPromise(new SeekableReader(this.file), this.file.size, options);
    checkEntryCount(this.name, zip.entryCount);
    const members: Member[] = [];
    for await (const entry of zip.eachEntry()) {
      await breathe(this.stop);
      const name = nameOf(entry);
      if (name.endsWith("/") || ((entry.externalFileAttributes >>> 16) & FILE_KIND) === SYMBOLIC_LINK)
        continue;
      members.push({ name, size: entry.uncompressedSize, pieces: () => this.checked(zip, entry, name) });
    }
    return members;
  }

  private async *checked(zip: ZipFile, entry: Entry, name: string): AsyncGenerator<Uint8Array, void> {
    this.checkMethod(entry, name);
    this.checkExpansion(entry.uncompressedSize);
    let [size, checksum] = [0, 0];
    try {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const stored = this.range(fileDataStart, fileDataStart + entry.compressedSize);
      const content: AsyncIterable<Uint8Array> =
        entry.compressionMethod === STORED
          ? stored
          : pipeline(
              Readable.from(stored, { highWaterMark: 1 }),
              createInflateRaw({ chunkSize: PIECE_BYTES }),
              ignore,
            );
      for await (const piece of content) {
        await breathe(this.stop);
        if ((size += piece.length) > entry.uncompressedSize) break;
        this.checkExpansion((this.expandedBytes += piece.length));
        checksum = crc32(piece, checksum);
        yield piece;
      }
      if (size !== entry.uncompressedSize) throw new Error(`${quoted(name)} is not of its declared size`);
      if (checksum !== entry.crc32) throw new Error(`${quoted(name)} fails its checksum`);
    } catch (error) {
      throw archiveError(this.name, error, this.stop);
    }
  }

  private async *range(start: number, end: number): AsyncGenerator<Uint8Array> {
    for (; start < end && !this.stop.aborted; start += PIECE_BYTES)
      yield await this.file.read(start, Math.min(PIECE_BYTES, end - start));
  }

  private checkMethod(entry: Entry, name: string): void {
    const method = entry.compressionMethod;
    if (!entry.isEncrypted() && (method === STORED || method === DEFLATE)) return;
    const problem = entry.isEncrypted()
      ? "encrypted. Unpack it with its password first"
      : `compressed with ${METHOD_NAMES[method] ?? `method ${method}`}, and only Deflate is read. Unpack it first`;
    throw new InputError("BAD_ARCHIVE", `${this.name}: ${quoted(name)} is ${problem}.`);
  }

  private checkExpansion(bytes: number): void {
    if (bytes <= expansionLimit(this.storedBytes)) return;
    throw new InputError(
      "LIMIT",
      `${this.name}: the zip data expands more than the limit of ${MAX_EXPANSION} times. If you trust the file, ` +
        "unpack it first, or save a workbook's sheet as CSV.",
    );
  }
}

/** The regular files. `storedBytes` is the size of the outermost file, which bounds their expansion. */
export function zipMembers(
  name: string,
  file: Seekable,
  storedBytes: number,
  stop: AbortSignal,
): Promise<Member[]> {
  return new ZipReader(name, file, storedBytes, stop).members().catch((error: unknown) => {
    throw archiveError(name, error, stop);
  });
}
