const { bandsReport } = require("../../taskpane/data/reports");
const { insertReport } = require("../../taskpane/reports/insert");
const { shareSheets } = require("../../taskpane/reports/share");
const { Runs } = require("../../taskpane/session/runs");
const { resultOf } = require("../support/evaluate");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const engine = { result: async (name, args) => resultOf(name, ...args) };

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
  workbook.openFile = jest.fn();
  await expect(shareSheets(workbook, ["Firms"])).rejects.toThrow('G1 on "Firms" is still calculating');
  expect(workbook.openFile).not.toHaveBeenCalled();
});

test("an Insert whose charts fail keeps its tables, and says why", async () => {
  const { workbook, project, report } = grunfeld();
  workbook.addSheet = async (plan) => (workbook.addPlan(plan), plan.name);
  workbook.formulas = () => Promise.reject(new Error("Excel is busy."));
  expect((await insertReport({ workbook, engine }, report, project)).chartFailure).toBe("Excel is busy.");
  expect(await workbook.sheetNames()).toEqual(["Firms", "Quantiles"]);
});

test("an Insert that is cancelled while its tables are computed adds no sheet", async () => {
  const { workbook, project, report } = grunfeld();
  const controller = new AbortController();
  Object.assign(workbook, { addSheet: jest.fn(), formulas: async () => [] });
  const slow = {
    result: (name, args, { signal }) =>
      new Promise((_, reject) => {
        signal.onabort = () => reject(signal.reason);
        controller.abort(new Error("Cancelled."));
      }),
  };
  const hosts = { workbook, engine: slow, run: { signal: controller.signal }, onComputed: jest.fn() };
  await expect(insertReport(hosts, report, project)).rejects.toThrow("Cancelled.");
  expect([workbook.addSheet.mock.calls.length, hosts.onComputed.mock.calls.length]).toEqual([0, 1]);
});

test("an Insert that is cancelled just as its tables arrive adds no sheet", async () => {
  const { workbook, project, report } = grunfeld();
  const controller = new AbortController();
  Object.assign(workbook, { addSheet: jest.fn(), formulas: async () => [] });
  const finishing = {
    result: (name, args) => engine.result(name, args).finally(() => controller.abort(new Error("Cancelled."))),
  };
  const hosts = { workbook, engine: finishing, run: { signal: controller.signal } };
  await expect(insertReport(hosts, report, project)).rejects.toThrow("Cancelled.");
  expect(workbook.addSheet).not.toHaveBeenCalled();
});

test("a run's result is shown only for the data that it ran on", async () => {
  const { data, report } = grunfeld();
  const [request] = report.tables;
  const runs = new Runs(engine);
  await runs.start("slot", request, data);
  expect(runs.statusOf("slot", request, { ...data }).status).toBe("done");
  expect(runs.statusOf("slot", request, { ...data, range: data.range.slice(0, -1) })).toBeUndefined();
});
