const fc = require("fast-check");
const { LP_FUNCTIONS } = require("../../src/formulas/catalogue/lp");
const { resolve } = require("../../src/formulas/rules");
const { guessLp } = require("../../taskpane/lp/choices");
const { lpDesign } = require("../../taskpane/lp/design");
const { responseSentence } = require("../../taskpane/lp/sentences");
const { written } = require("../../taskpane/formulas/settings");

function writtenFor(choices, unit = "") {
  const { declaration, fields, settings } = lpDesign(choices, { unit, time: "t" });
  return { declaration, settings: written(fields, settings) };
}

test("a new wizard writes modern inference, and with a state its own intercept and controls", () => {
  const guess = guessLp(["y", "shock"]);
  const { settings } = writtenFor({ ...guess, hasState: true, settings: { ...guess.settings, state: "d" } });
  expect(settings).toMatchObject({ inference: "modern", stateintercept: true, statecontrols: true });
  expect(Object.keys(writtenFor(guess).settings)).not.toContain("statecontrols");
});

test("choices saved without those options stay classic", () => {
  const saved = {
    ...guessLp([]),
    shock: "observed",
    hasState: true,
    settings: { variables: "y", shock: "s", state: "d" },
  };
  const { declaration, settings } = writtenFor(saved);
  const classic = { inference: "classic", se: "newey-west", stateintercept: false, statecontrols: false };
  expect(resolve(declaration, settings).values).toMatchObject(classic);
});

test("no leftover choices of inference clash in what the wizard writes", () => {
  const keywordsOf = (name) => LP_FUNCTIONS.flatMap(({ options }) => options[name]?.keywords ?? []);
  const choices = {
    ...Object.fromEntries(
      ["inference", "se", "hc", "bias", "bands", "impact", "model", "method"].map((name) => [name, keywordsOf(name)]),
    ),
    ...{ cluster: ["a", "a, b"], weights: ["w"], prewhiten: [true], bandwidth: [3], outcome: ["multiplier"] },
  };
  const leftovers = fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
    { requiredKeys: ["inference"] },
  );
  const answers = fc.record({
    shock: fc.constantFrom("recursive", "observed", "instrumented"),
    statistic: fc.constantFrom("mean", "mean", "quantile"),
  });
  const named = { variables: "y", shock: "s", instruments: "z", per: "g", endogenous: "s", quantiles: 0.5 };
  const holds = (answer, chosen, unit) => {
    const { declaration, settings } = writtenFor({ ...answer, settings: { ...named, ...chosen } }, unit);
    expect(resolve(declaration, settings).clashes).toEqual([]);
  };
  fc.assert(fc.property(answers, leftovers, fc.constantFrom("", "id"), holds), { seed: 14, numRuns: 200 });
});

test("the sentence takes no peak from an unbounded band, and says where it is", () => {
  const header = ["Shock", "Response", "Horizon", "Mean", "LB", "UB", "SE"];
  const [open, bounded] = [
    ["r", "y", 0, 9, null, null, 5],
    ["r", "y", 1, 2, 1, 4, 0.5],
  ];
  expect(responseSentence({ table: [header, open, bounded] }, 0.9)).toMatch(
    /strongest at horizon 1 \(2\), and its 90% band excludes zero at horizon 1\. At horizon 0 .* is unbounded\.$/,
  );
  expect(responseSentence({ table: [header, open] }, 0.9)).toMatch(
    /can't be pinned down: its 90% band is unbounded at every/,
  );
});
