const fc = require("fast-check");
const { fromStored, toStored } = require("../../playground/xlsx/formulas");

const NAMES = new Set(["RATE"]);

// Built-in functions take the forms that XlsxWriter gives them.
const PAIRS = [
  ["LP.IRF(Macro!A1:M204, B1)", "_xldudf_LP_IRF(Macro!A1:M204, B1)"],
  ["SUM(F2#)", "SUM(_xlfn.ANCHORARRAY(F2))"],
  ["'Bob''s #1'!$F$2#", "_xlfn.ANCHORARRAY('Bob''s #1'!$F$2)"],
  ["STDEV.S(SORT(UNIQUE(A:A)))", "_xlfn.STDEV.S(_xlfn._xlws.SORT(_xlfn.UNIQUE(A:A)))"],
  ["ERROR.TYPE(#N/A)", "ERROR.TYPE(#N/A)"],
  ["LET(x, Data!B2*Rate, x/2)", "_xlfn.LET(_xlpm.x, Data!B2*Rate, _xlpm.x/2)"],
];

test.each(PAIRS)("=%s is stored as %s", (typed, stored) => {
  expect(toStored(`=${typed}`, NAMES)).toBe(stored);
  expect(fromStored(stored)).toBe(`=${typed}`);
});

test("text in a formula is never changed", () => {
  const piece = fc.oneof(fc.string(), fc.constantFrom(...PAIRS.flat(), '"', "'"));
  const property = fc.property(fc.array(piece), (pieces) => {
    const text = `"${pieces.join("").replaceAll('"', '""')}"`;
    expect(toStored(`=LP.IRF(A1#, ${text})`, NAMES)).toBe(`_xldudf_LP_IRF(_xlfn.ANCHORARRAY(A1), ${text})`);
    expect(fromStored(`_xldudf_LP_IRF(${text})`)).toBe(`=LP.IRF(${text})`);
  });
  fc.assert(property, { seed: 1 });
});
