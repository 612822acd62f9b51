import { hostname } from "node:os";
import { expect } from "vitest";
import { folderWith } from "../cli/support.mjs";
import { CHECKPOINTED, expectRanks, folderWithGraph, runCommand, statsIn, testOnRanks } from "./support.mjs";

const ACCIDENTS = [
  ["a killed rank", { rank: 1, signal: "SIGKILL" }, "died (Killed)"],
  [
    "a rank 0 killed in the middle of a checkpoint",
    { rank: 0, signal: "SIGKILL", moment: "during" },
    "died (Killed)",
  ],
  ["a rank that exits", { rank: 1, exitCode: 3 }, "exited before the job had ended"],
  ["a stopped rank", { rank: 1, signal: "SIGSTOP" }, "has not answered for 3 s"],
];

for (const [name, fault, what] of ACCIDENTS) {
  testOnRanks(`a job recovers from ${name}`, async () => {
    const folder = folderWithGraph();
    const line = `${CHECKPOINTED} --ranks 2 --rank-timeout ${fault.signal === "SIGSTOP" ? 3 : 60}`;
    const result = await runCommand(folder, line, { fault: { ...fault, checkpoint: 3 } });
    await expectRanks(result);
    expect(result.err).toBe(
      `warning: Rank ${fault.rank} on ${hostname()} ${what}. Starting again from the last checkpoint on 2 ranks.\n`,
    );
    expect(statsIn(folder)).toMatchObject({ recoveries: 1, resumedFrom: 6, ranks: 2, supersteps: 20 });
  });
}

testOnRanks("a job on a store with integer ids recovers, and merges its best rows", async () => {
  const folder = folderWith();
  await folder.run("generate rmat --scale 10 --out g.txt");
  await folder.run("import g.txt g.store --partitions 3");
  const line = "kcore g.store --top 500";
  const alone = await folder.run(line);
  expect(alone.out.trim().split("\n")).toHaveLength(501);
  const flags = "--ranks 3 --checkpoint saved --checkpoint-every 3 --stats stats.json";
  const fault = { rank: 2, signal: "SIGKILL", checkpoint: 3 };
  expect(await runCommand(folder, `${line} ${flags}`, { fault })).toMatchObject({ code: 0, out: alone.out });
  expect(statsIn(folder)).toMatchObject({ recoveries: 1, resumedFrom: 6, ranks: 3 });
});

testOnRanks("a job gives up after its retries, and its checkpoint of 3 ranks resumes on 2", async () => {
  const folder = folderWithGraph();
  const fault = { rank: 2, signal: "SIGKILL", checkpoint: 2, moment: "during", attempts: 9 };
  const failed = await runCommand(folder, `${CHECKPOINTED} --ranks 3 --retries 1`, { fault });
  expect(failed).toMatchObject({ code: 1, out: "" });
  expect(failed.err).toMatch(
    /^warning: Rank 2 .*\nerror: Rank 2 on .* died \(Killed\)\. .*--retries \(1\).*\n$/,
  );
  await expectRanks(await runCommand(folder, `${CHECKPOINTED} --ranks 2`));
  expect(statsIn(folder)).toMatchObject({ recoveries: 0, resumedFrom: 6, ranks: 2 });
});
