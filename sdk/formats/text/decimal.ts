/** Chooses the decimal mark of a table's numbers. */
import { isNumber, numericShare } from "../table/cells.js";
import type { SampleRow } from "../table/sample.js";
import type { Survey } from "./survey.js";

/** Which of the two marks a number proves to be the decimal one. 1,234 and 1.234 prove nothing. */
function provenMark(cell: string): string | undefined {
  const marks = cell.replace(/[^.,]/g, "");
  if (!isNumber(cell) || marks === "") return undefined;
  if (marks.length === 1) return /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell) ? undefined : marks;
  return /^[+-]?\d{1,3}(\.\d{3})+,\d+$|^[+-]?\d{1,3}(,\d{3})+\.\d+$/.test(cell) ? marks.at(-1) : undefined;
}

/** Semicolons between fields go with decimal commas, unless the numbers say otherwise. */
function guessDecimal(cells: readonly string[], delimiter: string): { mark: string; grouped: boolean } {
  const [proven, rival] = new Set(cells.map(provenMark).filter(Boolean));
  if (!proven || rival) return { mark: delimiter === ";" ? "," : ".", grouped: false };
  const other = proven === "." ? "," : ".";
  return { mark: proven, grouped: cells.some((cell) => isNumber(cell) && cell.includes(other)) };
}

/** `weights` and `attributes` are columns. */
export function chooseDecimal(
  { lines, options, notice }: Survey,
  body: readonly SampleRow[],
  delimiter: string,
  weights: readonly number[],
  attributes: readonly number[],
) {
  if (options.decimal) return { mark: options.decimal, grouped: true };
  const valuesOf = (columns: readonly number[]) =>
    body.flatMap(({ cells }) => columns.map((at) => cells[at] ?? ""));
  const others = attributes.filter((column) => numericShare(body, column) === 1);
  // Between commas, a quoted "1,2" among the attributes is more likely a list.
  const isTelling = (cell: string) => delimiter !== "," || /,\d{3}\.\d+$/.test(cell);
  const values = [...valuesOf(weights), ...valuesOf(others).filter(isTelling)];
  const decimal = guessDecimal(values, delimiter);
  if (decimal.grouped || (decimal.mark === "," && values.some((value) => value.includes(","))))
    notice(
      `Numbers in ${lines.name} were read with a decimal ${decimal.mark === "," ? "comma" : "point"}${decimal.grouped ? " and grouped thousands" : ""}; --decimal (\`decimal\`) names the mark.`,
    );
  return decimal;
}
