// Every wizard opens on a model that runs. GUESS_DATA names a further folder of CSV files to try.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { parse } = require("papaparse");
const { bandsReport, overviewReport } = require("../../taskpane/data/reports");
const { lpDesign, missingField } = require("../../taskpane/lp/design");
const { lpReport } = require("../../taskpane/lp/report");
const { pstrReport } = require("../../taskpane/pstr/report");
const { regressionReport } = require("../../taskpane/regression/report");
const { argumentsOf } = require("../../taskpane/reports/report");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const FOLDERS = [join(__dirname, "../../examples"), process.env.GUESS_DATA ?? []].flat();
const FILES = FOLDERS.flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".csv") ? [[name, join(folder, name)]] : [])),
);

test.each(FILES)("%s", (_, path) => {
  const { data: rows } = parse(readFileSync(path, "utf8"), { dynamicTyping: true, skipEmptyLines: true });
  const { data, project } = new PaperWorkbook().addData("Data", rows);
  const { keys } = project;
  const design = lpDesign(project.lp, keys, data.columns);
  expect(missingField(design)).toBeUndefined();
  const reports = [
    lpReport(design),
    ...(keys.time ? [overviewReport({}, keys), bandsReport(project.data.bands, keys, data.columns)] : []),
    ...(keys.unit ? [regressionReport(project.data.regression, keys), pstrReport(project.pstr, keys)] : []),
  ];
  const errors = reports
    .flatMap(({ tables }) => tables)
    // The others are slow, and take the same variables.
    .filter(({ name, fixed }) => !fixed?.show && !/SELECT|EVALTEST|UNITROOT/.test(name))
    .flatMap((table) => {
      try {
        compute(table.name, ...argumentsOf(table, data));
        return [];
      } catch (error) {
        return `${table.name}: ${error.message}`;
      }
    });
  expect(errors).toEqual([]);
});

test("a column that is constant within units, a trend or a copy is no variable of a first model", () => {
  const [header, ...rows] = example("grunfeld");
  const coded = [
    ["sector", "age", ...header, "again"],
    ...rows.map((row) => [row[0].length, (row[1] - 1900) ** 2, ...row, row[2]]),
  ];
  const { project } = new PaperWorkbook().addData("Data", coded);
  expect(project.data.regression).toMatchObject({ y: "invest", x: "value, capital" });
});
