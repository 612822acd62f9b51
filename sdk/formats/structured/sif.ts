/** Cytoscape's Simple Interaction Format: on each line a source, an interaction and targets, or a lone vertex. */
import type { Input } from "../input.js";
import { plural } from "../messages.js";
import { shown } from "./faults.js";
import { Holdings } from "./holdings.js";
import { eachLine } from "./lines.js";
import type { Reading } from "./reading.js";
import { newRow } from "./values.js";

/** R puts every field in quotes. */
const [TABBED_FIELD, BLANK_FIELD] = [/[^\t]+/g, /"[^"]*"(?!\S)|\S+/g];
const HEADING = /^(interaction|relation(ship)?|edge)[ _]?type$|^(interaction|relation(ship)?|type)$/i;

/** The fields of a line are sent to the sink with no pause. */
const MAX_FIELDS = 2 ** 17;
/** Characters. Each target of a line gets a copy. */
const MAX_INTERACTION = 2 ** 10;

const AS_TABLE = "use --columns (`columns`) to read the file as a table";

function fieldsOf(line: string, tabbed: boolean, reading: Reading): string[] {
  const fields = [];
  for (const [match] of line.matchAll(tabbed ? TABBED_FIELD : BLANK_FIELD)) {
    const field = match.trim().replace(/^"(.*)"$/, "$1");
    if (field !== "" && fields.push(field) > MAX_FIELDS)
      throw reading.overLimit("the count of targets", MAX_FIELDS);
  }
  return fields;
}

class SifReader {
  private readonly holdings: Holdings;
  /** Both are numbered, so that the key of an edge is short however long the names are. */
  private readonly vertices = new Map<string, number>();
  private readonly interactions = new Map<string, number>();
  private readonly edges = new Set<string>();
  private repeats = 0;
  private hasStarted = false;
  /** The first lone vertex whose name reads as a whole line with other separators. */
  private hasScores = false;
  private suspect?: { line: number; name: string };

  constructor(
    private readonly reading: Reading,
    private readonly tabbed: boolean,
  ) {
    this.holdings = new Holdings(
      reading,
      "if each line has one edge, --columns 1,3 (`columns`) reads any size",
    );
  }

  take(text: string): void {
    const { reading, tabbed } = this;
    const line = text.replaceAll("\x1a", "").trim();
    if (line === "") return;
    if (line[0] === "#")
      return reading.notice(`Lines of ${reading.name} that start with # were skipped as comments.`);
    if (line.includes("\0")) throw reading.fault("there is a zero byte; check that the file is whole");
    if (!tabbed && line.includes("\t"))
      throw reading.fault(
        "this line has tabs, but those above have spaces; separate all fields with one or the other",
      );
    const [source, interaction, ...targets] = fieldsOf(line, tabbed, reading);
    const isHeader = !this.hasStarted && (reading.options.header ?? HEADING.test(interaction ?? ""));
    this.hasStarted = true;
    if (isHeader) return this.skipHeader(line, targets.length);
    if (interaction === undefined) return this.addLone(source);
    if (targets.length === 0) {
      throw reading.fault(
        `${shown(line)} has two fields, not a source, an interaction and a target; correct it, or ${AS_TABLE}`,
      );
    }
    const score = this.hasScores
      ? undefined
      : targets.find((target) => /^-?\d*\.\d+(e-?\d+)?$/i.test(target));
    if (score) this.noticeScore(score, targets.length);
    this.addEdges(source, interaction, targets);
  }

  close(): void {
    const { reading, suspect, repeats } = this;
    if (repeats > 0)
      reading.notice(
        `Skipped ${plural(repeats, "edge")} that ${reading.name} repeats with the same interaction.`,
      );
    if (!suspect) return;
    const problem = `${shown(suspect.name)} is one vertex, since fields end at ${this.tabbed ? "tabs" : "spaces"}`;
    if (this.edges.size > 0) return reading.notice(`${reading.name}, line ${suspect.line}: ${problem}.`);
    reading.line = suspect.line;
    throw reading.fault(`${problem}, and no line has an edge; ${AS_TABLE}`);
  }

  /** SIF has no header, but tables that are saved as SIF do. Their further columns are no targets. */
  private skipHeader(line: string, targets: number): void {
    const { reading } = this;
    if (targets > 1) {
      throw reading.fault(
        `${shown(line)} is the header of a table with more columns than SIF has; set --header and --columns 1,3 (\`header\`, \`columns\`)`,
      );
    }
    if (reading.options.header) return;
    reading.notice(
      `${reading.name}: ${shown(line)} was taken for a header; --no-header (\`header: false\`) reads it as an edge.`,
    );
  }

  private noticeScore(score: string, targets: number): void {
    const { reading } = this;
    this.hasScores = true;
    reading.notice(
      `${reading.name}, line ${reading.line}: ${shown(score)} was read as a target, since SIF has no weights; ` +
        `--columns ${targets > 1 ? "1,3,4" : "1,2,3"} (\`columns\`) reads it as a weight.`,
    );
  }

  private addLone(name: string | undefined): void {
    if (name === undefined) return;
    if (name.split(/[\s,;|]+/, 3).length === 3) this.suspect ??= { line: this.reading.line, name };
    this.addVertex(name);
  }

  private numberOf(names: Map<string, number>, name: string): number {
    if (!names.has(name)) names.set(this.holdings.keep(name), names.size);
    return names.get(name) as number;
  }

  private addVertex(id: string): number {
    if (!this.vertices.has(id)) this.reading.sink.vertex(id);
    return this.numberOf(this.vertices, id);
  }

  private addEdges(source: string, interaction: string, targets: string[]): void {
    const { edges, holdings, reading } = this;
    if (interaction.length > MAX_INTERACTION)
      throw reading.overLimit("the length of the interaction", MAX_INTERACTION);
    const start = `${this.addVertex(source)} ${this.numberOf(this.interactions, interaction)} `;
    for (const target of targets) {
      const key = start + this.addVertex(target);
      if (edges.has(key)) this.repeats++;
      else {
        edges.add(holdings.keep(key));
        reading.edge(source, target, Object.assign(newRow(), { interaction }));
      }
    }
  }
}

/** Fields end at tabs if the file has any, so that names may hold spaces. A repeated edge counts once. */
export async function readSif(input: Input, reading: Reading): Promise<void> {
  const tabbed = input.headText
    .split(/[\r\n]/)
    .some((line) => !line.startsWith("#") && line.trim().includes("\t"));
  const reader = new SifReader(reading, tabbed);
  await eachLine(input, reading, (line) => reader.take(line));
  reader.close();
}
