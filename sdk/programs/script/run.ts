/** Runs a Pregel or partition-centric program. */
import { useWeights } from "../../engine/arguments.js";
import type { Runner } from "../../engine/runner.js";
import type { Column } from "../../graph/column.js";
import { Graph } from "../../graph/graph.js";
import { ranksOf } from "../../graph/ranks.js";
import type { GraphState } from "../../graph/state.js";
import { withNumberedEdges } from "../../partition/derive.js";
import { RunError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/numbers.js";
import type { Params } from "../options.js";
import type { ProgramOutcome } from "../result.js";
import { columnOf } from "./columns.js";
import { findScript, outlineScript } from "./module.js";
import { checkParams } from "./params.js";
import { ScriptSession } from "./session.js";
import { namesIn, undeclaredNotices } from "./undeclared.js";

async function finish(
  runner: Runner,
  session: ScriptSession,
  describe: (undeclared: string[]) => string[],
): Promise<ProgramOutcome> {
  const { output, ended } = await runner.drive(session);
  const { aggregators, globals } = output;
  const columns: [string, Column<unknown>][] = [];
  for (const each of output.columns) {
    columns.push([each.name, await columnOf(session.state.ids, each, runner.context.signal)]);
  }
  if (globals.dropped > 0) {
    const count = grouped(globals.dropped);
    runner.notice(`Messages and new edges to missing vertices were dropped: ${count}.`);
  }
  const ranks = ranksOf(runner.state.layout);
  await ranks.meet();
  for (const text of describe(ranks.gatherValues(namesIn(session.undeclared)).flat())) runner.notice(text);
  const changed = session.takeChanged();
  if (session.usedWeights && !changed) useWeights(runner);
  return {
    columns: Object.fromEntries(columns),
    edgeColumns: {},
    aggregators,
    masterState: globals.masterState,
    halted: ended,
    graph: changed && new Graph(changed),
  };
}

export async function runScript(
  runner: Runner,
  program: string | URL,
  given: Params,
): Promise<ProgramOutcome> {
  const { state, context } = runner;
  const file = findScript(program);
  const outline = await outlineScript(file, { ...context, threads: 1, work: Infinity });
  const params = checkParams(runner, file.name, outline.params, given);
  for (const text of outline.notices) runner.notice(text);
  const describe = (names: string[]) => undeclaredNotices(file.name, names, Object.keys(params));
  const runOn = async (input: GraphState) => {
    const session = new ScriptSession(runner, input, file, outline, params);
    try {
      return await finish(runner, session, describe);
    } catch (error) {
      // A failed run has no notices, and an undeclared parameter is a likely cause.
      if (error instanceof RunError && error.code === "PROGRAM_FAILED")
        error.message = [error.message, ...describe(namesIn(session.undeclared))].join("\n");
      throw error;
    } finally {
      session.release();
    }
  };
  return outline.seesEdges && state.edgeColumns.size > 0
    ? withNumberedEdges(state, context, runOn)
    : runOn(state);
}
