// Invented values, laid out as publishers lay out their downloads.
const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { serial, range, column, read, series, valuesOf, factsOf, refusal } = require("./sheets");

const X = [1.5, 2.25, 0.5, 4.75, 3.5, 6.25, 5.5, 8.75];
const MONTHS = X.map((_, i) => `2001-0${i + 1}`);
const BODY = X.map((x, i) => [MONTHS[i], x, 10 * x + 0.5]);
const HEADER = ["date", "x", "z"];
const periodsOf = (dataset) => [...dataset.index.period];
const namesOf = (dataset) => periodsOf(dataset).map((period) => dataset.periodName(period));

describe.each([{ time: "date" }, {}])("rows of codes below the header, with %j", (keys) => {
  test.each([
    ["FRED-MD", [["Transform:", 5, 2]]],
    [
      "FRED-QD",
      [
        ["factors", 0, 1],
        ["transform", 5, 2],
      ],
    ],
    [
      "the Australian Bureau of Statistics",
      [
        ["Unit", "Index", "Percent"],
        ["Series Start", 36892, 36892],
        ["No. Obs", 8, 8],
        ["Series ID", "A1X", "A2X"],
      ],
    ],
    ["codes without a label", [[null, 5, 2]]],
    ["units without a label", [[null, "US$", "%"]]],
    ["a label of the author's own", [["Gruppe", 5, 2]]],
  ])("%s", (_, codes) => expect(valuesOf(read([HEADER, ...codes, ...BODY], keys))).toEqual(X));
});

test("a row of codes gets a Note unless both its label and the time column vouch for it", () => {
  const notes = (label, keys) =>
    read([HEADER, [label, 5, 2], ...BODY], keys)
      .notes()
      .map(({ text }) => text);
  expect(notes("Transform:", { time: "date" })).toEqual([]);
  expect(notes("Transform:", {})).toEqual([expect.stringMatching(/Row 2 \("Transform:"\).*left out/)]);
  expect(notes("Gruppe", { time: "date" })).toEqual([expect.stringMatching(/"Gruppe"/)]);
});

test("a mistyped first period is no row of codes", () => {
  for (const first of [
    ["Janury 2001", 5, 2],
    ["first", 1.5, 2],
  ]) {
    expect(refusal(() => read([HEADER, first, ...BODY], { time: "date" }))).toMatch(/row 2.*isn't a period/);
  }
});

test("a column function gives a row of codes no result", () => {
  const [values, time] = [column(["x", 5, 1.5, 2.5]), column(["date", "Transform:", "2001-01", "2001-02"])];
  expect(compute("PANEL.DIFF", values, "", time)).toEqual(column(["x", null, null, 1]));
});

describe("names in several rows of the header", () => {
  const sheet = [
    ["Prices"],
    [null, "Norland", "Sudland"],
    ["Start", 36892, 36892],
    [],
    ["Period", "M:NO", "M:SU"],
    ...BODY,
  ];

  test.each([["Norland"], ["Norland:Sudland"], ["Norland", "[M:SU]"], ["[M:NO]", "Sudland"]])("%s", (...mentions) => {
    const dataset = read(sheet, { time: "Period", mentions });
    const terms = dataset.terms(mentions, "x");
    expect([...terms[0].values]).toEqual(X);
    expect(terms[0].name).toBe(mentions[0].startsWith("N") ? "Norland" : "M:NO");
  });

  test.each([
    ["a title", [["GDP"], HEADER]],
    ["a name merged over two columns", [[null, "GDP", null], HEADER]],
  ])("%s names no column", (_, top) => {
    expect(refusal(() => valuesOf(read([...top, ...BODY], { time: "date", mentions: ["GDP"] }), "GDP"))).toMatch(
      /"GDP"/,
    );
  });

  test("a wide table's periods may stand above the name of its units", () => {
    const rows = [
      ["Subject", null, "GDP"],
      ["Time", null, 2001, 2002],
      ["Country", "Unit"],
      ["Norland", "USD", 1.5, ".."],
      ["Extracted today"],
    ];
    expect(compute("PANEL.LONG", rows, "Country")).toEqual([
      ["Country", "Time", "Value"],
      ["Norland", 2001, 1.5],
      ["Norland", 2002, null],
    ]);
  });

  test("a value in the data names no column", () => {
    const rows = [["date", "measure", "x"], ...MONTHS.map((month, i) => [month, i ? "PRICES" : "JOBS", "1"])];
    expect(refusal(() => valuesOf(read(rows, { time: "date", mentions: ["JOBS"] }), "JOBS"))).toMatch(/no header/);
  });
});

describe("a series key inside a long header", () => {
  const under = (header, name) => valuesOf(read([["date", header, "z"], ...BODY], { mentions: [name] }), name);

  test.each(["Bond yield (FM.M.U2.10Y)", "Bond yield, average [FM.M.U2.10Y]"])("finds %s", (header) => {
    expect(under(header, "fm.m.u2.10y")).toEqual(X);
  });

  test("any other part of a header suggests it", () => {
    expect(refusal(() => under("Monthly average of the bank rate IUMABEDR", "IUMABEDR"))).toMatch(
      /mean "Monthly average/,
    );
  });
});

describe("a column of periods that the formula doesn't name", () => {
  const withTimes = (times, name = "when") => read([[name, "x"], ...times.map((time, i) => [time, X[i]])]);

  test.each([
    ["text", MONTHS, "Libellé"],
    ["years", range(8).map((i) => 1990 + i), "n"],
    ["months as numbers", range(8).map((i) => 200101 + i), "n"],
    ["ends of quarters", range(8).map((i) => serial(2001, 3 * i + 4, 0)), "n"],
    ["irregular dates", range(8).map((i) => 37000 + i * i), "Date"],
  ])("%s: newest first is read from the bottom up, and oldest first as it is", (_, times, name) => {
    const backwards = withTimes(times.toReversed(), name);
    expect(valuesOf(backwards)).toEqual(X.toReversed());
    expect(backwards.notes().map(({ text }) => text)).toEqual([expect.stringMatching(/newest first/)]);
    expect([
      valuesOf(withTimes(times, name)),
      withTimes(times, name)
        .notes()
        .map(({ text }) => text),
    ]).toEqual([X, []]);
  });

  test("years beside their quarters", () => {
    const rows = X.map((x, i) => [2001 + (i >> 2), 1 + (i % 4), x]);
    expect(
      read([["year", "quarter", "x"], ...rows])
        .notes()
        .map(({ text }) => text),
    ).toEqual([]);
    expect(valuesOf(read([["year", "quarter", "x"], ...rows.toReversed()]))).toEqual(X);
  });

  test("each unit's rows are turned round", () => {
    const rows = ["a", "b"].flatMap((unit) => BODY.toReversed().map((row) => [unit, ...row]));
    expect(valuesOf(read([["u", ...HEADER], ...rows], { unit: "u" }))).toEqual([...X, ...X]);
  });

  const stacked = ["Norland", "Sudland"].flatMap((land) => range(4).map((i) => [land, 2001 + i, X[i]]));
  test.each([
    ["by unit", stacked],
    ["by year", stacked.toSorted((a, b) => a[1] - b[1])],
  ])("units stacked %s get a Note", (_, rows) => {
    expect(
      read([["land", "year", "x"], ...rows])
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/"year".*"land".*"unit"/)]);
  });

  test("so do units whose periods are counted, or not given", () => {
    const counted = stacked.map(([land, year, x]) => [land, year - 2000, x]);
    expect(
      read([["land", "t", "x"], ...counted])
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/"t".*"land"/)]);
    const undated = stacked.map(([land, , x]) => [land, x]);
    expect(
      read([["Country", "x"], ...undated])
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/"Country".*one series/)]);
  });

  test("so do shuffled rows, and years below months", () => {
    expect(
      withTimes([3, 1, 2, 0, 5, 4].map((i) => MONTHS[i]))
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/doesn't follow/)]);
    expect(
      withTimes([200101, 200102, 200103, 2001], "date")
        .notes()
        .map(({ text }) => text),
    ).toEqual([expect.stringMatching(/mixes/)]);
  });

  test("falling figures are no calendar", () => {
    const falling = fc.uniqueArray(fc.integer({ min: 1, max: 300_000 }), { minLength: 8, maxLength: 8 });
    const property = fc.property(falling, (figures) => {
      expect(
        withTimes(
          figures.toSorted((a, b) => b - a),
          "stock",
        )
          .notes()
          .map(({ text }) => text),
      ).toEqual([]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("codes for missing values", () => {
  const readWith = (cells) => {
    const dataset = read([["x"], ...column(cells)]);
    return [
      valuesOf(dataset),
      dataset
        .notes()
        .map(({ text }) => text)
        .join(" "),
    ];
  };

  test.each([
    [
      [-99.99, -99.99],
      [...X, -38, 61],
    ],
    [[-999], X],
    [
      [-99, -99],
      [0, 1, 1, 0],
    ],
    [
      [-9999, -9999],
      [1200, 56000, 830000],
    ],
    [[-99.99, -999, -99.99], X],
    [[Math.fround(-99.99), Math.fround(-99.99)], X],
  ])("%j is missing, with a Note", (codes, rest) => {
    expect(readWith([...codes, ...rest])).toEqual([
      [...codes.map(() => null), ...rest],
      expect.stringMatching(/-99.*read as a code/),
    ]);
  });

  test.each([[[999, 999]], [[-9, -9]], [[-88, -88]], [[-99]]])("%j stays, with a Note", (codes) => {
    const cells = [...codes, ...X, ...X, ...X];
    expect(readWith(cells)).toEqual([cells, expect.stringMatching(/If that is a code/)]);
  });

  test.each([
    [[-99, -99, -97, -80, 12, 140]],
    [[-999, -999, -640, 300, 2100, 5000]],
    [[99.99, 99.99, 19.99, 49.99, 79.99]],
    [[-9, -9, 4, 0, 7]],
    [[1, 2, 3, 999]],
  ])("%j are plain numbers", (cells) => expect(readWith(cells)).toEqual([cells, ""]));

  test("column functions skip a certain code, refuse a doubtful one, and can count either", () => {
    const [sure, doubtful] = [-999, 999].map((code) => column([code, code, 1, 2, 3]));
    expect(compute("PANEL.MEAN", sure)).toEqual([[2]]);
    expect(refusal(() => compute("PANEL.MEAN", doubtful))).toMatch(/999 in 2 rows/);
    expect(compute("PANEL.COUNT", sure, column([..."aaaaa"]), -999)[0]).toEqual([2]);
  });
});

describe("flags after numbers", () => {
  const valuesFrom = (cells) => valuesOf(read([["x"], ...column([...cells, 1])])).slice(0, -1);

  test("are dropped", () => {
    const cells = ["5.6 p", "-3.4 bep", "0 n", "7.5 (p)", "2.5*", "1,200.5 E", ": c", ": @C", "[x]"];
    expect(valuesFrom(cells)).toEqual([5.6, -3.4, 0, 7.5, 2.5, 1200.5, null, null, null]);
  });

  test("three decimals are settled by the numbers around them", () => {
    expect(valuesFrom(["1.234 p", 1.125])).toEqual([1.234, 1.125]);
    expect(refusal(() => valuesFrom(["1.234 p", 1125]))).toMatch(/ambiguous/);
  });

  test.each(["5 m", "5 k", "1.2 bn", "3 B", "5p"])("%s may be a scale, and is refused", (cell) => {
    expect(refusal(() => valuesFrom([cell]))).toMatch(/isn't a number/);
  });
});

describe("several frequencies in one column", () => {
  test.each([
    [
      "the ONS",
      [2001, 2002, "2001 Q4", "2002 Q1", "2001 DEC", "2002 JAN"],
      { annual: [0, 1], quarterly: [2, 3], monthly: [4, 5] },
    ],
    ["Eurostat", ["2001-Q4", "2002-Q1", "2001-12", "2002-01"], { quarterly: [0, 1], monthly: [2, 3] }],
    ["Fama and French", [200112, 200201, 2001, 2002], { monthly: [0, 1], annual: [2, 3] }],
    ["quarters as numbers", [20014, 2001, 20021, 2002], { quarterly: [0, 2], annual: [1, 3] }],
    ["months that Excel made dates", [2001, serial(2001, 12, 1), serial(2002, 1, 1)], { monthly: [1, 2], annual: [0] }],
  ])("%s", (_, times, choices) => {
    expect(refusal(() => series(times))).toMatch(/mixes kinds of period.*"frequency"/);
    expect(refusal(() => compute("PANEL.LAG", column(times.map(() => 1)), "", column(times)))).toMatch(/mixes/);
    for (const [frequency, kept] of Object.entries(choices)) {
      const dataset = series(times, frequency);
      expect([valuesOf(dataset), periodsOf(dataset)]).toEqual([kept, range(kept.length)]);
      expect(factsOf(dataset)["Rows skipped at another frequency"]).toBe(times.length - kept.length);
    }
  });
});

describe("dates typed as digits", () => {
  const two = (number) => String(number % 100).padStart(2, "0");
  const spellings = {
    mmddyy: (y, m, d) => two(m) + two(d) + two(y),
    ddmmyy: (y, m, d) => two(d) + two(m) + two(y),
    yymmdd: (y, m, d) => two(y) + two(m) + two(d),
    mmddyyyy: (y, m, d) => two(m) + two(d) + y,
    ddmmyyyy: (y, m, d) => two(d) + two(m) + y,
  };

  test.each(Object.keys(spellings))("meetings as %s keep their order and their dates", (style) => {
    const steps = fc.array(fc.integer({ min: 25, max: 60 }), { minLength: 30, maxLength: 40, size: "max" });
    const property = fc.property(fc.integer({ min: 0, max: 10_800 }), steps, (day, distances) => {
      const dates = distances.map((distance) => new Date((day += distance) * 864e5).toISOString().slice(0, 10));
      const times = dates.map((date) => Number(spellings[style](...date.split("-").map(Number))));
      const dataset = series(times, "consecutive");
      expect(valuesOf(dataset)).toEqual(range(times.length));
      expect(namesOf(dataset)).toEqual(namesOf(series(dates, "consecutive")));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("months have no gap at a new year", () => {
    for (const times of [
      [261101, 261201, 270101, 270201],
      [191101, 191201, 200101, 200201],
      [7411, 7412, 7501, 7502],
    ]) {
      expect(periodsOf(series(times))).toEqual([0, 1, 2, 3]);
    }
  });

  test("Excel's dates stay so, though 40115 could be 1 April 2015", () => {
    const dataset = series(
      range(12).map((i) => 40115 + 101 * i + (i % 3)),
      "consecutive",
    );
    expect([dataset.periodName(0), dataset.notes().map(({ text }) => text)]).toEqual(["2009Q4", []]);
  });
});

test.each([
  ["2017年第二季度", "2017Q2"],
  ["2017年4季度", "2017Q4"],
  ["２０１７年第１四半期", "2017Q1"],
  ["2017年7-9月期", "2017Q3"],
  ["2017년 3분기", "2017Q3"],
  ["2017年下半年", "2017H2"],
  ["2017年十二月", "2017M12"],
  ["2017年3月份", "2017M3"],
  ["2017-Ç3", "2017Q3"],
  ["1er trimestre 2017", "2017Q1"],
  ["IV квартал 2017", "2017Q4"],
  ["Apr-Jun 2017", "2017Q2"],
  ["2017 Q2 (p)", "2017Q2"],
  ["Şubat 2017", "2017M2"],
  ["NİSAN 2017", "2017M4"],
  ["2017 Aralık", "2017M12"],
  ["Ağu-17", "2017M8"],
  ["październik 2017", "2017M10"],
  ["май 2017", "2017M5"],
])("%s is %s", (text, name) => expect(series([text]).periodName(0)).toBe(name));

test.each(["2017年1-6月", "2017年第1-2季度", "Feb-Apr 2017"])("%s is no quarter", (text) => {
  expect(refusal(() => series(["2016Q4", text, "2017Q3"]))).toMatch(/isn't a period/);
});

describe("time as two columns", () => {
  const joined = (name, years, parts, request) =>
    read([["year", name, "x"], ...parts.map((part, i) => [years[i], part, i])], { time: `year, ${name}`, ...request });
  const YEARS = [2001, 2001, 2002];

  test.each([
    ["quarter", [3, 4, 1], ["2001Q3", "2001Q4", "2002Q1"]],
    ["part", ["III", "IV", "I"], ["2001Q3", "2001Q4", "2002Q1"]],
    ["part", ["Q3", "q4", "1st quarter"], ["2001Q3", "2001Q4", "2002Q1"]],
    ["month", [3, 4, 1], ["2001M3", "2001M4", "2002M1"]],
    ["part", [11, 12, 1], ["2001M11", "2001M12", "2002M1"]],
    ["part", ["Nov", "Aralık", "1月"], ["2001M11", "2001M12", "2002M1"]],
  ])("%s holding %j", (name, parts, periods) => {
    expect(namesOf(joined(name, YEARS, parts))).toEqual(periods);
    expect(namesOf(joined(name, [2001, null, 2002], parts, { time: `${name}, year` }))).toEqual(periods);
  });

  test("the BLS's annual averages are another frequency", () => {
    expect(valuesOf(joined("period", YEARS, ["M12", "M13", "M01"], { frequency: "monthly" }))).toEqual([0, 2]);
  });

  test("faults are named", () => {
    expect(refusal(() => joined("quarter", YEARS, [3, 5, 1]))).toMatch(/"2001, 5" in row 3/);
    expect(refusal(() => joined("quarter", [1, 1, 2], [3, 4, 1]))).toMatch(/must hold years/);
    expect(refusal(() => joined("quarter", YEARS, [3, 4, 1], { time: "year, quater" }))).toMatch(/mean "quarter"/);
    expect(refusal(() => joined("quarter", [2001, 2001, 2002, 2002], [1, 2, 1, 2], { time: "year" }))).toMatch(
      /"time" as "year, quarter"/,
    );
  });

  test("in a column function", () => {
    const time = [
      ["year", "month"],
      [2002, 1],
      [2001, 12],
      [2001, 10],
    ];
    expect(compute("PANEL.LAG", column(["x", 1, 2, 3]), "", time)).toEqual(column(["x", 2, null, null]));
  });
});

describe("duplicate rows", () => {
  const rows = ["XA", "XB"].flatMap((area) =>
    ["JOBS", "PAY"].flatMap((measure) =>
      [1, 2].flatMap((sex) => [2001, 2002].map((year) => [area, "A", measure, sex, year])),
    ),
  );
  const message = (body) => {
    const header = ["area", "freq", "measure", "sex", "year", "id", "x"];
    return refusal(() => read([header, ...body.map((row, i) => [...row, i, i / 2])], { unit: "area", time: "year" }));
  };

  test("name the columns that tell them apart", () => {
    expect(message(rows)).toMatch(/"measure" and "sex" tell.*PANEL.WIDE.*"exclude"/);
    expect(message(rows.filter((row) => row[2] === "PAY"))).toMatch(/\. "sex" tells/);
  });

  test("blame no column for a row that was entered twice", () => {
    const once = rows.filter((row) => row[2] === "PAY" && row[3] === 1);
    expect(message([...once, once[0]])).toMatch(/Remove one/);
  });
});

describe("aggregates among the units", () => {
  const notes = (...units) =>
    read([["u", "t", "x"], ...units.map((unit) => [unit, 2001, 1])], { unit: "u", time: "t" })
      .notes()
      .map(({ text }) => text);

  test.each([
    [["Norland", "World"], /"World"/],
    [["XA", "WLD", "HIC"], /"WLD" and "HIC"/],
    [["Norland", "Euro area - 19 countries (2015-2022)"], /Euro area/],
    [["XA", "EU27_2020"], /EU27_2020/],
    [["Norland", "OECD - Total"], /OECD/],
    [["Kenya", "Ghana", "Sub-Saharan Africa"], /Sub-Saharan/],
    [["Africa", "Europe", "World"], /aggregate, "World"/],
  ])("%j", (units, pattern) => expect(notes(...units)).toEqual([expect.stringMatching(pattern)]));

  test.each([
    [["World"]],
    [["Europe", "North America", "Online"]],
    [["SAS", "KLM", "PRE"]],
    [["South Africa", "Central African Republic", "France"]],
    [["World Fuel Services", "Acme"]],
  ])("%j has none", (units) => expect(notes(...units)).toEqual([]));
});

describe("a column without numbers is named", () => {
  const wave = (i) => Math.sin(i * i);
  const body = range(120).map((i) => [i % 4, 1990 + (i >> 2), wave(i), wave(i + 0.5), wave(i + 0.25), null]);
  const panel = [["u", "t", "y", "x", "q", "debt"], ...body];
  const one = panel.filter(([unit]) => unit === "u" || unit === 0);
  const said = (name, ...args) => {
    try {
      return JSON.stringify(compute(name, ...args));
    } catch (error) {
      return error.message;
    }
  };

  test.each([
    ...["within", "pooled", "random", "between", "fd", "gmm-difference", "gmm-system"].map((model) => [
      "PANEL.REGRESS",
      [panel, "u", "t", "y", "lag(y), debt", "model", model],
    ]),
    ["PANEL.REGRESS", [panel, "u", "t", "y", "x, debt", "quantile", 0.5]],
    ["PANEL.REGRESS", [panel, "u", "t", "y", "x", "endogenous", "x", "instruments", "debt"]],
    ["PANEL.PREDICT", [panel, panel, "u", "t", "y", "x, debt"]],
    ["PSTR.ESTIMATE", [panel, "u", "t", "y", "x, debt", "q"]],
    ["PSTR.ESTIMATE", [panel, "u", "t", "y", "x", "debt"]],
    ["PSTR.LINTEST", [panel, "u", "t", "debt", "x", "q"]],
    ["PSTR.THRESHOLD", [panel, "u", "t", "y", "debt", "q"]],
    ["PSTR.BOOTSTRAP", [panel, "u", "t", "y", "debt", "q", "reps", 9]],
    ["LP.IRF", [one, "y, debt", "lags", 1]],
    ["LP.IRF", [one, "y, debt", "lags", "AIC"]],
    ["LP.IRF", [one, "y, debt", "lags", 1, "method", "differences"]],
    ["LP.SHOCK", [one, "y", "debt", "lags", 1]],
    ["LP.SHOCK", [one, "debt", "x", "lags", 1]],
    ["LP.SHOCK", [one, "y", "x", "lags", 1, "state", "debt"]],
    ["LP.SHOCK", [one, "y", "x", "lags", "BIC", "controls", "debt"]],
    ["LP.PANEL", [panel, "u", "t", "y", "x", "controls", "debt"]],
    ["LP.QUANTILE", [one, "y, debt", 0.5, "lags", 1]],
    ["LP.BOOTSTRAP", [one, "y, debt", "lags", 1, "reps", 9]],
  ])("%s, case %#", (name, args) => expect(said(name, ...args)).toMatch(/debt\\?" has no numbers/));
});
