// A whole journey in Excel.
const { read, utils } = require("@e965/xlsx");
const { columnLetters, extentReference } = require("../../workbook/addresses");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { openWithData } = require("./open-with-data");

let host;
afterAll(() => host?.close());

test("a wizard goes from data to live formulas and native charts, and Share opens them as values", async () => {
  const macro = example("us_macro");
  host = await openWithData("Macro", macro);
  const { excel, role, workbook } = host;
  await role("tab", "Local projections").click();
  await role("textbox", "Variables").fill("unemp, infl");
  const sheet = await host.sheetFrom("Insert");

  const expectResponses = (horizon, ...options) =>
    eventually(async () => {
      const formulas = await workbook.formulas(sheet.name);
      expect(new Set(formulas.map(({ status }) => status))).toEqual(new Set(["done"]));
      const settings = ["time", "period", "horizon", horizon, "inference", "modern", ...options];
      const expected = compute("LP.IRF", macro, "unemp, infl", ...settings);
      expectClose(columnOf(sheet.values(formulas[0].spill), "Mean"), columnOf(expected, "Mean"));
      expect(sheet.charts.map(({ series }) => series[0].y.rows)).toEqual(Array(4).fill(horizon + 1));
    });
  await expectResponses(12);
  excel.enter(host.settingOn(sheet, "horizon"), 20);
  await expectResponses(20);

  // With blanks passed as 0, a setting under the block is read, and so is a row under the data.
  excel.setHabits({ blanksAsZero: "always" });
  const spare = [...sheet.cells.values()].find(({ value }) => /^Another/.test(value)).row + 2;
  excel.enter(`${sheet.name}!B${spare}`, "lags");
  excel.enter(`${sheet.name}!C${spare}`, 2);
  macro.push(["2009Q4", ...macro[100].slice(1)]);
  macro.at(-1).forEach((value, column) => excel.enter(`Macro!${columnLetters(column)}${macro.length}`, value));
  await expectResponses(20, "lags", 2);
  expect([excel.shown(`${sheet.name}!C5`), excel.shown(`${sheet.name}!A2`)]).toEqual([
    [["'Macro'!$A$1:$M$205"]],
    [[""]],
  ]);

  await role("tab", "Workbook").click();
  await role("tab", "Share").click();
  expect(await host.press("Make the workbook")).toMatch(/open as a new workbook/);
  const file = read(excel.opened[0], { bookFiles: true });
  expect([file.SheetNames, excel.sheets.at(-1)]).toEqual([[sheet.name, "How it was made"], sheet]);
  expect(file.keys.filter((part) => part.endsWith(".png"))).toHaveLength(4);
  const { spill, formula } = (await workbook.formulas(sheet.name))[0];
  const copied = utils.sheet_to_json(file.Sheets[sheet.name], { header: 1, defval: "", range: extentReference(spill) });
  expect(copied).toEqual(sheet.values(spill).map((row) => row.map((cell) => (cell.error ? "" : cell))));
  expect(utils.sheet_to_json(file.Sheets["How it was made"], { header: 1 }).flat()).toContain(formula);
});
