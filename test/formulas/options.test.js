const { compute } = require("../support/evaluate");
const { example, items } = require("../support/tables");

const macro = example("us_macro");
const summary = (...options) => items(compute("LP.SHOCK", macro, "unemp", "tbilrate", "show", "summary", ...options));

test("of two values for a name, the later holds, across pairs and blocks", () => {
  expect(summary("lags", 1, [["lags", 2]], "horizon", 3, [["horizon", 4]], "horizon", 5)).toMatchObject({
    lags: 2,
    horizon: 5,
  });
});

test.each([[null], [""], [undefined], [[[null]]], [" "]])("the blank value %j means the default", (blank) => {
  expect(summary("lags", 1, "lags", blank).lags).toBe(4);
});

test("case, spaces, hyphens and underscores don't matter", () => {
  expect(summary(" Shock_Size ", "SD", "se", "Newey West", "small-sample", "true")).toMatchObject({
    shocksize: "sd",
    se: "newey-west",
    smallsample: true,
  });
});

test("whatever follows a name is its value, even a range of two columns", () => {
  expect(summary("controls", [["infl", "m1"]]).controls).toBe("infl, m1");
});

test("a block's rows without a name are skipped, and so is a blank where a name is due", () => {
  expect(
    summary(
      [
        [null, "stray"],
        ["lags", "3"],
      ],
      null,
      "level",
      "90%",
    ),
  ).toMatchObject({ lags: 3, level: 0.9 });
});

test("a block may hold the family's other options, which the summary lists", () => {
  const block = [
    ["method", "differences"],
    ["bias", "jackknife"],
    ["reps", 499],
    ["lags", 2],
  ];
  expect(summary(block)).toMatchObject({ lags: 2, "Options passed over": "method, bias, reps" });
});

test.each([
  [/no option "horizn". Did you mean "horizon"/, "horizn", 3],
  [/no option "gmmstyle". It belongs to LP.PANEL/, "gmmstyle", "lpirfs"],
  [/no option "switchonly"/, [["switchonly", "infl"]]],
  [/"se" can't be "neweywset". Did you mean "newey-west"/, "se", "neweywset"],
  [/"lags" can't be "BICC".*a number, AIC/, "lags", "BICC"],
  [/"horizon" has no value/, "horizon"],
  [/"horizon" must be a whole number from 0 to 1,000, not "2.5"/, "horizon", 2.5],
  [/For 95%, write 0.95/, "level", 95],
  [/Write decimals with a point/, "level", "0,9"],
  [/"joint" must be TRUE or FALSE/, "joint", "perhaps"],
  [/"lags" takes one value, but its range holds 2/, "lags", [[1], [2]]],
  [/"lags" holds the error #REF!/, [["lags", { error: "#REF!" }]]],
  [/range of 1 × 3 cells/, [["lags", 2, "note"]]],
  [/no option "__proto__"/, "__proto__", 1],
  [/no option "constructor"/, [["constructor", 1]]],
])("refuses with %s", (message, ...options) => expect(() => summary(...options)).toThrow(message));

test("a missing argument and an unknown function are named", () => {
  expect(() => compute("LP.SHOCK", macro, "unemp")).toThrow(/needs "shock", its argument 3/);
  expect(() => compute("LP.SHOK")).toThrow(/Did you mean LP.SHOCK/);
});
