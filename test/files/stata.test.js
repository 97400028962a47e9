const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { readWorkbookFile } = require("../../workbook/files/read-file");
const { read, valuesOf } = require("../data/sheets");

// The expected values are those that stata/write.R and stata/write.py gave to haven and pandas.
const bytesOf = (name) => new Uint8Array(fs.readFileSync(path.join(__dirname, "stata", name)));
const sheetOf = (bytes, format) => readWorkbookFile("data.dta", bytes, format)[0];
const columnsOf = ({ rows: [header, ...body] }) =>
  Object.fromEntries(header.map((name, c) => [name, body.map((row) => row[c])]));

test.each([113, 114, 115, 117, 118, 119])("release %d from haven: dates, labels and missing values", (release) => {
  expect(columnsOf(sheetOf(bytesOf(`haven-${release}.dta`)))).toEqual({
    country: [1, 1, 2, 7],
    day: ["1959-12-31", "1960-01-01", "2001-03-31", null],
    month: ["1959M12", "1960M1", "2001M3", null],
    quarter: ["1959Q4", "1960Q1", "2001Q1", null],
    half: ["1959H2", "1960H1", "2001H1", null],
    week: [-1, 0, 2144, null],
    year: [1959, 1960, 2001, null],
    stamp: [21916.25, 21917, 36981.5, null],
    value: [-1.5, null, 1e300, null],
    name: ["São Tomé", null, "007", "=1+1"],
    "country (label)": ["Norland", "Norland", "Côte Sud", 7],
  });
});

const FROM_PANDAS = [114, 117, 118, 119].flatMap((release) => [
  `pandas-${release}-little.dta`,
  `pandas-${release}-big.dta`,
]);

test.each(FROM_PANDAS)("%s: each type's least and greatest numbers, and long strings", (name) => {
  expect(columnsOf(sheetOf(bytesOf(name)))).toEqual({
    b: [-127, 100, null],
    i: [-32767, 32740, null],
    l: [-2147483647, 2147483620, null],
    f: [Math.fround(-0.1), 2.5, null],
    d: [-0.1, 2.5, null],
    size: [0, 1, 0],
    text: ["Zürich café", null, "Zürich café"],
    "size (label)": ["small", "large", "small"],
  });
});

test.each([102, 103, 104, 105, 108, 110, 111])(
  "release %d, as pandas reads it: one missing value, and labels",
  (release) => {
    expect(columnsOf(sheetOf(bytesOf(`early-${release}.dta`)))).toEqual({
      ...(release > 102 && { b: [null, -127, 126] }),
      i: [null, -32767, 32766],
      l: [null, -2147483647, 2147483646],
      f: [null, -0.5, 2.5],
      d: [null, -0.1, 2.5],
      size: [null, -1, 2],
      text: [null, "north", "east"],
      "size (label)": [null, "smallest", "large"],
    });
  },
);

test("an old file's code page is guessed aloud, and can be given", () => {
  const bytes = bytesOf("pandas-114-little.dta");
  expect(sheetOf(bytes).remark).toMatch(/data.dta.*windows-1252/);
  const given = sheetOf(bytes, { encoding: "windows-1251" });
  expect([columnsOf(given).text[0], given.remark]).toEqual(["Zьrich cafй", undefined]);
});

test("a labelled variable is its codes as a term, and its labels as the unit", () => {
  const dataset = read(sheetOf(bytesOf("haven-118.dta")).rows, {
    unit: "country",
    time: "year",
    mentions: ["country"],
  });
  expect(valuesOf(dataset, "country")).toEqual([1, 1, 2]);
  expect([dataset.unitName, dataset.unitCell(0), dataset.unitCell(2)]).toEqual(["country", "Norland", "Côte Sud"]);
});

test("other releases are refused by name", () => {
  expect(() => sheetOf(Uint8Array.of(109, 2, 1, 0, 0, 0))).toThrow(/release 109.*export delimited/);
  expect(() => sheetOf(Buffer.from("<stata_dta><header><release>120</release>"))).toThrow(/release 120/);
});

test("a file that is cut short is refused", () => {
  const bytes = bytesOf("pandas-118-big.dta");
  for (const length of [40, 500, bytes.length - 300])
    expect(() => sheetOf(bytes.subarray(0, length))).toThrow(/cut short/);
});

test("a damaged byte gives a table or a message", () => {
  const files = [
    "early-105.dta",
    "haven-113.dta",
    "pandas-114-big.dta",
    "pandas-117-little.dta",
    "pandas-119-big.dta",
  ].map(bytesOf);
  const property = fc.property(fc.constantFrom(...files), fc.nat(), fc.nat(255), (file, at, byte) => {
    try {
      return sheetOf(file.with(at % file.length, byte)).rows.length > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
