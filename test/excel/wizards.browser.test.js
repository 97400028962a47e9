/* What using the pane costs the user in Excel: Undo, round trips and waiting. The tests share one report. */
const { example } = require("../support/tables");
const { eventually } = require("../workbook-contract/eventually");
const { openWithData } = require("./open-with-data");

let host;
let excel;
let report;

beforeAll(async () => {
  const options = { sets: { excelapi: "1.20" }, platform: "Mac", address: "file:///Macro.xlsx", watchesActivity: true };
  host = await openWithData("Macro", example("us_macro"), options);
  excel = host.excel;
});
afterAll(() => host?.close());
afterEach(() => excel.setHabits({}));

const stored = (key) => JSON.parse(JSON.parse(excel.settings.get(key)));
const store = (key, state) => excel.settings.set(key, JSON.stringify(JSON.stringify(state)));
const showsHorizon = (horizon) =>
  eventually(() => expect(report.charts.map(({ series }) => series[0].y.rows)).toEqual(Array(4).fill(horizon + 1)));
const setHorizon = (horizon) => excel.enter(host.settingOn(report, "horizon"), horizon);

test("typing and changing tabs write nothing to the workbook, yet outlast the pane", async () => {
  await host.role("tab", "Local projections").click();
  await host.role("textbox", "Variables").fill("");
  await host.role("textbox", "Variables").pressSequentially("unemp, infl");
  await host.calm();
  expect(excel.undoSteps).toEqual([]);

  await host.reopen();
  expect(await host.role("textbox", "Variables").inputValue()).toBe("unemp, infl");
});

test("Insert asks the user to finish a cell, goes on after that, and saves the choices beside someone else's", async () => {
  await host.calm();
  const area = { sheet: "Theirs", row: 0, column: 0, rows: 9, columns: 2 };
  const theirs = { source: { area }, keys: { unit: "", time: "" } };
  store("panelsheet.pane", { version: 1, tab: "Data", projects: [theirs] });
  const finish = excel.startCellEdit();
  await host.role("button", "Insert").click();
  await host.page.getByText("If you are typing in a cell").waitFor().finally(finish);

  expect(await host.outcome()).toMatch(/^Inserted the sheet "[^"]*"\.$/);
  report = excel.sheets.at(-1);
  expect(stored("panelsheet.pane").projects).toMatchObject([
    { lp: { settings: { variables: "unemp, infl" } } },
    theirs,
  ]);
});

test("a redraw is one step of Undo, and keeps the user's formatting", async () => {
  await host.activity.quiet();
  report.charts[0].series[0].Format.Line.Color = "#ff0000";
  excel.undoSteps.length = 0;
  setHorizon(20);
  await showsHorizon(20);
  await host.activity.quiet();
  expect(excel.undoSteps).toHaveLength(1);
  expect(report.charts[0].series[0].Format.Line.Color).toBe("#ff0000");
  expect(report.charts[0].Axes.CategoryAxis.Maximum).toBe(20);
});

test("an edit on an unrelated sheet costs a few requests, and reads no result", async () => {
  await host.workbook.select({ sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 });
  await host.activity.quiet();
  excel.answered.length = 0;
  excel.enter("Sheet1!A1", 1);
  await host.activity.quiet();
  expect(excel.answered.length).toBeLessThan(10);
  expect(excel.answered.join()).not.toMatch(new RegExp(`${report.name}|Macro`));
});

test("a redraw goes on where Excel refuses to group it", async () => {
  excel.setHabits({ refusesUndoGroups: true });
  setHorizon(8);
  await showsHorizon(8);
});

test("the pane says when protection keeps a chart from following, until it can", async () => {
  const warning = host.page.getByText(/out of date. The sheet ".*" is protected/);
  report.isProtected = true;
  setHorizon(6);
  await warning.waitFor();
  report.isProtected = false;
  excel.enter("Sheet1!A1", 2);
  await showsHorizon(6);
  await warning.waitFor({ state: "detached" });
});

test("someone else's edit is left to their add-in at first, and their new charts' records outlast our redraw", async () => {
  await host.activity.quiet();
  const editedAt = host.activity.now();
  let redrawnAt;
  excel.enterRemotely(host.settingOn(report, "horizon"), 4);
  excel.beforeRequest = (body) => {
    if (!body.includes("SetValues")) return;
    excel.beforeRequest = undefined;
    redrawnAt = host.activity.now();
    const { records } = stored("panelsheet.charts");
    const slots = records[0].slots.map((slot) => ({ ...slot, name: "Theirs" }));
    store("panelsheet.charts", { version: 1, records: [...records, { ...records[0], id: "theirs", slots }] });
  };
  await host.activity.quiet();
  await showsHorizon(4);
  // A slow machine only lengthens this wait.
  expect(redrawnAt - editedAt).toBeGreaterThan(5000);
  const [ours, theirs] = stored("panelsheet.charts").records;
  expect([ours.slots[0].native.x.max, theirs?.id]).toEqual([4, "theirs"]);
});

test("on a Mac a figure leaves by a sheet or the clipboard, and no download is offered", async () => {
  await host.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await host.role("button", "Copy SVG").click();
  await host.page.getByText(/^Copied/).waitFor();
  expect(await host.page.evaluate(() => navigator.clipboard.readText())).toMatch(/^<svg[^]*unemp/);

  await host.role("button", "PNG to a sheet").click();
  await host.page.getByText(/Save as Picture/).waitFor();
  const [{ base64, Width }] = excel.sheet("Figure").shapes;
  // A PNG's width is at byte 16, and an inch has 72 points.
  expect(Buffer.from(base64, "base64").readUInt32BE(16) / (Width / 72)).toBeCloseTo(300, 0);
  expect(await host.role("button", "Save as PNG").count()).toBe(0);
});

test("a chart that Excel refuses leaves the tables, and a warning", async () => {
  excel.setHabits({ refuses: ["SetValues"] });
  await host.role("button", "Insert").click();
  await host.page.getByText(/Inserted .* A chart couldn't be drawn/).waitFor();
  const sheet = excel.sheets.at(-1);
  expect([sheet.charts, (await host.workbook.formulas(sheet.name))[0].status]).toEqual([[], "done"]);
});
