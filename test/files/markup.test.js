const { readWorkbookFile } = require("../../workbook/files/read-file");

const open = (text, encoding) => readWorkbookFile("export.xls", new Uint8Array(Buffer.from(text, encoding)));

const data = (type, text) => `<Data ss:Type="${type}">${text}</Data>`;
const workbook = (rows) =>
  `<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>` +
  `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">` +
  `<Worksheet ss:Name="Export"><Table>${rows}</Table></Worksheet></Workbook>`;

describe("Excel 2003's XML", () => {
  const text = workbook(
    `<Row ss:Index="2"><Cell ss:MergeAcross="1">${data("String", "T&#252;rkiye &amp; 日本")}` +
      `<Comment><ss:Data><Font>Estimated</Font></ss:Data></Comment></Cell>` +
      `<Cell>${data("DateTime", "2001-03-31T00:00:00.000")}</Cell></Row>` +
      `<Row><Cell ss:MergeDown="1">${data("Number", "1.5E-3")}</Cell><Cell>${data("Number", "")}</Cell>` +
      `<Cell>${data("Number", "..")}</Cell></Row>` +
      `<Row><Cell ss:Index="2">${data("Error", "#DIV/0!")}</Cell><Cell>${data("Boolean", "1")}</Cell></Row>` +
      `<Row><Cell/><Cell><Comment><ss:Data>Alone</ss:Data></Comment></Cell>` +
      `<Cell><ss:Data ss:Type="String"><B>a</B>b</ss:Data></Cell></Row>`,
  );
  const rows = [
    [null, null, null],
    ["Türkiye & 日本", null, "2001-03-31"],
    [0.0015, null, ".."],
    [null, { error: "#DIV/0!" }, true],
    [null, null, "ab"],
  ];

  test.each(["utf8", "utf16le"])("in %s, cells keep their places and an empty number is no 0", (encoding) => {
    expect(open(`\ufeff${text}`, encoding)).toEqual([{ name: "Export", rows }]);
  });

  test("a download that broke off is refused", () => expect(() => open(text.slice(0, -100))).toThrow(/cut short/));

  test("a cell beyond the sheet is refused", () => {
    expect(() => open(workbook(`<Row ss:Index="99999999999"/>`))).toThrow(/more rows/);
  });
});

test("a web page's table: spans, entities, footnote marks and unrounded numbers", () => {
  const page =
    `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><style>td {}</style></head><body><TABLE>` +
    `<tr><th colspan=2>Time<th>2001-03` +
    `<tr><td rowspan="2">C&ocirc;te<br>Sud</td><td>&nbsp;</td><td x:num="1.23456">1.2</td></tr>` +
    `<tr><td></td><td>4<sup>1</sup></td></tr>` +
    `<tr><td/><td>USD</td><td>1&nbsp;234.5</td></tr></TABLE></body></html>`;
  expect(open(page)).toEqual([
    {
      name: "export",
      rows: [
        ["Time", null, "2001-03"],
        ["Côte Sud", null, 1.23456],
        [null, null, 4],
        [null, "USD", 1234.5],
      ],
    },
  ]);
});

test("a page that breaks off anywhere within a table is refused", () => {
  const page = "<html><body><table><tr><td><table><tr><td>x<tr><td>4661.7</td></tr></table></td></tr></table>";
  for (let length = page.indexOf("<tr>"); length < page.length; length++)
    expect(() => open(page.slice(0, length))).toThrow(/export.xls: .*cut short/);
  expect(open("<html><body><table><tr><td>4661.7</body></html>")[0].rows).toEqual([[4661.7]]);
});

test("a declared code page is believed", () => {
  expect(open(`<html><meta charset="windows-1253"><table><tr><td>\xe1</table>`, "latin1")).toEqual([
    { name: "export", rows: [["α"]] },
  ]);
});

test("other XML is refused", () => {
  expect(() => open(`<?xml version="1.0"?><message:GenericData><Obs value="1"/></message:GenericData>`)).toThrow(
    /XML without a table/,
  );
});
