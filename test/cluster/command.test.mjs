import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { MAIN, folderWith } from "../cli/support.mjs";
import { mpirunWords, nodeOnRanks } from "../support/mpi.mjs";
import {
  PAGERANK,
  expectRanks,
  folderWithGraph,
  here,
  runCommand,
  startCommand,
  statsIn,
  testOnRanks,
} from "./support.mjs";

async function startEndless() {
  const folder = folderWithGraph();
  const job = startCommand(folder, [
    "run",
    here("jobs/endless.mjs"),
    "g.csv",
    "--ranks",
    "2",
    "--max-supersteps",
    "999999999",
  ]);
  const pids = () =>
    folder
      .list()
      .flatMap((name) => /^rank-\d-(\d+)$/.exec(name)?.[1] ?? [])
      .map(Number);
  await expect.poll(pids, { timeout: 120_000 }).toHaveLength(2);
  return { ...job, pids: pids() };
}

testOnRanks("words that mean something to a shell or to mpirun reach the ranks as they are", async () => {
  const name = "a b;$(touch x)'\"%.csv";
  const folder = folderWith({ [name]: "source,target\n:,--mca\n--mca,z\nz,%\n" });
  const words = [
    "bfs",
    name,
    "--source",
    ":",
    "--source",
    "%",
    "--raw",
    "--ranks",
    "2",
    "--stats",
    "stats.json",
  ];
  const out = 'id,depth\n"%",0\n--mca,1\n:,0\nz,2\n';
  expect(await runCommand(folder, words)).toMatchObject({ code: 0, err: "", out });
  expect(folder.list()).toEqual([name, "stats.json"]);
  expect(statsIn(folder)).toMatchObject({ ranks: 2, partitions: 2, recoveries: 0 });
});

testOnRanks("under the user's own mpirun, the ranks are one job that writes once", async () => {
  const folder = folderWithGraph();
  await expectRanks(await runCommand(folder, `${PAGERANK} --stats stats.json`, { under: mpirunWords(3) }));
  const { ranks, bytesExchanged, steps } = statsIn(folder);
  expect(ranks).toBe(3);
  expect(bytesExchanged).toBeGreaterThan(0);
  expect(steps.reduce((sum, step) => sum + step.bytesExchanged, 0)).toBe(bytesExchanged);
});

for (const line of [
  "wcc g.csv --nonsense",
  "wcc g.csv --top many",
  "wcc g.csv --threads 0",
  "wcc",
  "wccc g.csv",
]) {
  testOnRanks(`under the user's own mpirun, the usage error in "${line}" is told once`, async () => {
    const folder = folderWithGraph();
    const alone = await folder.run(line);
    const { code, err } = await runCommand(folder, line, { under: mpirunWords(3) });
    expect([alone.code, code]).toEqual([2, 2]);
    expect(err).toContain(alone.err);
    expect(err.match(/^error: /gm)).toHaveLength(1);
  });
}

testOnRanks("a usage error on one rank alone fails the job", async () => {
  const second = [":", "-n", "1", process.execPath, MAIN, "wcc", "--nonsense"];
  const { code, err } = await runCommand(folderWithGraph(), ["wcc", "g.csv", ...second], {
    under: mpirunWords(1),
  });
  expect(code).toBe(1);
  expect(err.match(/^error: .*/gm)).toEqual([expect.stringContaining("the arguments differ")]);
});

test("a task that cannot join the others tells of its own usage error", async () => {
  const line = "wcc g.csv --nonsense";
  const env = { SLURM_PROCID: "1", SLURM_STEP_NUM_TASKS: "2" };
  const folder = folderWithGraph();
  expect(await runCommand(folder, line, { env })).toMatchObject({
    code: 2,
    err: (await folder.run(line)).err,
  });
});

const SHELL = { SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "4", SLURM_JOB_ID: "7", SLURM_PTY_PORT: "40000" };
const PMIX = { PMIX_RANK: "0", PMIX_NAMESPACE: "slurm.pmix.7.0", PMIX_SERVER_TMPDIR: "/nowhere/pmix.7.0" };
const PMI = { PMI_RANK: "0", PMI_SIZE: "4", PMI_FD: "99" };

test.each([
  ["srun", SHELL],
  ["srun --mpi=pmix", { ...SHELL, ...PMIX }],
  ["srun --mpi=pmi2", { ...SHELL, ...PMI, PMI_JOBID: "7.0" }],
  ["another MPI's launcher", PMI],
])("with variables that are left over from %s, a command is one process", async (_, env) => {
  const folder = folderWithGraph();
  await expectRanks(await runCommand(folder, `${PAGERANK} --stats stats.json`, { env }));
  expect(statsIn(folder).ranks).toBe(1);
});

testOnRanks("with variables that are left over from srun, --ranks starts a job", async () => {
  const [folder, env] = [folderWithGraph(), { ...SHELL, ...PMIX, ...PMI }];
  await expectRanks(await runCommand(folder, `${PAGERANK} --ranks 2 --stats stats.json`, { env }));
  expect(statsIn(folder).ranks).toBe(2);
});

test("a task of another MPI's launcher does not run as a separate job", async () => {
  // Standard input is a socket here, as a connection to the launcher is.
  const { code, out } = await runCommand(folderWithGraph(), PAGERANK, { env: { ...PMI, PMI_FD: "0" } });
  expect([code, out]).toEqual([2, ""]);
});

testOnRanks("ranks whose C heap cannot grow load MPI unharmed", async () => {
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(here("boxed-heap.cjs"))}` };
  await expectRanks(await runCommand(folderWithGraph(), `${PAGERANK} --ranks 2`, { env }));
});

testOnRanks("MPI leaves the C library's code and V8's signals alone", async () => {
  const found = JSON.parse(await nodeOnRanks(2, [here("undisturbed.mjs")]));
  expect(found).toEqual({ patched: [], thrown: "RuntimeError" });
});

testOnRanks("an unfinished line on standard output stays there, while heartbeats pass", async () => {
  const folder = folderWithGraph({
    "start-line.cjs": `if (process.env.OMPI_COMM_WORLD_RANK === "0" && require("node:worker_threads").isMainThread)
      require("node:fs").writeSync(1, "unfinished ");`,
  });
  const env = { NODE_OPTIONS: "--require ./start-line.cjs" };
  const { out, err } = await runCommand(folder, `${PAGERANK} --ranks 2`, { env });
  expect([out.split("\n")[0], err]).toEqual(["unfinished id,rank", ""]);
});

testOnRanks("a bad line in the last share is reported once, as one process reports it", async () => {
  const folder = folderWith({ "g.txt": `${"1 2\n".repeat(40_000)}3\n4 5\n` });
  const alone = await folder.run("wcc g.txt");
  expect(alone.err).toMatch(/^error: .*line 40,?001/);
  const result = await runCommand(folder, "wcc g.txt --ranks 2 --checkpoint saved");
  expect(result).toMatchObject({ code: 2, out: "", err: alone.err });
});

testOnRanks("without checkpoints, a lost rank fails the job and is named", async () => {
  const { pids, ended } = await startEndless();
  process.kill(pids[1], "SIGKILL");
  const { code, err } = await ended;
  expect(code).toBe(1);
  expect(err).toContain(`error: Rank 1 on ${hostname()} died (Killed). With --checkpoint,`);
});

testOnRanks("a job listens to nothing beyond loopback, and Ctrl-C ends all of it", async () => {
  const { pids, child, ended } = await startEndless();
  const interfaces = readFileSync(`/proc/${pids[0]}/net/dev`, "utf8").match(/\S+(?=:)/g);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", out: "" });
  // Only root is sure to be allowed a network of its own.
  if (process.getuid() === 0) expect(interfaces).toEqual(["lo"]);
});

testOnRanks("ranks do not outlive a launcher that is killed", async () => {
  const { child, ended } = await startEndless();
  child.kill("SIGKILL");
  expect(await ended).toMatchObject({ signal: "SIGKILL" });
});

test("without Open MPI, --ranks says what to install and all else works", async () => {
  const [folder, env] = [folderWithGraph(), { PATH: "/nowhere" }];
  const { code, err } = await runCommand(folder, "wcc g.csv --ranks 2", { env });
  expect(code).toBe(2);
  expect(err).toMatch(/^error: .*--ranks.*apt-get install openmpi-bin libopenmpi3\n$/);
  await expectRanks(await runCommand(folder, PAGERANK, { env }));
});

test.each([
  ["--ranks 0", /--ranks is 0/],
  ["--hosts a;reboot", /--hosts is 'a;reboot'/],
  ["--hosts -oProxyCommand=x", /--hosts is '-oProxyCommand=x'/],
  ["--ranks 2 --min-ranks 3", /--min-ranks is 3/],
  ["--retries 1", /give --ranks, --hosts or both/],
])("%s is refused before anything starts", async (flags, message) => {
  const { code, err } = await runCommand(folderWithGraph(), `wcc g.csv ${flags}`, {
    env: { PATH: "/nowhere" },
  });
  expect(code).toBe(2);
  expect(err).toMatch(message);
});
