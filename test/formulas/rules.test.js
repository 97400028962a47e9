const { CATALOGUE } = require("../../src/formulas/catalogue");
const { LP_IRF } = require("../../src/formulas/catalogue/lp");
const { parametersOf } = require("../../src/formulas/declaration");
const { describeDefault, describeMeaning } = require("../../src/formulas/describe");
const { resolve } = require("../../src/formulas/rules");
const { tableOf, withDataNotes } = require("../../src/formulas/tables");
const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { example } = require("../support/tables");
const { randomSettings } = require("../support/valid-calls");

const withCases = CATALOGUE.filter(({ cases }) => cases).map((own) => [own.name, own]);

test.each(withCases)("%s's cases are in order, so that writing out a default changes nothing", (_, declaration) => {
  const random = new Random(2);
  for (let run = 0; run < 200; run++) {
    const settings = randomSettings(declaration, random);
    const { values, parameters } = resolve(declaration, settings);
    const again = resolve(declaration, Object.fromEntries(Object.keys(parameters).map((name) => [name, values[name]])));
    expect({ settings, clashes: again.clashes }).toEqual({ settings, clashes: [] });
    expect(Object.keys(again.parameters)).toEqual(Object.keys(parameters));
  }
});

test("every name in a case is an option of some function", () => {
  const known = new Set(CATALOGUE.flatMap((declaration) => Object.keys(parametersOf(declaration))));
  const named = CATALOGUE.flatMap(({ cases = [] }) => cases).flatMap((own) => [
    ...[own.refuses, own.passesOver, own.idle, own.needs].flatMap((list) => list ?? []),
    ...[own.only, own.without, own.bounds, own.defaults, own.labels].flatMap((record) => Object.keys(record ?? {})),
  ]);
  expect(named.filter((name) => !known.has(name))).toEqual([]);
});

test("an inapplicable option that only repeats its default is accepted", () => {
  const regress = (...options) =>
    compute("PANEL.REGRESS", example("grunfeld"), "firm", "year", "invest", "value", ...options);
  expect(regress("gmmlags", "2:99", "steps", 1)).toEqual(regress());
  expect(() => regress("gmmlags", "2:4")).toThrow(/"gmmlags" doesn't apply/);
});

test("the help says where an option applies, and its default there", () => {
  expect(describeDefault(LP_IRF, "lags")).toBe("4; 2 for a panel");
  expect(describeMeaning(LP_IRF, "varlags")).toMatch(/Not for the differences design/);
});

test("a column may follow Note, and further columns go before it", () => {
  const declared = { columns: ["Term", "Note", "Later"], further: ["Unused", "Brought"] };
  const [own, shared] = [{ text: "Own." }, { text: "Of the data." }];
  const table = tableOf(declared, [{ Term: "x", Note: [own], Later: 2, Brought: 1 }]);
  expect(withDataNotes(table, { notes: () => [shared] })).toEqual([
    ["Term", "Brought", "Note", "Later"],
    ["x", 1, [own, shared], 2],
  ]);
});
