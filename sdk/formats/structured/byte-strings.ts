/** Values that Arrow or Parquet holds as bytes. Many writers store text that way. */
import { isUtf8 } from "node:buffer";
import { hexOf } from "./typed-values.js";
import type { Reading } from "./reading.js";

const UTF_8 = new TextDecoder("utf-8", { ignoreBOM: true });
const CONTROL = /[^\P{Cc}\t\n\r]/u;
const HEXADECIMAL = /^(?:[0-9a-f]{2})+$/;
/** Values that a survey remembers, in some 20 MB. Past it, any text that could be another value's spelling is avoided. */
const MAX_SURVEYED = 2 ** 18;
const KEY_CHARACTERS = 40;

function textOf(bytes: Uint8Array): string | undefined {
  const text = isUtf8(bytes) ? UTF_8.decode(bytes) : undefined;
  return text === undefined || CONTROL.test(text) ? undefined : text;
}

/**
 * Spells bytes as text where they are text, and else in hexadecimal. The text "ff" and the byte 0xff would then be
 * one id, so a table is surveyed first, and text that is another value's spelling goes in hexadecimal too.
 */
export class ByteStrings {
  /** The start of each spelling that is taken by a value which is not text. */
  private readonly taken = new Set<string>();

  constructor(private readonly reading: Reading) {}

  /** Whether the survey has seen enough. */
  get isFull(): boolean {
    return this.taken.size >= MAX_SURVEYED;
  }

  readonly survey = (bytes: Uint8Array): undefined => {
    if (!this.isFull && textOf(bytes) === undefined)
      this.taken.add(hexOf(bytes.subarray(0, KEY_CHARACTERS / 2)));
  };

  private isTaken(text: string): boolean {
    if (this.taken.size === 0 || !HEXADECIMAL.test(text.slice(0, KEY_CHARACTERS))) return false;
    const bytes = Buffer.from(text, "hex");
    if (2 * bytes.length < text.length) return false;
    const inner = textOf(bytes);
    if (inner !== undefined) return this.isTaken(inner);
    return this.isFull || this.taken.has(text.slice(0, KEY_CHARACTERS));
  }

  readonly spell = (bytes: Uint8Array): string => {
    const text = textOf(bytes);
    if (text === undefined) return hexOf(bytes);
    if (!this.isTaken(text)) return text;
    this.reading.notice(
      `Some bytes in ${this.reading.name} are text that reads like the hexadecimal of others, so they are in hexadecimal too.`,
    );
    return hexOf(bytes);
  };

  /** For a column that is declared as text. A decoder would replace what is not UTF-8, and make one id of two. */
  readonly decode = (bytes: Uint8Array): string => {
    const text = UTF_8.decode(bytes);
    if (!text.includes("\ufffd") || isUtf8(bytes)) return text;
    this.reading.notice(`Some text in ${this.reading.name} is not UTF-8, and was read as hexadecimal.`);
    return hexOf(bytes);
  };
}

/** How a reader turns bytes into values: for good, or in a survey. */
export interface ByteSpelling {
  spell(bytes: Uint8Array): unknown;
  decode(bytes: Uint8Array): string;
}
