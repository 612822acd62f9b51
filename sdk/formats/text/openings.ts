/** Chooses the layout of each text file, and records it for `info`. */
import { InputError } from "../../runtime/errors.js";
import { findEnds } from "../column-names.js";
import { plural } from "../messages.js";
import type { TextFormat } from "../read-options.js";
import type { Staging } from "../staging/staging.js";
import type { Part } from "../table/sample.js";
import { delimiterName } from "./delimiter.js";
import { BLANKS } from "./layout.js";
import type { TextLayout, Opening } from "./layout.js";
import type { Lines } from "./lines.js";
import { tableLayout } from "./table.js";
import type { Survey } from "./survey.js";

/** The functions of numbered.ts. */
const NUMBERED = { mtx: "matrixMarketLayout", dimacs: "dimacsLayout", konect: "konectLayout" } as const;

function describe(layout: TextLayout, format: TextFormat | undefined): Staging["reading"] {
  const { delimiter, header, shape, decimal } = layout;
  const kind = format ?? { [BLANKS]: "edgelist", "\t": "tsv" }[delimiter] ?? "csv";
  const reading: Staging["reading"] = {
    format: kind,
    delimiter: delimiterName(delimiter),
    header: Boolean(header),
  };
  for (const role of ["source", "target", "weight"] as const) {
    const column = layout[role];
    if (column !== undefined && shape === "Edges" && !layout.matrix)
      reading[role] = layout.names?.[column] || column + 1;
  }
  return decimal?.mark === "," ? { ...reading, decimal: "," } : reading;
}

export class Openings {
  /** Of the first part that has rows. */
  private settled?: TextLayout;

  constructor(
    private readonly staging: Staging,
    private readonly ofVertices: boolean,
    private readonly inParts: boolean,
  ) {}

  get isSettled(): boolean {
    return this.settled !== undefined;
  }

  async choose(lines: Lines, format: TextFormat | undefined, part?: Part): Promise<Opening> {
    const { staging, ofVertices, settled } = this;
    const options = ofVertices ? { decimal: staging.options.decimal } : staging.options;
    const survey = { lines, options, part, notice: (text: string) => staging.notice(text) };
    const opening = settled ? this.continuation(survey, settled) : await this.first(survey, format);
    const { layout, start } = opening;
    if (!settled && lines.rows(layout.delimiter, start, 1).length > 0) this.settled = layout;
    if (!settled && !ofVertices) Object.assign(staging.reading, describe(layout, format));
    if (staging.limits.keepColumns !== false || layout.attributes.length === 0) return opening;
    staging.notice(
      `Left out ${plural(layout.attributes.length, "column")} of ${staging.name} to save memory.`,
    );
    return { start, layout: { ...layout, attributes: [] } };
  }

  private async first(survey: Survey, format: TextFormat | undefined): Promise<Opening> {
    const numbered = (format === "mtx" || format === "dimacs" || format === "konect") && NUMBERED[format];
    if (numbered && (this.ofVertices || this.inParts)) {
      const wanted = this.ofVertices ? "a list or table of vertices" : "a part of a table";
      throw new InputError(
        "UNKNOWN_FORMAT",
        `${survey.lines.name} is a whole graph (${format}), not ${wanted}. Load it alone.`,
      );
    }
    if (numbered) {
      const opening = (await import("./numbered.js"))[numbered](survey);
      this.staging.declaredDirected = opening.directed;
      return opening;
    }
    if (format !== "adjlist" || this.ofVertices) return tableLayout(survey, this.ofVertices);
    this.staging.listsNeighbors = true;
    return (await import("./adjacency.js")).adjacencyLayout(survey);
  }

  /** A later part is laid out as the first, with or without the header, unless it names its columns otherwise. */
  private continuation(survey: Survey, first: TextLayout): Opening {
    const { lines, options, part } = survey;
    const valueOf = (name: string) => part?.columns.find((column) => column.name === name)?.value;
    const layout = { ...first, constants: first.names?.slice(first.width).map(valueOf) };
    const { header, delimiter } = layout;
    const [row] = lines.rows(delimiter, lines.blocks.start, 1);
    if (header && row?.cells.join("\n") === header.cells.join("\n")) return { layout, start: row.next };
    if (!header || !row || !findEnds(row.cells)) return { layout, start: lines.blocks.start };
    return tableLayout({ ...survey, options: { ...options, delimiter, header: true } }, this.ofVertices);
  }
}
