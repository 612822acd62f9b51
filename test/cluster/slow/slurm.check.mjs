import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { MAIN } from "../../cli/support.mjs";
import { PAGERANK, expectRanks, folderWithGraph, here, runCommand, statsIn } from "../support.mjs";
import { testAsRoot } from "./support.mjs";

const NO_SLURM = !process.env.CI && spawnSync("srun", ["--version"]).error;

function underSrun(skip, ...flags) {
  skip(Boolean(NO_SLURM), "skipped: install slurm-wlm, munge and libpmix-dev");
  const env = { OMPI_MCA_pml: "ob1", OMPI_MCA_btl: "self,vader" };
  return { under: [here("slow/with-slurm.sh"), "srun", "--ntasks=3", ...flags], env };
}

testAsRoot("the tasks of srun are one job", async (skip) => {
  const folder = folderWithGraph();
  await expectRanks(
    await runCommand(folder, `${PAGERANK} --stats stats.json`, underSrun(skip, "--mpi=pmix")),
  );
  expect(statsIn(folder)).toMatchObject({ ranks: 3, partitions: 3 });
});

testAsRoot("tasks that cannot reach each other do not run as separate jobs", async (skip) => {
  const { code, out, err } = await runCommand(folderWithGraph(), PAGERANK, underSrun(skip, "--mpi=none"));
  expect([code, out]).toEqual([2, ""]);
  expect(err).toContain("srun --mpi=pmix");
});

/** Types `lines` into the shell of `srun --pty`, on a terminal. In them, `sh rank` runs PageRank. */
async function inShell(skip, mpi, lines) {
  const { under, env } = underSrun(skip, `--mpi=${mpi}`, "--pty", "bash", "--norc");
  const [withSlurm, ...srun] = under;
  const folder = folderWithGraph({ rank: `exec "${process.execPath}" "${MAIN}" ${PAGERANK} "$@"` });
  const typed = lines.map(
    (line, at) => `${line} --stats ${at}.json >${at}.out 2>${at}.err; echo $? >${at}.code`,
  );
  const terminal = spawn(withSlurm, ["script", "-qec", srun.join(" "), "/dev/null"], {
    cwd: folder.path("."),
    env: { ...process.env, ...env },
    stdio: ["pipe", "ignore", "ignore"],
  });
  onTestFinished(() => void terminal.kill("SIGKILL"));
  terminal.stdin.write(`${typed.join("; ")}; exit\n`);
  await once(terminal, "close");
  const ranks = [];
  for (const at of lines.keys()) {
    const [code, out, err] = ["code", "out", "err"].map((part) => folder.read(`${at}.${part}`));
    await expectRanks({ code: Number(code), out, err });
    ranks.push(JSON.parse(folder.read(`${at}.json`)).ranks);
  }
  return ranks;
}

for (const mpi of ["none", "pmi2", "pmix"]) {
  testAsRoot(
    `in a shell from srun --mpi=${mpi} --pty, a command is one process or starts its own ranks`,
    async (skip) => {
      const lines = ["sh rank", "sh rank --ranks 2", "srun --overlap --ntasks=3 --mpi=pmix sh rank"];
      expect(await inShell(skip, mpi, lines)).toEqual([1, 2, 3]);
    },
  );
}

testAsRoot("the tasks of srun --pty are one job, behind a wrapper too", async (skip) => {
  const folder = folderWithGraph();
  const wrapper = ["sh", "-c", '"$@" >out-$SLURM_PROCID; exit', "sh"];
  const { under, env } = underSrun(skip, "--mpi=pmix", "--pty", ...wrapper);
  const onTerminal = [
    "sh",
    "-c",
    'exec script -qec "$(bash -c \'printf "%q " "$@"\' bash "$@")" /dev/null',
    "sh",
  ];
  under.splice(1, 0, ...onTerminal);
  const ended = await runCommand(folder, `${PAGERANK} --stats stats.json`, { under, env });
  await expectRanks({ ...ended, out: folder.read("out-0") });
  expect(statsIn(folder).ranks).toBe(3);
});

for (const allocate of ["salloc", "sbatch"]) {
  testAsRoot(`a script under ${allocate} runs one process, or starts its own ranks`, async (skip) => {
    const { under, env } = underSrun(skip);
    const script = '#!/bin/sh\n"$@" --stats 1.json >1.out && "$@" --ranks 2 --stats 2.json >2.out\n';
    const folder = folderWithGraph({ script });
    const start = allocate === "sbatch" ? ["--wait", "script"] : ["sh", "script"];
    const ended = await runCommand(folder, PAGERANK, {
      under: [under[0], allocate, "--ntasks=3", ...start],
      env,
    });
    for (const ranks of [1, 2]) {
      await expectRanks({ ...ended, out: folder.read(`${ranks}.out`) });
      expect(JSON.parse(folder.read(`${ranks}.json`)).ranks).toBe(ranks);
    }
  });
}
