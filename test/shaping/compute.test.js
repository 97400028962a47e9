const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items } = require("../support/tables");
const { table } = require("./tables");

describe("PANEL.COMPUTE", () => {
  const data = table(
    "id year region x",
    "b 2002 South 8",
    "a 2002 _ 2",
    "a 2001 North 1",
    "b 2001 South _",
    "a 2003 North 6",
  );
  const columns = (...args) => compute("PANEL.COMPUTE", data, "id", "year", ...args);

  test("answers in the data's order, and repeats text", () => {
    expect(columns("region:x, diff(x) as change, region as area")).toEqual([
      ["id", "year", "region", "x", "change", "area"],
      ["b", 2002, "South", 8, null, "South"],
      ["a", 2002, "", 2, 1, ""],
      ["a", 2001, "North", 1, null, "North"],
      ["b", 2001, "South", null, null, "South"],
      ["a", 2003, "North", 6, 4, "North"],
    ]);
  });

  test("where keeps rows after lags are built, and exclude removes them before", () => {
    expect(columns("lag(x)", "where", "year = 2003")).toEqual(table("id year lag(x,1)", "a 2003 2"));
    expect(columns("lag(x)", "exclude", "x = 2", "sample", 2003)).toEqual(table("id year lag(x,1)", "a 2003 _"));
  });

  test("doesn't repeat the unit or the period", () => {
    expect(columns("id:x")[0]).toEqual(data[0]);
  });

  test("its summary has the notes", () => {
    expect(items(columns("log(x - 1)", "show", "summary")).Note).toMatch(/1 row/);
  });

  test("an estimator reads the result as it would the terms", () => {
    const fit = (rows, y, x) => columnOf(compute("PANEL.REGRESS", rows, "firm", "year", y, x), "Estimate");
    const grunfeld = example("grunfeld");
    const built = compute("PANEL.COMPUTE", grunfeld, "firm", "year", "log(invest) as y, lag(value) as x");
    expectClose(fit(built, "y", "x"), fit(grunfeld, "log(invest)", "lag(value)"));
  });
});

test("a number that may be a code for a missing value is never hidden in a result", () => {
  const data = [["t", "x"], ...[1, 2, 999, 3, 4, 999].map((x, at) => [200101 + at, x])];
  const sums = (...args) =>
    columnOf(compute("PANEL.COLLAPSE", data, "", "t", "x", "quarterly", "method", "sum", ...args), "x");
  expect(sums).toThrow(/999 in 2 rows.*"codes"/);
  expect(() => compute("PANEL.COMPUTE", data, "", "t", "x/2")).toThrow(/"codes"/);
  expect(compute("PANEL.COMPUTE", data, "", "t", "x")).toEqual(data);
  expect(sums("codes", "real")).toEqual([1002, 1006]);
  expect(sums("codes", "missing", "partial", true)).toEqual([3, 7]);
});

describe("PANEL.COLLAPSE", () => {
  const quarters = table("id t x", "b 2003Q1 5", "a 2001Q1 1", "a 2001Q2 2", "a 2001Q3 3", "a 2001Q4 6", "b 2001Q4 7");
  const annual = (...args) => compute("PANEL.COLLAPSE", quarters, "id", "t", "x", "annual", ...args);

  test("gives each unit every period from its first to its last", () => {
    expect(annual()).toEqual(table("id Time x", "b 2001 _", "b 2002 _", "b 2003 _", "a 2001 3"));
    expect(columnOf(annual("partial", true, "empty", 0, "method", "first"), "x")).toEqual([7, 0, 5, 1]);
  });

  test("a row that where leaves out is lacking", () => {
    expect(annual("where", "id = 'a' and x > 1").slice(1)).toEqual([["a", 2001, null]]);
  });

  test("builds terms first", () => {
    expect(compute("PANEL.COLLAPSE", quarters, "id", "t", "x^2 as square", "annual", "method", "SUM").at(-1)).toEqual([
      "a",
      2001,
      50,
    ]);
  });

  test("months that lie three apart are quarters", () => {
    const data = table("t x", "200103 1", "200106 2", "200109 3", "200112 4");
    expect(compute("PANEL.COLLAPSE", data, "", "t", "x", "annual", "method", "sum")).toEqual(
      table("Time x", "2001 10"),
    );
  });

  test("events count in their own months, however far apart they are", () => {
    const events = table("t x", "2001-11-20 1", "2002-02-07 2", "2002-05-23 3");
    const monthly = compute("PANEL.COLLAPSE", events, "", "t", "x", "monthly", "empty", 0);
    expect(columnOf(monthly, "x")).toEqual([1, 0, 0, 2, 0, 0, 3]);
    expect(monthly[1][0]).toBe("2001M11");
  });

  test("a month that is there twice is an error, not a larger sum", () => {
    const data = table(
      "t x",
      "2001-01-31 1",
      "2001-02-28 1",
      "2001-03-30 1",
      "2001-03-31 1",
      "2001-04-30 1",
      "2001-05-31 1",
    );
    expect(() => compute("PANEL.COLLAPSE", data, "", "t", "x", "quarterly", "method", "sum")).toThrow(/two rows/);
  });

  test.each([
    ["a higher frequency", [quarters, "id", "t", "x", "monthly"], /quarterly.*PANEL\.JOIN/],
    ["plain numbers", [table("t x", "1 1", "2 2"), "", "t", "x", "annual"], /plain numbers/],
    ["too many methods", [quarters, "id", "t", "x", "annual", "method", "sum, last"], /2 methods.*1 term/],
    ["an unknown method", [quarters, "id", "t", "x", "annual", "method", "summ"], /Did you mean "sum"/],
  ])("refuses %s", (_name, args, message) => expect(() => compute("PANEL.COLLAPSE", ...args)).toThrow(message));
});
