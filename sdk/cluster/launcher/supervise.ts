/** Runs a job to its end: when a rank is lost, it starts the job again on the hosts that still answer. */
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { OptionError, RunError } from "../../runtime/errors.js";
import type { CallOptions } from "../../runtime/options.js";
import { VARIABLES } from "../environment.js";
import { DEFAULT_RANK_TIMEOUT } from "../options.js";
import type { ClusterOptions } from "../options.js";
import { Loss, runAttempt } from "./attempt.js";
import type { Attempt } from "./attempt.js";
import { countRanks, seatRanks } from "./hosts.js";
import type { Seats } from "./hosts.js";
import { findMpirun, hostAnswers } from "./mpirun.js";
import type { Mpirun } from "./mpirun.js";

export interface Job
  extends ClusterOptions, CallOptions, Pick<Attempt, "readsInput" | "onMessage" | "onOutput"> {
  /** The public function's name, for messages. */
  readonly call: string;
  /** The script that every rank runs, and its arguments. */
  readonly script: readonly string[];
  readonly hasCheckpoints: boolean;
  readonly minRanks: number;
  readonly retries: number;
  /** Told before each new attempt. */
  readonly onRecovery?: (notice: string) => void;
}

/** Starting a process on a host takes a log-in, which may be slow however short `rankTimeout` is. */
const MIN_PROBE_SECONDS = 10;

/** Ranks on this machine get a folder of their own for temporary files, since one that is killed removes none. */
async function attemptIn(attempt: Attempt): Promise<void> {
  if (!attempt.seats.has(undefined)) return runAttempt(attempt);
  const TMPDIR = mkdtempSync(join(tmpdir(), "scatter-combine-"));
  try {
    await runAttempt({ ...attempt, variables: { ...attempt.variables, TMPDIR } });
  } finally {
    rmSync(TMPDIR, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function seatsLeft(
  mpirun: Mpirun,
  seats: Seats,
  seconds: number,
  signal?: AbortSignal,
): Promise<Seats> {
  const answers = await Promise.all(
    [...seats.keys()].map((host) => !host || hostAnswers(mpirun, host, seconds, signal)),
  );
  signal?.throwIfAborted();
  return new Map([...seats].filter((_, index) => answers[index]));
}

/** Why the job cannot be started again, if it cannot. */
function obstacleOf(job: Job, loss: Loss, recoveries: number): string | undefined {
  if (!job.hasCheckpoints)
    return loss.hadStarted ? "With `checkpoint.dir`, the job would recover by itself." : "";
  if (job.readsInput) return "Standard input cannot be read again; to recover, the job needs a file.";
  if (recoveries === job.retries)
    return `The job has used all its \`retries\` (${job.retries}); run it again to go on from its last checkpoint.`;
  return undefined;
}

export async function supervise(job: Job): Promise<void> {
  const { call, minRanks, signal, rankTimeout = DEFAULT_RANK_TIMEOUT } = job;
  let seats = seatRanks(call, job);
  if (countRanks(seats) < minRanks)
    throw new OptionError(
      "BAD_OPTION",
      `${call}: \`minRanks\` is ${minRanks}, more than the ${countRanks(seats)} that start.`,
    );
  const mpirun = findMpirun();
  const { NODE_OPTIONS } = process.env;
  const settings = {
    ...(NODE_OPTIONS && { NODE_OPTIONS }),
    [VARIABLES.job]: randomUUID(),
    [VARIABLES.rankTimeout]: String(rankTimeout),
    [VARIABLES.terminal]: process.stdout.isTTY ? "1" : "",
  };
  const command = [process.execPath, ...job.script];
  for (let recoveries = 0; ; recoveries++) {
    signal?.throwIfAborted();
    try {
      const variables = { ...settings, [VARIABLES.recoveries]: String(recoveries) };
      return await attemptIn({ ...job, mpirun, seats, command, variables, rankTimeout });
    } catch (loss) {
      if (!(loss instanceof Loss)) throw loss;
      const giveUp = (reason: string) =>
        new RunError(loss.hadStarted ? "RANK_LOST" : "LAUNCH_FAILED", `${loss.message}. ${reason}`.trim());
      const obstacle = obstacleOf(job, loss, recoveries);
      if (obstacle !== undefined) throw giveUp(obstacle);
      const left = await seatsLeft(mpirun, seats, Math.max(rankTimeout, MIN_PROBE_SECONDS), signal);
      const [ranks, lost] = [countRanks(left), [...seats.keys()].filter((host) => !left.has(host))];
      if (!loss.hadStarted && lost.length === 0) throw giveUp("");
      const without = lost.length > 0 ? `, without ${lost.join(", ")}` : "";
      if (ranks < minRanks)
        throw giveUp(`That leaves ${ranks} of the ranks${without}, and \`minRanks\` is ${minRanks}.`);
      job.onRecovery?.(
        `${loss.message}. Starting again from the last checkpoint on ${ranks} rank${ranks > 1 ? "s" : ""}${without}.`,
      );
      seats = left;
    }
  }
}
