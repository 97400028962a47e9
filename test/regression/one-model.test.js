// A model that is written in two ways gives one table. The panels are simulated, unbalanced and seeded.
const { compute } = require("../support/evaluate");
const { simulatePanel, tableOf } = require("../support/simulate");
const { columnOf, expectClose, records } = require("../support/tables");

function panel(seed) {
  const rows = records(
    simulatePanel({ seed, units: 14, periods: 10, absent: 0.08 }, ({ normal, before, effect }) => {
      const z = normal();
      const x = z + effect + normal();
      return { y: 0.5 * (before.y ?? 0) + x + effect + normal(), x, z, w: 1 + Number(normal() > 0), keep: normal() };
    }),
  );
  const lagOf = ({ unit, time }, name) => rows.find((row) => row.unit === unit && row.time === time - 1)?.[name];
  return rows.map((row) => {
    const number = Number(row.unit.slice(1));
    const own = { code: `c${99 - number}`, treated: Number(row.time >= [4, 7, 99][number % 3]) };
    return { ...row, ...own, zLag: lagOf(row, "z") ?? null, yLag: lagOf(row, "y") ?? null };
  });
}

const regress = (rows, x, ...options) => compute("PANEL.REGRESS", tableOf(rows), "unit", "time", "y", x, ...options);
const project = (rows, ...options) =>
  compute("LP.PANEL", tableOf(rows), "unit", "time", "y", "x", "horizon", 2, "lags", 1, ...options);
const did = (rows, ...options) =>
  compute("LP.DID", tableOf(rows), "unit", "time", "y", "treated", "pre", 2, "horizon", 2, ...options);

const expectSame = (table, other) => expectClose(table, other, { relative: 1e-7, absolute: 1e-9 });
const figures = (table) => table.map((row) => row.slice(1, -1));
const INFERENCES = ["classic", "modern", "stata"].map((inference) => ["inference", inference]);
const TWO_STAGES = ["endogenous", "x", "instruments", "z"];

describe.each([1, 2])("with seed %i", (seed) => {
  const rows = panel(seed);

  test.each([
    ["twoways", "time", "unit"],
    ["twoways", "time", "code"],
    ["twoways", "unit", "time"],
    ["twoways", "unit", "code, time"],
    ["unit", "unit", "code"],
    ["time", "time", "time"],
  ])("effects %s are effects %s with %s absorbed", (effects, others, absorb) => {
    const [plain, absorbed] = [
      ["effects", effects],
      ["effects", others, "absorb", absorb],
    ];
    for (const options of [...INFERENCES, ["inference", "modern", "weights", "w"]]) {
      for (const show of ["coefficients", "paper"]) {
        const [one, other] = [plain, absorbed].map((own) => regress(rows, "x, z", ...own, ...options, "show", show));
        expectSame(other, one);
      }
      expectSame(project(rows, ...absorbed, ...options), project(rows, ...plain, ...options));
    }
    if (effects === "time") return;
    expectSame(project(rows, ...absorbed, "bias", "jackknife"), project(rows, ...plain, "bias", "jackknife"));
  });

  test.each([
    ["twoways", ["effects", "unit"], "dummies(time)"],
    ["twoways", ["effects", "time"], "dummies(unit)"],
    ["unit", ["model", "pooled"], "dummies(unit)"],
  ])("effects %s are %j with %s", (effects, model, dummies) => {
    const slope = (table) => table.find(([term]) => term === "x").slice(0, -1);
    for (const options of [[], ["se", "classical"], ["se", "driscoll-kraay"], ["weights", "w"], TWO_STAGES]) {
      const explicit = regress(rows, `x, lag(y), ${dummies}`, ...model, ...options);
      expectSame(slope(explicit), slope(regress(rows, "x, lag(y)", "effects", effects, ...options)));
    }
    const [explicit, removed] = [project(rows, ...model, "controls", dummies), project(rows, "effects", effects)];
    expectSame(figures(explicit), figures(removed));
  });

  const MODELS = [
    ...INFERENCES,
    ...["pooled", "random", "between", "fd"].map((model) => ["model", model]),
    ["effects", "twoways", "se", "driscoll-kraay"],
    ["quantile", 0.37],
    TWO_STAGES,
  ];

  test("a lag is the same as a term and as a column", () => {
    for (const options of MODELS) {
      const [term, column] = ["x, lag(y)", "x, yLag"].map((x) => regress(rows, x, ...options));
      expectSame(figures(column), figures(term));
    }
    for (const options of INFERENCES) {
      expectSame(project(rows, "controls", "zLag", ...options), project(rows, "controls", "lag(z)", ...options));
    }
    expectSame(did(rows, "controls", "zLag"), did(rows, "controls", "lag(z)"));
  });

  test("where is deleting rows after the lags are built", () => {
    const kept = rows.filter(({ keep }) => keep > -1);
    for (const options of MODELS) {
      const chosen = regress(rows, "x, lag(y) as before", "where", "keep > -1", ...options);
      expectSame(chosen, regress(kept, "x, yLag as before", ...options));
    }
    const others = rows.filter(({ unit }) => unit !== "u3");
    for (const options of INFERENCES) {
      expectSame(project(rows, "where", "unit <> 'u3'", ...options), project(others, ...options));
    }
    expectSame(did(rows, "where", "unit <> 'u3'"), did(others));
  });

  test("a weight of 2 gives the estimates of a repeated row", () => {
    const repeated = rows.flatMap((row) => (row.w === 2 ? [row, { ...row, unit: `${row.unit} again` }] : [row]));
    for (const options of [[], TWO_STAGES]) {
      const [weighted, copied] = [
        regress(rows, "x, yLag", "effects", "twoways", "weights", "w", ...options),
        regress(repeated, "x, yLag", "effects", "time", "absorb", "code", ...options),
      ];
      expectSame(columnOf(weighted, "Estimate"), columnOf(copied, "Estimate"));
    }
  });
});
