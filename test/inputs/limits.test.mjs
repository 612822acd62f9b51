/** Archives, workbooks, DOT and SIF past their limits, and large ones within them, under a small heap and a deadline. */
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { rowsXml, runScript, scratch, tar, workbook, workbookParts, zip } from "./support.mjs";

const file = scratch();
const MAX_PEAK_MB = 600;
const MB = 2 ** 20;

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("");

/** A zip entry that expands to `start` and then 4 GiB of one letter, whatever size it declares. */
function endless(start, size) {
  const open = (content) => deflateRawSync(content, { finishFlush: constants.Z_FULL_FLUSH });
  return {
    size,
    data: Buffer.concat([
      open(start),
      ...Array(1024).fill(open(Buffer.alloc(4 * MB, "a"))),
      deflateRawSync(""),
    ]),
  };
}

const withPart = (name, part) => zip({ ...workbookParts({ A: [[1, 2]] }), [name]: part }, { zip64: true });
const sheet = (rows, settings) => workbook({ A: rows }, settings);
const gzipOf = (count, piece) => Buffer.concat(Array(count).fill(gzipSync(piece)));
const group = (name, count) => `{${times(count, (id) => `${name}${id} `)}}`;

async function endlessTar() {
  const header = (await tar({ "e.txt": Buffer.alloc(96 * MB) })).subarray(0, 512);
  return Buffer.concat([gzipSync(header), gzipOf(24, Buffer.alloc(4 * MB))]);
}

const REFUSED = {
  "bomb.zip": [() => zip({ e: endless("", 2 ** 32) }, { zip64: true }), /expands more than the limit/],
  "liar.zip": [() => zip({ e: endless("", MB) }), /not of its declared size/],
  // Each layer alone stays under the limit.
  "layers.zip": [
    () =>
      zip({
        "e.gz": gzipOf(
          2 ** 12,
          times(2 ** 12, (id) => `#${id}\n`),
        ),
      }),
    /expands more than the limit/,
  ],
  "many.zip": [
    () => zip(Object.fromEntries(Array.from({ length: 20_000 }, (_, id) => [`f${id}`, ""])), { method: 0 }),
    /more entries than the limit/,
  ],
  "bomb.tgz": [endlessTar, /expands more than the limit/],
  "many.tgz": [
    async () => gzipOf(20, Buffer.concat(Array(1000).fill((await tar({ e: "" })).subarray(0, 512)))),
    /more entries than the limit/,
  ],
  "bomb.xlsx": [() => withPart("xl/sheet0.xml", endless("<a>", 2 ** 32)), /expands more than the limit/],
  "long.xlsx": [
    () => withPart("xl/strings.xml", endless("<sst><si><t>", 60 * MB)),
    /one tag or text is over the limit/,
  ],
  "runs.xlsx": [
    () => sheet([], { strings: `<si>${`<r><t>${"a".repeat(999)}</t></r>`.repeat(9999)}</si>` }),
    /one cell is over the limit/,
  ],
  "deep.xlsx": [() => sheet("<a>".repeat(1e6)), /nesting is over the limit/],
  "entities.xlsx": [() => withPart("xl/sheet0.xml", '<!DOCTYPE a [<!ENTITY e "ha">]><a>&e;</a>'), /entities/],
  "corner.xlsx": [
    () => sheet(`${rowsXml([[1, 2]])}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`),
    /cell XFD1048576: .*limit of 4,096 columns/,
  ],
  "tall.xlsx": [() => sheet('<row r="99999999999"><c><v>1</v></c></row>'), /rows is over the limit/],
  "echo.xlsx": [
    () =>
      sheet(rowsXml([[1, 2, '<c t="s"><v>0</v></c>']]).repeat(1e5), {
        strings: `<si><t>${"a".repeat(30_000)}</t></si>`,
      }),
    /sheet's text is over the limit/,
  ],
  "styles.xlsx": [
    () => sheet([], { styles: `<cellXfs>${"<xf/>".repeat(1e6)}</cellXfs>` }),
    /formats is over the limit/,
  ],
  "deep.dot": [() => `digraph ${"{".repeat(1e6)}`, /nesting is over the limit/],
  "html.dot": [() => `digraph { ${"<".repeat(8 * MB)}`, /id or comment is over the limit/],
  "joined.dot": [() => `digraph { "a" ${'+ "a"'.repeat(1e6)} }`, /statement is over the limit/],
  "chain.dot": [() => `digraph { ${"a -> ".repeat(1e6)} a }`, /chain is over the limit/],
  "attributes.dot": [() => `digraph { a [${"x=1 ".repeat(1e6)}] }`, /statement is over the limit/],
  "product.dot": [
    () => `digraph { ${group("a", 20_000)} -> ${group("b", 20_000)} }`,
    /expand the file more than the limit/,
  ],
  "defaults.dot": [
    () => `digraph { edge [label="${"a".repeat(1e5)}"] ${"a -> b ".repeat(1e4)} }`,
    /expand the file more than the limit/,
  ],
  "held.dot": [
    () => `strict digraph { ${group("a", 1000)} -> ${group("b", 1000)} }`,
    /held until the file ends is over the limit/,
  ],
  "wide.sif": [() => `a pp ${"b ".repeat(1e7)}`, /targets is over the limit/],
  "echo.sif": [() => `a ${"p".repeat(MB)} ${"b ".repeat(1e5)}`, /interaction is over the limit/],
  "held.sif": [
    () => times(1000, (line) => `a${line} pp ${times(1000, (id) => ` ${id}`)}\n`),
    /held until the file ends is over the limit/,
  ],
};

const LOADED = {
  "large.xlsx": [
    () =>
      sheet(
        rowsXml([["source", "target"]]) +
          times(200_000, (id) => rowsXml([[`<c t="s"><v>${id}</v></c>`, id]])),
        { strings: times(200_000, (id) => `<si><t>vertex ${id}</t></si>`) },
      ),
    200_000,
  ],
  "last-row.xlsx": [
    () => sheet(`${rowsXml([[1, 2]])}<row r="1048576"><c><v>2</v></c><c><v>3</v></c></row>`),
    2,
  ],
  "one-line.dot": [
    () => `digraph { subgraph cluster { ${times(50_000, (id) => `${id}->${id + 1}[weight=2] `)} } }`,
    50_000,
  ],
  "nested.dot": [() => `digraph { ${"{".repeat(255)} a ${"}".repeat(255)} -> b }`, 1],
  "complete.dot": [() => `digraph { ${group("a", 700)} -> ${group("b", 700)} }`, 490_000],
};

/** Gives each file's count of edges or its error. */
async function loadCapped(cases) {
  const paths = [];
  for (const [name, [make]] of Object.entries(cases)) paths.push(file(name, await make()));
  const output = runScript(
    `const outcomes = [];
    for (const path of ${JSON.stringify(paths)}) {
      const load = sdk.loadGraph(path).then(async (graph) => { const { edgeCount } = graph; await graph.close(); return edgeCount; });
      outcomes.push(await load.catch((error) => \`\${error.name}: \${error.message}\`));
    }
    console.log(JSON.stringify({ outcomes, peakMB: process.resourceUsage().maxRSS / 1024 }));`,
    { flags: ["--max-old-space-size=192"], timeout: 180_000 },
  );
  const { outcomes, peakMB } = JSON.parse(output);
  expect.soft(peakMB).toBeLessThan(MAX_PEAK_MB);
  return Object.entries(cases).map(([name, [, expected]], index) => ({
    name,
    expected,
    result: outcomes[index],
  }));
}

test("each file past a limit is refused, within a cap on memory and time", async () => {
  for (const { name, expected, result } of await loadCapped(REFUSED)) {
    expect.soft(`${result}`, name).toMatch(/^InputError: /);
    expect.soft(`${result}`, name).toMatch(expected);
  }
});

test("large files within the limits load under the same cap", async () => {
  for (const { name, expected, result } of await loadCapped(LOADED)) expect.soft(result, name).toBe(expected);
});
