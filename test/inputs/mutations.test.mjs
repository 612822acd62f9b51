/** A damaged archive, workbook, DOT or SIF file gives a graph or one of our errors. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { readStructured } from "../../dist/formats/structured/index.js";
import { ScatterCombineError } from "../../dist/index.js";
import { parse, scratch, tar, workbookParts, zip } from "./support.mjs";

const file = scratch();
const RUNS = Number(process.env.MUTATIONS ?? 100);

const DOT = `/* by hand */ strict digraph "G" { // two
  rankdir=LR; node [shape=box, label="\\N"]; edge [weight=2.5e-1]
  a:p:n -> "b" + "c" -> { d, e subgraph s { f -> g } } [color="r\\"ed"][w=-1]
  h [label=<<b>x</b>>]; "long\\
name" -> 007
}
`;
const SIF = '# genes\na\tpp\tb\tc d\ne\t\t\n"b"\tpd\ta\n';
const TABLE = "source,target,weight\na,b,1\nb,c,2.5\n";
const PARTS = workbookParts(
  {
    nodes: [["id"], ["a"]],
    edges: [
      ["source", "target", "weight", "day"],
      [
        '<c r="A2" t="s"><v>0</v></c>',
        "b_x000D_c",
        "<c><f>1+1</f><v>2</v></c>",
        '<c r="D2" s="0"><v>45306.5</v></c>',
      ],
    ],
  },
  {
    strings: "<si><r><t>a</t></r></si>",
    styles:
      '<numFmts><numFmt numFmtId="164" formatCode="d/m"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs>',
    properties: '<workbookPr date1904="1"/>',
    after: '<mergeCells><mergeCell ref="A1:B1"/></mergeCells>',
  },
);

const SPLINTERS = [
  ...'"{}[]<>=:;,+\\#\t\n\r\0 ',
  "->",
  "--",
  "/*",
  "node ",
  "subgraph ",
  "-1",
  "1e999",
  "99999999999",
  "__proto__",
  "\xff\xff\xff\xff",
];
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.oneof(fc.constantFrom("", ...SPLINTERS), fc.nat(255).map(String.fromCharCode)),
  ),
  { minLength: 1, maxLength: 3 },
);

/** An archive locates its parts by offset, so there an edit overwrites. */
function edited(original, overwrite) {
  return edits.map((list) => {
    let text = Buffer.from(original).toString("latin1");
    for (const [place, removed, inserted] of list) {
      const at = place % text.length;
      text = text.slice(0, at) + inserted + text.slice(at + (overwrite ? inserted.length : removed));
    }
    return Buffer.from(text, "latin1");
  });
}

/** Edits inside the parts, which their checksums would otherwise keep from the parsers. */
const editedPart = fc
  .constantFrom(...Object.keys(PARTS))
  .chain((name) => edited(PARTS[name]).map((part) => zip({ ...PARTS, [name]: part })));

/** Keeps the XML well formed, so that odd values reach the code that interprets them. */
const editedValue = fc
  .tuple(fc.nat(), fc.constantFrom("", "0", "-1", "1e999", "99999999999", "ZZZ9", "A0", "s", "b", "..", "\n"))
  .map(([place, value]) => {
    const values = Object.entries(PARTS).flatMap(([name, xml]) =>
      [...xml.matchAll(/(?<==")[^"]*|(?<=<v>)[^<]*/g)].map((match) => [name, match]),
    );
    const [name, { index, input, 0: old }] = values[place % values.length];
    return zip({ ...PARTS, [name]: input.slice(0, index) + value + input.slice(index + old.length) });
  });

test.each([
  ["g.dot", edited(DOT)],
  ["g.sif", edited(SIF)],
  ["g.zip", edited(zip({ "e.csv": TABLE }), true)],
  ["zip64.zip", edited(zip({ README: "x", "e.csv": TABLE }, { zip64: true, method: 0 }), true)],
  ["g.tar", edited(await tar({ [`${"é".repeat(60)}.csv`]: TABLE }), true)],
  ["parts.xlsx", editedPart],
  ["values.xlsx", editedValue],
])("%s survives mutation", async (name, damaged) => {
  const outcomes = new Set();
  const attempt = async (bytes) => {
    const error = await parse(file(name, bytes)).then(
      () => undefined,
      (thrown) => thrown,
    );
    outcomes.add(error ? "refused" : "read");
    if (!error) return;
    if (!(error instanceof ScatterCombineError)) throw error;
    expect(error.message).not.toMatch(/\p{Cc}/u);
  };
  await fc.assert(fc.asyncProperty(damaged, attempt), { seed: 12, numRuns: RUNS });
  expect(outcomes).toEqual(new Set(["read", "refused"]));
});

test.each([
  ["dot", DOT],
  ["sif", SIF],
])("%s reads the same in pieces of any size", async (format, sample) => {
  const whole = sample.replaceAll("\n", "\r\n");
  async function callsAt(size) {
    const calls = [];
    const sink = new Proxy(
      { drain() {} },
      { get: (own, method) => own[method] ?? ((...values) => calls.push([method, ...values])) },
    );
    const text = () => whole.match(new RegExp(`[^]{1,${size}}`, "g"));
    await readStructured(format, { name: "g", headText: whole, text }, sink);
    return calls;
  }
  const expected = await callsAt(whole.length);
  expect(expected.map(([method]) => method)).toContain("edge");
  for (const size of [1, 2, 3, 7]) expect(await callsAt(size)).toEqual(expected);
});
