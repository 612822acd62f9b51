/** A file at a stated limit is read, and one just past it is refused. */
import * as flechette from "@uwdata/flechette";
import { expect, test } from "vitest";
import { readStructured } from "../../dist/formats/structured/index.js";

const [LENGTH, NESTING, PIECE] = [2 ** 26, 256, 2 ** 16];
const SINK = new Proxy({}, { get: () => () => {} });

/** Text of `length` characters, with its `start` and `end`. */
const padded = (length, start = "", end = "") => start + "a".repeat(length - start.length - end.length) + end;
const nested = (depth, start, end) => start.repeat(depth) + end.repeat(depth);
const inGraph = (content) => `<graphml><graph>${content}</graph></graphml>`;

function arrowOfDepth(depth) {
  let type = flechette.int32();
  for (let level = 1; level < depth; level++) type = flechette.list(type);
  const table = flechette.tableFromArrays(
    { source: [1], target: [2], deep: [null] },
    { types: { deep: type } },
  );
  return flechette.tableToIPC(table, {});
}

async function read(format, content) {
  async function* pieces() {
    for (let at = 0; at < content.length; at += PIECE) yield content.slice(at, at + PIECE);
  }
  await readStructured(format, { name: format, headText: "", text: pieces, bytes: pieces }, SINK);
}

test.each([
  ["an XML tag", "graphml", LENGTH, (n) => inGraph(padded(n, '<node id="a" x="', '"/>'))],
  ["an XML text", "graphml", LENGTH, (n) => inGraph(`<node id="a"><data key="k">${padded(n)}</data></node>`)],
  ["a line", "pajek", LENGTH, (n) => `*Vertices 1\n${padded(n, "1 ")}\r\n`],
  ["a GML string", "gml", LENGTH, (n) => `graph [ x "${padded(n, `${padded(99)}\n`, `\n${padded(99)}`)}" ]`],
  ["a JSON link", "json", LENGTH, (n) => `{"links":[${padded(n, '{"source":1,"target":2,"x":"', '"}')}]}`],
  ["XML nesting", "graphml", NESTING, (n) => inGraph(nested(n - 2, "<a>", "</a>"))],
  ["GML nesting", "gml", NESTING, (n) => `graph [ ${nested(n - 1, "a [ ", "] ")}]`],
  [
    "JSON nesting",
    "json",
    NESTING,
    (n) => `{"links":[{"source":1,"target":2,"x":${nested(n - 3, "[", "]")}}]}`,
  ],
  [
    "nesting in a later graph",
    "json",
    NESTING,
    (n) => `{"graphs":[{"edges":[]},${nested(n - 2, "[", "]")}]}`,
  ],
  ["JSON Lines nesting", "jsonl", NESTING, (n) => `{"source":1,"target":2,"x":${nested(n - 1, "[", "]")}}`],
  ["Arrow nesting", "arrow", NESTING, arrowOfDepth],
  ["the weights of a METIS vertex", "metis", 1024, (n) => `1 0 10 ${n}\n${"1 ".repeat(n)}\n`],
])("%s", async (_, format, limit, make) => {
  await read(format, make(limit));
  await expect(read(format, make(limit + 1))).rejects.toMatchObject({ code: "LIMIT" });
});

test("an XML attribute just past the limit is refused, wherever its tag starts", () =>
  expect(
    read("gexf", `<gexf><graph><node id="a" label="${padded(LENGTH + 9)}"/></graph></gexf>`),
  ).rejects.toMatchObject({
    code: "LIMIT",
  }));
