const { column, range, refusal, serial } = require("../data/sheets");
const { compute } = require("../support/evaluate");
const { expectClose } = require("../support/tables");

// Unit a has 4, missing, 1, 1 in 2001, 2002, 2003, 2005; unit b has 10 and 20; unit c has no value.
const UNIT = column(["a", "b", "a", "a", "c", "b", "a", null]);
const TIME = column([2003, 2002, 2001, 2005, 2001, 2001, 2002, 2001]);
const VALUES = column([1, 20, 4, 1, null, 10, "..", 99]);
const byUnit = (a, b, c = null) => [a, b, a, a, c, b, a, null];
const run = (name, ...args) => compute(`PANEL.${name}`, ...args).flat();

test.each([
  ["QUANTILE", [UNIT, 0.6], byUnit(2.2, 18)],
  ["QUANTILE", [UNIT, 0.6, "inc"], byUnit(1.6, 16)],
  ["QUANTILE", [UNIT, 0.99], byUnit(4, 20)],
  ["MEAN", [UNIT], byUnit(2, 15)],
  ["MEAN", [], [22.5]],
  ["SD", [UNIT], byUnit(Math.sqrt(3), Math.sqrt(50))],
  ["SD", [UNIT, true], byUnit(Math.sqrt(2), 5)],
  ["MODE", [UNIT], byUnit(1, 10)],
  ["COUNT", [UNIT], byUnit(3, 2, 0)],
  ["COUNT", [UNIT, 1], byUnit(2, 0, 0)],
  ["FRACTION", [UNIT, 1], byUnit(2 / 3, 0)],
  ["FIRST", [UNIT, TIME], byUnit(4, 10)],
  ["FIRST", [UNIT], byUnit(1, 20)],
  ["LAST", [UNIT, TIME], byUnit(1, 20)],
  ["CUM", [UNIT, TIME], [5, 30, 4, 6, 0, 10, 4, null]],
  ["LAG", [UNIT, TIME], [null, 10, null, null, null, null, 4, null]],
  ["LAG", [UNIT, TIME, -2], [1, null, 1, null, null, null, null, null]],
  ["DIFF", [UNIT, TIME, 2], [-3, null, null, 0, null, null, null, null]],
  ["DEMEAN", [UNIT], [-1, 5, 2, -1, null, -5, null, null]],
  ["POLYFIT", [UNIT, TIME, 1], [2, 20, 3.5, 0.5, null, 10, 2.75, null]],
  ["POLYFIT", [UNIT, TIME, 2], [1, null, 4, 1, null, null, 2.125, null]],
])("%s, case %#, agrees with the definition", (name, rest, expected) =>
  expectClose(run(name, VALUES, ...rest), expected),
);

test("LAG and DIFF take a blank unit for a single series", () => {
  const time = column(["2001Q2", "2001Q1", "2001Q4"]);
  expect(run("LAG", column([5, 3, 9]), null, time)).toEqual([3, null, null]);
  expect(run("DIFF", column([5, 3, 9]), "", time, 2)).toEqual([null, null, 4]);
});

test("two-way DEMEAN is exact in an unbalanced panel", () => {
  // Only the 2 × 2 block identifies a residual: its interaction, (1 − 2 − 3 + 8) / 4.
  const result = run("DEMEAN", column([1, 2, 3, 8, 50]), column([..."aabbb"]), column([1, 2, 1, 2, 3]));
  expectClose(result, [1, -1, -1, 1, 0]);
});

test("POLYFIT recovers a polynomial of high order, on a large offset", () => {
  const values = range(200).map((t) => 1e6 + Math.cos(25 * Math.acos(t / 99.5 - 1)));
  const fitted = run(
    "POLYFIT",
    column(values),
    column(values.map(() => "a")),
    column(range(200).map((t) => 1800 + t)),
    25,
  );
  expectClose(fitted, values, { relative: 1e-13 });
});

describe("columns as people select them", () => {
  const blanks = range(50).map(() => null);

  test("a header is repeated, and each column is treated separately", () => {
    const values = [
      ["x", "y"],
      [1, 10],
      [3, "NA"],
    ];
    expect(compute("PANEL.MEAN", values, column(["firm", "a", "a"]))).toEqual([
      ["x", "y"],
      [2, 10],
      [2, 10],
    ]);
    expect(compute("PANEL.MEAN", values)).toEqual([[2, 10]]);
  });

  test("a first cell that is a number as text, or missing, is no header", () => {
    expect(run("MEAN", column(["1,5", "2,5"]), column(["a", "a"]))).toEqual([2, 2]);
    expect(run("MEAN", column(["NA", 2]), column(["a", "a"]))).toEqual([2, 2]);
  });

  test("a header that is a year shows by the time column's", () => {
    expect(run("LAG", column([2020, 5, 6]), column(["u", "a", "a"]), column(["t", 1, 2]))).toEqual([2020, null, 5]);
  });

  test("whole columns with a title, a total and a note keep every row", () => {
    const values = column([null, null, "x", 1, 2, 3, "Source: us", ...blanks]);
    const unit = column(["Accounts", null, "firm", "a", "a", null, null, ...blanks]);
    const time = column([null, null, "year", 2001, 2002, null, null, ...blanks]);
    expect(run("LAG", values, unit, time)).toEqual(["", "", "x", null, 1, null, null, ...blanks]);
    expect(run("MEAN", values, unit)).toEqual(["", "", "x", 1.5, 1.5, null, null, ...blanks]);
  });

  test("names given once are filled down, but not through the rest of the sheet", () => {
    expect(run("MEAN", column([1, 3, 5, null]), column(["a", null, "b", null]))).toEqual([2, 2, 5, 5]);
    expect(run("MEAN", column([1, 3, 5, ...blanks]), column(["a", null, "b", ...blanks]))).toEqual([
      2,
      2,
      5,
      ...blanks,
    ]);
  });

  test("a function that needs only the order takes irregular times", () => {
    const dates = [serial(2001, 3, 20), serial(2001, 1, 3), serial(2001, 1, 31), serial(2001, 5, 15)];
    expect(run("CUM", column([1, 2, 3, 4]), column([..."aaaa"]), column(dates))).toEqual([6, 2, 5, 10]);
  });

  test.each([
    [
      "columns of different lengths",
      ["MEAN", column(["x", 1, 2]), column(["a", "a"])],
      /"values" has 3 rows and "groups" has 2/,
    ],
    ["a name for a column", ["MEAN", column([1, 2]), "firm"], /cells, not its name/],
    [
      "values that start a row below the time column",
      ["LAG", column([5, 6]), column(["u", "a"]), column(["year", 2001])],
      /"year" in row 1/,
    ],
    ["wide groups", ["MEAN", column([1]), [["a", "b"]]], /"groups" must be one column/],
    ["text below the header", ["MEAN", column(["x", "lots", 2]), column(["u", "a", "a"])], /"x" holds "lots" in row 2/],
    ["the same without groups", ["MEAN", column(["x", "lots", 2])], /"lots" in row 2/],
    ["an error value", ["SD", column([1, { error: "#NUM!" }, 2])], /#NUM!.*row 2/],
    [
      "a repeated period",
      ["CUM", column([1, 2]), column(["a", "a"]), column([5, 5])],
      /"a" has two rows for 5: rows 1 and 2/,
    ],
    ["a percentage for p", ["QUANTILE", VALUES, UNIT, 25], /0 to 1/],
    ["a fractional lag", ["LAG", VALUES, UNIT, TIME, 0.5], /whole/],
  ])("refuses %s", (_, args, message) => expect(refusal(() => run(...args))).toMatch(message));
});
