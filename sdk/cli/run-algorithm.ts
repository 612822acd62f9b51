/** What every algorithm's command does: check the outputs, load, run, and write. */
import { writeColumns } from "../formats/write/columns.js";
import { TABLE_FORMATS, tableChunks, writeOutput } from "../formats/write/output.js";
import type { TableFormat } from "../formats/write/output.js";
import type { Table } from "../formats/write/table.js";
import type { Graph } from "../graph/graph.js";
import { isFirstRank } from "../graph/ranks.js";
import { isStandardOutput, writeAtomically } from "../runtime/atomic-file.js";
import type { CallOptions } from "../runtime/options.js";
import { OUTPUT_FLAGS, RUN_FLAGS } from "./algorithm.js";
import type { Algorithm, OutputOptions, Result } from "./algorithm.js";
import type { Invocation } from "./command.js";
import { optionsOf } from "./flag.js";
import { graphOptions } from "./graph-flags.js";
import { groupTable } from "./groups.js";
import { listenForInterrupts } from "./interrupt.js";
import { divisionOf, outcomeOf, topGroups } from "./outcome.js";
import type { Outcome } from "./outcome.js";
import { checkOutputs, chooseFormat, jsonText, print } from "./output.js";
import { tell, tellNotices } from "./terminal/messages.js";
import { clearProgress } from "./terminal/progress.js";
import { withGraph } from "./with-graph.js";

/** Rows go to standard output, unless a terminal is there or another output has asked for it. */
function rowsPath({ out, outFormat, stats, report }: OutputOptions): string | undefined {
  if (out !== undefined) return out;
  if (outFormat !== undefined) return "-";
  return process.stdout.isTTY || [stats, report].some((path) => path && isStandardOutput(path))
    ? undefined
    : "-";
}

/** Whoever asks for an exact number of iterations expects no convergence. */
function warn({ stats, scalars }: Outcome, options: object): void {
  tellNotices(stats.notices);
  if (scalars.converged !== false || "iterations" in options) return;
  const rounds = scalars.iterations ?? stats.supersteps;
  tell(
    "warning",
    `The run has not converged after ${rounds} iterations; the values are those of the last one.`,
  );
}

/** A program may have nothing but aggregators. */
function hasRows({ columns }: Outcome): boolean {
  return Object.keys(columns).length > 0;
}

/** Returns the writer's notices. Where the ids are divided, all ranks take part. */
async function writeRows(
  path: string,
  outcome: Outcome,
  options: { format: TableFormat; top?: number; raw?: boolean; signal?: AbortSignal },
): Promise<string[]> {
  const { format, top, raw, signal } = options;
  const notices: string[] = [];
  const write = async (table: Table) =>
    writeOutput(path, format, await tableChunks(table, format, { raw, notices }), signal);
  const division = divisionOf(outcome);
  if (division) {
    const { DividedRows } = await import("./divided-rows.js");
    await new DividedRows(division, outcome, top).stream(notices, signal, write);
    return notices;
  }
  const groups = top === undefined ? undefined : topGroups(outcome, top);
  if (!groups) return (await writeColumns(path, outcome.columns, options)).notices;
  await write(groupTable(groups, notices));
  return notices;
}

async function show(graph: Graph, outcome: Outcome, output: OutputOptions): Promise<void> {
  const paths = [output.out, output.stats, output.report];
  if (process.stdout.isTTY && !paths.some((path) => path && isStandardOutput(path))) {
    const { shortTable, summary } = await import("./terminal/summary.js");
    const rows = output.out ? "" : shortTable(graph, outcome, output.top);
    if (isFirstRank()) await print(summary(graph, outcome) + rows);
    return;
  }
  if (!isFirstRank()) return;
  if (!hasRows(outcome) && !paths.slice(1).some((path) => path && isStandardOutput(path)))
    await writeAtomically(output.out ?? "-", [jsonText(outcome.scalars)]);
  if (Object.keys(outcome.remarks).length === 0) return;
  const { factLines } = await import("./terminal/table.js");
  process.stderr.write(factLines(outcome.remarks));
}

/** Of the ranks only the first hears signals, and only while it writes, when it has unfinished files to remove. */
async function interruptibly(call: CallOptions, write: (call: CallOptions) => Promise<void>): Promise<void> {
  if (call.signal || !isFirstRank()) return write(call);
  const { signal, finish } = listenForInterrupts();
  await write({ ...call, signal }).finally(finish);
}

export async function runAlgorithm<Options, Output extends Result>(
  algorithm: Algorithm<Options, Output>,
  invocation: Invocation,
): Promise<void> {
  const { flags, call, operands } = invocation;
  const output = optionsOf<OutputOptions>(OUTPUT_FLAGS, flags);
  const { top, raw, stats, report, out = rowsPath(output) } = output;
  if (isFirstRank()) await checkOutputs({ "--out": out, "--stats": stats, "--report": report }, invocation);
  const format = out === undefined ? undefined : chooseFormat("--out", out, TABLE_FORMATS, output.outFormat);
  const run = await algorithm.load(invocation);
  const divided = !report && !algorithm.needsAllIds?.(invocation);

  const runOn = async (graph: Graph) => {
    const options = {
      ...optionsOf<Options>([...(algorithm.flags ?? []), ...RUN_FLAGS], flags, graph),
      ...call,
    };
    const outcome = outcomeOf(algorithm, await run(graph, options), options);
    const takesPart = isFirstRank() || divisionOf(outcome) !== undefined;
    const save = async (call: CallOptions) => {
      clearProgress();
      if (isFirstRank()) warn(outcome, options);
      const { signal } = call;
      if (out && format && hasRows(outcome))
        tellNotices(await writeRows(out, outcome, { format, top, raw, signal }));
      if (stats && isFirstRank())
        await writeAtomically(stats, [jsonText({ ...outcome.stats, result: outcome.scalars })], call);
    };
    if (takesPart) await interruptibly(call, save);
    if (report) {
      // The page draws some of the edges, so all ranks take part in making it.
      const { reportPage } = await import("./report/page.js");
      const page = await reportPage({
        algorithm: algorithm.name,
        path: operands.graph,
        graph,
        outcome,
        call,
      });
      if (isFirstRank()) await interruptibly(call, (call) => writeAtomically(report, [page], call));
    }
    if (takesPart) await show(graph, outcome, { ...output, out });
  };
  await withGraph(invocation, runOn, graphOptions(flags), { divided });
}
