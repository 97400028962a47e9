// `by`, `without` and `variants`: every variant's rows are those of its plain call.
const { withoutSharing } = require("../../src/formulas/call");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { columnOf, example, records } = require("../support/tables");
const { allowed, argumentsFor, randomSettings } = require("../support/valid-calls");

const COMPARING = CATALOGUE.filter(({ options }) => "variants" in options);
/** These have another layout, or list the settings, in which the two calls differ. */
const UNSTACKED = ["paper", "wide", "summary"];

function tableOrMessage(declaration, settings) {
  try {
    return withoutSharing(() => compute(declaration.name, ...argumentsFor(declaration, settings)));
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return error.message;
  }
}

/** Each way to compare, with the label and the plain settings of each of its variants. */
function comparisons({ where }) {
  const also = (condition) => ({ where: where ? `(${where}) and ${condition}` : condition });
  return [
    [{ by: "year > 1989 as late" }, { "late=0": also("year <= 1989"), "late=1": also("year > 1989") }],
    [{ without: "d" }, { All: {}, "without 0": also("d <> 0"), "without 1": also("d <> 1") }],
    [
      {
        variants: [
          ["", "", "Late"],
          ["Where", "", "year > 1983"],
          ["level", 0.5, ""],
        ],
      },
      { "(1)": { level: 0.5 }, Late: { where: "year > 1983" } },
    ],
  ];
}

test("ten functions have variants", () => expect(COMPARING).toHaveLength(10));

test.each(COMPARING.map((own) => [own.name, own]))("%s gives each variant its plain call's rows", (_, declaration) => {
  const random = new Random(3);
  let compared = 0;
  for (let run = 0; compared < 3 && run < 30; run++) {
    const drawn = Object.entries(randomSettings(declaration, random));
    const simple = drawn.filter(([name]) => !["by", "without", "variants", "m", "r", "where"].includes(name));
    const settings = allowed(declaration, { ...Object.fromEntries(simple), ...(run % 2 && { where: "year > 1981" }) });
    if (UNSTACKED.includes(settings.show)) continue;
    const [asked, plain] = comparisons(settings)[compared];
    const table = tableOrMessage(declaration, { ...settings, ...asked });
    if (typeof table === "string") continue;
    expect([...new Set(columnOf(table, "Variant"))]).toEqual(Object.keys(plain));
    for (const [label, change] of Object.entries(plain)) {
      const own = tableOrMessage(declaration, { ...settings, ...change });
      const rows = records(table).filter(({ Variant }) => Variant === label);
      expect(rows).toMatchObject(typeof own === "string" ? [{ Note: own }] : records(own));
    }
    compared++;
  }
  expect(compared).toBe(3);
});

const grunfeld = example("grunfeld");
const regress = (...options) => compute("PANEL.REGRESS", grunfeld, "firm", "year", "invest", "value", ...options);
const grid = (...rows) => ["variants", [["", "A", "B"], ...rows]];

test("variants that share a fit's key in all but their rows don't share the fit", () => {
  const estimates = columnOf(regress("by", "year > 1944"), "Estimate");
  expect(estimates).toEqual(["year <= 1944", "year > 1944"].map((where) => regress("where", where)[1][1]));
});

test("rows that lack a value belong to no group, and are never left out", () => {
  const counts = (...options) =>
    records(regress(...options, "show", "summary")).flatMap(({ Item, Value }) =>
      Item === "Observations" ? Value : [],
    );
  expect(counts("by", "lag(year) > 1944")).toEqual([110, 99]);
  expect(counts("without", "lag(year) > 1944")).toEqual([220, 110, 121]);
});

test("a variant that fails is a column with its Note in a paper, and a header in a wide table", () => {
  const paper = regress(...grid(["x", "valeu", ""]), "show", "paper");
  expect(paper[0]).toEqual(["Term", "A", "B"]);
  expect(paper.find(([label]) => label === "Note")[1]).toMatch(/valeu/);
  const wide = compute(
    "LP.PANEL",
    grunfeld,
    "firm",
    "year",
    "invest",
    "value",
    "horizon",
    1,
    "show",
    "wide",
    ...grid(["lags", "x", ""]),
  );
  expect(wide[0].slice(1, 3)).toEqual([expect.stringMatching(/^A: "lags" must be/), "B: value → invest"]);
  expect(wide[1][1]).toBeNull();
});

test.each([
  [grid(["x", "valeu", "capitl"]), /valeu/],
  [grid(["show", "summary", ""]), /can't change "show"/],
  [grid(["modle", "pooled", ""]), /Did you mean "model"/],
  [grid(["", "pooled", ""]), /Row 2 of "variants" has no name/],
  [["variants", [["", "A", "A"]]], /the label "A"/],
  [["variants", "A1:C3"], /gives no variant/],
  [["by", "value", "without", "firm"], /don't go together/],
])("%j is refused", (options, message) => expect(() => regress(...options)).toThrow(message));
