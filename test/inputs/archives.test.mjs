import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadGraph, writeGraph } from "../../dist/index.js";
import { SAMPLES } from "../formats/samples.mjs";
import { edgesOf, parse, read, refusal, scratch, tar, workbook, zip } from "./support.mjs";

const file = scratch();
const TEXT = "source,target\na,b\nb,c\n";
const EDGES = edgesOf("a b, b c");
const LONG = Array.from({ length: 100_000 }, (_, id) => `${id} ${(id * 7919) % 100_003}\n`).join("");

describe.each([
  ["zip", zip],
  ["tar", tar],
  ["tar.gz", async (files) => gzipSync(await tar(files))],
])("%s", (extension, pack) => {
  const packed = async (files) => file(`graph.${extension}`, await pack(files));
  const load = async (files, options) => parse(await packed(files), options);

  test("stands for its one file, whatever the archive is named", async () => {
    const { edges, notices, reading } = await parse(file("download", await pack({ "data/é.csv": TEXT })));
    expect({ edges, notices }).toEqual({ edges: EDGES, notices: "" });
    expect(reading).toMatchObject({ format: "csv", archive: extension.slice(0, 3), member: "data/é.csv" });
  });

  test("holds any format", async () => {
    const files = Object.entries(SAMPLES).map(([name, { text }]) => [name, text]);
    const graph = await loadGraph(file("edges.csv", TEXT));
    for (const name of ["edges.parquet", "edges.arrow", "edges.csv.gz"]) {
      await writeGraph(graph, file(name));
      files.push([name, readFileSync(file(name))]);
    }
    await graph.close();
    files.push(
      ["book.xlsx", workbook({ Sheet1: [[1, 2]] })],
      ["g.adjlist", "1 2 3\n4\n"],
      ["g.sif", "a pp b c\n"],
    );
    for (const [name, content] of files)
      expect((await read(await packed({ [name]: content }))).graph, name).toEqual(
        (await read(file(name, content))).graph,
      );
  });

  test("holds a file of many pieces", async () => {
    const [{ edges }, plain] = [
      await load({ README: LONG, "e.txt": LONG }),
      await parse(file("e.txt", LONG)),
    ];
    expect(edges.length).toBe(100_000);
    expect(edges.join()).toBe(plain.edges.join());
  });

  test("holds the vertices", async () => {
    const { ids } = await parse(file("edges.csv", TEXT), {
      vertices: await packed({ "v.csv": "id\na\nb\nc\nd\n" }),
    });
    expect(ids).toEqual(["a", "b", "c", "d"]);
  });

  test("folders, links and the litter of macOS are no files", async () => {
    const { edges, notices } = await load({
      "g/": { type: "directory" },
      "g/link.csv": { type: "symlink", linkname: "e.csv", mode: 0o120777 },
      "g/._e.csv": "\0\x05",
      "g/.DS_Store": "\0",
      "__MACOSX/g/x": "\0",
      [`g/${"long/".repeat(70)}e.csv`]: TEXT,
    });
    expect({ edges, notices }).toEqual({ edges: EDGES, notices: "" });
  });

  test.each([
    [["readme.html", "soc-x.edges"]],
    [["x/README.x", "x/meta.x", "x/out.x"]],
    [["LICENSE", "README.txt", "notes.md", "license.csv"]],
  ])("documents beside the graph are skipped with a notice: %j", async (names) => {
    const { edges, notices } = await load(
      Object.fromEntries(names.map((name) => [name, name === names.at(-1) ? TEXT : "x y\n"])),
    );
    expect(edges).toEqual(EDGES);
    for (const name of names) expect(notices).toContain(`"${name}"`);
  });

  test("several files, none, or another archive are refused", async () => {
    await expect(load({ "edges.csv": TEXT, "meta.csv": TEXT })).rejects.toMatchObject(
      refusal(/2 files: "edges.csv", "meta.csv"/),
    );
    await expect(load({})).rejects.toMatchObject(refusal(/archive of no file/));
    await expect(load({ "in.zip": zip({ "e.csv": TEXT }) })).rejects.toMatchObject(
      refusal(/inside an archive/),
    );
  });

  test("a message names the member and the line, with no control character", async () => {
    await expect(load({ "e\x1b.csv": `${TEXT}d,\n` })).rejects.toMatchObject(
      refusal(/:e\\u001b\.csv, line 4: /),
    );
  });

  test("nothing is written under a name from the archive", async () => {
    const folder = file(`outer-${extension}`);
    mkdirSync(`${folder}/inner`, { recursive: true });
    for (const name of ["../e.csv", `${folder}/e.csv`]) {
      const path = file(`outer-${extension}/inner/archive`, await pack({ [name]: TEXT }));
      expect((await parse(path)).edges).toEqual(EDGES);
    }
    expect(readdirSync(folder, { recursive: true })).toEqual(["inner", "inner/archive"]);
  });

  test("is refused when it is cut off", async () => {
    const bytes = await pack({ "e.txt": LONG });
    for (const length of [30, 512, bytes.length >> 1, (bytes.length >> 10) << 9, bytes.length - 1])
      await expect(
        parse(file(`cut.${extension}`, bytes.subarray(0, length))),
        `${length}`,
      ).rejects.toMatchObject(refusal(/cut off/));
  });

  test("reports progress, and stops on abort", async () => {
    const [path, controller, reason] = [
      await packed({ "e.sif": LONG.replaceAll(" ", " pp ") }),
      new AbortController(),
      new Error("enough"),
    ];
    const onProgress = ({ done, total }) => done > total / 4 && done < total && controller.abort(reason);
    await expect(loadGraph(path, { signal: controller.signal, onProgress })).rejects.toBe(reason);
  });
});

test.each([{ method: 0 }, { zip64: true }, { descriptor: true }])("a zip archive with %j", async (form) => {
  expect((await parse(file("g.zip", zip({ "e.csv": TEXT }, form)))).edges).toEqual(EDGES);
});

test.each([
  [{ checksum: 1 }, /"e.txt" fails its checksum/],
  [{ checksum: 1, method: 0 }, /"e.txt" fails its checksum/],
  [{ size: 40 }, /not of its declared size/],
  [{ size: LONG.length + 1 }, /not of its declared size/],
  [{ flags: 1 }, /"e.txt" is encrypted/],
  [{ method: 9 }, /compressed with Deflate64/],
  [{ method: 77 }, /compressed with method 77/],
])("a zip archive with %j is refused", async (form, message) => {
  await expect(parse(file("g.zip", zip({ "e.txt": LONG }, form)))).rejects.toMatchObject(
    refusal(message, "BAD_ARCHIVE"),
  );
});

test("a tar header with a wrong checksum is refused", async () => {
  const bytes = await tar({ "e.csv": TEXT });
  bytes[0] ^= 1;
  await expect(parse(file("g.tar", bytes))).rejects.toMatchObject(refusal(/damaged/, "BAD_ARCHIVE"));
});

test("text with the letters of tar's magic in their place is text", async () => {
  const { edges } = await parse(file("g.tar", `${"a".repeat(255)} mustard\n`));
  expect(edges).toEqual([["a".repeat(255), "mustard"]]);
});
