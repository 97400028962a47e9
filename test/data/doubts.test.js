// Cells that may not mean what they seem to, on invented data.
const { compute } = require("../support/evaluate");
const { table } = require("../shaping/tables");
const { serial, range, column, read, series, valuesOf, refusal } = require("./sheets");

const notesOf = (dataset, term = "x") => (valuesOf(dataset, term), dataset.notes().map(({ text }) => text));
const PANEL = { unit: "u", time: "t" };

describe("a period far from the others", () => {
  const withYear = (year) => [
    ["u", "t", "x"],
    ...range(30).map((i) => [i % 3, i === 4 ? year : 2011 + Math.floor(i / 3), i]),
  ];

  test.each([20120, 212, 2102, 1012])("%d gets a Note, or a refusal where there is none", (year) => {
    const message = new RegExp(`"${year}" in row 6, far from.*2011 to 2020`);
    const rows = withYear(year);
    expect(notesOf(read(rows, PANEL))).toEqual([expect.stringMatching(message)]);
    expect(refusal(() => compute("PANEL.COMPUTE", rows, "u", "t", "lag(x)"))).toMatch(message);
    expect(compute("PANEL.COMPUTE", rows, "u", "t", "lag(x)", "codes", "real")).toHaveLength(31);
    const [u, t, x] = range(3).map((place) => column(rows.map((row) => row[place])));
    for (const name of ["PANEL.LAG", "PANEL.LAST"]) expect(refusal(() => compute(name, x, u, t))).toMatch(message);
  });

  test("PANEL.COLLAPSE makes no months up to it", () => {
    const rows = [["t", "x"], ...range(60).map((day) => [serial(day === 9 ? 2200 : 2020, 1, day + 1), day])];
    expect(refusal(() => compute("PANEL.COLLAPSE", rows, "", "t", "x", "monthly"))).toMatch(/row 11, far from/);
  });

  test.each([[[1, 1000, 1500, 1600, 1700, 1820, 1870, 1913]], [[1990, ...range(11).map((i) => 2010 + i)]]])(
    "%j has none",
    (years) => expect(notesOf(series(years)).join()).not.toMatch(/far from/),
  );
});

describe("weekends without values", () => {
  const days = range(28).map((day) => serial(2021, 3, 1) + day);
  const onWeekdays = (day, at) => (at % 7 < 5 ? at : null);
  const rows = [["t", "x"], ...days.map((day, at) => [day, onWeekdays(day, at)])];

  test.each([{ time: "t" }, {}])("get a Note, with %j", (keys) => {
    expect(notesOf(read(rows, keys))).toEqual([expect.stringMatching(/weekends.*"exclude"/)]);
  });

  test("which its remedy removes", () => {
    const dataset = read(rows, { time: "t", lists: { exclude: ["missing(x)"] } });
    expect([valuesOf(dataset, "lag(x)")[5], notesOf(dataset)]).toEqual([4, []]);
  });

  test("get a Note where another unit has values then, even without rows", () => {
    const mixed = [
      ["u", "t", "x"],
      ...days.flatMap((day, at) => [
        ["a", day, onWeekdays(day, at)],
        ["b", day, at],
      ]),
    ];
    for (const lists of [{}, { exclude: ["missing(x)"] }])
      expect(notesOf(read(mixed, { ...PANEL, lists }))).toEqual([expect.stringMatching(/In 1 unit.*weekends.*"b"/)]);
  });

  test("are skipped by a column function, and refused by a lag in PANEL.COMPUTE", () => {
    const [t, x] = range(2).map((place) => column(rows.map((row) => row[place])));
    expect(compute("PANEL.LAG", x, "", t).slice(5, 9)).toEqual(column([3, null, null, 4]));
    expect(refusal(() => compute("PANEL.COMPUTE", rows, "", "t", "diff(x)"))).toMatch(/weekends/);
    expect(compute("PANEL.COMPUTE", rows, "", "t", "2*x")).toHaveLength(29);
  });
});

describe("a dash beside another missing mark", () => {
  const CELLS = [".", 0.1, "-", -0.1, 0.3, "-", -0.2];
  const rowsOf = (cells) => [["t", "x"], ...cells.map((cell, at) => [2001 + at, cell])];

  test("gets a Note where no number is 0, although they have both signs", () => {
    expect(notesOf(read(rowsOf(CELLS)))).toEqual([expect.stringMatching(/"-".*"\.".*means 0/)]);
    for (const cells of [[...CELLS, 0], CELLS.slice(1), CELLS.filter((cell) => !(cell < 0))])
      expect(notesOf(read(rowsOf(cells)))).toEqual([]);
  });

  test("is refused or kept in view by the functions that have no Note", () => {
    const rows = rowsOf(CELLS);
    for (const call of [
      ["PANEL.MEAN", column(CELLS)],
      ["PANEL.STACK", rows, "t"],
      ["PANEL.COMPUTE", rows, "", "t", "2*x"],
    ])
      expect(refusal(() => compute(...call))).toMatch(/dash means 0/);
    expect(compute("PANEL.COMPUTE", rows, "", "t", "x")[3]).toEqual([2003, "-"]);
    expect(compute("PANEL.JOIN", rows, table("t z", "2001 1"), "", "t")[3]).toEqual([2003, "-", null]);
  });
});

describe("letters straight after a number", () => {
  const numbersOf = (cells) => valuesOf(read([["t", "x"], ...cells.map((cell, at) => [at, cell])], { time: "t" }));

  test("are a scale or a flag", () => {
    expect(numbersOf(["19.9k", "5k", "3M", "1.2B", "-0.07k"])).toEqual([19_900, 5000, 3e6, 1.2e9, -70]);
    expect(numbersOf(["1234p", "5.6be", "7e"])).toEqual([1234, 5.6, 7]);
  });

  test.each([[["3M", "6M"]], [["2b", 3]], [["1.2B", 3]], [["1.2b", "850k"]], [["850m"]]])("%j is refused", (cells) => {
    expect(refusal(() => numbersOf(cells))).toMatch(/isn't a number/);
  });

  test("stay in a column of codes", () => {
    const rows = table("t room", "1 101b", "2 204c");
    expect(compute("PANEL.COMPUTE", rows, "", "t", "room")).toEqual(rows);
    expect(compute("PANEL.JOIN", table("t", "1", "2"), rows, "", "t")).toEqual(rows);
  });
});

test("a marked period in a time column is that period", () => {
  expect([...series(["2020-21", "2021-22 1/", "2022-23 (RE)"]).index.period]).toEqual([0, 1, 2]);
});

describe("the remedy for two rows in one period", () => {
  test("is exclude, where frequency is set already", () => {
    const dates = ["2008-01-01", "2008-03-31", "2008-06-30"];
    expect(refusal(() => series(dates, "quarterly"))).toMatch(/out with "exclude"/);
  });

  test("is exclude, where the formula has where", () => {
    const rows = table("u t x", "a 1 1", "a 1 2", "a 2 3");
    expect(refusal(() => read(rows, { ...PANEL, lists: { where: ["x <> 2"] } }))).toMatch(/"where".*"exclude"/);
  });

  test.each(["t x", "_ z"])("is to select one table, where the header %s stands between them", (header) => {
    const rows = table("t x", "2001 1", "2002 2", "_", "Equal", header, "2001 3", "2002 4");
    expect(refusal(() => read(rows, { time: "t" }))).toMatch(/header repeats in row 6.*several tables/);
  });
});

test("the Note on aggregates names only those that where keeps", () => {
  const rows = table("u t x", "Chad 1 1", "Mali 1 2", "World 1 3", "OECD 1 4");
  const notesWhere = (where) => notesOf(read(rows, { ...PANEL, lists: { where: [where] } }));
  expect(notesWhere("x < 3")).toEqual([]);
  expect(notesWhere("x <> 3")).toEqual([expect.stringMatching(/an aggregate, "OECD"/)]);
});

describe("PANEL.JOIN and leading zeros", () => {
  const matched = (left, right) =>
    compute(
      "PANEL.JOIN",
      [["id"], ["k"], ...column(left)],
      [["id", "x"], ["k", -1], ...right.map((id, at) => [id, at])],
      "id",
      "",
    )
      .slice(2)
      .map((row) => row[1]);

  test("a code matches the number that a spreadsheet made of it", () => {
    expect(matched(["01", 6, "12"], [12, "006", 1])).toEqual([2, 1, 0]);
  });

  test("unless only the zeros tell codes apart", () => {
    expect(matched(["01", "001", "02", 3], [1, "002", "03", "003"])).toEqual([null, null, null, null]);
    expect(matched(["01", 1], [1])).toEqual([null, 0]);
  });
});
