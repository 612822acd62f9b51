/** Runs a user's compiled program for `runProgram`. */
import { useWeights } from "../../engine/arguments.js";
import type { ColumnArray, ProgramCode } from "../../engine/compiled/program.js";
import { runCompiled } from "../../engine/compiled/run.js";
import type { ProgramCall, ProgramResult } from "../../engine/compiled/run.js";
import type { AsynchronousOptions } from "../../engine/run-options.js";
import type { Runner } from "../../engine/runner.js";
import type { GraphState } from "../../graph/state.js";
import { withNumberedEdges } from "../../partition/derive.js";
import { bytesOf } from "../../runtime/arena.js";
import { RunError } from "../../runtime/errors.js";
import type { Params } from "../options.js";
import { compileProgram } from "./compile-program.js";
import { inputColumns } from "./input-columns.js";
import { PROGRAM_CODE } from "./kind.js";
import type { CompiledProgram } from "./kind.js";
import { tidyFailure } from "./messages.js";
import { noticesOf, unpassedPropertyNotices } from "./notices.js";
import { scalarParameters } from "./parameters.js";
import { resultsOf } from "./results.js";
import type { Results } from "./results.js";
import { digestOf } from "./sources.js";
import { Turns } from "./turns.js";

/** By layout. A heap has one place for a program's constants, and starting a program overwrites it. */
const staticData = new Turns<object>();

async function codeOf(program: string | URL | CompiledProgram, signal?: AbortSignal): Promise<ProgramCode> {
  const isPath = typeof program === "string" || program instanceof URL;
  return PROGRAM_CODE.get(isPath ? await compileProgram(program, { signal }) : program) as ProgramCode;
}

/** A checkpoint knows a function only by its text, so the columns that functions gave become part of the program. */
function identified(
  { options }: Runner,
  code: ProgramCode,
  params: Params,
  columns: Record<string, ColumnArray>,
): ProgramCode {
  const computed = Object.keys(columns).filter((name) => typeof params[name] === "function");
  if (!options.checkpoint || computed.length === 0) return code;
  return { ...code, digest: digestOf(code.digest ?? "", ...computed.map((name) => bytesOf(columns[name]))) };
}

async function execute(runner: Runner, code: ProgramCode, call: ProgramCall): Promise<ProgramResult> {
  const { state, context } = runner;
  const { hasStaticData, edgeColumns } = code.manifest;
  const runOn = ({ layout }: GraphState) => {
    const run = () => runCompiled(runner, code, { ...call, layout });
    return hasStaticData ? staticData.take(layout, context.signal, run) : run();
  };
  try {
    return await (edgeColumns.length > 0 ? withNumberedEdges(state, context, runOn) : runOn(state));
  } catch (error) {
    if (!(error instanceof RunError && error.code === "PROGRAM_FAILED")) throw error;
    throw new RunError(error.code, tidyFailure(error.message));
  }
}

/** `halted` is false if `maxSupersteps` cut the run off. */
export async function runCompiledProgram(
  runner: Runner,
  program: string | URL | CompiledProgram,
  params: Params = {},
): Promise<Results & { halted: boolean }> {
  const code = await codeOf(program, runner.context.signal);
  const { manifest } = code;
  const parameters = scalarParameters(runner, manifest, params);
  const columns = await inputColumns(runner, manifest, params);
  for (const text of [...noticesOf(code), ...unpassedPropertyNotices(runner.state, manifest, params)])
    runner.notice(text);
  if (manifest.readsWeights) useWeights(runner);
  const { asynchronous }: AsynchronousOptions = runner.options;
  const outputs = await execute(runner, identified(runner, code, params, columns), {
    parameters,
    columns,
    asynchronous,
    returned: manifest.columns.map(({ name }) => name),
    isUsers: true,
  });
  return { ...(await resultsOf(runner, manifest, outputs)), halted: outputs.ended };
}
