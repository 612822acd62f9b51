/** One text file on its way through the parser, block by block. */
import { Fault } from "../../generated/text.js";
import { createArena, releaseArena } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { Address } from "../../runtime/heap.js";
import { MAX_LINE_BYTES } from "../limits.js";
import type { Read } from "../source/bytes.js";
import type { OpenInput } from "../source/open-input.js";
import type { Staging } from "../staging/staging.js";
import { Blocks } from "./blocks.js";
import { longLineError, nulError, rowError, withLine } from "./faults.js";
import { parserKernels } from "./kernels.js";
import { placePlan } from "./layout.js";
import type { TextLayout } from "./layout.js";
import { COMMENT_MARKS, Lines } from "./lines.js";
import { parseBlock } from "./parse-block.js";
import type { ParsedChunk } from "./parse-block.js";
import { CHUNK_BYTES } from "./parse-chunk.js";

/** Enough chunks for each thread that the wait for the last one is short. */
const BLOCK_BYTES_PER_THREAD = 16 * CHUNK_BYTES;
const MAX_BLOCK_BYTES = 2 ** 26;

/** The layout is chosen from a block of one size, so that neither threads nor limits change it. */
const FIRST_BLOCK_BYTES = CHUNK_BYTES;
/** The first block grows until it has four lines that are no comments, or this size and one of them. */
const MAX_OPENING_BYTES = 2 ** 22;

/** About the bytes that take as long to parse as an edge does to visit. */
const BYTES_PER_WORK = 16;

/** Takes the rest of a block from `start` on, and gives where it stopped and how many lines lie before that. */
type BlockReader = (start: Address) => Promise<{ end: Address; lines: number }>;

export class TextFile {
  readonly lines: Lines;
  readonly arena: Arena;
  private readonly blockBytes: number;

  constructor(
    private readonly staging: Staging,
    readonly input: OpenInput,
    read: Read,
  ) {
    const { limits, context } = staging;
    this.arena = createArena(staging.arena.heap);
    this.lines = new Lines(
      input.name,
      this.arena,
      parserKernels(staging.arena),
      new Blocks(this.arena, read),
    );
    const best = Math.min(context.threads * BLOCK_BYTES_PER_THREAD, MAX_BLOCK_BYTES);
    this.blockBytes = Math.ceil(Math.min(limits.blockBytes ?? best, best));
  }

  /** Reads enough to choose a layout from. */
  async open(): Promise<void> {
    const { blocks } = this.lines;
    await blocks.advance(0, FIRST_BLOCK_BYTES);
    while (!blocks.ended && !this.hasOpening())
      await this.advance(blocks.start, blocks.bytesAfter(blocks.start));
  }

  /** Goes on with other text of the same file, which has `before` lines before it. */
  async restart(read: Read, before: number, bytes: number): Promise<Address> {
    await this.lines.blocks.settle();
    const blocks = (this.lines.blocks = new Blocks(this.arena, read));
    this.lines.before = before;
    await blocks.advance(0, bytes + FIRST_BLOCK_BYTES);
    return blocks.start;
  }

  /** Without `take`, it only checks that the text ends outside quotes, and counts the lines. */
  async parse(layout: TextLayout, start: Address, take?: (chunk: ParsedChunk) => void): Promise<void> {
    const { staging, lines } = this;
    const { scratches, spool, columnSpool, context } = staging;
    const plan = take && placePlan(this.arena, layout, staging.defaultWeight);
    const shared = { table: staging.idTable(0), scratches, spool, columnSpool, layout, plan };
    await this.eachBlock(start, async (start) => {
      const { end, ended } = lines.blocks;
      const parsed = await parseBlock(
        { ...shared, start, end },
        { ...context, work: (end - start) / BYTES_PER_WORK },
      );
      if (parsed.nul) throw nulError(lines, parsed.nul);
      for (const chunk of parsed.chunks) {
        if (chunk.fault) throw rowError(lines, layout, chunk.fault.kind, chunk.fault.row);
        take?.(chunk);
      }
      if (ended && parsed.end < end) throw rowError(lines, layout, Fault.OpenQuote, parsed.end);
      return parsed;
    });
  }

  async eachBlock(start: Address, read: BlockReader): Promise<void> {
    const { lines, input } = this;
    const { blocks } = lines;
    for (; ; start = blocks.start) {
      blocks.readAhead(this.blockBytes);
      const { end, lines: count } = await read(start);
      lines.before += lines.countBetween(blocks.start, start) + count;
      blocks.start = end;
      this.staging.context.onProgress?.({
        stage: "reading",
        done: input.storedBytesRead,
        total: input.storedBytes,
      });
      if (blocks.ended) return;
      await this.advance(end, this.blockBytes);
    }
  }

  async close(): Promise<void> {
    this.input.stop();
    await this.lines.blocks.settle();
    releaseArena(this.arena);
  }

  private async advance(from: Address, bytes: number): Promise<void> {
    const { lines } = this;
    const { blocks } = lines;
    this.staging.context.signal?.throwIfAborted();
    if (blocks.failure) throw withLine(blocks.failure.error, lines);
    const kept = blocks.bytesAfter(from);
    if (kept > MAX_LINE_BYTES) throw longLineError(lines, from);
    await blocks.advance(from, Math.min(Math.max(bytes, kept), MAX_LINE_BYTES + 1 - kept));
  }

  private hasOpening(): boolean {
    const { blocks } = this.lines;
    const [, , , fourth] = this.lines.from(blocks.start, `${COMMENT_MARKS}c`);
    // Rows may be very long, or start as comments do: with a hashtag, or with the "c" of DIMACS.
    const [any] = this.lines.from(blocks.start, COMMENT_MARKS);
    return Boolean(fourth ?? (any && blocks.bytesAfter(blocks.start) > MAX_OPENING_BYTES));
  }
}
