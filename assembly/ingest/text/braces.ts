/** The attributes that NetworkX writes after an edge, as a Python dictionary: {'weight': 2.5}. */
import { APOSTROPHE, COLON, COMMA, LOWER_CASE, OPEN_BRACE, QUOTE, SPACE, byteAt, wordOf } from "./bytes";
import { Field } from "./splitter";

const WEIGHT: u64 = 0x776569676874;
/** The key with its quotes. */
const KEY_BYTES: u32 = 8;
const BACKSLASH: u32 = 0x5c;
const CLOSE_BRACE: u32 = 0x7d;
const OPEN_PARENTHESIS: u32 = 0x28;
const CLOSE_PARENTHESIS: u32 = 0x29;

function isQuote(byte: u32): bool {
  return byte == APOSTROPHE || byte == QUOTE;
}

/** The comma that ends the item at `at`, or `end`. Commas in strings and in brackets are part of the item. */
function itemEnd(at: usize, end: usize): usize {
  let depth = 0;
  let quote: u32 = 0;
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (quote != 0) {
      if (byte == quote) quote = 0;
      at += <usize>(byte == BACKSLASH);
    } else if (isQuote(byte)) quote = byte;
    // Square brackets differ from braces only in the bit of letter case.
    else if ((byte | LOWER_CASE) == OPEN_BRACE || byte == OPEN_PARENTHESIS) depth++;
    else if ((byte | LOWER_CASE) == CLOSE_BRACE || byte == CLOSE_PARENTHESIS) depth--;
    else if (byte == COMMA && depth == 0) return at;
  }
  return end;
}

function skipSpaces(at: usize, end: usize): usize {
  while (at < end && byteAt(at) == SPACE) at++;
  return at;
}

/** Takes the number out of a call or a string, as in np.float64(2.5) and Decimal('2.5'). Fraction(1, 200) stays. */
function assignNumber(field: Field, start: usize, end: usize): void {
  if (byteAt(end - 1) == CLOSE_PARENTHESIS) {
    let open = start;
    while (open < end && byteAt(open) != OPEN_PARENTHESIS) open++;
    if (open > start && open < end && itemEnd(open + 1, end - 1) == end - 1) {
      start = open + 1;
      end--;
    }
  }
  const isString = end - start > 2 && isQuote(byteAt(start)) && byteAt(end - 1) == byteAt(start);
  field.assign(start + <usize>isString, end - start - 2 * <usize>isString, false);
}

/** Narrows the field to the weight, or to nothing if it has none. Returns whether it held anything else. */
export function weightInBraces(field: Field): bool {
  if (field.length < 2 || byteAt(field.text) != OPEN_BRACE) return false;
  const first = field.text + 1;
  const last = field.text + field.length - 1;
  for (let key = first; key + KEY_BYTES < last;) {
    const end = itemEnd(key, last);
    const isWeight = isQuote(byteAt(key)) && wordOf(key + 1, KEY_BYTES - 2) == WEIGHT;
    if (isWeight && end > key + KEY_BYTES && byteAt(key + KEY_BYTES) == COLON) {
      assignNumber(field, skipSpaces(key + KEY_BYTES + 1, end), end);
      return key > first || end < last;
    }
    key = skipSpaces(end + 1, last);
  }
  field.assign(0, 0, false);
  return last > first;
}
