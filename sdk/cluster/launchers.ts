/**
 * Whether a launcher started this process as one of several. Its variables alone do not say so: a shell from
 * `srun --pty` has them too, and passes them to every command that is typed there, even after the step has ended.
 */
import { existsSync, fstatSync, readlinkSync } from "node:fs";
import { readText } from "../runtime/files.js";

const { env } = process;

export interface Launcher {
  /** The variables that hold a process's rank and the number of ranks. */
  readonly variables: readonly [rank: string, ranks: string];
  /** False if this process has merely inherited them. */
  startedThis(rank: number): boolean;
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function statusOf(pid: string | undefined) {
  const [, name, parent, group] =
    /^\d+ \((.*)\) \S (\d+) (\d+)/s.exec(readText(`/proc/${pid}/stat`) ?? "") ?? [];
  return { name: name ?? "", parent, group };
}

/** A step without PMIx inherits the variables of one that had it, and a server removes its folder when it ends. */
function canJoin(rank: number): boolean {
  return env.PMIX_RANK === String(rank) && existsSync(env.PMIX_SERVER_TMPDIR ?? "");
}

/**
 * Steps that are started from a --pty step inherit its SLURM_PTY_PORT, but their tasks read from pipes. Its own
 * first task reads from the terminal, and the others from nothing.
 */
function isPtyTask(task: string | undefined): boolean {
  const input = attempt(() => readlinkSync(`/proc/${task}/fd/0`)) ?? "";
  return env.SLURM_PTY_PORT !== undefined && /^\/dev\/(pts\/|null$)/.test(input);
}

/** Only a step's first task is ever a shell that somebody types in, so the variables of no other are left over. */
function isSlurmTask(rank: number): boolean {
  const task = statusOf(env.SLURM_TASK_PID);
  // The task has ended, or this process is in a container that cannot see it.
  if (!statusOf(task.parent).name.startsWith("slurmstepd")) return rank > 0 || canJoin(rank);
  if (!isPtyTask(env.SLURM_TASK_PID)) return true;
  // An interactive shell gives each command a process group of its own. A script that wraps the command does not.
  return canJoin(rank) && (rank > 0 || statusOf("self").group === task.group);
}

/** Slurm's own PMI, which sets PMI_JOBID, is left to `isSlurmTask`. */
function isPmiTask(rank: number): boolean {
  const isConnected = env.PMI_PORT !== undefined || attempt(() => fstatSync(Number(env.PMI_FD)).isSocket());
  return env.PMI_JOBID === undefined && (rank > 0 || isConnected === true);
}

/** Open MPI's mpirun, srun, and other MPIs' launchers. The innermost comes first. */
export const LAUNCHERS: readonly Launcher[] = [
  { variables: ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"], startedThis: () => true },
  { variables: ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"], startedThis: isSlurmTask },
  { variables: ["PMI_RANK", "PMI_SIZE"], startedThis: isPmiTask },
];
