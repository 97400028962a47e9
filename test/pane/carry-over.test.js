const { carriedOver } = require("../../taskpane/state/carry-over");
const { WIZARDS } = require("../../taskpane/wizards");
const { example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

const book = new PaperWorkbook();
const COUNTRIES = example("countries");
const { project: guess } = book.addData("Countries", COUNTRIES);
const settings = {
  variables: "100*log(credit) as loans",
  shock: "rate",
  controls: "lag(loans, 1:2), diff(gdp)",
  state: "sentiment",
  horizon: 7,
  sample: "1995:2015",
};
const chosen = {
  ...guess,
  keys: { unit: "country", time: "year" },
  lp: { ...guess.lp, shock: "observed", hasState: true, settings },
  styles: { responses: { title: "Mine" } },
};
const without = (header) => COUNTRIES.map((row) => row.filter((_, column) => COUNTRIES[0][column] !== header));

test("data with the same headers keeps every choice", () => {
  const { data } = book.addData("Next year", COUNTRIES.slice(0, 500));
  expect(carriedOver(WIZARDS, chosen, data)).toEqual({ ...chosen, source: data.source });
});

test.each([
  ["sentiment", "state"],
  ["gdp", "controls"],
  ["rate", "shock"],
])("without the column %s, only %s returns to its guess", (header, setting) => {
  const { data, project } = book.addData("Fewer", without(header));
  expect(carriedOver(WIZARDS, chosen, data).lp).toEqual({
    ...chosen.lp,
    settings: { ...settings, [setting]: project.lp.settings[setting] },
  });
});

test("unrelated data starts afresh, without the other's sample or titles", () => {
  const { data, project } = book.addData("Two", example("two_switch"));
  expect(carriedOver(WIZARDS, chosen, data)).toEqual(project);
});
