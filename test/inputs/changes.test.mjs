/** Each file is changed from `onProgress`, so while it is read. */
import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { importGraph, loadGraph, writeGraph } from "../../dist/index.js";
import { refusal, scratch, tar, zip } from "./support.mjs";

const file = scratch();
const LINE = "100000 200000\n";
const TEXT = LINE.repeat(200_000);
const CONTENT = {};

/** Dated in the past, since a file system's clock is too coarse to tell a rewrite that follows at once. */
function aged(name, content) {
  utimesSync(file(name, content), 1e9, 1e9);
  return file(name);
}

/** Options that make the change at the report of reading with this number. */
function changing(change, at = 1) {
  return { threads: 1, onProgress: ({ stage }) => void (stage === "reading" && --at === 0 && change()) };
}

const CHANGES = {
  shrank: (path) => truncateSync(path, statSync(path).size >> 1),
  grew: (path) => appendFileSync(path, LINE),
  "was rewritten": (path) => writeFileSync(path, readFileSync(path), { flag: "r+" }),
};

beforeAll(async () => {
  const graph = await loadGraph(file("small.txt", "1 2\n2 3\n"));
  for (const name of ["e.parquet", "e.arrow", "e.graphml"]) {
    await writeGraph(graph, file(name));
    CONTENT[name] = readFileSync(file(name));
  }
  await graph.close();
  Object.assign(CONTENT, {
    "e.txt": TEXT,
    "e.gz": gzipSync(TEXT),
    "e.zip": zip({ e: TEXT }),
    "e.tar": await tar({ e: TEXT }),
  });
});

describe.each(Object.entries(CHANGES))("a file that %s", (words, change) => {
  const changed = (name) => refusal(new RegExp(`${name} ${words}.* while it was read`), "FILE_CHANGED");

  test.each(["e.txt", "e.gz", "e.zip", "e.tar", "e.parquet", "e.arrow", "e.graphml"])("%s", async (name) => {
    const path = aged(name, CONTENT[name]);
    await expect(
      loadGraph(
        path,
        changing(() => change(path)),
      ),
    ).rejects.toMatchObject(changed(name));
  });

  test("of vertices", async () => {
    const vertices = aged("v.txt", "1\n2\n".repeat(1000));
    await expect(
      loadGraph(file("small.txt"), { vertices, ...changing(() => change(vertices), 2) }),
    ).rejects.toMatchObject(changed("v.txt"));
  });

  test.each([0, 1, 2])("part %i of a folder, while part 1 is read", async (part) => {
    mkdirSync(file("parts"), { recursive: true });
    const paths = [0, 1, 2].map((index) => aged(`parts/part-${index}`, LINE.repeat(2)));
    await expect(
      loadGraph(
        file("parts"),
        changing(() => change(paths[part]), 2),
      ),
    ).rejects.toMatchObject(changed(`part-${part}`));
  });
});

test("an import of a file that is cut short leaves the earlier store", async () => {
  const [path, store] = [aged("e.txt", TEXT), file("store")];
  await importGraph(file("small.txt"), store);
  await expect(
    importGraph(
      path,
      store,
      changing(() => CHANGES.shrank(path)),
    ),
  ).rejects.toMatchObject({ code: "FILE_CHANGED" });
  const graph = await loadGraph(store);
  expect(graph.edgeCount).toBe(2);
  await graph.close();
});

test.each([
  ["replaced by another", (path) => renameSync(file("new.txt", "1 2\n"), path)],
  ["removed", rmSync],
  ["given other permissions", (path) => chmodSync(path, 0o600)],
])("an open file that is %s is still read whole", async (_, change) => {
  const path = aged("e.txt", TEXT);
  const graph = await loadGraph(
    path,
    changing(() => change(path)),
  );
  expect(graph.edgeCount).toBe(200_000);
  await graph.close();
});
