/** Open MPI for tests. Nothing here needs a test runner. */
import { execFile } from "node:child_process";
import { networkInterfaces } from "node:os";
import { promisify } from "node:util";
import { findMpirun } from "../../dist/cluster/launcher/mpirun.js";

/**
 * Open MPI 5 starts the real ssh if a setting does not reach it, so tests run it only where no other machine can be
 * reached. Hosts that a test makes are in namespaces of their own.
 */
function requireConfinement({ majorVersion }) {
  const addresses = Object.values(networkInterfaces()).flat();
  if (majorVersion < 5 || addresses.every(({ internal }) => internal)) return;
  throw new Error(
    "Open MPI 5 is tested only with no network but loopback; use test/cluster/slow/confined.sh",
  );
}

function whyNoMpi() {
  try {
    return requireConfinement(findMpirun());
  } catch (error) {
    if (process.env.CI) throw error;
    return `skipped: ${error.message}`;
  }
}

/** Why tests on ranks are skipped, if they are. In CI they never are, so there a missing MPI fails them. */
export const NO_MPI = process.env.OMPI_COMM_WORLD_SIZE ? undefined : whyNoMpi();

/** What a user would put before a command to run it on ranks of this machine. */
export function mpirunWords(ranks) {
  const settings = { pml: "ob1", btl: "self,vader", oob_tcp_if_include: "lo" };
  const flags = Object.entries(settings).flatMap((setting) => ["--mca", ...setting]);
  return [
    "mpirun",
    "--allow-run-as-root",
    "--oversubscribe",
    "--bind-to",
    "none",
    ...flags,
    "-n",
    String(ranks),
  ];
}

/** Runs `node ...args` on every rank, and resolves to what they wrote to standard output. */
export async function nodeOnRanks(ranks, args) {
  const [mpirun, ...words] = mpirunWords(ranks);
  const { stdout } = await promisify(execFile)(mpirun, [...words, process.execPath, ...args], {
    maxBuffer: Infinity,
  });
  return stdout;
}
