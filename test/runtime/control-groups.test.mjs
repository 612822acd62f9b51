import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { cpuLimit, memoryLimit } from "../../dist/runtime/control-groups.js";
import { folderWith } from "../cli/support.mjs";

const MB = 2 ** 20;
const V1_UNLIMITED = "9223372036854771712";

const mount = (group, point, type, options) =>
  `36 27 0:32 ${group} ${point} rw shared:9 - ${type} cgroup ${options}`;
const V2 = mount("/", "/sys/fs/cgroup", "cgroup2", "rw,nsdelegate");
const v1 = (group) =>
  [
    mount(group, "/sys/fs/cgroup/cpuset", "cgroup", "rw,cpuset"),
    mount(group, "/sys/fs/cgroup/cpu,cpuacct", "cgroup", "rw,cpu,cpuacct"),
    mount(group, "/sys/fs/cgroup/memory", "cgroup", "rw,memory"),
    mount("/", "/sys/fs/cgroup/unified", "cgroup2", "rw"),
  ].join("\n");

/** A folder that stands for the root. The names in `files` are under /sys/fs/cgroup. */
function machine(memberships, mounts, files) {
  const root = folderWith();
  const groups = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  for (const [name, text] of [
    ["proc/self/cgroup", memberships],
    ["proc/self/mountinfo", mounts],
    ...groups,
  ]) {
    mkdirSync(dirname(root.path(name)), { recursive: true });
    writeFileSync(root.path(name), `${text}\n`);
  }
  return root.path(".");
}

const slurmV2 = () =>
  machine("0::/slurm/job_7/step_0/task_0", V2, {
    "slurm/memory.max": 900 * MB,
    "slurm/cpu.max": "800000 100000",
    "slurm/job_7/memory.max": 300 * MB,
    "slurm/job_7/cpu.max": "50000 100000",
    "slurm/job_7/step_0/memory.max": 600 * MB,
    "slurm/job_7/step_0/task_0/memory.max": "max",
    "slurm/job_7/step_0/task_0/cpu.max": "max 100000",
    "slurm/job_8/memory.max": MB,
  });

test.each([
  ["version 2, on a parent", slurmV2, 300 * MB, 1],
  [
    "version 1, on a parent",
    () =>
      machine("5:cpuset:/other\n4:memory:/job/step\n2:cpu,cpuacct:/batch/task\n0::/", v1("/"), {
        "memory/memory.limit_in_bytes": V1_UNLIMITED,
        "memory/job/memory.limit_in_bytes": 200 * MB,
        "memory/job/step/memory.limit_in_bytes": V1_UNLIMITED,
        "cpu,cpuacct/batch/cpu.cfs_quota_us": 250_000,
        "cpu,cpuacct/batch/cpu.cfs_period_us": 100_000,
        "cpu,cpuacct/batch/task/cpu.cfs_quota_us": -1,
        "cpu,cpuacct/batch/task/cpu.cfs_period_us": 100_000,
      }),
    200 * MB,
    3,
  ],
  [
    "version 1, on a parent that a container does not mount",
    () =>
      machine("4:memory:/pod/box\n2:cpu,cpuacct:/pod/box", v1("/pod/box"), {
        "memory/memory.limit_in_bytes": V1_UNLIMITED,
        "memory/memory.stat": `cache 0\nhierarchical_memory_limit ${100 * MB}`,
        "cpu,cpuacct/cpu.cfs_quota_us": 200_000,
        "cpu,cpuacct/cpu.cfs_period_us": 100_000,
      }),
    100 * MB,
    2,
  ],
  [
    "version 2, in a container with a namespace",
    () =>
      machine("0::/", V2, { "memory.max": 500 * MB, "memory.high": 400 * MB, "cpu.max": "400000 100000" }),
    400 * MB,
    4,
  ],
  [
    "version 2, mounted elsewhere",
    () =>
      machine("0::/a:b/c", mount("/", "/sys/fs/cgroup/v\\0402", "cgroup2", "rw"), {
        "v 2/a:b/memory.max": MB,
      }),
    MB,
    Infinity,
  ],
  [
    "no limit",
    () => machine("0::/a", V2, { "a/memory.max": "max", "a/cpu.max": "max 100000" }),
    Infinity,
    Infinity,
  ],
  ["no control groups", () => folderWith().path("."), Infinity, Infinity],
])("the least limit on the path: %s", (_, make, memory, cores) => {
  const root = make();
  expect([memoryLimit(root), cpuLimit(root)]).toEqual([memory, cores]);
});

test("a parent's limits set the defaults of a process", async () => {
  const folder = folderWith({
    "preload.cjs": `
      const fs = require("node:fs");
      const { readFileSync } = fs;
      const isGroups = (path) => /^\\/(proc\\/self\\/(cgroup|mountinfo)|sys\\/fs\\/cgroup)/.test(path);
      fs.readFileSync = (path, ...rest) => readFileSync(isGroups(path) ? ${JSON.stringify(slurmV2())} + path : path, ...rest);
      require("node:module").syncBuiltinESMExports();`,
  });
  const script = `
    const { defaultThreads, machineMemory } = await import("${new URL("../../dist/runtime/machine.js", import.meta.url)}");
    console.log(machineMemory(), defaultThreads());`;
  const nodeFlags = ["--require", "./preload.cjs", "--input-type=module", "--eval", script];
  expect((await folder.run([], { nodeFlags })).out).toBe(`${300 * MB} 1\n`);
});
