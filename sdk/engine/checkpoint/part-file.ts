/**
 * The file in which one process saves its sections. Numbers are little-endian.
 *
 *   | section | section | ... | index: JSON | index bytes: u32 | index CRC-32: u32 |
 */
import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import { crc32 } from "node:zlib";

export interface Section {
  name: string;
  offset: number;
  bytes: number;
  crc32: number;
}

const TRAILER_BYTES = 8;

/** A read, a write and a checksum each take under 2 GiB. */
const PIECE_BYTES = 2 ** 20;

function withFile<T>(path: string, flags: string, use: (file: number) => T): T {
  const file = openSync(path, flags);
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

/** Returns the checksum. */
function append(file: number, bytes: Uint8Array): number {
  let checksum = 0;
  for (let done = 0; done < bytes.length;) {
    const written = writeSync(file, bytes, done, Math.min(PIECE_BYTES, bytes.length - done));
    checksum = crc32(bytes.subarray(done, (done += written)), checksum);
  }
  return checksum;
}

export function writePart(
  path: string,
  fill: (add: (name: string, bytes: Uint8Array) => void) => void,
): void {
  withFile(path, "wx", (file) => {
    const sections: Section[] = [];
    let offset = 0;
    fill((name, bytes) => {
      sections.push({ name, offset, bytes: bytes.length, crc32: append(file, bytes) });
      offset += bytes.length;
    });
    const index = Buffer.from(JSON.stringify(sections));
    append(file, new Uint8Array(Uint32Array.of(index.length, append(file, index)).buffer));
    fsyncSync(file);
  });
}

/** Reads `bytes` bytes through `into`, which may be shorter, and returns their checksum. */
function readThrough(file: number, offset: number, bytes: number, into: Uint8Array): number {
  let checksum = 0;
  for (let done = 0; done < bytes;) {
    const start = into.length < bytes ? 0 : done;
    const piece = into.subarray(start, start + Math.min(PIECE_BYTES, bytes - done));
    const read = offset < 0 ? 0 : readSync(file, piece, 0, piece.length, offset + done);
    if (read === 0) throw new Error("it is cut off");
    checksum = crc32(piece.subarray(0, read), checksum);
    done += read;
  }
  return checksum;
}

function readChecked(file: number, section: Section, into: Uint8Array): Uint8Array {
  if (readThrough(file, section.offset, section.bytes, into) === section.crc32) return into;
  throw new Error(`the checksum of its ${section.name} is wrong`);
}

export function readIndex(path: string): Section[] {
  return withFile(path, "r", (file) => {
    const end = fstatSync(file).size - TRAILER_BYTES;
    const trailer = new Uint8Array(TRAILER_BYTES);
    readThrough(file, end, TRAILER_BYTES, trailer);
    const [bytes, checksum] = new Uint32Array(trailer.buffer);
    if (bytes === 0 || bytes > end) throw new Error("it is cut off");
    const index = { name: "index", offset: end - bytes, bytes, crc32: checksum };
    return JSON.parse(Buffer.from(readChecked(file, index, new Uint8Array(bytes))).toString()) as Section[];
  });
}

export function readSection(path: string, section: Section): Uint8Array {
  return withFile(path, "r", (file) => readChecked(file, section, new Uint8Array(section.bytes)));
}

/** Throws, with the reason, unless the file is whole. */
export function verifyPart(path: string): void {
  const piece = new Uint8Array(PIECE_BYTES);
  withFile(path, "r", (file) => readIndex(path).forEach((section) => readChecked(file, section, piece)));
}
