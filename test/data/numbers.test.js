const { read, valuesOf, refusal } = require("./sheets");

const datasetOf = (cells) => read([["t", "x"], ...cells.map((cell, i) => [i + 1, cell])], { time: "t" });
const numbersOf = (cells) => valuesOf(datasetOf(cells));

test.each([
  [" 1.5", 1.5],
  ["1,5", 1.5],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1 234,5", 1234.5],
  ["1\u202f234\u00a0567.5", 1234567.5],
  ["1'234.5", 1234.5],
  ["12,34,567", 1234567],
  ["1.234.567", 1234567],
  ["0,123", 0.123],
  ["1234.567", 1234.567],
  [".5", 0.5],
  ["+3", 3],
  ["−3", -3],
  ["(3)", -3],
  ["3-", -3],
  ["4%", 0.04],
  ["4,1 %", 0.041],
  ["(4%)", -0.04],
  ["$12", 12],
  ["-$12", -12],
  ["$-12", -12],
  ["($1,200.50)", -1200.5],
  ["$ (12)", -12],
  ["12,50 €", 12.5],
  ["R$ 12", 12],
  ["1.5E-3", 0.0015],
  ["１２．５", 12.5],
  [true, 1],
  [false, 0],
  ["True", 1],
])("%j is %d", (cell, value) => expect(numbersOf([cell])).toEqual([value]));

test("the whole column decides the separators", () => {
  expect(numbersOf(["1,234", "2.5"])).toEqual([1234, 2.5]);
  expect(numbersOf(["1,234", "2,5"])).toEqual([1.234, 2.5]);
  expect(numbersOf(["1.234", "1.234.567"])).toEqual([1234, 1234567]);
});

test("a column that allows both readings, or neither, is refused", () => {
  expect(refusal(() => numbersOf(["987", "1,234"]))).toMatch(/"x" holds "1,234" in row 3.*1234 or 1.234/);
  expect(refusal(() => numbersOf(["1.5", "2,5"]))).toMatch(/"2,5" in row 3.*"1.5" in row 2/);
});

test.each([
  null,
  "",
  " ",
  "NA",
  "na",
  "N/A",
  "n.a.",
  "NaN",
  "null",
  ".",
  "..",
  "...",
  "…",
  ":",
  "-",
  "–",
  "—",
  "--",
  "#N/A",
  { error: "#N/A" },
])("%j is missing, never 0", (mark) => expect(numbersOf([1, mark, 3])).toEqual([1, null, 3]));

test.each([
  "about 300",
  "1,23,4",
  "1 2",
  "<5",
  "1-2",
  "12²",
  "0x10",
  "Infinity",
  "5m",
  "--3",
  "(-3)",
  "2001-03-31",
  "$",
  "e5",
])("%j is refused with its column and row", (text) =>
  expect(refusal(() => numbersOf([1, text, 3]))).toContain(`"x" holds "${text}" in row 3`),
);

test("another error value is refused", () => {
  expect(refusal(() => numbersOf([1, { error: "#DIV/0!" }]))).toMatch(/"x" holds "#DIV\/0!" in row 3.*error value/);
});

test("magnitudes whose squares overflow or vanish are refused", () => {
  expect(refusal(() => numbersOf([1, -1e151]))).toMatch(/row 3.*1e150/);
  expect(refusal(() => numbersOf(["1e999"]))).toMatch(/1e150/);
  expect(refusal(() => numbersOf([1e-170, 0]))).toMatch(/1e-150/);
  expect(numbersOf([1e-170, 1e150])).toEqual([1e-170, 1e150]);
});

test("the log of a value that isn't positive is missing, with a note", () => {
  const dataset = datasetOf([1, 0, -2, null]);
  expect(valuesOf(dataset, "log(x)")).toEqual([0, null, null, null]);
  expect(dataset.notes().map(({ text }) => text)).toEqual([expect.stringMatching(/log\(x\) is missing in 2 rows/)]);
});
