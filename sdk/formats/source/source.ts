/** Makes an `Input` of bytes from anywhere: it undoes gzip and finds the encoding. */
import { StringDecoder } from "node:string_decoder";
import { extensionOf } from "../extension.js";
import type { Input } from "../input.js";
import type { ReadOptions } from "../read-options.js";
import { Bytes, PIECE_BYTES } from "./bytes.js";
import { Utf8Text, byteOrderMark, decoderFor, isUtf8Name, unmarkedUtf16 } from "./encoding.js";

/** What the content was taken out of, for `info`. */
export interface Packing {
  readonly compression?: "gzip";
  readonly archive?: "zip" | "tar";
  readonly member?: string;
  /** Set with `sheet`, whose cells the input holds as comma-separated text. */
  readonly format?: "xlsx";
  readonly sheet?: string;
}

/** A file, a pipe, a member of an archive or a sheet. */
export interface Source extends Pick<Input, "name" | "size" | "range"> {
  readonly bytes: Bytes;
  /** Of the outermost file. */
  readonly stored: { readonly size?: number; readonly bytesRead: number };
  readonly packing?: Packing;
}

export interface OpenInput extends Input {
  readonly packing: Packing;
  readonly storedBytesRead: number;
  /** Set once the input has been read as text. */
  readonly encoding?: string;
  /** Takes the place of `bytes` and `text`. */
  utf8(): Utf8Text;
  /** Set for a regular file, compressed or not: what `bytes` gives, as often as needed. */
  readonly reread?: () => Promise<Bytes>;
  /** Makes reads that are waiting for a pipe fail. */
  stop(): void;
}

export interface InputSettings extends Pick<ReadOptions, "encoding" | "sheet" | "decimal"> {
  /** What a workbook's sheet is chosen for. */
  content: "edges" | "vertices";
  signal?: AbortSignal;
  notice(text: string): void;
}

const GZIP_MAGIC = "1f8b";
/** A member, the end of an empty archive, or the mark of a split one. */
const ZIP_MAGIC = /^504b(0304|0506|0708)/;
const TAR_MAGIC_OFFSET = 257;

export function archiveKind({ name, head }: Input): Packing["archive"] {
  const bytes = Buffer.from(head.buffer, head.byteOffset, head.length);
  if (ZIP_MAGIC.test(bytes.toString("hex", 0, 4))) return "zip";
  const magic = bytes.toString("latin1", TAR_MAGIC_OFFSET, TAR_MAGIC_OFFSET + 8);
  // The oldest tar headers have no magic, and neither has an archive that is empty or cut off before it.
  const isNamed = /^(tar|tgz)$/.test(extensionOf(name) ?? "") && bytes.includes(0);
  return isNamed || /^ustar( {2})?\0/.test(magic) ? "tar" : undefined;
}

export async function inputOf(
  source: Source,
  settings: InputSettings,
  stopper: AbortController,
): Promise<OpenInput> {
  const { name, stored, range } = source;
  const gzipped = (await source.bytes.peek(2)).toString("hex") === GZIP_MAGIC;
  const decompress = async (raw: Bytes) =>
    gzipped ? (await import("./gzip.js")).gunzip(name, raw, stopper.signal, stored.size) : raw;
  const bytes = await decompress(source.bytes);
  const head = await bytes.peek(PIECE_BYTES);
  const mark = byteOrderMark(head);
  const encoding = mark?.encoding ?? settings.encoding ?? unmarkedUtf16(head);
  const body = head.subarray(mark?.bytes);
  const isPlain = !encoding || isUtf8Name(encoding);
  let text: Utf8Text | undefined;

  function utf8(declared?: string): Utf8Text {
    if (encoding && !mark && !settings.encoding)
      settings.notice(`${name} was read as ${encoding}; --encoding (\`encoding\`) names another.`);
    let skipped = mark?.bytes ?? 0;
    const unmarked = new Bytes(async (into) => {
      if (skipped > 0) await bytes.take(skipped);
      skipped = 0;
      return bytes.read(into);
    });
    // A declaration that could be read as ASCII is not UTF-16, whatever it says.
    const named = encoding ?? (/^(utf-?(16|32)|ucs)/i.test(declared ?? "") ? undefined : declared);
    return (text = new Utf8Text(name, unmarked, named, settings.notice));
  }

  return {
    name,
    head,
    packing: { ...source.packing, ...(gzipped && { compression: "gzip" }) },
    headText: isPlain ? body.toString() : (await decoderFor(name, encoding)).write(body),
    storedBytes: stored.size,
    ...(!gzipped && {
      size: source.size,
      range: range && ((start, end) => range(Math.max(start, mark?.bytes ?? 0), end)),
    }),
    reread: range && (() => decompress(range(0, Infinity))),
    get storedBytesRead() {
      return stored.bytesRead;
    },
    get encoding() {
      return text && (text.encoding ?? "utf-8");
    },
    utf8,
    stop: () => stopper.abort(),
    bytes: () => bytes.pieces(),
    async *text(declared) {
      const [{ read }, decoder, piece] = [utf8(declared), new StringDecoder(), Buffer.alloc(PIECE_BYTES)];
      for (let count; (count = await read(piece)) > 0;) yield decoder.write(piece.subarray(0, count));
    },
  };
}
