const { compute } = require("../support/evaluate");
const { columnOf, items } = require("../support/tables");

const { table, serial } = require("./tables");

const join = (...args) => compute("PANEL.JOIN", ...args);
const GDP = table("country year gdp", "B 2002 4", "A 2001 1", "A 2002 _", "B 2001 3");

test("keeps the left's order, and what is missing stays missing", () => {
  const right = table("year country debt rating", "2001 a 10 AA", "2002 A .. _", "2001 b 0 B");
  expect(join(GDP, right, "country", "year")).toEqual([
    ["country", "year", "gdp", "debt", "rating"],
    ["B", 2002, 4, null, ""],
    ["A", 2001, 1, 10, "AA"],
    ["A", 2002, null, null, ""],
    ["B", 2001, 3, 0, "B"],
  ]);
});

test("joins a list without any number by unit, whatever stands above and below it", () => {
  const regions = [
    ["Regions"],
    [],
    ["Country", "region", "zip"],
    ["a", "North", "007"],
    ["B", "South", "010"],
    [],
    ["Source: us"],
  ];
  const joined = join(GDP, regions, "country", "year", "keep", "either");
  expect(joined.map((row) => row.slice(3).join())).toEqual([
    "region,zip",
    "South,010",
    "North,007",
    "North,007",
    "South,010",
  ]);
});

test.each([
  ["15 digits, which a number holds exactly, become numbers", "900719925474099", 900719925474099],
  ["16 digits, which a number may not hold, stay text", "9007199254740993", "9007199254740993"],
])("codes of %s", (_, code, expected) => {
  const accounts = [
    ["country", "account"],
    ["A", code],
    ["B", "12"],
  ];
  expect(columnOf(join(GDP, accounts, "country", "year"), "account")[1]).toBe(expected);
});

test("the left may hold a key twice, and need not have periods", () => {
  const firms = table("firm country", "f1 A", "f2 B", "f3 A");
  expect(columnOf(join(firms, table("country tax", "A 1", "B 2"), "country", ""), "tax")).toEqual([1, 2, 1]);
});

test("the right's unmatched rows follow, spelt as the left spells its keys", () => {
  const right = table("country year x", "c FY2001 7", "a FY2003 8", "a FY2001 9");
  expect(join(GDP, right, "country", "year", "keep", "either").slice(5)).toEqual([
    ["c", 2001, null, 7],
    ["A", 2003, null, 8],
  ]);
});

test("periods may be a year and a quarter, on either side", () => {
  const parts = table("year quarter x", "2001 4 1", "2002 1 2");
  const whole = table("t y", "2002Q1 3", "2002Q2 4");
  expect(join(whole, parts, "", "t", "righttime", "year, quarter")).toEqual(table("t y x", "2002Q1 3 2", "2002Q2 4 _"));
  expect(join(parts, whole, "", "year, quarter", "righttime", "t")).toEqual(
    table("year quarter x y", "2001 4 1 _", "2002 1 2 3"),
  );
  const all = join(parts, whole, "", "year, quarter", "righttime", "t", "keep", "either");
  expect(columnOf(all, "year, quarter")).toEqual(["2001Q4", "2002Q1", "2002Q2"]);
});

test("a header that both have is numbered", () => {
  const right = [
    ["year", "GDP", "GDP (2)", "country (2)"],
    [2001, 1, 2, 3],
  ];
  expect(join(GDP, right, "country", "year")[0].slice(3)).toEqual(["GDP (3)", "GDP (2)", "country (2)"]);
});

test("an error value isn't passed on as a missing one", () => {
  const joined = join(
    GDP,
    [
      ["year", "x"],
      [2001, { error: "#DIV/0!" }],
      [2002, 1],
    ],
    "country",
    "year",
  );
  expect(() => compute("PANEL.COMPUTE", joined, "country", "year", "x + 1")).toThrow(/#DIV\/0!/);
});

describe("periods match by meaning", () => {
  const series = (name, periods) => [["t", name], ...periods.map((period, at) => [period, at + 1])];
  const matched = (left, right) => columnOf(join(series("x", left), series("y", right), "", "t"), "y");
  const QUARTERS = ["2001Q1", "2001Q2", "2001Q3", "2001Q4", "2002Q1"];
  const DAYS = ["2001-01-29", "2001-01-30", "2001-01-31", "2001-02-01", "2001-02-02"];
  test.each([
    [
      "quarters and their last days",
      QUARTERS,
      [serial(2001, 6, 30), serial(2001, 9, 30), serial(2001, 12, 31)],
      [null, 1, 2, 3, null],
    ],
    ["quarters and their last months", QUARTERS, [200103, 200106, 200109], [1, 2, 3, null, null]],
    ["quarters and a lone date", QUARTERS, ["2001-09-11"], [null, null, 1, null, null]],
    ["quarters and years", QUARTERS, [2001, 2002], [1, 1, 1, 1, 2]],
    ["years and every fifth year", [2000, 2001, 2005], [1995, 2000, 2005], [2, null, 3]],
    ["days and months", DAYS, ["2001-01-01", "2001-02-01", "2001-03-01"], [1, 1, 1, 2, 2]],
    ["days and meetings", DAYS, ["2000-12-19", "2001-01-31", "2001-03-20", "2001-04-18"], [null, null, 2, null, null]],
    ["meetings and days", ["2000-12-19", "2001-01-31", "2001-03-20", "2001-04-18"], DAYS, [null, 3, null, null]],
    [
      "months and meetings",
      ["2001M01", "2001M02", "2001M03"],
      ["2000-12-19", "2001-01-31", "2001-03-20"],
      [2, null, 3],
    ],
    [
      "Fridays and Mondays",
      ["2001-01-05", "2001-01-12", "2001-01-19"],
      ["2001-01-08", "2001-01-15", "2001-01-22"],
      [null, 1, 2],
    ],
    ["counts", [1, 2, 3], ["3", "2"], [null, 2, 1]],
  ])("%s", (_name, left, right, expected) => expect(matched(left, right)).toEqual(expected));

  test("two meetings in one month must be collapsed first", () => {
    const meetings = ["2001-01-03", "2001-01-31", "2001-03-20", "2001-04-18", "2001-05-15", "2001-06-27"];
    expect(() => matched(["2001M01", "2001M02"], meetings)).toThrow(/PANEL\.COLLAPSE/);
  });
});

describe("names that don't match", () => {
  const left = [
    ["country", "year"],
    ...["Korea, Rep.", "Korea, Rep.", "Kenia", "Chad"].map((name, at) => [name, 2001 + at]),
  ];
  const right = table("country x", "Kenya 1", "chad 2", "Korea 3");

  test("are listed with the nearest on the other side", () => {
    expect(join(left, right, "country", "year", "show", "unmatched")).toEqual([
      ["Side", "Unit", "Rows", "Nearest"],
      ["left", "Korea, Rep.", 2, "Korea"],
      ["left", "Kenia", 1, "Kenya"],
      ["right", "Kenya", 1, "Kenia"],
      ["right", "Korea", 1, "Korea, Rep."],
    ]);
  });

  test("are counted in the summary", () => {
    expect(items(join(left, right, "country", "year", "show", "summary"))).toMatchObject({
      "Joined by": "unit",
      "Left rows matched": 1,
      "Left rows unmatched": 3,
      "Right rows unmatched": 2,
    });
  });

  test("may be very many", () => {
    const list = (ending) => [["id"], ...Array.from({ length: 5000 }, (_, at) => [`firm ${10_000 + at} ${ending}`])];
    const [, ...rows] = join(list("plc"), list("ltd"), "id", "", "show", "unmatched");
    expect(rows).toHaveLength(10_000);
    expect(rows.filter(([, unit, , nearest]) => unit.slice(0, -3) !== nearest.slice(0, -3))).toEqual([]);
  });
});

test.each([
  ["no unit in common", [table("country x", "AUT 1")], /"B".*"AUT".*"rightunit"/],
  ["no period in common", [table("year x", "1990 1", "1991 2")], /"2001".*"1990".*same periods/],
  [
    "a unit column under another name",
    [table("iso year x", "A 2001 1", "B 2001 2")],
    /two rows for "2001".*"rightunit"/,
  ],
  ["a time column under another name", [table("country t x", "A 2001 1", "A 2002 2")], /two rows for "A".*"righttime"/],
  ["neither key", [table("iso x", "A 1")], /"country" or "year".*"rightunit" or "righttime"/],
  ["a misspelt option", [table("iso x", "A 1"), "rightunit", "izo"], /"rightunit" names "izo".*"iso"/],
])("refuses %s", (_name, [right, ...options], message) => {
  expect(() => join(GDP, right, "country", "year", ...options)).toThrow(message);
});
