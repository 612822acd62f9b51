/** Searches in UTF-8 text, 16 bytes at a time. All text ends with a line end, and may be read past it. */

export const TAB: u32 = 0x09;
export const LINE_FEED: u32 = 0x0a;
export const RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const HASH: u32 = 0x23;
export const PERCENT: u32 = 0x25;
export const APOSTROPHE: u32 = 0x27;
export const PLUS: u32 = 0x2b;
export const COMMA: u32 = 0x2c;
export const MINUS: u32 = 0x2d;
export const POINT: u32 = 0x2e;
export const ZERO: u32 = 0x30;
export const COLON: u32 = 0x3a;
export const OPEN_BRACE: u32 = 0x7b;
/** Their bytes as they lie in memory. */
export const BYTE_ORDER_MARK: u32 = 0xbfbbef;
export const NO_BREAK_SPACE: u16 = 0xa0c2;
/** The bit that makes an ASCII letter lower case. */
export const LOWER_CASE: u32 = 0x20;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

export function threeBytesAt(at: usize): u32 {
  return load<u32>(at) & 0xffffff;
}

export function isDigit(byte: u32): bool {
  return byte - ZERO <= 9;
}

export function isLineEnd(byte: u32): bool {
  return byte == LINE_FEED || byte == RETURN;
}

export function isBlank(byte: u32): bool {
  return byte == SPACE || byte == TAB;
}

function matching(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/** The first line end, `one` or `other` from `at` on. */
export function findStop(at: usize, one: u32, other: u32): usize {
  while (true) {
    const bytes = v128.load(at);
    const lineEnds = v128.or(matching(bytes, LINE_FEED), matching(bytes, RETURN));
    const stops = i8x16.bitmask(v128.or(lineEnds, v128.or(matching(bytes, one), matching(bytes, other))));
    if (stops != 0) return at + ctz(stops);
    at += 16;
  }
}

export function findLineEnd(at: usize): usize {
  return findStop(at, LINE_FEED, LINE_FEED);
}

/** The start of the line after the one that ends at `end`. */
export function afterLineEnd(end: usize): usize {
  return end + 1 + <usize>(load<u16>(end) == ((LINE_FEED << 8) | RETURN));
}

export function nextLine(at: usize): usize {
  return afterLineEnd(findLineEnd(at));
}

/** The first `byte` from `at` on, or `end` if there is none before it. */
export function findByte(at: usize, end: usize, byte: u32): usize {
  for (; at < end; at += 16) {
    const found = i8x16.bitmask(matching(v128.load(at), byte));
    if (found != 0) return min<usize>(at + ctz(found), end);
  }
  return end;
}

/** A return and a line feed together count once, at the line feed. */
export function countLines(at: usize, end: usize): u32 {
  let count: u32 = 0;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneReturns = v128.andnot(matching(bytes, RETURN), matching(v128.load(at, 1), LINE_FEED));
    let ends = i8x16.bitmask(v128.or(matching(bytes, LINE_FEED), loneReturns));
    const left = <i32>(end - at);
    if (left < 16) ends &= (1 << left) - 1;
    count += popcnt(ends);
  }
  return count;
}

/** The count of lines, or -1 if the text may hold a return, a quote or a zero byte. Most text takes only this pass. */
export function countPlainLines(at: usize, end: usize): i32 {
  let count: u32 = 0;
  let special = i8x16.splat(0);
  for (; at + 16 <= end; at += 16) {
    const bytes = v128.load(at);
    count += popcnt(i8x16.bitmask(matching(bytes, LINE_FEED)));
    special = v128.or(
      v128.or(special, matching(bytes, 0)),
      v128.or(matching(bytes, RETURN), matching(bytes, QUOTE)),
    );
  }
  if (v128.any_true(special) || findByte(at, end, QUOTE) < end || findByte(at, end, 0) < end) return -1;
  return count + countLines(at, end);
}

/** A bit for each of the 16 bytes at `at` that is not a digit. */
export function nonDigits(at: usize): u32 {
  return i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(<i8>ZERO)), i8x16.splat(9)));
}

export function sameBytes(one: usize, other: usize, length: u32): bool {
  for (let at: u32 = 0; at < length; at++) if (byteAt(one + at) != byteAt(other + at)) return false;
  return true;
}

/** Up to eight bytes of text in lower case, first byte highest, so that a hexadecimal constant spells a word. */
export function wordOf(text: usize, length: u32): u64 {
  if (length - 1 >= 8) return 0;
  return bswap<u64>(load<u64>(text) | 0x2020202020202020) >> (64 - 8 * length);
}
