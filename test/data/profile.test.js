const { profileRange } = require("../../src/data/profile");
const { example } = require("../support/tables");

test.each([
  ["grunfeld", "firm", "year"],
  ["countries", "country", "year"],
  ["two_switch", "unit", "period"],
  ["ragged_growth", "country", "year"],
  ["us_macro", undefined, "period"],
])("finds the unit and time of %s", (name, unit, time) => {
  expect(profileRange(example(name))).toMatchObject({ headerRow: 0, unit, time, wide: false });
});

test("goes by the cells where the headers give no hint", () => {
  const rows = example("grunfeld")
    .slice(1)
    .map(([firm, year, invest]) => [invest, year, firm]);
  expect(profileRange([["Accounts"], [], ["a", "b", "c"], ...rows, ["Source: us"]])).toMatchObject({
    headerRow: 2,
    unit: "c",
    time: "b",
  });
});

test("tells numbers, dummies and names apart", () => {
  const { columns, time } = profileRange([
    ["name", "x", "d"],
    ["a", "1,5", 0],
    ["b", "..", true],
    ["c", 3, 1],
  ]);
  expect(columns).toEqual([
    { name: "name", numeric: false, binary: false },
    { name: "x", numeric: true, binary: false },
    { name: "d", numeric: true, binary: true },
  ]);
  expect(time).toBeUndefined();
});

test("recognises a table with a column for each year", () => {
  const rows = [
    ["Data Source", "WDI"],
    ["Last Updated Date", 45000],
    [],
    ["Country", "Code", 2001, 2002, 2003],
    ["Norland", "NOR", 1.5, 2, 3],
  ];
  expect(profileRange(rows)).toMatchObject({ headerRow: 3, wide: true, unit: "Country", time: undefined });
});

test("an empty range has a profile too", () => {
  expect(profileRange([])).toMatchObject({ headerRow: 0, wide: false });
});

test("of a header's several rows, takes the one that names every column", () => {
  const rows = [
    [null, "Per cent", "Per cent"],
    [null, "Norland", "Sudland"],
    ["Period", "NO", "SU"],
    [2001, 1, 2],
    [2002, 3, 4],
  ];
  expect(profileRange(rows)).toMatchObject({ headerRow: 2, time: "Period" });
});

test("a quarter beside its year is no unit", () => {
  const rows = [2001, 2002, 2003].flatMap((year) => [1, 2, 3, 4].map((quarter) => [year, quarter, year / 7 + quarter]));
  expect(profileRange([["year", "quarter", "x"], ...rows]).unit).toBeUndefined();
});
