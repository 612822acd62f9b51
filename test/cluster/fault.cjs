/**
 * Loaded into every process of a job through NODE_OPTIONS, it makes one rank meet with an accident at an exact
 * point of a run. FAULT is JSON: `{ rank, checkpoint, moment, signal or exitCode or command, attempts }`.
 *
 * The moment is "before" the rank has written anything of that checkpoint, or "during" it, when the rank has
 * written its part and the others may have finished theirs.
 */
const { execFileSync } = process.getBuiltinModule("node:child_process");
const fs = process.getBuiltinModule("node:fs");
const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");

const {
  rank,
  checkpoint,
  moment = "before",
  signal,
  exitCode,
  command,
  attempts = 1,
} = JSON.parse(process.env.FAULT);
const { OMPI_COMM_WORLD_RANK, SCATTER_COMBINE_RECOVERIES = 0 } = process.env;

if (OMPI_COMM_WORLD_RANK === String(rank) && Number(SCATTER_COMBINE_RECOVERIES) < attempts) {
  const { mkdirSync, fsyncSync } = fs;
  let [begun, struck] = [0, false];
  const strikeAt = (now) => {
    if (struck || begun !== checkpoint || now !== moment) return;
    struck = true;
    if (signal) process.kill(process.pid, signal);
    else if (exitCode) process.reallyExit(exitCode);
    else execFileSync(command[0], command.slice(1));
  };
  fs.mkdirSync = (path, options) => {
    if (/partial/.test(path)) begun++;
    strikeAt("before");
    return mkdirSync(path, options);
  };
  fs.fsyncSync = (file) => {
    strikeAt("during");
    return fsyncSync(file);
  };
  syncBuiltinESMExports();
}
