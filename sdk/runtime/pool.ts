/**
 * The process's one pool of workers. Leaders come first: a job that finds every worker busy takes one from
 * another job's helpers, or asks a leader to yield; if none does, it gets one of as many spare workers again.
 * Workers that are left over help the running jobs.
 */
import { Piscina } from "piscina";
import type { JobOptions } from "./context.js";
import { RunError, messageOf, unpackError } from "./errors.js";
import { MAX_THREADS, defaultThreads } from "./machine.js";
import { adopt } from "./realm.js";
import type { JobCall, Task, TaskResult } from "./task.js";
import { Control } from "./team.js";

/** A stopped team leaves within one chunk. A thread that takes longer is stuck in a program's loop. */
const STUCK_AFTER_MS = 400;
/** How long a job waits for a leader to yield, which one in a long superstep or a step of a load cannot. */
const PATIENCE_MS = 25;
const IDLE_WORKER_MS = 10_000;
const PROGRESS_EVERY_MS = 100;

let piscina: Piscina<Task, TaskResult> | undefined;
let busyWorkers = 0;
let patienceTimer: NodeJS.Timeout | undefined;
const waiting: Run[] = [];
const running: Run[] = [];

function workers(): Piscina<Task, TaskResult> {
  piscina ??= new Piscina<Task, TaskResult>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: 0,
    // `schedule` holds the real bound. The slack covers workers that are being replaced.
    maxThreads: 3 * MAX_THREADS,
    idleTimeout: IDLE_WORKER_MS,
    // An idle worker keeps its event loop running, so that it hears requests to collect garbage.
    atomics: "disabled",
    recordTiming: false,
    // Flags such as --input-type describe the application's entry point and would break a worker's.
    execArgv: [],
  }).on("error", () => {
    // A worker that dies while idle harms no job, and the next task starts a new one.
  });
  return piscina;
}

class Run {
  readonly control: Control;
  /** The places of the threads that are on the job now, and of those among them who were asked to leave. */
  readonly members = new Set<number>();
  readonly dismissed = new Set<number>();
  readonly queuedAt = performance.now();
  ended = false;
  private output: unknown;
  private failure?: { error: unknown };
  private readonly killSwitches = new Set<AbortController>();
  private stuckTimer?: NodeJS.Timeout;
  private readonly progressTimer?: NodeJS.Timeout;

  constructor(
    private readonly call: JobCall,
    readonly options: JobOptions,
    private readonly resolve: (output: unknown) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.control = new Control(Control.allocate(options.threads));
    options.signal?.addEventListener("abort", this.onAbort);
    if (options.onProgress) this.progressTimer = setInterval(this.reportProgress, PROGRESS_EVERY_MS);
  }

  addMember(): void {
    let thread = 0;
    while (this.members.has(thread)) thread++;
    this.members.add(thread);
    busyWorkers++;
    void this.runMember(thread);
  }

  /** Returns false if the job has no helper to give. */
  dismissHelper(): boolean {
    const helper = [...this.members].find((thread) => thread > 0 && !this.dismissed.has(thread));
    if (helper === undefined) return false;
    this.dismissed.add(helper);
    this.control.setDismissed(helper, true);
    return true;
  }

  private async runMember(thread: number): Promise<void> {
    const killSwitch = new AbortController();
    this.killSwitches.add(killSwitch);
    const task = { ...this.call, control: this.control.buffer, thread, threads: this.options.threads };
    try {
      const { output, error } = await workers().run(task, { signal: killSwitch.signal });
      if (error) this.fail(unpackError(error));
      if (thread === 0) this.output = adopt(output);
    } catch (cause) {
      this.fail(new RunError("WORKER_DIED", `A worker thread died: ${messageOf(cause)}`, { cause }));
    }
    this.killSwitches.delete(killSwitch);
    this.members.delete(thread);
    busyWorkers--;
    // A helper that leaves unasked has seen the job end, though the leader's result may still be on its way.
    if (this.dismissed.delete(thread)) this.control.setDismissed(thread, false);
    else this.ended = true;
    if (this.members.size === 0) this.settle();
    schedule();
  }

  private fail(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    this.ended = true;
    this.control.stop();
    if (this.members.size === 0) return this.settle();
    this.stuckTimer = setTimeout(() => this.killSwitches.forEach((each) => each.abort()), STUCK_AFTER_MS);
  }

  private settle(): void {
    for (const list of [waiting, running]) if (list.includes(this)) list.splice(list.indexOf(this), 1);
    if (!this.failure) this.reportProgress();
    clearTimeout(this.stuckTimer);
    clearInterval(this.progressTimer);
    this.options.signal?.removeEventListener("abort", this.onAbort);
    if (this.failure) this.reject(this.failure.error);
    else this.resolve(this.output);
  }

  private readonly onAbort = (): void => this.fail(this.options.signal?.reason);

  private readonly reportProgress = (): void => {
    const { stage, onProgress } = this.options;
    try {
      if (stage && !this.failure) onProgress?.({ stage, ...this.control.readProgress() });
    } catch (error) {
      this.fail(error);
    }
  };
}

function schedule(): void {
  // One worker for each core, unless a job asks for more threads than that.
  const capacity = [...running, ...waiting].reduce(
    (most, run) => Math.max(most, run.options.threads),
    defaultThreads(),
  );
  const room = ({ queuedAt }: Run) => (performance.now() - queuedAt >= PATIENCE_MS ? 2 : 1) * capacity;
  while (waiting.length > 0 && busyWorkers < room(waiting[0])) {
    running.push(waiting[0]);
    waiting.shift()?.addMember();
  }
  clearTimeout(patienceTimer);
  if (waiting.length > 0 && busyWorkers < 2 * capacity) patienceTimer = setTimeout(schedule, PATIENCE_MS);
  const leaving = running.reduce((sum, run) => sum + (run.ended ? run.members.size : run.dismissed.size), 0);
  const active = running.filter((run) => !run.ended);
  for (let needed = waiting.length - leaving; needed > 0; needed--) {
    if (active.some((run) => run.dismissHelper())) continue;
    for (const run of active) run.control.askToYield();
    break;
  }
  for (const run of active) {
    while (waiting.length === 0 && busyWorkers < capacity && run.members.size < run.options.threads) {
      run.addMember();
    }
  }
}

export function runOnPool(call: JobCall, options: JobOptions): Promise<unknown> {
  return new Promise((resolve, reject) => {
    options.signal?.throwIfAborted();
    waiting.push(new Run(call, options, resolve, reject));
    schedule();
  });
}
