/** Decimal text to the nearest float64. */
import { roundDecimal } from "../host";
import {
  APOSTROPHE,
  COMMA,
  LOWER_CASE,
  MINUS,
  NO_BREAK_SPACE,
  PLUS,
  POINT,
  SPACE,
  ZERO,
  byteAt,
  isDigit,
  threeBytesAt,
  wordOf,
} from "./bytes";

const INF: u64 = 0x696e66;
const INFINITY: u64 = 0x696e66696e697479;
/** U+202F and U+2212 as they lie in memory. */
const NARROW_SPACE: u32 = 0xaf80e2;
const MINUS_SIGN: u32 = 0x9288e2;
const LETTER_D: u32 = 0x64;
const LETTER_E: u32 = 0x65;

/** The largest power of ten that a float64 holds exactly. */
const MAX_EXACT_POWER = 22;
const MAX_EXACT_INTEGER: u64 = 1 << 53;
/** Below this, one more digit still fits in 64 bits. */
const ROOM_FOR_A_DIGIT: u64 = 1000000000000000000;
const MAX_EXPONENT = 100000;
/** 2^27 + 1, which splits a float64 into halves whose products are exact (Dekker, 1971). */
const HALVER: f64 = 134217729;
/** Far above the error of a quotient's correction, and so small that few quotients are in doubt. */
const DOUBT: f64 = 1e-9;

/** The value of one to eight digits, by three multiplications that each join neighbouring groups. */
export function shortInteger(text: usize, length: u32): u32 {
  let word = (load<u64>(text) << (64 - 8 * length)) & 0x0f0f0f0f0f0f0f0f;
  word = ((word * ((10 << 8) + 1)) >> 8) & 0x00ff00ff00ff00ff;
  word = ((word * ((100 << 16) + 1)) >> 16) & 0x0000ffff0000ffff;
  return <u32>((word * (((<u64>10000) << 32) + 1)) >> 32);
}

/** The value of one to sixteen digits. */
export function integerOf(text: usize, length: u32): u64 {
  if (length <= 8) return shortInteger(text, length);
  return <u64>shortInteger(text, length - 8) * 100000000 + shortInteger(text + length - 8, 8);
}

function powerOfTen(exponent: i32): f64 {
  const low = select<f64>(1e1, 1, exponent & 1) * select<f64>(1e2, 1, exponent & 2);
  const high = select<f64>(1e4, 1, exponent & 4) * select<f64>(1e8, 1, exponent & 8);
  return low * high * select<f64>(1e16, 1, exponent & 16);
}

function upperHalf(value: f64): f64 {
  const scaled = value * HALVER;
  return scaled - (scaled - value);
}

/** What rounding took from `a * b`. */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `digits` times a power of ten, correctly rounded, or NaN where that takes more than float64 arithmetic. */
function scale(digits: u64, exponent: i32): f64 {
  if (abs(exponent) > MAX_EXACT_POWER) return NaN;
  const power = powerOfTen(abs(exponent));
  const rounded = <f64>digits;
  if (digits <= MAX_EXACT_INTEGER) return exponent < 0 ? rounded / power : rounded * power;
  if (exponent > 0) return NaN;
  const quotient = rounded / power;
  const remainder = rounded - quotient * power - productError(quotient, power);
  const correction = (remainder + <f64>(<i64>(digits - <u64>rounded))) / power;
  const low = quotient + correction * (1 - DOUBT);
  return low == quotient + correction * (1 + DOUBT) ? low : NaN;
}

/** Whether exactly three digits follow the mark at `at`, as they do a mark that groups thousands. */
function startsGroup(at: usize, end: usize): bool {
  if (end - at < 4 || !isDigit(byteAt(at + 1)) || !isDigit(byteAt(at + 2))) return false;
  return isDigit(byteAt(at + 3)) && (end - at == 4 || !isDigit(byteAt(at + 4)));
}

/** The length of a space or apostrophe at `at`, which can only group thousands, or else 0. */
function spacerBytes(at: usize): usize {
  if (byteAt(at) == SPACE || byteAt(at) == APOSTROPHE) return 1;
  if (load<u16>(at) == NO_BREAK_SPACE) return 2;
  return threeBytesAt(at) == NARROW_SPACE ? 3 : 0;
}

/** How a file writes numbers. */
@unmanaged
export class Notation {
  /** A point or a comma. */
  decimalMark!: u32;
  /** Whether the other of the two groups thousands. */
  grouped!: bool;

  /**
   * NaN for what is no number. If `lenient`, spaces may group thousands, and the other mark is a decimal one
   * wherever it cannot be grouping.
   */
  parse(text: usize, length: u32, lenient: bool): f64 {
    const end = text + length;
    const typeset = threeBytesAt(text) == MINUS_SIGN;
    const negative = typeset || byteAt(text) == MINUS;
    const first = text + (typeset ? 3 : <usize>(negative || byteAt(text) == PLUS));
    let digits: u64 = 0;
    let exponent = 0;
    let exact = true;
    let anyDigit = false;
    let mark: usize = 0;
    let groups = false;
    let at = first;
    for (; at < end; at++) {
      const byte = byteAt(at);
      if (isDigit(byte)) {
        if (digits < ROOM_FOR_A_DIGIT) digits = digits * 10 + (byte - ZERO);
        else exact = false;
        exponent -= <i32>(mark != 0);
        anyDigit = true;
        continue;
      }
      if (mark != 0) break;
      if (byte != POINT && byte != COMMA) {
        const spacer = lenient && anyDigit ? spacerBytes(at) : 0;
        if (spacer == 0 || !startsGroup(at + spacer - 1, end)) break;
        at += spacer - 1;
        continue;
      }
      if (byte == this.decimalMark) mark = at;
      else if ((groups || (at - first - 1 < 3 && byteAt(first) != ZERO)) && startsGroup(at, end))
        groups = true;
      else if (lenient && !groups) mark = at;
      else return NaN;
    }
    if (!anyDigit) {
      const word = wordOf(first, <u32>(end - first));
      return word == INF || word == INFINITY ? (negative ? -Infinity : Infinity) : NaN;
    }
    if (groups && !this.grouped) return NaN;
    if (at < end) {
      // Fortran writes a D before the exponent, and a sign after it.
      const letter = byteAt(at++) | LOWER_CASE;
      const sign = byteAt(at);
      const signed = sign == MINUS || sign == PLUS;
      at += <usize>signed;
      if (at >= end || !(letter == LETTER_E || (letter == LETTER_D && signed))) return NaN;
      let written = 0;
      for (; at < end; at++) {
        if (!isDigit(byteAt(at))) return NaN;
        written = min(written * 10 + <i32>(byteAt(at) - ZERO), MAX_EXPONENT);
      }
      exact = exact && written < MAX_EXPONENT;
      exponent += sign == MINUS ? -written : written;
    }
    let value = exact ? scale(digits, exponent) : NaN;
    if (isNaN(value)) value = roundDecimal(first, <u32>(end - first), mark);
    return negative ? -value : value;
  }
}
