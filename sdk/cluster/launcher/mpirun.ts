/** Starts and stops Open MPI's launcher. */
import { spawn, spawnSync } from "node:child_process";
import type { ChildProcess, StdioOptions } from "node:child_process";
import { OptionError } from "../../runtime/errors.js";
import { shieldWord } from "../environment.js";
import { INSTALL_MPI, loadKoffi } from "../mpi/library.js";
import { countRanks } from "./hosts.js";
import type { Seats } from "./hosts.js";
import { dialectOf, environmentFor } from "./settings.js";
import type { Settings } from "./settings.js";

/** Debian's own name for it comes second: there, `mpirun` may be another MPI's. */
const NAMES = ["mpirun", "mpirun.openmpi"];

/** A rank is a team of threads, so it is bound to no core; and the user chose how many there are. */
const ALWAYS = ["--allow-run-as-root", "--oversubscribe", "--bind-to", "none"];

/** mpirun gives its ranks a second to clean up. It needs longer only when it is waiting for a lost host. */
const STOP_GRACE_MS = 3000;

export interface Mpirun {
  readonly command: string;
  readonly majorVersion: number;
}

/** Finds Open MPI's launcher, or says what to install. */
export function findMpirun(): Mpirun {
  for (const command of NAMES) {
    const version = /\((?:Open MPI|Open ?RTE)\) (\d+)/.exec(String(spawnSync(command, ["--version"]).stdout));
    if (!version) continue;
    loadKoffi();
    return { command, majorVersion: Number(version[1]) };
  }
  throw new OptionError(
    "NO_MPI",
    `Running on \`ranks\` needs Open MPI's mpirun, which was not found. ${INSTALL_MPI}`,
  );
}

/**
 * mpirun listens on every address, whichever interface it is told to use. Where the system allows it, these words
 * give the job a network of its own, with nothing but loopback.
 */
function privateNetwork(): string[] {
  const asUser = process.getuid?.() === 0 ? [] : ["--user", "--map-current-user", "--keep-caps"];
  const words = [...asUser, "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
  return spawnSync("unshare", [...words, "true"]).status === 0 ? ["unshare", ...words] : [];
}

export interface Start {
  readonly mpirun: Mpirun;
  readonly seats: Seats;
  /** A program and its arguments. `typedWords` gives a rank the arguments back. */
  readonly command: readonly string[];
  /** Open MPI's own flags and parameters. */
  readonly flags?: readonly string[];
  readonly settings?: Settings;
  /** Set for every rank. */
  readonly variables?: Readonly<Record<string, string>>;
}

export function startMpirun(
  { mpirun, seats, command, flags = [], settings, variables = {} }: Start,
  stdio: StdioOptions,
): ChildProcess {
  const isLocal = seats.has(undefined);
  const dialect = dialectOf(mpirun.majorVersion);
  const hosts = isLocal ? [] : ["--host", [...seats].map(([host, count]) => `${host}:${count}`).join()];
  const [program, ...words] = [
    ...(isLocal ? privateNetwork() : []),
    ...[mpirun.command, ...ALWAYS, ...dialect.flags, ...flags, ...hosts, "-n", String(countRanks(seats))],
    ...Object.keys(variables).flatMap((name) => ["-x", name]),
    ...command.map(shieldWord),
  ];
  // Detached, it gets no Ctrl-C from the terminal: a second signal would make it skip its clean-up.
  const child = spawn(program, words, {
    stdio,
    detached: true,
    env: {
      ...environmentFor(dialect, seats.size),
      ...(isLocal && dialect.oneMachine),
      ...settings,
      ...variables,
    },
  });
  const end = () => child.kill();
  process.once("exit", end);
  return child.once("close", () => process.off("exit", end));
}

/** Returns a function that stops the job, however often it is called. */
export function stopperOf(child: ChildProcess): () => void {
  let timer: NodeJS.Timeout | undefined;
  child.once("exit", () => clearTimeout(timer));
  return () => {
    if (!timer && child.kill()) timer = setTimeout(() => child.kill("SIGKILL"), STOP_GRACE_MS);
  };
}

/** Whether a process can be started on the host in time. */
export function hostAnswers(
  mpirun: Mpirun,
  host: string,
  seconds: number,
  signal?: AbortSignal,
): Promise<boolean> {
  const { daemon } = dialectOf(mpirun.majorVersion);
  // A daemon that starts but cannot call back would wait for ever, so it stays in the foreground, under a time limit.
  const settings = {
    [daemon.command]: `timeout -s KILL ${Math.ceil(seconds)} ${process.env[daemon.command] ?? daemon.name}`,
  };
  const flags = ["--leave-session-attached"];
  const child = startMpirun(
    { mpirun, seats: new Map([[host, 1]]), command: ["true"], flags, settings },
    "ignore",
  );
  const stop = stopperOf(child);
  const timer = setTimeout(stop, seconds * 1000);
  signal?.addEventListener("abort", stop);
  return new Promise((resolve) =>
    child.once("error", stop).once("close", (exitCode) => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      resolve(exitCode === 0 && !child.killed);
    }),
  );
}
