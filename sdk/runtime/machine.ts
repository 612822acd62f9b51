/** What the machine, or the container that the process runs in, has to offer. */
import { availableParallelism, hostname, totalmem } from "node:os";
import { cpuLimit, memoryLimit } from "./control-groups.js";
import { codeOf } from "./errors.js";
import { readText } from "./files.js";

export const MAX_THREADS = 256;

let threads: number | undefined;
let groupMemory: number | undefined;

/** Node 20 counts the host's cores even when a control group grants only a share of them. */
export function defaultThreads(): number {
  return (threads ??= Math.min(availableParallelism(), cpuLimit(), MAX_THREADS));
}

/** Node reads the limit of the process's own control group only, and Slurm and systemd set theirs on a parent. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity, (groupMemory ??= memoryLimit()));
}

/** The host's name, as it may stand in a file's. */
export function hostTag(): string {
  return hostname().replace(/\W/g, "_");
}

/** A process that has died takes signals until it is reaped, which in a container may be never. */
export function isAlive(pid: number): boolean {
  if (/^State:\s+Z/m.test(readText(`/proc/${pid}/status`) ?? "")) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}
