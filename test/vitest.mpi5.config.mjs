import { defineConfig } from "vitest/config";
import { findMpirun } from "../dist/cluster/launcher/mpirun.js";
import quick from "../vitest.config.mjs";

if (findMpirun().majorVersion !== 5) throw new Error("The first mpirun on the PATH must be Open MPI 5's.");

/** The tests of what differs between versions of Open MPI: launching, settings, lost ranks and recovery. */
export default defineConfig({
  test: {
    ...quick.test,
    include: ["test/cluster/{command,launch,recovery}.test.mjs", "test/cluster/slow/hosts.check.mjs"],
    exclude: [],
    fileParallelism: false,
  },
});
