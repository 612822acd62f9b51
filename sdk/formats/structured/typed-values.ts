/** The typed values of Arrow and Parquet, each spelled in one way whatever its format, width or unit. */
import { LongDecimal } from "./values.js";

/** Any decimal of so many digits comes back from float64 as it was. */
const FLOAT_DIGITS = 15;
const NANOSECONDS_PER_MILLISECOND = 10n ** 6n;
const NANOSECONDS_PER_SECOND = 10n ** 9n;
export const NANOSECONDS_PER_DAY = 86_400n * NANOSECONDS_PER_SECOND;
/** The calendar repeats after 400 years. */
const NANOSECONDS_PER_ERA = 146_097n * NANOSECONDS_PER_DAY;

/** Nanoseconds in each unit of time. */
export const TIME_UNITS = {
  SECONDS: NANOSECONDS_PER_SECOND,
  MILLIS: NANOSECONDS_PER_MILLISECOND,
  MICROS: 1000n,
  NANOS: 1n,
};

export const hexOf = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");

export function uuidOf(bytes: Uint8Array): string {
  return hexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** `units` × 10^-`scale` in plain notation, without trailing zeros. `scale` is above 0. */
function pointed(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const text = `${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(/\.?0*$/, "");
  return units < 0n ? `-${text}` : text;
}

/** Far more digits than Arrow's widest decimal has. It bounds the work for one value. */
export const MAX_DECIMAL_DIGITS = 1000;

/** `units` × 10^-`scale`: an exact integer if the type has no fraction, and else the nearest float64. */
export function decimalOf(units: bigint, scale: number): number | bigint | LongDecimal {
  if (!(Math.abs(scale) <= MAX_DECIMAL_DIGITS)) throw new Error(`a decimal has the scale ${scale}`);
  if (scale <= 0) return units * 10n ** BigInt(-scale);
  const number = Number(`${units}e-${scale}`);
  if (Math.abs(Number(units)) < 10 ** FLOAT_DIGITS && scale < 300) return number;
  const text = pointed(units, scale);
  const isShort = text.replace(/^[-0.]*|\./g, "").length <= FLOAT_DIGITS && scale < 300;
  return isShort ? number : new LongDecimal(number, text);
}

const modulo = (value: bigint, divisor: bigint) => ((value % divisor) + divisor) % divisor;

/** The digits after the milliseconds: none, three or six. */
function finerDigits(nanoseconds: bigint): string {
  const rest = nanoseconds % NANOSECONDS_PER_MILLISECOND;
  return rest === 0n ? "" : String(rest).padStart(6, "0").replace(/000$/, "");
}

/** Nanoseconds since 1970 as a `Date` spells them, but with every digit and in any year. */
export function instantOf(nanoseconds: bigint): string {
  const inEra = modulo(nanoseconds, NANOSECONDS_PER_ERA);
  const text = new Date(Number(inEra / NANOSECONDS_PER_MILLISECOND)).toISOString();
  const year = Number(text.slice(0, 4)) + 400 * Number((nanoseconds - inEra) / NANOSECONDS_PER_ERA);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  const digits = String(Math.abs(year)).padStart(sign ? 6 : 4, "0");
  return `${sign}${digits}${text.slice(4, -1)}${finerDigits(inEra)}Z`;
}

/** As an ISO 8601 duration, such as "P1M2DT0.5S". */
export function intervalOf(months: number, days: number, nanoseconds: bigint): string {
  return `P${months}M${days}DT${pointed(nanoseconds, 9)}S`;
}
