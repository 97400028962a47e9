const XLSX = require("@e965/xlsx");
const { openFile } = require("../../workbook/files/open-file");
const { readWorkbookFile } = require("../../workbook/files/read-file");
const { workbookParts, zipOf } = require("./zip-of");

function workbookOf(sheets, properties) {
  const book = { SheetNames: Object.keys(sheets), Sheets: sheets, Workbook: { WBProps: properties } };
  return new Uint8Array(XLSX.write(book, { type: "array", bookType: "xlsx" }));
}

const readRow = (cells, properties) => {
  const sheet = { "!data": [cells], "!ref": `A1:${XLSX.utils.encode_col(cells.length - 1)}1` };
  return readWorkbookFile("book.xlsx", workbookOf({ Data: sheet }, properties))[0].rows[0];
};

test("each sheet is a rectangle from A1, whatever the file is called", () => {
  const offset = XLSX.utils.aoa_to_sheet([["a", "b"], [1]], { origin: "B2" });
  expect(readWorkbookFile("export.csv", workbookOf({ Empty: {}, Data: offset }))).toEqual([
    { name: "Empty", rows: [] },
    {
      name: "Data",
      rows: [
        [null, null, null],
        [null, "a", "b"],
        [null, 1, null],
      ],
    },
  ]);
});

test("cells give their values, not what their formats show", () => {
  const cells = [
    { t: "n", v: 0.123456789, z: "0%" },
    { t: "s", v: "007" },
    { t: "b", v: true },
    { t: "e", v: 0x07 },
    { t: "e", v: 0x2a },
    { t: "n", v: 3, f: "1+2" },
  ];
  expect(readRow(cells)).toEqual([0.123456789, "007", true, { error: "#DIV/0!" }, { error: "#N/A" }, 3]);
});

test("a formula without a saved value isn't taken for a missing value", () => {
  expect(readRow([{ t: "n", f: "1+2" }])).toEqual(["not calculated: =1+2"]);
});

test("dates are serials from 1900, in either date system", () => {
  // Microsoft's own example: 5 July 2011 is 40729 in the 1900 system and 39267 in the 1904 system.
  const date = (v) => ({ t: "n", v, z: "yyyy-mm-dd" });
  expect(readRow([date(40729)])).toEqual([40729]);
  expect(readRow([date(39267), { t: "n", v: 39267 }], { date1904: true })).toEqual([40729, 39267]);
});

test("a workbook that was cut short is refused", () => {
  const bytes = workbookOf({ Data: XLSX.utils.aoa_to_sheet([[1]]) });
  expect(() => readWorkbookFile("book.xlsx", bytes.slice(0, 500))).toThrow(/book.xlsx: It is damaged/);
});

test.each([
  [100, 102],
  [150_000, 2],
])("with %d formatted blank rows below two of data, %d are parsed", async (count, parsed) => {
  const blanks = Array.from({ length: count }, (_, at) => `<row r="${at + 3}"><c r="A${at + 3}" s="0"/></row>`);
  const { sheets, workbook } = await openFile("book.xlsx", zipOf(workbookParts([["x"], [1]], blanks.join(""))));
  expect(sheets[0].rows).toEqual([["x"], [1]]);
  expect(Buffer.from(workbook).toString().match(/<row /g)).toHaveLength(parsed);
});
