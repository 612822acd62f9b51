import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { scc, writeColumns } from "../../dist/index.js";
import { runCommand, testOnRanks } from "../cluster/support.mjs";
import { graphOf } from "../support/open-graphs.mjs";
import { folderWith } from "./support.mjs";

const folder = folderWith({
  "tail.txt": "a b\nb a\nb z\n",
  "islands.txt": "a b\nm n\nx y\ny z\nz x\n",
  "star.txt": "h p\nh q\nh r\n",
});

describe.concurrent("--top on labels gives the largest groups", () => {
  test.each([
    ["scc tail.txt --top 1", "id,component,size\na,a,2\n"],
    ["scc tail.txt --top 0", "id,component,size\n"],
    ["wcc islands.txt --top 9", "id,component,size\nx,x,3\na,a,2\nm,m,2\n"],
    ["leiden islands.txt --top 2", "id,community,size\nx,x,3\na,a,2\n"],
    ["label-propagation islands.txt --top 1", "id,community,size\nx,x,3\n"],
    ["cdlp star.txt --iterations 1 --top 2", "id,community,size\np,h,3\nh,p,1\n"],
    ["coloring star.txt --top 2", "id,color,size\np,1,3\nh,0,1\n"],
    ["kcore islands.txt --top 2", "id,core\nx,2\ny,2\n"],
  ])("%s", async (line, out) => expect(await folder.run(line)).toMatchObject({ code: 0, out }));

  test.each([
    ["json", (bytes) => JSON.parse(bytes)],
    ["arrow", (bytes) => tableFromIPC(bytes).toArray()],
    ["parquet", (bytes) => parquetReadObjects({ file: new Uint8Array(bytes).buffer })],
  ])("in %s", async (format, read) => {
    await folder.run(`scc tail.txt --top 1 --out top.${format}`);
    const rows = await read(readFileSync(folder.path(`top.${format}`)));
    expect(rows.map(({ id, component, size }) => [id, component, Number(size)])).toEqual([["a", "a", 2]]);
  });
});

testOnRanks("ranks give the same groups", async () => {
  for (const line of ["wcc islands.txt --top 2", "coloring star.txt --top 9"]) {
    const { out } = await folder.run(line);
    expect(await runCommand(folder, `${line} --ranks 2`)).toMatchObject({ code: 0, out });
  }
});

test("writeColumns takes the rows of the column's own top", async () => {
  const { component } = await scc(await graphOf("a b, b a, b z"));
  await writeColumns(folder.path("top.csv"), { component }, { top: 1 });
  expect(folder.read("top.csv")).toBe("id,component\nz,z\n");
});
