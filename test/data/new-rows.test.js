const { toGrid } = require("../../src/base/grid");
const { readWithNewRows } = require("../../src/data/read-with-new-rows");
const { refusal } = require("./sheets");

const DATA = [
  ["firm", "year", "y", "x"],
  ["a", 2000, 1, 10],
  ["a", 2005, 2, 20],
  ["b", 2000, 3, 30],
  ["b", 2005, 4, 40],
];

function extend(newData, text) {
  const { newRows } = readWithNewRows(toGrid(DATA), toGrid(newData), {
    unit: "firm",
    time: "year",
    mentions: ["y", text],
  });
  const terms = newRows.terms([text], "x").map(({ values }) => Array.from(values, (x) => (Number.isNaN(x) ? null : x)));
  return { cells: newRows.cells, units: [...newRows.units], periods: [...newRows.periods], terms };
}

test("new rows keep their order, and find their lags in newData and then in data", () => {
  const newData = [
    ["Forecast"],
    ["X", "Year", "Firm"],
    [41, 2010, "B"],
    [21, 2005, "a"],
    [22, 2010, "a"],
    [],
    [5, 1995, "c"],
    [6, null, "a"],
  ];
  expect(extend(newData, "x, lag(x), lag(y)")).toEqual({
    cells: [
      ["B", 2010],
      ["a", 2005],
      ["a", 2010],
      ["c", 1995],
      ["a", null],
    ],
    units: [1, 0, 0, -1, -1],
    periods: [-1, 1, -1, -1, -1],
    terms: [
      [41, 21, 22, 5, null],
      [40, 10, 21, null, null],
      [4, 1, 2, null, null],
    ],
  });
});

test("a blank in newData is missing in its own row, and is looked up in data as a lag", () => {
  const { terms } = extend(
    [
      ["firm", "year", "x"],
      ["a", 2005, null],
      ["a", 2010, 25],
    ],
    "x, diff(x)",
  );
  expect(terms).toEqual([
    [null, 25],
    [null, 5],
  ]);
});

test.each([
  [
    "a regressor that it lacks",
    [
      ["firm", "year", "z"],
      ["a", 2010, 1],
    ],
    /"x".*newData/,
  ],
  [
    "a repeated row",
    [
      ["firm", "year", "x"],
      ["a", 2005, 1],
      ["a", 2005, 2],
    ],
    /"a" has two rows for 2005: rows 2 and 3 of newData/,
  ],
  [
    "a period off the data's step",
    [
      ["firm", "year", "x"],
      ["a", 2006, 1],
    ],
    /every 5 years.*annual/,
  ],
  [
    "text for a number",
    [
      ["firm", "year", "x"],
      ["a", 2010, "high"],
    ],
    /"high" in row 2 of newData/,
  ],
  ["no rows", [["firm", "year", "x"]], /no rows/],
])("newData with %s is refused", (_, newData, message) => expect(refusal(() => extend(newData, "x"))).toMatch(message));
