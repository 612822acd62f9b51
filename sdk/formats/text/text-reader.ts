/**
 * Reads the text formats into a staging: one file, or the parts of one table in turn. What a plain edge list does
 * not need is imported on first use.
 */
import { Remark } from "../../generated/text.js";
import { lineError, mixedDirections } from "../messages.js";
import type { TextFormat } from "../read-options.js";
import type { OpenInput } from "../source/open-input.js";
import type { Share, Staging } from "../staging/staging.js";
import type { Part } from "../table/sample.js";
import type { TextLayout, Opening } from "./layout.js";
import type { Lines } from "./lines.js";
import { Openings } from "./openings.js";
import type { ParsedChunk } from "./parse-block.js";
import { Remarks } from "./remarks.js";
import type { Reversible } from "./reverse.js";
import { TextFile } from "./text-file.js";

export type Content = "edges" | "vertices";

/** A generous guess, which only sizes the id table. */
const GZIP_RATIO = 8;

export class TextReader {
  private readonly openings: Openings;
  private readonly remarks: Remarks;
  private readonly reversible: Reversible[] = [];
  private layout?: TextLayout;
  private entries = 0;

  constructor(
    private readonly staging: Staging,
    private readonly content: Content,
    private readonly files: number,
  ) {
    this.openings = new Openings(staging, content === "vertices", files > 1);
    this.remarks = new Remarks(staging);
  }

  get isSettled(): boolean {
    return this.openings.isSettled;
  }

  /** Reads a share of the file, all of it, or only as much as shows its layout. */
  async read(
    input: OpenInput,
    format: TextFormat | undefined,
    share: Share | boolean,
    part?: Part,
  ): Promise<void> {
    const { staging } = this;
    const text = input.utf8();
    const file = new TextFile(staging, input, text.read);
    try {
      await file.open();
      const opening = await this.openings.choose(file.lines, format, part);
      const { layout } = opening;
      this.layout = layout;
      staging.hasUntypedText = true;
      const { ended, end, start: first } = file.lines.blocks;
      const bytes =
        this.files * (ended ? end - first : (input.size ?? GZIP_RATIO * (input.storedBytes ?? Infinity)));
      staging.idTable(bytes, layout.numbers && layout.numbers.targetOffset + layout.numbers.targets);

      if (share === false) return;
      const start =
        share === true
          ? opening.start
          : await (await import("./share.js")).enterShare(file, text, opening, share);
      if (start !== undefined) await this.parse(file, { layout, start });
      if (this.content === "vertices") this.remarks.notice();
    } finally {
      await file.close();
    }
  }

  /** Settles what takes all the edges to know. */
  async finish(): Promise<void> {
    const { staging, layout, remarks } = this;
    const { share } = staging.limits;
    const mine = [this.entries, remarks.count(Remark.Directed), remarks.count(Remark.Undirected)];
    const all = (await share?.gather(mine)) ?? [mine];
    const [entries, directed, undirected] = mine.map((_, at) => all.reduce((sum, each) => sum + each[at], 0));
    remarks.notice();
    if (layout?.declared) this.checkCount(layout.declared, entries);
    if (layout?.mayBeSizes?.edges === entries - 1)
      staging.notice(
        `${layout.mayBeSizes.row} was read as an edge. If it counts the vertices and edges, remove it.`,
      );
    if (layout?.numbers && !share?.index)
      staging.addNumberedVertices(layout.numbers.targetOffset + layout.numbers.targets);
    if (directed + undirected > 0) staging.declaredDirected = directed > 0;
    if (staging.options.directed === false) return;
    if (layout?.skew) return this.addReversed(-1);
    if (directed === 0 || undirected === 0) return;
    staging.notice(mixedDirections(staging.name, directed, undirected));
    await this.addReversed(1);
  }

  private async addReversed(sign: number): Promise<void> {
    const { addReversed } = await import("./reverse.js");
    await addReversed(this.staging, this.reversible, sign);
  }

  private async parse(file: TextFile, { layout, start }: Opening): Promise<void> {
    const { lines } = file;
    const { staging } = this;
    const cells = layout.matrix
      ? new (await import("./matrix-rows.js")).MatrixRows(staging, file.arena, lines, layout, layout.matrix)
      : layout.dense && new (await import("./dense.js")).DenseMatrix(staging, lines, layout);
    if (!cells) return file.parse(layout, start, (chunk) => this.take(chunk, lines, layout));
    await file.eachBlock(start, async (from) => {
      const end = await cells.read(from);
      return { end, lines: lines.countBetween(from, end) };
    });
    cells.close();
    if ("entries" in cells) this.entries = cells.entries;
  }

  private take(chunk: ParsedChunk, lines: Lines, layout: TextLayout): void {
    const { staging } = this;
    const { count, keys, weights, weightBytes } = chunk;
    this.remarks.add(chunk, lines, layout);
    this.entries += count;
    if (count === 0) return;
    if (this.content === "vertices") staging.roster.count += count;
    const table = staging[this.content];
    const firstRow = table.rows;
    layout.attributes.forEach(({ name }, index) =>
      table.column(name).add({ ...chunk.pieces[index], firstRow, rows: count }),
    );
    if (this.content === "edges")
      staging.addEdges({ count, ends: keys, weights, weightBytes }, () => lines.place(chunk.start));
    else if (layout.attributes.length > 0) staging.addVertexRows(keys, count);
    if (layout.skew || layout.direction !== undefined) this.reversible.push({ ...chunk, firstRow });
  }

  private checkCount({ edges, binding, line }: NonNullable<TextLayout["declared"]>, found: number): void {
    if (found === edges) return;
    const problem = `the header declares ${edges} entries, but the file has ${found}`;
    if (!binding) return this.staging.notice(`${this.staging.name}: ${problem}. Check that it is whole.`);
    const remedy =
      found < edges ? "It may be cut off: fetch it again, or correct the header" : "Correct the header";
    throw lineError("BAD_HEADER", this.staging.name, line, `${problem}. ${remedy}.`);
  }
}
