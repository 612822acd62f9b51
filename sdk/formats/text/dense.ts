/** Matrix Market's array format: every value, column after column. Each that is not zero is an edge. */
import { quoted } from "../messages.js";
import { SINK_ROWS, StagingSink } from "../staging/staging-sink.js";
import type { Staging } from "../staging/staging.js";
import { isNumber } from "../table/cells.js";
import type { TextLayout } from "./layout.js";
import { COMMENT_MARKS } from "./lines.js";
import type { Lines } from "./lines.js";

export class DenseMatrix {
  entries = 0;
  private readonly sink: StagingSink;
  private readonly names: string[];
  private column = 1;
  private row: number;

  constructor(
    staging: Staging,
    private readonly lines: Lines,
    private readonly layout: TextLayout,
  ) {
    this.names = layout.width === 4 ? ["real", "imaginary"] : ["weight"];
    this.sink = new StagingSink(staging, lines.name);
    if (layout.weight !== undefined) this.sink.nameWeight(this.names[layout.weight - 2]);
    this.row = this.firstRow();
  }

  /** Reads the rest of the current block, and gives its end. */
  async read(start: number): Promise<number> {
    const { lines, names } = this;
    let [counted, number] = [start, lines.numberAt(start)];
    for (const line of lines.from(start, COMMENT_MARKS)) {
      const words = line.text.split(/\s+/);
      const values = words.map((word) => (isNumber(word) ? Number(word.replace(/d/i, "e")) : NaN));
      if (values.length !== names.length || values.some(Number.isNaN)) {
        const wanted = names.length > 1 ? "two numbers" : "one number";
        throw lines.error("BAD_LINE", line.at, `${quoted(line.text)} is not ${wanted}. Correct the line.`);
      }
      [counted, number] = [line.at, number + lines.countBetween(counted, line.at)];
      this.add(values, number);
      if (++this.entries % SINK_ROWS === 0) await this.sink.drain();
    }
    return lines.blocks.end;
  }

  close(): void {
    this.sink.close();
  }

  private add(values: number[], line: number): void {
    const { sources, targets, targetOffset } = this.layout.numbers as NonNullable<TextLayout["numbers"]>;
    const attributes = (sign: number) =>
      values.length === 1
        ? { weight: sign * values[0] }
        : { real: sign * values[0], imaginary: sign * values[1] };
    if (this.column <= targets && values.some((value) => value !== 0)) {
      const ends = [this.row, this.column + targetOffset];
      const [source, target] = this.layout.source === 1 ? ends.reverse() : ends;
      this.sink.edge(source, target, attributes(1), line);
      if (this.layout.skew) this.sink.edge(target, source, attributes(-1), line);
    }
    if (this.row++ < sources) return;
    this.column++;
    this.row = this.firstRow();
  }

  private firstRow(): number {
    return Math.max(1, this.column + (this.layout.dense?.below ?? 0));
  }
}
