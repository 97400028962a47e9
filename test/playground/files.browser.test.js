const fs = require("node:fs");
const XLSX = require("@e965/xlsx");
const { zipOf } = require("../files/zip-of");
const { openPlayground } = require("../support/playground");
const { addSample, describeSample, SAMPLE } = require("./sample");

let playground;
beforeAll(async () => (playground = await openPlayground({ sheets: ["Macro"] })));
afterEach(() => expect(playground.errors).toEqual([]));
afterAll(() => playground?.close());

const fileOf = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
const openXlsx = (name, bytes) => playground.leaveBy(() => playground.chooseFile(fileOf(name, bytes)));
const showsSheet = (name) => playground.page.locator("#sheet").getByText(name, { exact: true }).first().waitFor();

test("a CSV file becomes a new sheet beside one of the same name, and its text stays text", async () => {
  const before = await playground.read("Macro!A1:B2");
  await playground.chooseFile(fileOf("Macro.csv", "\ufeffland;note;year\r\nÖsterreich;=1+1;2001\r\n"));
  await showsSheet("Macro (2)");
  expect(await playground.read("A1:C2")).toEqual([
    ["land", "note", "year"],
    ["Österreich", "=1+1", 2001],
  ]);
  expect(await playground.read("Macro!A1:B2")).toEqual(before);
});

test("a ZIP archive's data files become sheets, and a damaged one is refused", async () => {
  const archive = zipOf({ "API_GDP.csv": "country,2001\nNorland,1.5", "Metadata.csv": "code\nNOR", "a.pdf": "%PDF" });
  await playground.chooseFile(fileOf("download.zip", archive));
  await showsSheet("Metadata");
  expect(await playground.read("API_GDP!A2:B2")).toEqual([["Norland", 1.5]]);

  const changed = zipOf({ "a.csv": "x\n3526.5" }, { method: 0 }).toString("latin1").replace("3526", "3426");
  await playground.chooseFile(fileOf("changed.zip", Buffer.from(changed, "latin1")));
  await playground.page.getByText("changed.zip: It is damaged").waitFor();
});

test("a Stata file becomes a sheet, with its dates and labels", async () => {
  await playground.chooseFile(fileOf("survey.dta", fs.readFileSync(`${__dirname}/../files/stata/haven-118.dta`)));
  await showsSheet("survey");
  expect(await playground.read("A1:B2")).toEqual([
    ["country", "day"],
    [1, "1959-12-31"],
  ]);
  expect(await playground.read("K1:K2")).toEqual([["country (label)"], ["Norland"]]);
});

test("a file that can't be read is named in a message, and changes nothing", async () => {
  const before = await playground.call("sheetNames");
  await playground.chooseFile(fileOf("broken.xlsx", "PK\x03\x04 and no more"));
  await playground.page.getByText('"broken.xlsx" wasn\'t opened.').waitFor();
  await playground.page.getByRole("button", { name: "Dismiss" }).click();
  expect(await playground.call("sheetNames")).toEqual(before);
});

describe("a saved .xlsx", () => {
  let original;
  let bytes;
  beforeAll(async () => {
    await addSample(playground);
    original = await describeSample(playground);
    bytes = fs.readFileSync(await playground.saveXlsx());
  });

  test("holds values, and formulas in Excel's stored form, as another reader finds them", () => {
    const book = XLSX.read(bytes, { xlfn: true, cellNF: true });
    const sheet = book.Sheets[SAMPLE];
    expect(sheet.D2).toMatchObject({ f: "_xldudf_PANEL_MEAN(B2:B5, A2:A5)", F: "D2:D5", D: true, v: 2, z: "0.00" });
    expect(sheet.D5.v).toBe(20);
    expect(sheet.E2).toMatchObject({ f: "SUM(_xlfn.ANCHORARRAY(D2))", v: 44 });
    expect(sheet.A7).toMatchObject({ t: "s", v: "=1+1" });
    expect(sheet.A7.f).toBeUndefined();
    expect(book.Workbook.Names).toMatchObject([{ Name: "Sales" }]);
  });

  test("opens as a workbook of its own, the same as it was, and the first is still there", async () => {
    await playground.enter("Sheet1!P1", "unsaved in the file");
    await openXlsx("mine.xlsx", bytes);
    expect(await playground.page.title()).toMatch(/^mine /);
    expect(await describeSample(playground)).toEqual(original);
    await playground.enter(`'${SAMPLE}'!B2`, 5);
    expect(await playground.read(`'${SAMPLE}'!D2:E2`)).toEqual([[4, 48]]);

    await playground.leaveBy(() => playground.page.locator("#workbooks").selectOption("Examples"));
    expect(await playground.read("Sheet1!P1")).toEqual([["unsaved in the file"]]);
  });
});

test("hidden sheets, rows and columns stay hidden, on opening and on saving", async () => {
  const sheet = {
    ...XLSX.utils.aoa_to_sheet([
      [1, 2],
      [3, 4],
    ]),
    "!rows": [{}, { hidden: true }],
    "!cols": [{ hidden: true }],
  };
  const book = {
    SheetNames: ["Secret", "Shown"],
    Sheets: { Secret: XLSX.utils.aoa_to_sheet([[5]]), Shown: sheet },
    Workbook: { Sheets: [{ Hidden: 1 }, { Hidden: 0 }] },
  };
  await openXlsx("hidden.xlsx", XLSX.write(book, { type: "buffer" }));
  expect(await playground.call("selection")).toMatchObject({ sheet: "Shown" });
  const saved = XLSX.read(fs.readFileSync(await playground.saveXlsx()), { cellStyles: true });
  expect(saved.Workbook.Sheets).toMatchObject(book.Workbook.Sheets);
  const hiddenIn = (list) => [0, 1].map((at) => Boolean(saved.Sheets.Shown[list]?.[at]?.hidden));
  expect([hiddenIn("!rows"), hiddenIn("!cols")]).toEqual([
    [false, true],
    [true, false],
  ]);
});

test("an .xlsx from other software opens with its formulas, names and dates", async () => {
  const sheet = XLSX.utils.aoa_to_sheet([[{ t: "n", v: 36892, z: "yyyy-mm-dd" }, 2, { t: "n", f: "B1*Rate" }, "007"]]);
  const book = {
    SheetNames: ["Other"],
    Sheets: { Other: sheet },
    Workbook: { Names: [{ Name: "Rate", Ref: "Other!$B$1" }] },
  };
  await openXlsx("other.xlsx", XLSX.write(book, { type: "buffer", bookSST: true }));
  expect(await playground.read("Other!A1:D1")).toEqual([[36892, 2, 4, "007"]]);
  const shown = await playground.page.evaluate(() =>
    window.playground.spreadsheet.sheet("Other").getRange("A1").getDisplayValue(),
  );
  expect(shown).toBe("2001-01-01");
});
