const { compute } = require("../support/evaluate");
const { columnOf, example } = require("../support/tables");

const grunfeld = example("grunfeld");
const built = (data, unit, time, term, ...options) =>
  columnOf(compute("PANEL.COMPUTE", data, unit, time, `${term} as it`, ...options), "it");
const onGrunfeld = (term, ...options) => built(grunfeld, "firm", "year", term, ...options);

test.each(["hp(invest, 100)", "resid(invest, value)", "cum(invest)", "count(invest, firm)"])(
  "%s reads the rows that where leaves out",
  (term) => {
    const late = columnOf(grunfeld, "year").map((year) => year > 1944);
    expect(onGrunfeld(term, "where", "year > 1944")).toEqual(onGrunfeld(term).filter((_, row) => late[row]));
  },
);

test("an estimate on a residual says that its errors ignore the first step", () => {
  const table = compute("PANEL.REGRESS", grunfeld, "firm", "year", "invest", "resid(value, capital)");
  expect(columnOf(table, "Note")[0]).toMatch(/first step/);
});

test.each(["hp(value, 100)", "resid(value, capital)", "cum(value)"])(
  "%s is refused in exclude and in a prediction",
  (term) => {
    expect(() => onGrunfeld("invest", "exclude", `${term} > 0`)).toThrow(/excluded before/);
    expect(() => compute("PANEL.PREDICT", grunfeld, grunfeld, "firm", "year", "invest", term)).toThrow(
      /new rows would change/,
    );
  },
);

test.each([
  ["sum(invest)", /movsum/],
  ["sum(invest, 0:3)", /movsum/],
  ["max(invest, 0:3)", /movmax/],
  ["hp(invest)", /lambda/],
  ["month(year)", /doesn't tell the month/],
  ["year(lag(year))", /a column of dates/],
  ["year(firm)", /isn't a date/],
])("%s is refused", (term, message) => expect(() => onGrunfeld(term)).toThrow(message));

describe("the parts of a date", () => {
  const series = (...cells) => [["t", "x"], ...cells.map((cell, row) => [cell, row])];

  test("come from the cells, whatever the frequency that they make", () => {
    const ends = series(36922, 36950, 36981, 37011);
    expect(built(ends, "", "t", "100*month(t) + day(t)")).toEqual([131, 228, 331, 430]);
    expect(built(series("2001Q4", "2002Q1"), "", "t", "10*year(t) + quarter(t)")).toEqual([20014, 20021]);
  });

  test("come from both columns where two make the time", () => {
    const data = [
      ["year", "month", "x"],
      [2001, 11, 1],
      [2001, 12, 2],
      [2002, 1, 3],
    ];
    expect(built(data, "", "year, month", "quarter(year)")).toEqual([4, 4, 1]);
  });

  test("come from any other column of dates, and can exclude rows", () => {
    const data = [
      ["t", "signed"],
      [1, "2024-02-29"],
      [2, null],
      [3, "2023-12-31"],
    ];
    expect(built(data, "", "t", "weekday(signed)")).toEqual([4, null, 7]);
    expect(built(data, "", "t", "t", "exclude", "year(signed) = 2023")).toEqual([1, 2]);
  });
});
