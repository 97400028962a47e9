const { range, read, valuesOf, factsOf, refusal } = require("./sheets");

const HEADER = ["firm", "year", "x"];
const BODY = [
  ["Acme", 2001, 1],
  ["Acme", 2002, 2],
  ["Acme", 2004, 3],
  ["Brix", 2002, 4],
  ["Brix", 2003, 5],
];
const [ACME, BRIX] = [BODY.slice(0, 3), BODY.slice(3)];
const KEYS = { unit: "firm", time: "year" };
const panel = (rows, request) => read(rows, { ...KEYS, ...request });
const withUnits = (...names) => [HEADER, ...BODY.map(([, ...rest], i) => [names[i], ...rest])];
const unnamed = (rows) => rows.map(([, ...rest]) => [null, ...rest]);

describe("a sheet as people keep it reads as the clean one", () => {
  test.each([
    [
      "a title and notes above",
      [["Sales"], ["Updated", 45000], [], HEADER, ...BODY],
      { "Rows skipped above the header": 3 },
    ],
    ["a title that repeats a header", [["x"], HEADER, ...BODY], {}],
    ["a blank first column", [HEADER, ...BODY].map((row) => [null, ...row]), {}],
    ["a row of units", [HEADER, [null, "(fiscal)", "US$ m"], ...BODY], { "Rows skipped without a period": 1 }],
    ["blank rows", [HEADER, [], ...ACME, ["", " "], ...BRIX], { "Blank rows skipped": 2 }],
    ["a whole-column reference", [HEADER, ...BODY, ...range(5000).map(() => [])], { "Blank rows skipped": 5000 }],
    [
      "notes below",
      [HEADER, ...BODY, [], ["Source: us"], [null, "2004 is provisional", "see note"]],
      { "Rows skipped below the data": 2 },
    ],
    [
      "numbered footnotes",
      [HEADER, ...BODY, [], ["Note", 1, "Restated"], ["Updated", 45000]],
      { "Rows skipped below the data": 2 },
    ],
    ["a total row", [HEADER, ...BODY, ["Total", null, 15]], { "Rows skipped below the data": 1 }],
    ["a total that adds up the years", [HEADER, ...BODY, ["Total", 10012, 15]], { "Rows skipped below the data": 1 }],
    [
      "subtotals",
      [HEADER, ...ACME, ["Acme", "Average", 2], ...BRIX, ["Brix Total", null, 9]],
      { "Rows skipped without a period": 1 },
    ],
    ["a repeated header", [HEADER, ...ACME, HEADER, ...BRIX], {}],
    ["a row without a period", [HEADER, ...ACME, ["Acme", { error: "#N/A" }, 9], ...BRIX], {}],
    ["headers in other case", [[" FIRM", "Year\n", "X\u00a0"], ...BODY], {}],
    [
      "junk in other columns",
      [[...HEADER, "memo", "memo"], ...BODY.map((row) => [...row, "?", { error: "#REF!" }])],
      {},
    ],
    ["names in other case", withUnits("Acme", " acme", "ACME\u00a0", "Brix", "Brix "), {}],
    ["names as numbers and text", withUnits(7, "7", " 7 ", "007", "007"), {}],
    ["NA as a name", withUnits("NA", "NA", "NA", "__proto__", "__proto__"), {}],
    ["names given once", withUnits("Acme", null, "", "Brix", null), { "Unit names filled down": 3 }],
    [
      "names on rows of their own",
      [HEADER, ["Acme"], ...unnamed(ACME), ["Acme Total", null, 6], ["Brix"], ...unnamed(BRIX)],
      {},
    ],
    [
      "a repeated header among names given once",
      [HEADER, ACME[0], HEADER, ...unnamed(ACME.slice(1)), BRIX[0], ...unnamed(BRIX.slice(1))],
      {},
    ],
    ["a row without a unit", [HEADER, ...ACME, [null, 1990, "?"], ...BRIX], { "Rows skipped without a unit": 1 }],
    ["shuffled rows", [HEADER, BODY[2], BODY[4], BODY[0], BODY[3], BODY[1]], {}],
  ])("%s", (_, rows, facts) => {
    const dataset = panel(rows);
    expect([...dataset.index.unit]).toEqual([0, 0, 0, 1, 1]);
    expect([...dataset.index.period]).toEqual([0, 1, 3, 1, 2]);
    expect(valuesOf(dataset)).toEqual([1, 2, 3, 4, 5]);
    expect(factsOf(dataset)).toMatchObject({ Frequency: "annual", ...facts });
  });
});

test("a closing period without figures is still a period", () => {
  expect(valuesOf(panel([HEADER, ...BODY, ["Brix", 2005]]), "lag(x, 2)").at(-1)).toBe(5);
});

test("filling down gets a note, and results repeat the name", () => {
  const dataset = panel(withUnits("Acme", null, null, "Brix", null));
  expect(dataset.notes().map(({ text }) => text)).toEqual([expect.stringMatching(/firm.*filled down/)]);
  expect(range(5).map((row) => [dataset.unitCell(row), dataset.timeCell(row)])).toEqual(
    BODY.map((row) => row.slice(0, 2)),
  );
});

test("a unit called Total that has periods is a unit, with a note", () => {
  expect(
    panel(withUnits("Acme", "Acme", "Acme", "Total", "Total"))
      .notes()
      .map(({ text }) => text),
  ).toEqual([expect.stringMatching(/"Total".*unit/)]);
});

test("categories follow the panel's order", () => {
  const rows = [
    [...HEADER, "zone"],
    ["Acme", 2002, 1, "NA"],
    ["Brix", 2001, 1, "eu"],
    ["Acme", 2001, 1, "na"],
    ["Cobb", 2001, 1, null],
  ];
  expect([...panel(rows).categories("Zone", "group").codes]).toEqual([0, 0, 1, -1]);
});

describe("without a time column", () => {
  test("a blank row is a missing period, and the data end at the last number", () => {
    const dataset = read([["x"], [1], [], [3], [4], [], ["Source: us"]]);
    expect(valuesOf(dataset, "lag(x)")).toEqual([null, 1, null, 3]);
    expect(dataset.timeCell(3)).toBe(4);
  });

  test("a number anywhere in a span counts", () => {
    expect(
      valuesOf(
        read(
          [
            ["a", "x", "c"],
            [1, 1, 1],
            [null, 2],
          ],
          { mentions: ["a:c"] },
        ),
      ),
    ).toEqual([1, 2]);
  });

  test("closing totals are skipped, but not a row with a remark", () => {
    expect(valuesOf(read([["when", "x"], ["a", 1], ["b", 2], [], ["Sum", 3], ["Average", 1.5]]))).toEqual([1, 2]);
    expect(valuesOf(read([["x", "memo"], [1], [2, "above average"]]))).toEqual([1, 2]);
  });

  test("each unit counts its own rows", () => {
    const dataset = read([["u", "x"], ["a", 1], [], ["a", 2], [], ["b", 3], ["a", 4], ["b", 5]], { unit: "u" });
    expect([...dataset.index.period]).toEqual([0, 2, 3, 0, 1]);
  });
});

describe("headers", () => {
  const valueUnder = (headers, text) =>
    valuesOf(read([headers, headers.map((_, i) => i)], { mentions: [text] }), text)[0];

  test.each([
    ["GDP\ngrowth", "gdp growth"],
    ["Anne\u0301e", "ANNÉE"],
    ["Année", "annee"],
    ["ВВП", "ввп"],
    ["国内生产总值", "国内生产总值"],
    ["Straße", "STRASSE"],
    [2020, "2020"],
    ["__proto__", "__proto__"],
    ["constructor", "constructor"],
  ])("%j matches %j", (header, text) => expect(valueUnder(["other", header], text)).toBe(1));

  test("of P and p, the one spelt as in the formula", () => {
    expect([valueUnder(["P", "p"], "P"), valueUnder(["P", "p"], "p")]).toEqual([0, 1]);
  });

  test("otherwise two that match are refused", () => {
    expect(refusal(() => valueUnder(["Gdp", "GDP"], "gdp"))).toMatch(/two columns.*column 1.*column 2/);
    expect(refusal(() => valueUnder(["gdp", "gdp"], "gdp"))).toMatch(/two columns/);
  });

  test("an unknown name suggests the nearest header, even if no other name matches", () => {
    const rows = [["Accounts"], ["company", "invest", "value"], ["Acme", 1, 2]];
    expect(refusal(() => valuesOf(read(rows, { mentions: ["invets"] }), "invets"))).toMatch(
      /"invets".*Did you mean "invest"/,
    );
    expect(refusal(() => valueUnder(["a"], "constructor"))).toMatch(/"constructor"/);
  });
});

test.each([
  ["a repeated row", [HEADER, ...BODY, BODY[1]], /"Acme" has two rows for 2002: rows 3 and 7/],
  ["a range without its header", BODY, /"firm".*header row.*Table1\[#All\]/],
  ["the same with much text", BODY.map((row) => ["a", "b", "c", "d", ...row]), /Table1\[#All\]/],
  ["a header alone", [HEADER], /No row below the header/],
  ["an empty range", [[], []], /nothing/],
  [
    "an error value for a unit",
    withUnits("Acme", { error: "#REF!" }, "Acme", "Brix", "Brix"),
    /"firm" holds "#REF!" in row 3/,
  ],
])("%s is refused", (_, rows, message) => expect(refusal(() => panel(rows))).toMatch(message));

test("a panel read as a series is told to name its unit", () => {
  expect(refusal(() => read([HEADER, ...BODY], { time: "year" }))).toMatch(/two rows for 2002.*unit column/);
});
