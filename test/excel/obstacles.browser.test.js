/* Workbooks and moments in which Excel doesn't simply answer. */
const { parseArea } = require("../../workbook/addresses");
const { example } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { image, MEANS, SALES } = require("../workbook-contract/suite");
const { openExcel } = require("./open-excel");

let host;
let excel;
let workbook;

beforeAll(async () => {
  host = await openExcel({ prepare: (page) => page.clock.install() });
  ({ excel, workbook } = host);
});
afterAll(() => host?.close());
afterEach(() => {
  excel.setHabits({});
  excel.isProtected = false;
  for (const sheet of excel.sheets.slice(1)) excel.removeSheet(sheet);
});

describe("protection", () => {
  test("a protected sheet's formulas are calculated and listed", async () => {
    excel.addSheet("Locked", SALES).isProtected = true;
    excel.addSheet("Open", SALES);
    for (const sheet of ["Locked", "Open"]) await host.calculate(`${sheet}!D2`, MEANS);
    expect(await workbook.formulas()).toMatchObject([{ sheet: "Locked", status: "done" }, { sheet: "Open" }]);
  });

  test("what it forbids gets a message that names the sheet, and leaves nothing", async () => {
    excel.addSheet("Locked", SALES).isProtected = true;
    const unprotect = 'The sheet "Locked" is protected. Choose Review > Unprotect Sheet';
    await expect(workbook.addFormula(parseArea("D2:D5", "Locked"), MEANS)).rejects.toThrow(unprotect);
    await expect(workbook.putChart("Locked", image("means"))).rejects.toThrow(unprotect);
    await expect(workbook.dataAround(parseArea("A2", "Locked"))).rejects.toThrow("Select all of the data");
    expect(await workbook.dataAround(parseArea("A1:C9", "Locked"))).toEqual(parseArea("A1:B5", "Locked"));
    expect(await workbook.sheetNames()).toEqual(["Sheet1", "Locked"]);
  });

  test("so does a protected workbook", async () => {
    excel.isProtected = true;
    await expect(workbook.addSheet({ name: "New", values: [] })).rejects.toThrow("Review > Protect Workbook");
  });
});

test("errors that Excel spells in German are known for what they are", async () => {
  excel.setHabits({ language: "de-DE" });
  excel.addSheet("Daten", [["v"], [{ error: "#N/A" }], ["#NV"], [{ error: "#NUM!" }]]);
  expect((await workbook.read(parseArea("A2:A4", "Daten"))).flat()).toEqual([
    { error: "#N/A" },
    "#NV",
    { error: "#NUM!" },
  ]);

  excel.addSheet("Formeln", SALES);
  excel.enter("Formeln!E3", 1);
  await host.calculate("Formeln!D2", "=PANEL.LAG(B2:B3,A2:A3,{1;2})");
  await host.calculate("Formeln!E2", MEANS);
  expect(await workbook.formulas("Formeln")).toMatchObject([
    { status: "done" },
    { message: expect.stringContaining("no room") },
  ]);

  excel.addSheet("Gerade", [
    ["t", "y", "x", "u"],
    ...[1, 2, 3, 4, 5].map((t) => [t, t === 3 ? { error: "#N/A" } : 2 * t, t, "a"]),
  ]);
  const fit = await host.calculate(
    "Gerade!F1",
    '=PANEL.REGRESS("Gerade!A1:D6", "u", "t", "y", "x", "se", "classical")',
  );
  expect(fit).toContainEqual(expect.arrayContaining(["x", expect.closeTo(2, 9)]));
});

describe("two people at once", () => {
  test("a sheet's name that the other has just taken gives way to the next", async () => {
    excel.beforeRequest = (body) => {
      if (!body.includes('"Report"')) return;
      excel.beforeRequest = undefined;
      excel.addSheet("Report", [["theirs"]]);
    };
    expect(await workbook.addSheet({ name: "Report", values: [] })).toBe("Report (2)");
    expect(excel.shown("Report!A1")).toEqual([["theirs"]]);
  });

  test("a picture that both have drawn is one again after the next redraw", async () => {
    const sheet = excel.addSheet("Twins");
    for (const name of ["ours", "theirs"]) await workbook.putChart("Twins", image(name));
    sheet.shapes[1].Name = "ours";
    await workbook.putChart("Twins", image("ours"));
    expect(await workbook.chartNames("Twins")).toEqual(["ours"]);
  });
});

describe("waiting", () => {
  async function letMinutesPass(minutes) {
    for (let step = 0; step < 6 * minutes; step++) await host.page.clock.fastForward(10_000);
  }

  test("a second reading that never returns ends in a message, not in #BUSY!", async () => {
    excel.addSheet("Silent", [[0], [6]]);
    excel.setHabits({ ignores: /"Silent"/ });
    excel.enter("Silent!C1", "=PANEL.MEAN(A1:A2)");
    await eventually(async () => {
      await letMinutesPass(1);
      expect(excel.shown("Silent!C1")).toEqual([
        [{ error: "#VALUE!", message: expect.stringContaining("for a minute") }],
      ]);
    });
  });

  test("the user may take any time over a cell", async () => {
    excel.addSheet("Slow", [[0], [6]]);
    const finish = excel.startCellEdit();
    excel.enter("Slow!C1", "=PANEL.MEAN(A1:A2)");
    // In short steps, so that Excel's real answers arrive before the page's clock gives up on them.
    for (let second = 0; second < 80; second++) await host.page.clock.fastForward(1000);
    finish();
    expect(await host.settled("Slow!C1")).toEqual([[3]]);
  });

  test("a bootstrap is saved only after its cell has its result", async () => {
    excel.addSheet("Switch", example("two_switch"));
    let cellWhenSaved;
    excel.beforeRequest = (body) => {
      if (body.includes('"Add"')) cellWhenSaved = excel.shown("Switch!J1");
    };
    const table = await host.calculate(
      "Switch!J1",
      '=PSTR.BOOTSTRAP(A1:G401, "unit", "period", "y", "x1", "q", "reps", 9)',
    );
    await eventually(() => expect(cellWhenSaved).toBeDefined());
    excel.beforeRequest = undefined;
    expect(cellWhenSaved).toEqual(table);
  });
});
