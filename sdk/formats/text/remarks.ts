/** What the parser skipped or doubted, as notices. */
import { Remark } from "../../generated/text.js";
import { plural, quoted } from "../messages.js";
import type { Staging } from "../staging/staging.js";
import type { TextLayout } from "./layout.js";
import type { Lines } from "./lines.js";
import type { ParsedChunk } from "./parse-block.js";

function wording(kind: number, count: number, layout: TextLayout): string | undefined {
  const rows = plural(count, "row");
  return {
    [Remark.EmptyRow]: `skipped ${plural(count, "empty row")}`,
    [Remark.RowLikeComment]: `skipped ${plural(count, "comment")} that may be data; quote an id that starts with # or %`,
    [Remark.MarkedRow]: `read ${rows} starting with # or % as data; a space after the mark makes a comment`,
    [Remark.RepeatedHeader]: layout.header?.skipsRepeats
      ? `skipped ${plural(count, "repeat")} of the header`
      : `read ${plural(count, "repeat")} of the header as data`,
    [Remark.EmptyId]: `read "" as an id ${plural(count, "time")}`,
    [Remark.ExtraFields]: `skipped the fields after column ${layout.width} in ${rows}`,
    [Remark.OtherAttributes]: `skipped the attributes other than the weight in ${rows}`,
    [Remark.BadWeight]: `the weight is not a number in ${rows}, so the weights cannot be used`,
    [Remark.MissingWeight]: `the weight is missing in ${rows}`,
    [Remark.VertexLine]: `skipped ${plural(count, "line")} about vertices`,
  }[kind];
}

export class Remarks {
  private readonly seen = new Map<number, { count: number; first: string; layout: TextLayout }>();

  constructor(private readonly staging: Staging) {}

  count(kind: number): number {
    return this.seen.get(kind)?.count ?? 0;
  }

  add({ remarks }: ParsedChunk, lines: Lines, layout: TextLayout): void {
    for (const { kind, count, row } of remarks.toSorted((a, b) => a.row - b.row)) {
      const known = this.seen.get(kind);
      if (known) known.count += count;
      else
        this.seen.set(kind, {
          count,
          layout,
          first: `${lines.place(row)} (${quoted(lines.lineAt(row).text)})`,
        });
      const isMissing = kind === Remark.MissingWeight && this.staging.defaultWeight === undefined;
      if (!(isMissing || kind === Remark.BadWeight) || this.staging.weightFault) continue;
      const { cells } = lines.split(lines.lineAt(row), layout);
      this.staging.faultWeight(
        lines.place(row),
        isMissing
          ? ""
          : ([...Array.from({ length: layout.width }, (_, at) => cells[at]), ...(layout.constants ?? [])][
              layout.weight as number
            ] ?? ""),
      );
    }
  }

  notice(): void {
    for (const [kind, { count, first, layout }] of this.seen) {
      const text = wording(kind, count, layout);
      if (text) this.staging.notice(`${first}${count > 1 ? " and on" : ""}: ${text}.`);
    }
  }
}
