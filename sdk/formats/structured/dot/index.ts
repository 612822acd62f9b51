/** Graphviz's DOT language: tokens, then flat statements, then their meaning. */
import type { Input } from "../../input.js";
import { Drafts } from "./drafts.js";
import { DotGraph } from "./graph.js";
import { parseDrafts } from "./statements.js";
import { Tokenizer } from "./tokens.js";
import type { Reading } from "../reading.js";

/** Parsing this many takes a few milliseconds. */
const WORDS_PER_BATCH = 2 ** 10;

export async function readDot(input: Input, reading: Reading): Promise<void> {
  const { sink } = reading;
  const [tokenizer, drafts] = [new Tokenizer(reading), new Drafts(reading)];
  const graph = new DotGraph(reading, drafts, input);

  async function applyReady(): Promise<void> {
    const { line } = reading;
    const steps = graph.apply(parseDrafts(drafts.take(), drafts.directed, reading));
    do await sink.drain();
    while (!steps.next().done);
    reading.line = line;
  }

  async function take(piece?: string): Promise<void> {
    for (const token of tokenizer.take(piece)) {
      drafts.add(token);
      if (drafts.readyWords >= WORDS_PER_BATCH) await applyReady();
    }
    await applyReady();
  }

  // DOS ended text files with a control character.
  for await (const piece of input.text()) await take(piece.replaceAll("\x1a", " "));
  await take();
  drafts.close();
  reading.directed = drafts.directed;
  sink.declareDefaultWeight(1);
  await graph.close();
}
