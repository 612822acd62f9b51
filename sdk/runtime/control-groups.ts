/** The limits that Linux control groups (cgroups, versions 1 and 2) put on this process. */
import { join, relative } from "node:path";
import { readText } from "./files.js";

/** The fields of /proc/self/mountinfo that matter: the mounted group, the mount point, the type and its options. */
const MOUNT = /^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm;

/** A line of /proc/self/cgroup: the controllers, of which version 2 names none, and the process's group. */
const MEMBERSHIP = /^\d+:([^:]*):(.*)$/gm;

const unescape = (path: string) =>
  path.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));

/** The folders of the process's group and of its ancestors, as far up as they are mounted. */
function groupFolders(controller: string, root: string): string[] {
  const names = (list: string) => list.split(",").includes(controller);
  const memberships = [...(readText(join(root, "proc/self/cgroup")) ?? "").matchAll(MEMBERSHIP)];
  const mounts = [...(readText(join(root, "proc/self/mountinfo")) ?? "").matchAll(MOUNT)];
  return mounts.flatMap(([, mounted, point, type, options]) => {
    const own = memberships.find(([, list]) => (type === "cgroup2" ? !list : names(list) && names(options)));
    if (!own) return [];
    const steps = relative(unescape(mounted), own[2]).split("/").filter(Boolean);
    const top = join(root, unescape(point));
    // A container may mount its own group under another name than the one that the process is listed with.
    return steps[0] === ".." ? [top] : [top, ...steps.map((_, at) => join(top, ...steps.slice(0, at + 1)))];
  });
}

/** "max", -1 and a missing file all mean that there is no limit. */
function least(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** In bytes: the least limit on the path, or Infinity. `root` is where /proc and /sys are. */
export function memoryLimit(root = "/"): number {
  const limitsIn = (folder: string) => [
    ...["memory.max", "memory.high", "memory.limit_in_bytes"].map((name) => readText(join(folder, name))),
    // Version 1 also tells of the ancestors that a container does not mount.
    /^hierarchical_memory_limit (\d+)/m.exec(readText(join(folder, "memory.stat")) ?? "")?.[1],
  ];
  return least(groupFolders("memory", root).flatMap(limitsIn).map(Number));
}

/** In whole cores: the least quota on the path, or Infinity. */
export function cpuLimit(root = "/"): number {
  const coresIn = (folder: string) => {
    const read = (name: string) => readText(join(folder, name));
    const [quota, period] =
      read("cpu.max")?.split(" ") ?? ["cpu.cfs_quota_us", "cpu.cfs_period_us"].map(read);
    return Number(quota) / Number(period);
  };
  return Math.ceil(least(groupFolders("cpu", root).map(coresIn)));
}
