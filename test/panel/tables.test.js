const { column, range, refusal, serial } = require("../data/sheets");
const { compute } = require("../support/evaluate");
const { items } = require("../support/tables");

describe("PANEL.BANDS", () => {
  const values = column(["x", 5, 1, 2, 3, 7, null]);
  const time = column(["t", "Q1 2002", "Q4 2001", "Q4 2001", "Q4 2001", "Q1 2002", "Q2 2002"]);
  const unit = column(["u", "a", "a", "b", "c", "b", "d"]);

  test("gives each period's quantiles, ascending", () => {
    expect(compute("PANEL.BANDS", values, time, "0.5, 0.975")).toEqual([
      ["Time", "P50", "P97.5"],
      ["Q4 2001", 2, 3],
      ["Q1 2002", 6, 7],
      ["Q2 2002", null, null],
    ]);
  });

  test("with units, averages their own quantiles", () => {
    expect(compute("PANEL.BANDS", values, time, 0.5, unit).map((row) => row[1])).toEqual(["P50", 3.5, 3.5, 3.5]);
  });

  test("takes one column", () => {
    expect(refusal(() => compute("PANEL.BANDS", [[1, 2]], 2001))).toMatch(/one column/);
  });
});

describe("PANEL.INFO", () => {
  const data = [
    ["firm", "year", "x", "zone"],
    ["a", 2000, 1, "NA"],
    ["a", 2005, "NA", "NA"],
    ["a", 2015, null, "NA"],
    ["b", 2005, { error: "#N/A" }, "EU"],
    ["b", 2005, 2, "EU"],
    ["Total", null, 3, null],
  ];

  test("counts what is there and what isn't", () => {
    expect(items(compute("PANEL.INFO", data, "firm", "year"))).toEqual({
      Units: 2,
      Periods: 3,
      Observations: 5,
      Balanced: false,
      Frequency: "every 5 years",
      Gaps: 1,
      Duplicates: 1,
      "Missing: x": 3,
      "Time span": "2000 to 2015",
      "Rows skipped below the data": 1,
    });
  });

  test("takes a blank unit for a single series", () => {
    expect(items(compute("PANEL.INFO", data.slice(0, 4), "", "year"))).toMatchObject({
      Units: 1,
      Gaps: 1,
      Duplicates: 0,
    });
  });

  test("takes a frequency", () => {
    expect(items(compute("PANEL.INFO", data, "firm", "year", "frequency", "annual")).Gaps).toBe(13);
  });
});

describe("PANEL.LONG", () => {
  const dataBank = [
    ["Country Name", "Country Code", "Series Name", "2002 [YR2002]", "2001 [YR2001]", null],
    ["Namibia", "NA", "GDP, real", 2, "1.5"],
    ["Sudland", "SU", "Inflation (%)", 7, ".."],
    ["Namibia", "NA", "Inflation (%)", "..", 4],
    ["Norland", "NO", "GDP, real", "..", ".."],
    [],
    ["Data from database: World Development Indicators"],
    ["Last Updated: 01/02/2003"],
    ["Code", "License Type", "Indicator Name", "Long definition", "Source"],
  ];

  test("reads a World Bank DataBank download, and other functions read the result", () => {
    const long = compute("PANEL.LONG", dataBank, "country name, Country Code", "Series Name");
    expect(long).toEqual([
      ["Country Name", "Country Code", "Time", "GDP, real", "Inflation (%)"],
      ["Namibia", "NA", 2001, 1.5, 4],
      ["Namibia", "NA", 2002, 2, null],
      ["Sudland", "SU", 2001, null, null],
      ["Sudland", "SU", 2002, null, 7],
      ["Norland", "NO", 2001, null, null],
      ["Norland", "NO", 2002, null, null],
    ]);
    const onSheet = long.map((row) => row.map((cell) => cell ?? { error: "#N/A" }));
    expect(items(compute("PANEL.INFO", onSheet, "Country Code", "Time"))).toMatchObject({
      Units: 3,
      Balanced: true,
      "Missing: GDP, real": 4,
    });
  });

  test("reads a World Bank bulk file, with its title rows and empty series", () => {
    const bulk = [
      ["Data Source", "WDI"],
      ["Last Updated Date", 45000],
      [],
      ["Country Name", "Code", "1960", "1961"],
      ["A", "AA", null, 2],
      ["B", "BB"],
    ];
    expect(compute("PANEL.LONG", bulk, "Country Name")).toEqual([
      ["Country Name", "Time", "Value"],
      ["A", 1960, null],
      ["A", 1961, 2],
      ["B", 1960, null],
      ["B", 1961, null],
    ]);
  });

  test("reads an IMF outlook, whose separators show only in the table as a whole", () => {
    const outlook = [
      ["ISO", "Subject", 1980, 1981, "Estimates Start After"],
      ["AAA", "GDP", "1,234.567", "2.345", 1980],
      ["AAA", "Debt", "n/a", "--", 1980],
      ["International Monetary Fund"],
    ];
    expect(compute("PANEL.LONG", outlook, "ISO", "Subject").slice(1)).toEqual([
      ["AAA", 1980, 1234.567, null],
      ["AAA", 1981, 2.345, null],
    ]);
  });

  test.each([[["2001Q4", "2002Q1"]], [[serial(2001, 11, 30), serial(2001, 12, 31)]]])(
    "keeps the headers %j as they are",
    (times) => {
      expect(
        compute(
          "PANEL.LONG",
          [
            ["id", "M2", times[1], times[0]],
            ["a", 9, 2, 1],
          ],
          "id",
        ).slice(1),
      ).toEqual([
        ["a", times[0], 1],
        ["a", times[1], 2],
      ]);
    },
  );

  test("fills down merged ids, and skips a total without one", () => {
    const merged = [
      ["id", "v", 2001],
      ["a", "x", 1],
      [null, "y", 2],
      ["b", "x", 3],
    ];
    expect(compute("PANEL.LONG", merged, "id", "v").slice(1)).toEqual([
      ["a", 2001, 1, 2],
      ["b", 2001, 3, null],
    ]);
    expect(
      compute(
        "PANEL.LONG",
        [
          ["id", 2001],
          ["a", 1],
          ["b", 2],
          [null, 3],
        ],
        "id",
      ),
    ).toHaveLength(3);
  });

  test.each([
    ["a repeated series", [dataBank, "Country Code"], /"NA": rows 2 and 4.*"variable"/],
    [
      "a repeated period",
      [
        [
          ["id", 2001, "2001"],
          ["a", 1, 2],
        ],
        "id",
      ],
      /Columns 2 and 3/,
    ],
    [
      "no periods",
      [
        [
          ["id", "x"],
          ["a", 1],
        ],
        "id",
      ],
      /reads as a period/,
    ],
    [
      "text for a number",
      [
        [
          ["id", 2001],
          ["a", "lots"],
          ["b", 1],
        ],
        "id",
      ],
      /"2001" holds "lots" in row 2/,
    ],
    [
      "text in the last row",
      [
        [
          ["id", 2001],
          ["a", 1],
          ["b", "lots"],
        ],
        "id",
      ],
      /"lots" in row 3/,
    ],
    ["a misspelt id", [dataBank, "Contry Code"], /Did you mean "Country Code"/],
    [
      "a result too long for a sheet",
      [[["id", ...range(1000).map((t) => 1000 + t)], ...range(1049).map((id) => [id, 1])], "id"],
      /limit of 1,048,576 rows/,
    ],
  ])("refuses %s", (_, args, message) => expect(refusal(() => compute("PANEL.LONG", ...args))).toMatch(message));
});
