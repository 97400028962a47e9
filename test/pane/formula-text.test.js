const fc = require("fast-check");
const { termFor } = require("../../src/data/terms/scan");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { calledFunction, formulaText, literal, outerFunction, parseCall } = require("../../workbook/formula-text");
const { callsIn } = require("../../workbook/formula-tokens");
const { fallbackId } = require("../../workbook/function-names");
const { termsIn, toggleTerm } = require("../../src/data/terms/parse");

const awkwardText = fc.string({ unit: fc.constantFrom(...`a"',()[]{}&;= !😀\n`), maxLength: 700, size: "max" });

test("any text, number or flag comes back from a formula as it went in", () => {
  const constant = fc.oneof(
    awkwardText,
    fc.boolean(),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
  );
  fc.assert(
    fc.property(fc.array(constant, { minLength: 1, maxLength: 4 }), (values) => {
      const call = parseCall(formulaText("LP.IRF", values.map(literal)));
      expect(call).toEqual({ name: "LP.IRF", args: values.map((value) => ({ value })) });
    }),
    { seed: 1 },
  );
});

test("no piece of text passes Excel's 255 characters", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      for (const [piece] of literal(text).matchAll(/"(?:[^"]|"")*"/g))
        expect(piece.length - 2).toBeLessThanOrEqual(255);
    }),
    { seed: 2 },
  );
});

test("reads references, omitted arguments, percentages and arrays", () => {
  expect(parseCall(`=lp.irf('Q1, "final"'!$A$1:$C$9,Sales[#All],,90%,{"lags",2;"joint",TRUE},A:C)`)).toEqual({
    name: "LP.IRF",
    args: [
      { reference: `'Q1, "final"'!$A$1:$C$9` },
      { reference: "Sales[#All]" },
      { value: null },
      { value: 0.9 },
      {
        value: [
          ["lags", 2],
          ["joint", true],
        ],
      },
      { reference: "A:C" },
    ],
  });
});

test.each([
  '=LP.IRF(A1:C9, "a")+LP.IRF(A1:C9, "b")',
  '=INDEX(LP.IRF(A1:C9, "a"), 2, 4)',
  '=LP.IRF(A1:C9, "a", "lags", B1+1)',
])("%s isn't taken for a plain call", (formula) => {
  expect(parseCall(formula)).toBeUndefined();
  expect(calledFunction(formula)).toBe("LP.IRF");
});

test.each(["A1#", "'My data'!$A$1#", "T[[#All],[a]:[b]]", "T[net, 'open'[]", "Données!B:B", "2:3", "Data!Rate"])(
  "%s is a reference",
  (reference) =>
    expect(parseCall(`=PANEL.INFO(${reference}, -1.5E-3)`).args).toEqual([{ reference }, { value: -0.0015 }]),
);

test.each([
  ["='LP.IRF (2)'!A1", undefined],
  ['="LP.IRF("&T[LP.IRF(1)]', undefined],
  ["=HELP.IRF(1)+STDEV.S(A:A)", undefined],
  [`='5" pipe'!A1+LP.IRF(A1:C9, "a")`, "LP.IRF"],
  ["=SUM(A1:panel.mean(B1:B9))", "PANEL.MEAN"],
  ["=PANEL.SD_(A1:A9)", "PANEL.SD"],
])("%s calls %s", (formula, name) => expect(calledFunction(formula)).toBe(name));

test("the fallback's spelling of every function is the same call", () => {
  for (const { name } of CATALOGUE) {
    const formula = `=${name.split(".")[0]}.${fallbackId(name)}(A1)`;
    expect(parseCall(formula).name).toBe(name);
    expect(callsIn(formula, name)).toEqual([[["A1"]]]);
  }
});

test("reads every example of the catalogue", () => {
  expect(CATALOGUE.filter(({ example }) => !parseCall(example)).map(({ name }) => name)).toEqual(["PANEL.TABLE"]); // It nests calls.
  expect(CATALOGUE.map(({ example }) => outerFunction(example))).toEqual(CATALOGUE.map(({ name }) => name));
});

test("a list of terms keeps its items whole", () => {
  const terms = ["lag(a, 1:4)", ...["Sales, net", "a (b", "x [%], y", 'a"b'].map(termFor)];
  expect(termsIn(terms.join(", "))).toEqual(terms);
  expect(toggleTerm("lag(a, 1:4), b", "b")).toBe("lag(a, 1:4)");
  expect(toggleTerm("b,", "[Sales, net]")).toBe("b, [Sales, net]");
});
