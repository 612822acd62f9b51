/** One thread's hold on a run: the program, what it may read, and the records that it has written in this chunk. */
import { quoteId } from "../../engine/arguments.js";
import type { Traversal } from "../../engine/run-options.js";
import { valueReader } from "../../graph/column.js";
import type { PropertyValue } from "../../graph/column.js";
import { idReader } from "../../graph/id-index.js";
import type { Id } from "../../graph/id-index.js";
import type { Layout } from "../../graph/layout.js";
import { findProperty } from "../../graph/properties.js";
import type { GraphFacts } from "../../graph/staged.js";
import { InputError, RunError, ScatterCombineError, messageOf } from "../../runtime/errors.js";
import { TeamStopped } from "../../runtime/team.js";
import type { Team } from "../../runtime/team.js";
import type { Params } from "../options.js";
import { aggregatorsOf, combineOf } from "./definition.js";
import type { Aggregator, Combine, Script } from "./definition.js";
import { firstGlobals, isBlank } from "./globals.js";
import type { Globals } from "./globals.js";
import { withStackOf } from "./module.js";
import type { ScriptFile } from "./module.js";
import { Control } from "./plan.js";
import type { RunPlan } from "./plan.js";
import { RecordWriter } from "./record-writer.js";
import { Channel } from "./records.js";
import { HeapRecords, encode } from "./region.js";
import type { Region } from "./region.js";
import { watchedParams } from "./undeclared.js";

/** Plain, cloneable data. */
export interface Setting {
  readonly file: ScriptFile;
  readonly params: Params;
  /** The names that the program read from `params` without declaring them. */
  readonly undeclared: SharedArrayBuffer;
  readonly facts: GraphFacts;
  readonly layout: Layout;
  readonly plan: RunPlan;
  readonly traversal: Traversal;
}

/** Where a program was when something went wrong. `vertex` is absent outside any vertex's turn. */
export function placeOf(file: ScriptFile, superstep: number, vertex?: Id): string {
  return `${file.name} failed in superstep ${superstep}${vertex === undefined ? "" : ` at vertex ${quoteId(vertex)}`}`;
}

export class Host {
  readonly out = new RecordWriter();
  readonly params: Params;
  readonly combine?: Combine;
  readonly aggregators: Aggregator[];
  readonly idAt: (position: number) => Id;
  /** As of the last `refresh`. */
  superstep = 0;
  globals: Globals;
  private edition = -1;
  private readonly home: HeapRecords;
  private readonly aggregatorIndexes: Map<string, number>;
  private readonly partials: ({ value: unknown } | undefined)[];
  private readonly properties = new Map<string, (index: number) => PropertyValue>();
  private usedWeights = false;

  constructor(
    readonly setting: Setting,
    readonly script: Script,
    readonly team: Team,
  ) {
    this.params = watchedParams(setting.params, setting.undeclared);
    this.combine = script.combine && combineOf(script.combine);
    this.aggregators = aggregatorsOf(script);
    this.aggregatorIndexes = new Map(this.aggregators.map(({ name }, index) => [name, index]));
    this.partials = this.aggregators.map(() => undefined);
    this.globals = firstGlobals(this.aggregators);
    this.idAt = idReader(setting.facts.ids);
    this.home = new HeapRecords(setting.layout.partitions[0].heap);
  }

  /** Catches up with the leader. */
  refresh(): void {
    const { control } = this.setting.plan;
    this.superstep = control[Control.Superstep] | 0;
    if (this.edition === control[Control.Edition]) return;
    this.edition = control[Control.Edition];
    const at = control[Control.Globals];
    this.globals =
      at === 0 ? firstGlobals(this.aggregators) : (this.home.value(this.home.seek(at)) as Globals);
  }

  /** For the leader. `region` is the first partition's, and must last through the next superstep. */
  publish(globals: Globals, region: Region): void {
    const { control } = this.setting.plan;
    if (isBlank(globals) && control[Control.Globals] === 0) return;
    control[Control.Globals] = isBlank(globals) ? 0 : region.keep(encode(globals), 0);
    control[Control.Edition]++;
    this.refresh();
  }

  aggregatorIndex(name: string): number {
    const index = this.aggregatorIndexes.get(name);
    if (index !== undefined) return index;
    throw new RangeError(`there is no aggregator ${quoteId(name)}; declare it in \`aggregators\``);
  }

  aggregate(name: string, given: unknown): void {
    const index = this.aggregatorIndex(name);
    const partial = this.partials[index];
    // A combiner may modify or keep its arguments.
    const value = typeof given === "object" ? encode(given).value(0) : given;
    if (partial) partial.value = this.aggregators[index].combine(partial.value, value);
    else this.partials[index] = { value };
  }

  /** Partial values go by chunk, not by thread, so that a sum of floats is the same on any team. */
  writePartials(): void {
    this.partials.forEach((partial, index) => {
      if (partial) this.out.put(index, 0, Channel.Aggregate, partial.value);
      this.partials[index] = undefined;
    });
  }

  property(scope: "vertex" | "edge", name: string, index: number): PropertyValue {
    const { facts, file } = this.setting;
    let reader = this.properties.get(scope + name);
    if (!reader) {
      reader = valueReader(findProperty(file.name, facts, scope, name), facts.ids);
      this.properties.set(scope + name, reader);
    }
    return reader(index);
  }

  /** Call it before the program sees a weight. */
  useWeights(): void {
    if (this.usedWeights) return;
    const { facts, file, plan } = this.setting;
    if (facts.weightFault) throw new InputError("BAD_WEIGHT", `${file.name}: ${facts.weightFault}`);
    this.usedWeights = true;
    plan.control[Control.UsedWeights] = 1;
  }

  failure(error: unknown, position?: number, where = ""): unknown {
    if (error instanceof ScatterCombineError || error instanceof TeamStopped) return error;
    const vertex = position === undefined ? undefined : this.idAt(position);
    const place = placeOf(this.setting.file, this.superstep, vertex) + where;
    return withStackOf(error, new RunError("PROGRAM_FAILED", `${place}: ${messageOf(error)}`));
  }
}
