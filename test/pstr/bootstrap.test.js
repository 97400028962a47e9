const fc = require("fast-check");
const { toGrid } = require("../../src/base/grid");
const { runFormula } = require("../../src/formulas/run");
const { Random } = require("../../src/numeric/random");
const { drawSigns, signAt } = require("../../src/pstr/bootstrap/signs");
const { compute } = require("../support/evaluate");
const { columnOf, expectClose, items, records } = require("../support/tables");
const { argumentsOf, column, dummies, FULL, leastSquares, pstr, simulate } = require("./support");

const SEED = 5;
const prepare = (rows, ...options) =>
  runFormula("PSTR.BOOTSTRAP", [...argumentsOf(rows), ...FULL, "seed", SEED, ...options].map(toGrid));

/** The rows with y* = y − u + σu: under WB, then under WCB. */
function redraw(rows, u, replication) {
  const units = [...new Set(column(rows, "unit"))];
  return [0, 1].map((byUnit) => {
    const signs = drawSigns(new Random(SEED, 2 * replication + byUnit), rows.length);
    const sign = (i) => signAt(signs, byUnit ? units.indexOf(rows[i].unit) : i);
    return rows.map((row, i) => ({ ...row, y: row.y - u[i] + sign(i) * u[i] }));
  });
}

const PANELS = [
  { effects: "unit", units: 20, periods: 8 },
  { effects: "twoways", units: 20, periods: 8 },
  { effects: "twoways", units: 4, periods: 105 },
];

describe.each(PANELS)("a replication with $effects effects over $periods periods", ({ effects, units, periods }) => {
  const rows = simulate({ units, periods, holes: 0.1 }).map((row, i) => ({ ...row, v: i % 7 === 0 ? null : row.v }));
  const model = [...FULL, "effects", effects];

  test("of the linearity tests equals LINTEST on the redrawn data", () => {
    const [x1, x2, s, w, q, y] = ["x1", "x2", "s", "w", "q", "y"].map((name) => column(rows, name));
    const linear = [...dummies(rows, effects), x1, x2, s, w];
    const firstOrder = [x1, x2, s].map((values) => values.map((value, i) => value * q[i]));
    const [ofLinear, ofFirstOrder] = [linear, [...linear, ...firstOrder]].map((nulls) =>
      redraw(rows, leastSquares(nulls).fit(y).residuals, 3).map((drawn) =>
        columnOf(pstr("LINTEST", drawn, ...model, "order", 2), "LM"),
      ),
    );
    // The last row, the second test of the sequence, has the first order in its null model.
    const expected = [0, 1].flatMap((scheme) => [...ofLinear[scheme].slice(0, 3), ofFirstOrder[scheme][3]]);
    expectClose(prepare(rows, ...model, "order", 2).replicate(3, 1), expected);
  });

  test.each(["constancy", "heterogeneity"])("of the %s test equals EVALTEST, refitted or fixed", (test) => {
    const bounds = ["lower", "0.5, -1", "upper", "20, 1"];
    const { gamma, c1 } = items(pstr("ESTIMATE", rows, ...model, ...bounds, "show", "summary"));
    const against = test === "heterogeneity" ? ["against", "q, v"] : [];
    for (const search of [
      ["start", [[gamma, c1]], ...bounds],
      ["fix", "2, 0"],
    ]) {
      const options = [...model, ...search, ...against, "order", 2];
      const u = columnOf(pstr("ESTIMATE", rows, ...model, ...search, "show", "fitted"), "Residual");
      const retested = redraw(rows, u, 2).flatMap((drawn) => records(pstr("EVALTEST", drawn, ...options)));
      const expected = retested.filter((row) => row.Test === test).map((row) => row.LM);
      expectClose(prepare(rows, ...options, "test", test).replicate(2, 1), expected, { relative: 1e-7 });
    }
  });

  test("of the threshold tests equals both searches on the redrawn data", () => {
    const fit = (data, m, show) =>
      m === 0
        ? compute("PSTR.ESTIMATE", ...argumentsOf(data, ""), "controls", "w", "effects", effects, "show", show)
        : pstr("THRESHOLD", data, ...model, "m", m, "show", show);
    const ssr = (data, m) => items(fit(data, m, "summary")).SSR;
    const lm = (data, m) => data.length * (1 - ssr(data, m) / ssr(data, m - 1));
    const [first, second] = [1, 2].map((m) =>
      redraw(rows, columnOf(fit(rows, m - 1, "fitted"), "Residual"), 0).map((drawn) => lm(drawn, m)),
    );
    const simulation = prepare(rows, ...model, "test", "threshold", "order", 2);
    const draws = simulation.replicate(0, 1);
    expectClose(draws, [first[0], second[0], first[1], second[1]]);
    const [observed] = records(simulation.conclude(draws).table);
    expectClose([observed.LM, observed.F], [lm(rows, 1), (rows.length - units) * (ssr(rows, 0) / ssr(rows, 1) - 1)]);
  });
});

test.each(["linearity", "constancy", "heterogeneity", "threshold"])(
  "%s replications are the same to the bit however they are split",
  (test) => {
    const rows = simulate({ holes: 0.1 });
    const whole = prepare(rows, "test", test, "order", 2).replicate(0, 40);
    const property = fc.property(fc.nat(39), fc.integer({ min: 1, max: 40 }), (first, size) => {
      const simulation = prepare(rows, "test", test, "order", 2);
      const end = Math.min(first + size, 40);
      expect(simulation.replicate(first, end - first)).toEqual(
        whole.slice(first * simulation.width, end * simulation.width),
      );
    });
    fc.assert(property, { seed: 2, numRuns: 6 });
  },
);

test("p counts the draws at least as large, on those done so far", () => {
  const simulation = prepare(simulate({ effect: 0 }));
  const draws = simulation.replicate(0, 50);
  const [first] = records(simulation.conclude(draws).table);
  const share = (place) => (1 + draws.filter((lm, i) => i % simulation.width === place && lm >= first.LM).length) / 51;
  expect(first).toMatchObject({ "WB p": share(0), "WCB p": share(2), Reps: 50 });
  expect(simulation.hasInterim).toBe(true);
});

test.each(["linearity", "constancy", "threshold"])("with one unit every WCB draw of the %s test ties", (test) => {
  const [result] = records(pstr("BOOTSTRAP", simulate({ units: 1, periods: 80 }), ...FULL, "test", test, "reps", 19));
  expect(result).toMatchObject({ "WCB p": 1, Note: expect.stringMatching(/too few units/) });
});

test("a candidate's p-values depend on the seed, but not on the other candidates", () => {
  const rows = simulate({ effect: 0 });
  const run = (q, seed) => compute("PSTR.BOOTSTRAP", ...argumentsOf(rows, q), "seed", seed).slice(-2);
  expect(run("v, q", 1)).toEqual(run("q", 1));
  expect(run("q", 2)).not.toEqual(run("q", 1));
});

test("an option of another test is refused, unless it comes in a block", () => {
  const rows = simulate();
  expect(() => pstr("BOOTSTRAP", rows, "against", "v")).toThrow(
    /"against" doesn't apply to a test other than heterogeneity/,
  );
  expect(() => pstr("BOOTSTRAP", rows, "test", "threshold", "order", 4)).toThrow(/from 1 to 3/);
  const summary = items(pstr("BOOTSTRAP", rows, [["start", "1, 0"]], "show", "summary"));
  expect(summary["Options passed over"]).toBe("start");
});
