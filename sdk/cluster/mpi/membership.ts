/** A rank's life in MPI: from joining the others to leaving with them when the process exits. */
import { hostname } from "node:os";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import type { RankGroup } from "../../graph/ranks.js";
import { OptionError, RunError } from "../../runtime/errors.js";
import { VARIABLES } from "../environment.js";
import type { Place } from "../environment.js";
import { abortJob } from "./abort.js";
import { THREAD_MULTIPLE, mpi } from "./library.js";
import { RollCall, Step } from "./roll-call.js";
import { Life, Word, sharedBytes, tellWatchdog, wordsOf } from "./shared.js";
import { pollUntil } from "./transfers.js";
import { openRanks } from "./transport.js";
import type { Watch } from "./watchdog.js";

/** Ranks that fail alike exit within this of each other. One that fails alone must not wait for the rest to finish. */
const FAILED_EXIT_MS = 2000;

function wrongLauncher(problem: string): OptionError {
  return new OptionError(
    "WRONG_LAUNCHER",
    `${problem}. Start the job with Open MPI's own mpirun, with srun --mpi=pmix, or with \`ranks\`.`,
  );
}

function initialize({ rank, ranks }: Place): void {
  const { init, size, world } = mpi();
  // Open MPI would end the process with a page of advice.
  if (process.env.PMIX_RANK !== String(rank))
    throw wrongLauncher(`This process is task ${rank} of ${ranks}, but its launcher does not speak PMIx`);
  // Waits back off by themselves. On a busy machine, yielding in every poll would give away whole time slices.
  process.env.OMPI_MCA_mpi_yield_when_idle ??= "0";
  const answer = new Int32Array(1);
  init(null, null, THREAD_MULTIPLE, answer);
  if (answer[0] < THREAD_MULTIPLE)
    throw new RunError("NO_MPI", "This Open MPI was built without MPI_THREAD_MULTIPLE; use one that has it.");
  size(world, answer);
  if (answer[0] !== ranks) throw wrongLauncher(`${ranks} processes were started, but MPI sees ${answer[0]}`);
}

/** Without MPI_Finalize, which is only for ranks that all leave at once, the launcher ends the others. */
function leave(group: RankGroup, exitCode: number): void {
  const rollCall = new RollCall(group);
  try {
    rollCall.open(Step.Leave);
    if (!pollUntil(rollCall.isOver, 0, exitCode === 0 ? Infinity : FAILED_EXIT_MS)) return;
  } catch {
    return;
  }
  tellWatchdog(rollCall.words, Word.Life, Life.Leaving);
  pollUntil(() => Atomics.load(rollCall.words, Word.Life) === Life.Left, 0);
  mpi().finalize();
}

/** Returns when all ranks have joined. */
export function enterGroup(place: Place, timeoutSeconds: number): RankGroup {
  mpi();
  const shared = new SharedArrayBuffer(sharedBytes(place.ranks));
  const workerData: Watch = { ...place, shared, timeoutSeconds };
  const watchdog = new Worker(new URL("./watchdog.js", import.meta.url), { workerData, execArgv: [] });
  watchdog.on("error", abortJob).unref();
  initialize(place);
  tellWatchdog(wordsOf(shared), Word.Life, Life.Running);
  const group = {
    ...place,
    shared,
    hostRanks: 1,
    recoveries: Number(process.env[VARIABLES.recoveries] ?? 0),
    transport: fileURLToPath(new URL("./transport.js", import.meta.url)),
  };
  process.once("exit", (exitCode) => leave(group, exitCode));
  const hosts = openRanks(group).gatherValues(hostname());
  watchdog.postMessage(hosts);
  return { ...group, hostRanks: hosts.filter((host) => host === hostname()).length };
}
