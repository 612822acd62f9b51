/** One run of a JavaScript program, as the runner drives it. When the program changes the graph, the run moves. */
import type { Cursor, Slice } from "../../engine/loop.js";
import type { Runner, Session } from "../../engine/runner.js";
import { releaseLayout } from "../../graph/state.js";
import type { GraphState } from "../../graph/state.js";
import { factsOf } from "../../partition/build-graph.js";
import { releaseArena } from "../../runtime/arena.js";
import type { Arena } from "../../runtime/arena.js";
import type { JobOptions } from "../../runtime/context.js";
import type { Params } from "../options.js";
import type { Changes } from "./changes.js";
import type { Outputs } from "./computation.js";
import type { Outline } from "./definition.js";
import type { ScriptFile } from "./module.js";
import { Control, planRun } from "./plan.js";
import type { RunPlan } from "./plan.js";
import { scriptSlice } from "./slice.js";
import type { Snapshot } from "./snapshot.js";
import type { Edit } from "./topology/resolve.js";
import { createNameLog } from "./undeclared.js";

export class ScriptSession implements Session<Outputs> {
  readonly isUsers = true;
  readonly identity: string;
  usedWeights = false;
  readonly undeclared = createNameLog();
  /** The graph that the program has made, which belongs to the session until it is taken. */
  private changed?: GraphState;
  private plan?: RunPlan;
  private readonly arenas: Arena[] = [];
  private readonly history: Changes[] = [];
  private carried?: Snapshot;

  constructor(
    private readonly runner: Runner,
    private readonly input: GraphState,
    private readonly file: ScriptFile,
    private readonly outline: Outline,
    private readonly params: Params,
  ) {
    this.identity = `${file.name} ${file.digest}`;
  }

  get state(): GraphState {
    return this.changed ?? this.input;
  }

  async advance(cursor: Cursor, options: JobOptions): Promise<Slice<Outputs>> {
    const { state, file, params, undeclared, history, carried, runner } = this;
    const { layout } = state;
    const plan = (this.plan ??= planRun(
      layout,
      options.threads,
      this.outline.edges !== undefined,
      this.arenas,
    ));
    const { traversal = "auto" } = runner.options;
    const setting = { file, params, undeclared, facts: factsOf(state), layout, plan, traversal };
    this.carried = undefined;
    const { slice, snapshot } = await scriptSlice({ setting, past: { history, carried }, cursor }, options);
    this.usedWeights ||= plan.control[Control.UsedWeights] !== 0;
    if (snapshot) await this.move(snapshot);
    return slice;
  }

  /** Makes the changed graph the caller's. */
  takeChanged(): GraphState | undefined {
    const { changed } = this;
    this.changed = undefined;
    return changed;
  }

  release(): void {
    this.dropPlan();
    if (this.changed) releaseLayout(this.changed.layout);
  }

  private dropPlan(): void {
    this.arenas.splice(0).forEach(releaseArena);
    this.plan = undefined;
  }

  private async move({ summary, shares }: Snapshot): Promise<void> {
    this.dropPlan();
    for (const changes of summary.history.slice(this.history.length)) await this.apply(changes);
    if (!summary.pending) return void (this.carried = { summary, shares });
    const { renamed, newcomers, dropped } = await this.apply(summary.pending);
    const globals = { ...summary.globals, dropped: summary.globals.dropped + dropped };
    this.carried = {
      summary: { ...summary, globals, history: [], pending: undefined },
      shares: [...shares.map((share) => ({ ...share, renamed })), { bytes: newcomers }],
    };
  }

  private async apply(changes: Changes): Promise<Edit> {
    const { runner, file, outline } = this;
    const { rebuild } = await import("./topology/rebuild.js");
    const context = { ...runner.context, onProgress: undefined };
    const { state, edit } = await rebuild(this.state, changes, { file, ...outline }, context);
    if (this.changed) releaseLayout(this.changed.layout);
    this.changed = state;
    if (runner.options.checkpoint) this.history.push(changes);
    return edit;
  }
}
