import { describe, expect, test } from "vitest";
import {
  edgesOf,
  fixture,
  parse,
  refusal,
  rowsXml,
  scratch,
  workbook,
  workbookParts,
  zip,
} from "./support.mjs";

const file = scratch();
const HEADER = ["source", "target"];
const load = (rows, settings, options) =>
  parse(file("g.xlsx", workbook({ Sheet1: rows }, settings)), options);

describe("workbooks of other programs", () => {
  test("pandas: edges and vertices in one workbook", async () => {
    const path = fixture("pandas.xlsx");
    const graph = await parse(path, { vertices: path });
    expect(graph).toMatchObject({
      ids: ["#oak", "ash", "elm, old", "yew"],
      edges: [
        ["ash", "elm, old", 1.14],
        ["elm, old", "#oak", 2],
        ["#oak", "ash", 1e-7],
      ],
      columns: {
        since: ["2024-01-15", "1999-12-31T23:59:58", undefined],
        open: [true, false, true],
        code: ["007", 'say "hi"', "two\nlines"],
      },
      vertexColumns: { age: [5, 3, undefined, 8] },
    });
    expect(graph.reading).toEqual({
      format: "xlsx",
      sheet: "edges",
      header: true,
      source: "source",
      target: "target",
      weight: "weight",
    });
  });

  test("LibreOffice: a title, calculated formulas and dates", async () => {
    expect(await parse(fixture("libreoffice.xlsx"))).toMatchObject({
      edges: edgesOf("1 2 0.25, 2 3000000000000 0.5"),
      columns: { day: ["2024-02-29", "1900-03-01"] },
    });
  });

  test("openpyxl: a formula that was never calculated is refused", async () => {
    await expect(parse(fixture("openpyxl.xlsx"))).rejects.toMatchObject(
      refusal(/cell C4: its formula has no saved value/),
    );
  });

  test("XlsxWriter: rich text, escapes, dates from 1904, and 0 in place of a formula's value", async () => {
    const { edges, columns, notices } = await parse(fixture("xlsxwriter.xlsx"));
    expect({ edges, columns }).toEqual({
      edges: [["ash", "c\rd_x0041_", 0]],
      columns: { day: ["2024-01-15"] },
    });
    expect(notices).toMatch(/cell C2: formulas have the saved value 0/);
  });
});

describe("cells", () => {
  const formats = ["0.00", "yyyy\\-mm\\-dd", "[h]:mm", '0 "days"', "[Red]0", "mmm", "hh:mm AM/PM"];
  const styles =
    `<numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>`).join("")}</numFmts>` +
    `<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[...formats.keys()].map((at) => `<xf numFmtId="${164 + at}"/>`).join("")}<xf numFmtId="22"/></cellXfs>`;
  const strings =
    "<si><t>plain</t></si><si><r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh><t>トウ</t></rPh></si>";
  const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

  test.each([
    ["<c><v>1.1399999999999999</v></c>", "1.14"],
    ["<c><v>7.0</v></c>", "7"],
    ["<c><v>1.23456789012E+14</v></c>", "123456789012000"],
    ["<c><v>9007199254740993</v></c>", "9007199254740993"],
    ['<c t="b"><v>0</v></c>', "false"],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"],
    ['<c t="str"><f>A1</f><v>a_x000A_b</v></c>', "a\nb"],
    ['<c t="d"><v>2024-01-15T10:00:00</v></c>', "2024-01-15T10:00:00"],
    ['<c t="s"><v>0</v></c>', "plain"],
    ['<c t="s"><v>1</v></c>', "東京"],
    [styled(0, 45306), "45306"],
    [styled(1, 45306), "2024-01-15"],
    [styled(1, 1), "1900-01-01"],
    [styled(1, 59), "1900-02-28"],
    [styled(1, 61), "1900-03-01"],
    [styled(1, -3), "-3"],
    [styled(1, 1e12), "1000000000000"],
    [styled(2, 1.5), "1.5"],
    [styled(3, 4), "4"],
    [styled(4, 4), "4"],
    [styled(5, 45306), "2024-01-15"],
    [styled(6, 0.4375), "10:30:00"],
    [styled(7, "45306.999988425923"), "2024-01-15T23:59:59"],
    ...["007", "% x", "a;b", "a\tb", 'a "b", c', "<&>"].map((text) => [text, text]),
    [" padded ", "padded"],
  ])("%s is %j", async (cell, id) => {
    expect((await load([HEADER, [cell, "x"]], { styles, strings })).edges).toEqual([[id, "x"]]);
  });

  test("no text passes for the delimiter, or for another format", async () => {
    for (const rows of [
      [
        ["1 2", "3 4"],
        ["5 6", "7 8"],
      ],
      [
        ["1;2", "3;4"],
        ["5;6", "7;8"],
      ],
      [["*Vertices 2", "x"]],
      [["digraph {", "}"]],
    ])
      expect((await load(rows)).edges).toEqual(rows);
  });

  test("`decimal` is for numbers in text cells, and leaves the others as they are", async () => {
    const { edges } = await load(
      [
        [...HEADER, "weight"],
        ["a", "b", 1.234],
        ["b", "c", "2,5"],
      ],
      {},
      { decimal: "," },
    );
    expect(edges).toEqual(edgesOf("a b 1.234, b c 2.5"));
  });

  test("a line number is the row's number, and cells keep their columns", async () => {
    const row = (number, cells) =>
      `<row r="${number}">${Object.entries(cells)
        .map(([column, value]) => `<c r="${column}${number}"><v>${value}</v></c>`)
        .join("")}</row>`;
    const rows = row(3, { B: 1, C: 2 }) + row(7, { B: 2, C: 3 });
    expect((await load(rows)).edges).toEqual(edgesOf("1 2, 2 3"));
    await expect(load(rows + row(900, { B: 4 }))).rejects.toMatchObject(
      refusal(/g\.xlsx, line 900: .*no target/),
    );
    await expect(load(rows + row(5, { B: 4, C: 5 }))).rejects.toMatchObject(
      refusal(/cell B5 is out of order/),
    );
  });

  test("elements may have a prefix, and a far cell with only a style is no value", async () => {
    const parts = workbookParts({
      Sheet1: `${rowsXml([[1, 2]])}<row r="1048576"><c r="XFD1048576" s="1"/></row>`,
    });
    parts["xl/sheet0.xml"] = parts["xl/sheet0.xml"].replace(/<(\/?)/g, "<$1x:");
    expect((await parse(file("g.xlsx", zip(parts)))).edges).toEqual(edgesOf("1 2"));
  });

  test.each([
    [`${rowsXml([[1, 2]])}<row hidden="1"><c><v>2</v></c><c><v>3</v></c></row>`, {}, /row 2: hidden rows/],
    [
      [[1, 2]],
      { after: '<mergeCells><mergeCell ref="A1:A2"/></mergeCells>' },
      /cell A1: cells that are merged/,
    ],
    [[["<c><v>1.23456789012345E+18</v></c>", 2]], {}, /cell A1: .*lost their last digits/],
  ])("a notice tells what the sheet does not show (%#)", async (rows, settings, notice) => {
    expect((await load(rows, settings)).notices).toMatch(notice);
  });

  test("a sheet of many pieces", async () => {
    const ids = Array.from({ length: 5000 }, (_, id) => `é${id}`);
    const rows = ids.map((_, id) => [`<c t="s"><v>${id}</v></c>`, id, id / 8]);
    const { edges } = await load([[...HEADER, "weight"], ...rows], {
      strings: ids.map((id) => `<si><t>${id}</t></si>`).join(""),
    });
    expect(edges).toEqual(ids.map((name, id) => [name, `${id}`, id / 8]));
  });
});

describe("the choice of a sheet", () => {
  const choose = (sheets, settings, options) => parse(file("g.xlsx", workbook(sheets, settings)), options);
  const [A, B, C] = [[[1, 2]], [[3, 4]], [[5, 6]]];

  test.each([
    [{ Empty: [[undefined]], Old: A, Now: B, Next: C }, { hidden: ["Old"] }, "Now"],
    [{ Notes: A, "Edge list": B }, {}, "Edge list"],
    [{ Nodes: A, Ties: B }, {}, "Ties"],
  ])("without the option comes with a notice (%#)", async (sheets, settings, sheet) => {
    const { edges, reading, notices } = await choose(sheets, settings);
    expect([edges, reading.sheet]).toEqual([edgesOf("3 4"), sheet]);
    expect(notices).toMatch(new RegExp(`from the sheet "${sheet}".*--sheet`));
  });

  test("needs no notice if the other sheets are empty", async () => {
    expect(await choose({ Sheet1: [], Sheet2: B, Sheet3: [] })).toMatchObject({
      edges: edgesOf("3 4"),
      notices: "",
    });
  });

  test.each([
    ["b", "3 4"],
    [2, "3 4"],
    ["2", "3 4"],
    ["3", "1 2"],
    [3, "5 6"],
  ])("sheet: %j", async (sheet, edges) => {
    expect(await choose({ 3: A, B, C }, { hidden: ["B"] }, { sheet })).toMatchObject({
      edges: edgesOf(edges),
      notices: "",
    });
  });

  test("a sheet that is not there is refused with the names", async () => {
    await expect(choose({ A, B }, {}, { sheet: "Z" })).rejects.toMatchObject(
      refusal(/no sheet "Z".*"A", "B"/, "NO_SUCH_SHEET"),
    );
  });

  test("`sheet` is for the vertices where only they are in a workbook", async () => {
    const vertices = file("v.xlsx", workbook({ A, B: [["id", "age"], [1, 30], [2], [9, 50]] }));
    const graph = await parse(file("e.txt", "1 2\n"), { vertices, sheet: "B" });
    expect(graph).toMatchObject({
      ids: ["1", "2", "9"],
      vertexColumns: { age: [30, undefined, 50] },
      notices: "",
    });
  });
});

test("a sheet of one column lists vertices, commas and all", async () => {
  const vertices = file("v.xlsx", workbook({ A: [["Ash, A"], ["Elm, E"]] }));
  expect((await parse(file("e.txt", "a b\n"), { vertices })).ids).toEqual(["Ash, A", "Elm, E", "a", "b"]);
});

test("`format` may give a sheet's shape, but no other kind of file", async () => {
  const rows = [
    [1, 2, 3],
    [2, 3],
  ];
  expect((await load(rows, {}, { format: "adjlist" })).edges).toEqual(edgesOf("1 2, 1 3, 2 3"));
  expect((await load([[1, 2]], {}, { format: "xlsx" })).edges).toEqual(edgesOf("1 2"));
  await expect(load(rows, {}, { format: "tsv" })).rejects.toThrow(/workbook. Leave out --format/);
  await expect(load(rows, {}, { delimiter: ";" })).rejects.toThrow(/workbook. Leave out --delimiter/);
  await expect(parse(file("e.txt", "1 2\n"), { format: "xlsx" })).rejects.toThrow(/no xlsx workbook/);
});

test.each([
  [
    "g.ods",
    zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>" }),
    /ods.*xlsx or CSV/,
  ],
  ["g.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\(xls\).*password/],
  ["g.xlsb", zip({ "[Content_Types].xml": "<Types/>", "xl/workbook.bin": "" }), /xlsb.*xlsx or CSV/],
])("%s is refused", async (name, content, message) => {
  await expect(parse(file(name, content))).rejects.toMatchObject(refusal(message, "UNKNOWN_FORMAT"));
});

test("options that a format has no use for get a notice", async () => {
  const { notices } = await parse(file("e.txt", "1 2\n"), { sheet: 1, idAttribute: "label" });
  expect(notices).toMatch(
    /--sheet \(`sheet`\) does not apply[^]*--id-attribute \(`idAttribute`\) does not apply/,
  );
  expect((await load([[1, 2]], {}, { idAttribute: "label" })).notices).toMatch(
    /read as xlsx, to which --id-attribute/,
  );
});
