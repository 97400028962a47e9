// The Data tab's advice, followed as Insert would follow it.
const { adviceFor } = require("../../taskpane/data/advice");
const { guessJoin, stepBeforeJoin } = require("../../taskpane/data/join-guess");
const { joinReport, reshapeReport } = require("../../taskpane/data/shaped-data");
const { argumentsOf } = require("../../taskpane/reports/report");
const { table } = require("../shaping/tables");
const { compute } = require("../support/evaluate");
const { EXAMPLE_FILES, example } = require("../support/tables");
const { PaperWorkbook } = require("./paper-workbook");

function open(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  const padded = rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? null));
  const { data, project } = new PaperWorkbook().addData("Sheet", padded);
  return { data, keys: project.keys };
}

const run = ({ tables: [request] }, data) => compute(request.name, ...argumentsOf(request, data));
const follow = (advice, { data, keys }) =>
  run(reshapeReport(advice.name, advice.settings, { ...keys, ...advice.keys }), data);

function mended(rows) {
  const opened = open(rows);
  return follow(adviceFor(opened.data, opened.keys)[0], opened);
}

test.each(Object.values(EXAMPLE_FILES))("%s needs nothing", (name) => {
  const { data, keys } = open(example(name));
  expect(adviceFor(data, keys)).toEqual([]);
});

const MONTHS = Array.from({ length: 12 }, (_, at) => 200101 + at);

test.each([
  [
    "the World Bank's years, indicators, aggregates and footer",
    [
      ["Series Name", "Series Code", "Country Name", "Country Code", "2001 [YR2001]", "2002 [YR2002]"],
      ["GDP (US$)", "NY.GDP", "Cote d'Ivoire", "CIV", 1, 2],
      ["GDP (US$)", "NY.GDP", "World", "WLD", 9, 9],
      ["Debt, total", "GC.DOD", "Cote d'Ivoire", "CIV", "..", 4],
      ["Debt, total", "GC.DOD", "World", "WLD", 9, 9],
      [],
      ["Data from database: World Development Indicators"],
    ],
    [
      ["Country Name", "Country Code", "Time", "GDP (US$)", "Debt, total"],
      ["Cote d'Ivoire", "CIV", 2001, 1, null],
      ["Cote d'Ivoire", "CIV", 2002, 2, 4],
    ],
  ],
  [
    "Eurostat's packed header",
    table("freq,na_item,geo\\TIME_PERIOD 2001 2002", "A,GDP,AT 1 2", "A,DEBT,AT 3 :", "A,GDP,EA19 5 6"),
    table("geo Time GDP DEBT", "AT 2001 1 3", "AT 2002 2 _"),
  ],
  [
    "the OECD's row for each value",
    table(
      "REF_AREA MEASURE FREQ TIME_PERIOD OBS_VALUE",
      "AUT gdp A 2001 1.5",
      "AUT jobs A 2001 2.5",
      "OECD gdp A 2001 9.5",
      "BEL gdp A 2001 3.5",
      "BEL gdp A 2002 4.5",
    ),
    table("REF_AREA TIME_PERIOD gdp jobs", "AUT 2001 1.5 2.5", "BEL 2001 3.5 _", "BEL 2002 4.5 _"),
  ],
  [
    "one series' indicators",
    table("year indicator value", "2001 gdp 1.5", "2001 jobs 2.5", "2002 gdp 3.5", "2002 jobs 4.5"),
    table("year gdp jobs", "2001 1.5 2.5", "2002 3.5 4.5"),
  ],
  [
    "a column for each country",
    table("year Austria World Belgium", "2001 1 900 30", "2002 2 900 40"),
    table("Unit year Value", "Austria 2001 1", "Austria 2002 2", "Belgium 2001 30", "Belgium 2002 40"),
  ],
  [
    "a column for each firm's number",
    table("year 10001 10002 10003", "2001 1 2 2", "2002 2 1 3"),
    table(
      "Unit year Value",
      "10001 2001 1",
      "10001 2002 2",
      "10002 2001 2",
      "10002 2002 1",
      "10003 2001 2",
      "10003 2002 3",
    ),
  ],
  ...[
    ["years over variables", "firm 2001 _ 2002 _", "_ x y x y", "a 1.5 2 3 4", "b 5 6 7 8"],
    [
      "variables over years",
      "firm x _ _ y _ _",
      "_ 2001 2002 Total 2001 2002 Total",
      "a 1.5 3 _ 2 4 _",
      "b 5 7 _ 6 8 _",
    ],
    ["a variable and a year in each header", "firm x_2001 y_2001 x_2002 y_2002", "a 1.5 2 3 4", "b 5 6 7 8"],
  ].map(([name, ...rows]) => [
    name,
    table(...rows),
    table("firm Time x y", "a 2001 1.5 2", "a 2002 3 4", "b 2001 5 6", "b 2002 7 8"),
  ]),
  ...[
    ["flags before the values", "Time _ 2001 _ 2002 _ 2003 _", "firm unit", "a % _ 1.5 (B) 2 _ 3"],
    ["a caption beside the periods", "TIME 2001 2002 2003", "firm", "a 1.5 2 3"],
    ["periods under a caption", "firm Prices _ _", "_ 2001 2002 2003", "a 1.5 2 3"],
    ["a quarter among years", "firm 2001 2002 2003 2003Q1", "a 1.5 2 3 9"],
    ["failed requests", "firm code 2001 2002 2003", "#ERROR _ $$ER:1", "a A 1.5 2 3", "#ERROR _ $$ER:1"],
  ].map(([name, ...rows]) => [name, table(...rows), table("firm Time Value", "a 2001 1.5", "a 2002 2", "a 2003 3")]),
  ...[
    ["units over variables", "year A _ B _", "_ x y x y", "2001 1.5 2 3 4", "2002 5 6 7 8"],
    ["variables over tickers", "Price x x y y", "Ticker A B A B", "year", "2001 1.5 3 2 4", "2002 5 7 6 8"],
  ].map(([name, ...rows]) => [
    name,
    table(...rows),
    table("Unit year x y", "A 2001 1.5 2", "A 2002 5 6", "B 2001 3 4", "B 2002 7 8"),
  ]),
  [
    "aggregates in a panel",
    table("country year x", "World 2001 9", "World 2002 9", "Chad 2001 1", "Chad 2002 2"),
    table("country year x", "Chad 2001 1", "Chad 2002 2"),
  ],
  [
    "years and quarters apart",
    table(
      "year quarter x",
      "2001 3 1.5",
      "2001 4 2.5",
      "2002 1 3.5",
      "2002 2 4.5",
      "2002 3 5.5",
      "2002 4 6.5",
      "2003 1 7.5",
      "2003 2 8.5",
    ),
    [
      ["year, quarter", "x"],
      ...["2001Q3", "2001Q4", "2002Q1", "2002Q2", "2002Q3", "2002Q4", "2003Q1", "2003Q2"].map((period, at) => [
        period,
        at + 1.5,
      ]),
    ],
  ],
  [
    "months, then years",
    [["Date", "x"], ...MONTHS.map((month) => [month, 1]), [2001, 12]],
    [["Date", "x"], ...MONTHS.map((month) => [month, 1])],
  ],
  [
    "shocks at meetings",
    table("date shock", "2001-01-03 1", "2001-01-31 2", "2001-03-20 4", "2001-04-18 8"),
    table("Time shock", "2001M01 3", "2001M02 0", "2001M03 4", "2001M04 8"),
  ],
  [
    "a row of codes",
    [["date", "x"], ["Transform:", 5], ...MONTHS.map((month) => [month, 1.5])],
    [["date", "x"], ...MONTHS.map((month) => [month, 1.5])],
  ],
  ...[-99.99, 999].map((code) => [
    `the missing code ${code}`,
    [["date", "x"], ...MONTHS.map((month, at) => [month, at < 2 ? code : at])],
    [["date", "x"], ...MONTHS.map((month, at) => [month, at < 2 ? null : at])],
  ]),
])("mends %s", (_name, rows, expected) => expect(mended(rows)).toEqual(expected));

describe("joining", () => {
  const left = open(
    table("country code year x", "Austria AUT 2001 1", "Austria AUT 2002 2", "Chad TCD 2001 3", "Chad TCD 2002 4"),
  );
  const added = (right) =>
    run(joinReport(guessJoin(left.data, left.keys, right.data), left.keys, right.data), left.data).map((row) => row[4]);

  test("matches units by the columns that share their names", () => {
    expect(added(open(table("group iso", "poor TCD", "rich AUT")))).toEqual(["group", "rich", "rich", "poor", "poor"]);
  });

  test("sums a monthly shock over each year first", () => {
    const right = open([["month", "oil shock"], ...MONTHS.map((month) => [month, 0.5])]);
    const step = stepBeforeJoin(left.data, left.keys, right.data, right.keys);
    expect(added(open(follow(step, right)))).toEqual(["oil shock", 6, null, 6, null]);
  });
});

test("labels that name a unit and a variable are split, in headers or in a column", () => {
  const headers = ["year", "gdp_France", "gdp_Spain", "net_debt_France", "net_debt_Spain"];
  expect(mended([headers, [2001, 1, 2, 3, 4], [2002, 5, 6, 7, 8]]).slice(0, 2)).toEqual([
    ["Unit", "year", "gdp", "net_debt"],
    ["France", 2001, 1, 3],
  ]);
  const rows = ["A1(MV)", "A1(P)", "B2(MV)", "B2(P)"].map((code, at) => [code, at, at + 0.5]);
  expect(mended([["Code", 2001, 2002], ...rows]).slice(0, 2)).toEqual([
    ["Code", "Time", "MV", "P"],
    ["A1", 2001, 0, 1],
  ]);
});
