// Headers of several rows, with invented values. In a range, a merged cell is a value followed by blanks.
const { refusal } = require("../data/sheets");
const { compute, resultOf } = require("../support/evaluate");
const { items } = require("../support/tables");
const { table } = require("./tables");

/** As `table`, with ~ for a space inside a cell. */
const sheet = (...rows) => table(...rows).map((row) => row.map((cell) => cell?.replaceAll?.("~", " ") ?? cell));
const long = (rows, ...more) => compute("PANEL.LONG", rows, "id", ...more);
const stack = (rows, ...more) => compute("PANEL.STACK", rows, "year", ...more);
const leftOut = (...call) => resultOf(...call).leftOut.map(({ text }) => text);

describe("PANEL.LONG", () => {
  const TWO = table("id Time x y", "a 2001 1 2", "a 2002 3 4", "b 2001 5 6", "b 2002 7 8");
  const BY_YEAR = ["a 1 2 3 4", "b 5 6 7 8"];
  const BY_VARIABLE = ["a 1 3 2 4", "b 5 7 6 8"];

  test.each([
    ["years merged over variables", ["id 2001 _ 2002 _", "_ x y x y", ...BY_YEAR]],
    ["years repeated over variables", ["id 2001 2001 2002 2002", "id x y x y", ...BY_YEAR]],
    ["the id beside the variables", ["_ 2001 _ 2002 _", "id x y x y", ...BY_YEAR]],
    ["the id in a row of its own", ["year 2001 2001 2002 2002", "name x y x y", "id", ...BY_YEAR]],
    ["a row of units below", ["id 2001 _ 2002 _", "_ x y x y", "_ % $ % $", ...BY_YEAR]],
    ["variables merged over years", ["Title", "id x _ y _", "_ 2001 2002 2001 2002", ...BY_VARIABLE]],
    ["a caption beside the years", ["id x _ y _", "Year 2001 2002 2001 2002", ...BY_VARIABLE]],
    ["the id beside the years", ["_ x _ y _", "id 2001 2002 2001 2002", ...BY_VARIABLE]],
    ["a space between variables", ["id x _ _ y _", "_ 2001 2002 _ 2001 2002", "a 1 3 _ 2 4", "b 5 7 _ 6 8"]],
    ["both in one cell", ["id x~2001 x~2002 y~(2001) 2002_y", ...BY_VARIABLE]],
    ["Stata's wide form", ["id x2001 x2002 y2001 y2002", ...BY_VARIABLE]],
  ])("%s", (_, rows) => expect(long(sheet(...rows))).toEqual(TWO));

  const ONE = table("id Time Value", "a 2001 1", "a 2002 2", "b 2001 3", "b 2002 4");
  test.each([
    ["a flag before each value", ["Time _ 2001 _ 2002 _", "id unit", "a % _ 1 (B) 2", "b % _ 3 _ 4"]],
    ["a flag after each value", ["id 2001 _ 2002 _", "a 1 _ 2 p", "b 3 be 4 _"]],
    ["flags under a label", ["id 2001 _ 2002 _", "_ flag value flag value", "a _ 1 E 2", "b _ 3 _ 4"]],
    ["periods under a caption", ["id Base:~1999-00 _", "_ 2001 2002", "a 1 2", "b 3 4"]],
    ["captions over some periods", ["_ Actual Forecast", "id 2001 2002", "a 1 2", "b 3 4"]],
    ["a row that numbers the columns", ["id 2001 2002", "(1) (2) (3)", "a 1 2", "b 3 4"]],
    ["failed requests", ["id 2001 2002", "a 1 2", "#ERROR $$ER:~4540 _", "b 3 4", "#ERROR $$ER:~4540 _"]],
    ...["~1/", "~(RE)", "²", "~1)", "~est.", "~(provisional)", "*~a/"].map((mark) => [
      `the mark ${mark}`,
      [`id 2001 2002${mark}`, "a 1 2", "b 3 4"],
    ]),
  ])("%s", (_, rows) => expect(long(sheet(...rows))).toEqual(ONE));

  test.each([["Q3 Q4 Q1"], ["III IV I"], ["3 4 1"]])("years over the quarters %s", (quarters) => {
    const rows = table("id 2001 _ 2002 _ _", `_ ${quarters} ${quarters.split(" ")[0]} Year`, "a 1 2 3 4 9");
    expect(long(rows, "", "frequency", "quarterly")).toEqual(
      table("id Time Value", "a 2001Q3 1", "a 2001Q4 2", "a 2002Q1 3", "a 2002Q3 4"),
    );
    expect(long(rows, "", "frequency", "annual")).toEqual(table("id Time Value", "a 2002 9"));
    expect(refusal(() => long(rows))).toMatch(/mixes kinds of period.*"frequency"/);
  });

  test("a quarter inside a header, and a year of prices beside it", () => {
    expect(long(sheet("id gdp~2001Q4~(2015~$) gdp~Q1~2002~(2015~$)", "a 1 2"))).toEqual(
      sheet("id Time gdp~(2015~$)", "a 2001Q4 1", "a Q1~2002 2"),
    );
  });

  test("the rows and the header may both name variables", () => {
    expect(long(table("id v 2001 _", "_ _ m f", "a pay 1 2", "a age 3 4"), "v")).toEqual(
      sheet("id Time pay~m age~m pay~f age~f", "a 2001 1 3 2 4"),
    );
  });

  test.each([
    ["two columns of numbers under one year", ["id 2001 _ 2002 _", ...BY_YEAR], /Columns 2 and 3.*"2001"/],
    ["a mark that may be anything", ["id 2001 2002~Jan-Sep", "a 1 2"], /Column 3.*may be for 2002/],
    ["centred years", ["id _ 2001 _ _ 2002 _", "_ x y z x y z", "a 1 2 3 4 5 6"], /Column 2.*no label in row 1/],
    ["centred variables", ["_ _ x _ y", "id 2001 2002 2001 2002", "a 1 2 3 4"], /Column 2.*no label in row 1/],
    ["a second table", ["id 2001 2002", "a 1 2", "id 2003 2004", "b 3 4"], /header repeats in row 3/],
    ["merged ids without their variable", ["id v 2001", "a x 1", "_ y 2", "b x 3", "_ y 4"], /"v".*"variable"/],
  ])("refuses %s", (_, rows, message) => expect(refusal(() => long(sheet(...rows)))).toMatch(message));

  test("says that it takes the columns under two captions as one variable", () => {
    const rows = table("id x _ y", "_ 2001 2002 2003", "a 1.5 2 3");
    expect(leftOut("PANEL.LONG", rows, "id")).toEqual([expect.stringMatching(/"x" and "y".*one variable/)]);
  });

  test("refuses a frequency that no column has", () => {
    expect(refusal(() => long(table("id 2001Q1 2001Q2", "a 1 2"), "", "frequency", "annual"))).toMatch(/COLLAPSE/);
  });
});

describe("PANEL.STACK", () => {
  const TWO = table("Unit year x y", "A 2001 1 2", "A 2002 5 6", "B 2001 3 4", "B 2002 7 8");
  const BY_UNIT = ["2001 1 2 3 4", "2002 5 6 7 8"];
  const BY_VARIABLE = ["2001 1 3 2 4", "2002 5 7 6 8"];

  test.each([
    ["units merged over variables", ["year A _ B _", "_ x y x y", ...BY_UNIT]],
    ["the time beside the variables", ["_ A _ B _", "year x y x y", ...BY_UNIT]],
    ["variables over units with a caption", ["Price x x y y", "Ticker A B A B", "year", ...BY_VARIABLE]],
  ])("%s", (_, rows) => expect(stack(table(...rows))).toEqual(TWO));

  test.each([
    ["the time's header below the units", ["GEO A B", "year", "2001 1 2"]],
    ["a flag before each value", ["year A _ B _", "2001 (E) 1 _ 2"]],
    ["regions over the units", ["year North _", "_ A B", "2001 1 2"]],
    ["failed requests", ["year A #ERROR #ERROR B", "2001 1 $$ER:~1 $$ER:~1 2"]],
  ])("%s", (_, rows) => expect(stack(sheet(...rows))).toEqual(table("Unit year Value", "A 2001 1", "B 2001 2")));

  test("asks which row names the units where it can't tell", () => {
    const rows = table("year x _ _ y _ _", "_ A B C A B C", "2001 1 2 3 4 5 6");
    expect(refusal(() => stack(rows))).toMatch(/"unitrow" to 1 for "x", "y", or to 2 for "A", "B"/);
    expect(stack(rows, "unitrow", 2)).toEqual(table("Unit year x y", "A 2001 1 4", "B 2001 2 5", "C 2001 3 6"));
  });

  test("refuses two columns of numbers under one unit", () => {
    expect(refusal(() => stack(table("year A _ B _", ...BY_UNIT)))).toMatch(/Columns 2 and 3/);
  });

  test("keeps the rows of one frequency", () => {
    expect(stack(table("year A", "2001 9", "2001Q1 1"), "frequency", "annual")[1]).toEqual(["A", 2001, 9]);
  });
});

describe("a plain table", () => {
  const BODY = ["2001 1 2 3 4", "2002 5 6 7 8"];
  const termOf = (rows, term) => compute("PANEL.COMPUTE", rows, "", "year", term).map((row) => row[1]);

  test.each([[["year pay _ age _", "_ m f m f"]], [["_ pay _ age _", "year m f m f"]]])(
    "names a column by all its labels: %j",
    (header) => {
      const rows = table(...header, ...BODY);
      expect(termOf(rows, "age m")).toEqual(["age m", 3, 7]);
      expect(refusal(() => termOf(rows, "pay"))).toMatch(/stands over 2 columns.*"pay m" or "pay f"/);
      expect(compute("PANEL.JOIN", rows, table("year z", "2001 0"), "", "year")[0]).toEqual(
        sheet("year pay~m pay~f age~m age~f z")[0],
      );
    },
  );

  test("takes a name that is merged over flags and figures for the figures", () => {
    expect(termOf(table("year pay _ age _", "2001 _ 1 (E) 2", "2002 _ 3 _ 4"), "age")).toEqual(["age", 2, 4]);
  });
});

describe("numbers that are left out", () => {
  test.each([
    [
      ["PANEL.LONG", sheet("id code 2001 2002 Rank~2002", "a 7 1 2 1", "b 8 3 4 2", "_ _ 4 6 _"), "id", ""],
      /"code" and "Rank 2002"/,
    ],
    [["PANEL.WIDE", table("id k v scale", "a x 1 6", "b x 2 6", "_ x 3 6"), "id", "k", "v"], /"scale"/],
    [["PANEL.STACK", table("_ year A", "0 2001 1", "1 2002 2", "_ Total 3"), "year"], /column 1/],
  ])("are told by %j", (call, columns) => {
    expect(leftOut(...call)).toEqual([expect.stringMatching(columns), expect.stringMatching(/1 row without.*row 4/)]);
    expect(items(compute(...call, "show", "summary")).Note).toMatch(columns);
  });

  test("include codes for missing values, but not the rows that are excluded", () => {
    const rows = table("id 2001 2002 2003", "a 1 2 -999", "b -999 3 4", "c 5 6 7");
    expect(leftOut("PANEL.LONG", rows, "id", "", "exclude", "id = 'c'")).toEqual([expect.stringMatching(/-999, in 2/)]);
  });
});

test("PANEL.WIDE offers a second column of variables", () => {
  const rows = table("id k unit v", "a x head 1", "a x tonnes 2");
  expect(refusal(() => compute("PANEL.WIDE", rows, "id", "k", "v"))).toMatch(/"unit".*apart to "variable"/);
});
