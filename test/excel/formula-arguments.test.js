const fc = require("fast-check");
const { callsIn, referencesIn, tokensOf } = require("../../workbook/formula-tokens");
const { alignAddresses } = require("../../functions/binding/origins");
const { parseArea } = require("../../workbook/addresses");

const ARGUMENTS = [
  "A1:E9",
  "'a, (b)''s'!$A:$E",
  '"x, ""y"" )"',
  "{1,2;3,4}",
  'FILTER(A1:E9,C1:C9<>"")',
  "Sales[[#All],[net, 'open'[]:[gross)]]",
  "D1#",
  "",
];

test("a call's arguments are found whatever they hold, and however deep the call lies", () => {
  const argumentLists = fc.array(fc.constantFrom(...ARGUMENTS), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(argumentLists, (args) => {
      const formula = `=IF(A1="LP.IRF(1)", 0, INDEX(lp.irf(${args.join(", ")}), 2, 3))`;
      expect(callsIn(formula, "LP.IRF").map((call) => call.map((tokens) => tokens.join("")))).toEqual([args]);
    }),
    { seed: 1 },
  );
});

test("references are told from numbers, texts and functions", () => {
  const tokens = tokensOf(`=LOG10(Données!B2:B9) * 1.5E-3 + SUM(Sales[net], rate, TRUE) & "C3"`);
  expect(referencesIn(tokens)).toEqual(["Données!B2:B9", "Sales[net]", "rate"]);
});

test("an address may be whole columns or rows", () => {
  expect(parseArea("'a!b'!$B:$C", "")).toEqual({ sheet: "a!b", row: 0, column: 1, rows: 1_048_576, columns: 2 });
  expect(parseArea("2:3", "Own")).toEqual({ sheet: "Own", row: 1, column: 0, rows: 2, columns: 16_384 });
  expect(parseArea("ZZZ1", "Own")).toBeUndefined();
});

test("addresses of options count only if there is one for each", () => {
  expect(alignAddresses(["S!A1", null, ["", "S!B1"]], 2, 2)).toEqual(["S!A1", "", "", "S!B1"]);
  expect(alignAddresses(["S!A1", "", "S!B1"], 2, 2)).toEqual(["S!A1", ""]);
  expect(alignAddresses(undefined, 2, 2)).toEqual([]);
});
