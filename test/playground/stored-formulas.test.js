const fc = require("fast-check");
const { fromStored, toStored } = require("../../playground/xlsx/formulas");
const { withoutTables } = require("../../playground/xlsx/tables");

const NAMES = new Set(["RATE"]);

// Built-in functions take the forms that XlsxWriter gives them.
const PAIRS = [
  ["LP.IRF(Macro!A1:M204, B1)", "_xldudf_LP_IRF(Macro!A1:M204, B1)"],
  ["SUM(F2#)", "SUM(_xlfn.ANCHORARRAY(F2))"],
  ["'Bob''s #1'!$F$2#", "_xlfn.ANCHORARRAY('Bob''s #1'!$F$2)"],
  ["STDEV.S(SORT(UNIQUE(A:A)))", "_xlfn.STDEV.S(_xlfn._xlws.SORT(_xlfn.UNIQUE(A:A)))"],
  ["ERROR.TYPE(#N/A)", "ERROR.TYPE(#N/A)"],
  ["LET(x, Data!B2*Rate, x/2)", "_xlfn.LET(_xlpm.x, Data!B2*Rate, _xlpm.x/2)"],
  [`'5" pipe'!A1+SUM(T[SORT(x)], A1:XLOOKUP(1,B:B,C:C))`, `'5" pipe'!A1+SUM(T[SORT(x)], A1:_xlfn.XLOOKUP(1,B:B,C:C))`],
  ["LET(x, 1E+3, IFNA(x, #DIV/0!))", "_xlfn.LET(_xlpm.x, 1E+3, _xlfn.IFNA(_xlpm.x, #DIV/0!))"],
];

test.each(PAIRS)("=%s is stored as %s", (typed, stored) => {
  expect(toStored(`=${typed}`, NAMES)).toBe(stored);
  expect(fromStored(stored)).toBe(`=${typed}`);
});

test("the fallback's PANEL.SD_ is PANEL.SD, in a file and out of one", () => {
  expect(toStored("=PANEL.SD_(A:A)", NAMES)).toBe("_xldudf_PANEL_SD(A:A)");
  expect(fromStored("_xldudf_PANEL_SD_(A:A)")).toBe("=PANEL.SD(A:A)");
});

test("a reference to a file's table becomes an address", () => {
  const area = { sheet: "S", row: 0, column: 0, rows: 10, columns: 3 };
  const tables = [{ name: "T", area, columns: ["a", "b", "c"], hasHeader: true, hasTotals: false }];
  expect(withoutTables('=F(t[#All], T[[#All],[a]:[b]], T[c], T("T"))', tables)).toBe(
    `=F('S'!$A$1:$C$10, 'S'!$A$1:$B$10, 'S'!$C$2:$C$10, T("T"))`,
  );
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
