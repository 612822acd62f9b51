/** Runs a compiled program on a graph. */
import { Direction, Run } from "../../generated/engine.js";
import type { IdIndex } from "../../graph/id-index.js";
import type { Layout } from "../../graph/layout.js";
import { bytesOf, createArena, releaseArena } from "../../runtime/arena.js";
import { INLINE_WORK, defineJob } from "../../runtime/job.js";
import { noteGarbage } from "../../runtime/garbage.js";
import { openExchange } from "../exchange.js";
import { runSlice } from "../loop.js";
import type { Cursor } from "../loop.js";
import type { Runner } from "../runner.js";
import { ScatterCombine } from "./computation.js";
import type { DividedOutputs, Outputs } from "./computation.js";
import { namingVertices } from "./faults.js";
import type { Inputs } from "./fields.js";
import { Instance } from "./instance.js";
import { Part } from "./part.js";
import { planPartition } from "./plan.js";
import type { PartitionPlan } from "./plan.js";
import { arrayType, builtInProgram } from "./program.js";
import type { ColumnArray, ProgramCode } from "./program.js";
import type { Strategy } from "./scatter.js";
import { checkStateFits } from "./state-size.js";

interface SliceInput {
  code: ProgramCode;
  layout: Layout;
  plans: PartitionPlan[];
  inputs: Inputs;
  strategy: Strategy;
  ids?: IdIndex;
  divided?: DividedOutputs;
  cursor: Cursor;
}

export const compiledSlice = defineJob(import.meta.url, "compiledSlice", (input: SliceInput, team) => {
  const { code, layout, plans, inputs, strategy, ids, divided, cursor } = input;
  const parts = layout.partitions.map(
    (partition, index) =>
      new Part(new Instance(code, partition, plans[index], team, ids), layout, inputs, strategy),
  );
  return () => {
    const exchange = openExchange(layout);
    return runSlice(new ScatterCombine(parts, layout, exchange, divided), cursor, exchange, team);
  };
});

/** Values for a program's `direction` field. */
export const DIRECTIONS = { out: Direction.Out, in: Direction.In, both: Direction.Both };

export interface ProgramCall {
  /** For number fields; an undefined one keeps its default. */
  parameters?: Record<string, number | boolean | undefined>;
  /** For columns, by position, and edge columns, by edge number. Each must be of its field's type. */
  columns?: Record<string, ColumnArray | undefined>;
  /** A graph derived from the runner's, to run on instead. */
  layout?: Layout;
  /** The columns that the caller returns without reading them. Where ids are divided among ranks, so are these. */
  returned?: readonly string[];
  isUsers?: boolean;
  asynchronous?: boolean;
}

export interface ProgramResult extends Outputs {
  ended: boolean;
  supersteps: number;
}

/** Every thread of a job gets its own copy of an array that is not in shared memory. */
function shared(values: ColumnArray): ColumnArray {
  if (values.length < INLINE_WORK || values.buffer instanceof SharedArrayBuffer) return values;
  const buffer = new SharedArrayBuffer(values.byteLength);
  new Uint8Array(buffer).set(bytesOf(values));
  noteGarbage(buffer.byteLength);
  return new (values.constructor as ReturnType<typeof arrayType>)(buffer);
}

function inputsOf({ manifest }: ProgramCode, { parameters = {}, columns = {} }: ProgramCall): Inputs {
  const inputs = { parameters: {} as Record<string, number>, columns: {} as Record<string, ColumnArray> };
  for (const [name, value] of Object.entries(parameters)) {
    if (!manifest.scalars.some((field) => field.name === name))
      throw new TypeError(`${manifest.name} has no ${name}`);
    if (value !== undefined) inputs.parameters[name] = Number(value);
  }
  for (const [name, values] of Object.entries(columns)) {
    if (!values) continue;
    const field = [...manifest.columns, ...manifest.edgeColumns].find((each) => each.name === name);
    if (!field || !(values instanceof arrayType(field.type))) {
      throw new TypeError(`${manifest.name} has no column ${name} that takes a ${values.constructor.name}`);
    }
    inputs.columns[name] = shared(values);
  }
  return inputs;
}

export async function runCompiled(
  runner: Runner,
  code: ProgramCode,
  call: ProgramCall,
): Promise<ProgramResult> {
  const { layout = runner.state.layout, returned = [], isUsers } = call;
  const { traversal = "auto", access = "auto" } = runner.options;
  checkStateFits(runner.call, code.manifest, layout, runner.context);
  const inputs = { ...inputsOf(code, call), isSaved: runner.options.checkpoint !== undefined };
  const arenas = layout.partitions.map((partition) => createArena(partition.heap));
  try {
    const plans = layout.partitions.map((partition, index) =>
      planPartition(arenas[index], partition, layout, code.manifest, runner.context.threads),
    );
    for (const { arena, run } of plans)
      Run.at(arena.heap, run).asynchronous = Number(call.asynchronous === true);
    const ids = isUsers ? runner.state.ids : undefined;
    const slice = { code, layout, plans, inputs, strategy: { traversal, access }, ids };
    const { division } = runner.state.ids;
    // A graph of one partition is whole on every rank.
    const divided = division && layout.group && { division, names: returned };
    const { output, ...end } = await namingVertices(ids, () =>
      runner.drive({
        identity: [code.manifest.name, code.digest].join(" ").trim(),
        isUsers,
        advance: (cursor, options) => compiledSlice({ ...slice, divided, cursor }, options),
      }),
    );
    return { ...output, ...end };
  } finally {
    arenas.forEach(releaseArena);
  }
}

/** Runs assembly/programs/`name`.as.ts. `Columns` states the types of the public columns that the caller reads. */
export async function runBuiltIn<Columns extends Outputs["columns"]>(
  runner: Runner,
  name: string,
  call: ProgramCall = {},
): Promise<ProgramResult & { columns: Columns }> {
  return (await runCompiled(runner, builtInProgram(name), call)) as ProgramResult & { columns: Columns };
}
