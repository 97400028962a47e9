const { profileRange } = require("../../src/data/profile");
const { toggleTerm } = require("../../src/data/terms/parse");
const { completionsFor } = require("../../taskpane/fields/completion");
const { FieldNames } = require("../../taskpane/sources/field-names");

const HEADERS = ["region", "gdp", "Exports of goods and services", "R-D", "Sales, net", "loans"];

/** A bar stands for the caret. */
const completed = (typed) =>
  completionsFor({ text: typed.replace("|", ""), caret: typed.indexOf("|") }, HEADERS).map(
    ({ result: { text, caret } }) => `${text.slice(0, caret)}|${text.slice(caret)}`,
  );

test.each([
  ["100*lo|", ["100*loans|", "100*log(|", "100*log10(|"]],
  ["lag(GD|, 2), loans", ["lag(gdp|, 2), loans"]],
  ["gdp/Exports of goods and ser|", ["gdp/[Exports of goods and services]|"]],
  ["gdp, [Sales, n|]", ["gdp, [Sales, net]|"]],
  ["goods|", ["[Exports of goods and services]|"]],
  ["region = 'a' and not reg|", ["region = 'a' and not region|"]],
  ["gdp|", []],
  ["gdp, |", []],
  ["region = 'g|", []],
  ["2*gdp as g|", []],
])("%s is completed", (typed, results) => expect(completed(typed)).toEqual(results));

test.each([
  ["lag(Income)/R-D, Sales, net", undefined],
  ["region = 'Korea, Rep.'", undefined],
  ["gdp as a, 2*a", undefined],
  ["gdp, log(laons)", "laons"],
  ["gdp + * 2", "*"],
  ["gdp:nothing", "gdp:nothing"],
])("%s is marked at %s", (text, marked) => {
  const range = [HEADERS, ["a", 1, 2, 3, 4, 5]];
  const names = new FieldNames({ ...profileRange(range), range }, { model: { define: "log(gdp) as income" } }, text);
  const place = names.faultIn(text, "x")?.place;
  expect(place && text.slice(place.from, place.to)).toBe(marked);
});

test("the menu takes a column out of a list, with or without brackets, and leaves unfinished terms alone", () => {
  expect(toggleTerm("R-D, a in ('x, y'), 2*, lag(b, ", "[R-D]")).toBe("a in ('x, y'), 2*, lag(b,");
});
