const { bandsReport } = require("../../taskpane/data/reports");
const { insertReport } = require("../../taskpane/reports/insert");
const { shareSheets } = require("../../taskpane/reports/share");
const { Runs } = require("../../taskpane/state/runs");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const engine = { run: async (name, args) => compute(name, ...args) };

function grunfeld() {
  const workbook = Object.assign(new PaperWorkbook(), { settings: { load: async () => undefined } });
  const { data, project } = workbook.addData("Firms", example("grunfeld"));
  return { workbook, data, project, report: bandsReport({ values: "invest" }, project.keys) };
}

test("Share refuses a sheet whose formula is still calculating, and copies nothing", async () => {
  const { workbook } = grunfeld();
  workbook.formulas = async () => [
    { sheet: "Firms", row: 0, column: 6, formula: "=PANEL.MEAN(C2:C9)", status: "busy" },
  ];
  workbook.copyAsValues = jest.fn();
  await expect(shareSheets(workbook, ["Firms"])).rejects.toThrow('G1 on "Firms" is still calculating');
  expect(workbook.copyAsValues).not.toHaveBeenCalled();
});

test("an Insert whose charts fail takes its sheet back", async () => {
  const { workbook, project, report } = grunfeld();
  workbook.addSheet = async (plan) => (workbook.addPlan(plan), plan.name);
  workbook.removeSheet = async (name) => workbook.sheets.delete(name);
  workbook.formulas = () => Promise.reject(new Error("Excel is busy."));
  await expect(insertReport({ workbook, engine }, report, project)).rejects.toThrow("Excel is busy.");
  expect(await workbook.sheetNames()).toEqual(["Firms"]);
});

test("a run's result is shown only for the data that it ran on", async () => {
  const { data, report } = grunfeld();
  const [request] = report.tables;
  const runs = new Runs(engine);
  await runs.start("slot", request, data);
  expect(runs.statusOf("slot", request, { ...data }).status).toBe("done");
  expect(runs.statusOf("slot", request, { ...data, range: data.range.slice(0, -1) })).toBeUndefined();
});
