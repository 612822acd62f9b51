/**
 * A thread of its own in every rank, so that a rank which is merely busy still gives signs of life. Ranks form a
 * ring: each sends heartbeats to the next, and ends the job when the one before it has been silent for too long.
 */
import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { isSupervised } from "../environment.js";
import { report } from "../reports.js";
import { abortJob } from "./abort.js";
import { receiveAny } from "./posts.js";
import { Channel, Life, Word, wordsOf } from "./shared.js";
import { Transfers, nap } from "./transfers.js";

export interface Watch {
  readonly rank: number;
  readonly ranks: number;
  readonly shared: SharedArrayBuffer;
  readonly timeoutSeconds: number;
}

const BEAT_MS = 250;

/** The first heartbeat may take this much longer, since all ranks have to start and find each other. */
const START_MS = 120_000;

/** How often blocks in flight are moved on while the leader computes. */
const PROGRESS_MS = 0.2;

/** Our launcher ends the job as soon as it hears. A rank that outlives this is the one that was cut off. */
const LAUNCHER_GRACE_MS = 2000;

const { rank, ranks, shared, timeoutSeconds } = workerData as Watch;
const words = wordsOf(shared);
const [next, previous] = [(rank + 1) % ranks, (rank + ranks - 1) % ranks];
const heartbeat = new Transfers();

/** Counted in beats and not by the clock, so that a job that was suspended as a whole goes on. */
let missedBeats = -START_MS / BEAT_MS;

/** Open MPI's daemon on a host that is cut off would wait for its launcher until TCP gives up. */
function endHost(): never {
  try {
    if (/^(orted|prted)\n/.test(readFileSync(`/proc/${process.ppid}/comm`, "utf8")))
      process.kill(process.ppid, "SIGKILL");
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
  process.exit(1);
}

function giveUp(): never {
  const host = (receiveMessageOnPort(parentPort!)?.message as string[] | undefined)?.[previous] ?? "its host";
  if (!isSupervised()) abortJob(`Rank ${previous} on ${host} has not answered for ${timeoutSeconds} s.`);
  report({ kind: "silent", rank: previous, host });
  nap(LAUNCHER_GRACE_MS);
  endHost();
}

function listen(): void {
  while (receiveAny(Channel.Heartbeat)) missedBeats = 0;
}

function beat(isRunning: boolean): void {
  if (isSupervised()) report({ kind: "alive", rank, host: hostname(), pid: process.pid });
  if (isRunning && heartbeat.areDone()) heartbeat.send(Uint8Array.of(1), next, Channel.Heartbeat);
  if (++missedBeats * BEAT_MS > timeoutSeconds * 1000) giveUp();
}

for (let nextBeat = 0; ;) {
  const bell = Atomics.load(words, Word.Bell);
  const isRunning = Atomics.compareExchange(words, Word.Life, Life.Leaving, Life.Left) === Life.Running;
  if (isRunning) listen();
  if (performance.now() >= nextBeat) {
    nextBeat = performance.now() + BEAT_MS;
    beat(isRunning);
  }
  Atomics.wait(words, Word.Bell, bell, words[Word.Overlapping] ? PROGRESS_MS : nextBeat - performance.now());
}
