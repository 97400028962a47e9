const { inverse, Matrix } = require("ml-matrix");
const { columnOf, expectClose, items, records } = require("../support/tables");
const {
  ONLY_FEW_UNITS,
  clusterMiddle,
  column,
  dot,
  dummies,
  FULL,
  leastSquares,
  pstr,
  simulate,
} = require("./support");

/** w, then x1 and x2 in each regime, with s from the second. */
function regimeColumns(rows, thresholds) {
  const regimeOf = ({ q }) => thresholds.filter((c) => q > c).length;
  const inRegime = (regime) => (name) => rows.map((row) => (regimeOf(row) === regime ? row[name] : 0));
  const later = thresholds.flatMap((_, j) => ["x1", "x2", "s"].map(inRegime(j + 1)));
  return [column(rows, "w"), ...["x1", "x2"].map(inRegime(0)), ...later];
}

function candidatesFor(rows, held, trim) {
  const leavesEnough = (c) => {
    const edges = [-Infinity, ...[...held, c].sort((a, b) => a - b), Infinity];
    const sizes = edges.slice(1).map((edge, j) => rows.filter(({ q }) => q > edges[j] && q <= edge).length);
    return Math.min(...sizes) >= trim * rows.length;
  };
  return [...new Set(column(rows, "q"))].sort((a, b) => a - b).filter(leavesEnough);
}

describe.each([
  ["unit", 1],
  ["twoways", 2],
  ["unit", 3],
])("with %s effects and %d thresholds, on an unbalanced panel with ties in q", (effects, m) => {
  const rows = simulate({ units: 14, holes: 0.15, truth: [30, -0.5, 0.6] }).map((row) => ({
    ...row,
    q: +row.q.toFixed(1),
  }));
  const table = (show) => pstr("THRESHOLD", rows, ...FULL, "effects", effects, "m", m, "trim", 0.1, "show", show);
  const refit = (at) => leastSquares([...regimeColumns(rows, at), ...dummies(rows, effects)]).fit(column(rows, "y"));
  const estimates = () => records(table("coefficients")).slice(-m);

  test("the running sums match a refit at every candidate, and none beats the estimate", () => {
    const found = column(estimates(), "Estimate");
    const { ssr } = refit(found);
    estimates().forEach(({ Term, LB, UB }, j) => {
      const held = found.filter((_, other) => other !== j);
      const candidates = candidatesFor(rows, held, 0.1);
      const sums = candidates.map((c) => refit([...held, c]).ssr);
      const ratios = sums.map((sum) => (rows.length - 14) * (sum / ssr - 1));
      const profile = records(table("profile")).filter((row) => row.Term === Term);
      expect(column(profile, "q")).toEqual(candidates);
      expectClose(column(profile, "SSR"), sums);
      expectClose(column(profile, "LR"), ratios, { absolute: 1e-9 });
      expectClose(Math.min(...sums), ssr);
      // Hansen (1999) gives 7.35 as the 5% critical value.
      expectClose(profile[0].Critical, 7.35, { absolute: 0.005 });
      const set = candidates.filter((_, i) => ratios[i] <= profile[0].Critical);
      expect([LB, UB]).toEqual([set[0], set.at(-1)]);
    });
  });

  test("the tables are those of a regression on the regimes' columns", () => {
    const found = column(estimates(), "Estimate");
    const { coefficients, residuals, ssr } = refit(found);
    const within = leastSquares(dummies(rows, effects));
    const z = regimeColumns(rows, found).map((values) => within.fit(values).residuals);
    const bread = inverse(new Matrix(z.map((a) => z.map((b) => dot(a, b)))));
    const covariance = bread.mmul(new Matrix(clusterMiddle(rows, z, residuals))).mmul(bread);
    const regimes = rows.map(({ q }) => 1 + found.filter((c) => q > c).length);

    expectClose(columnOf(table("coefficients"), "Estimate").slice(0, -m), coefficients.slice(0, z.length));
    expectClose(
      table("covariance")
        .slice(1)
        .map((row) => row.slice(1)),
      covariance.to2DArray(),
    );
    expect(table("covariance")[0].slice(1, 5)).toEqual(["w", "regime 1:x1", "regime 1:x2", "regime 2:x1"]);
    expectClose(columnOf(table("effects"), "Effect"), coefficients.slice(z.length, z.length + 14));
    expect(columnOf(table("fitted"), "Regime")).toEqual(regimes);
    expectClose(
      columnOf(table("fitted"), "Coefficient of s"),
      regimes.map((r) => (r === 1 ? 0 : coefficients[3 * r - 1])),
    );
    const summary = items(table("summary"));
    expectClose([summary.SSR, summary["Rows in regime 2"]], [ssr, regimes.filter((r) => r === 2).length]);
  });
});

test("one threshold is the limit of a steep transition", () => {
  const rows = simulate({ truth: [50, 0.3] });
  const jump = items(pstr("THRESHOLD", rows, ...FULL, "show", "summary"));
  const steep = items(pstr("ESTIMATE", rows, ...FULL, "fix", [[1e12, jump.c1 + 1e-9]], "show", "summary"));
  expectClose(steep.SSR, jump.SSR);
});

test("of thresholds that fit alike, the least is taken", () => {
  // Rows with q between 0 and 1 have no regressors, so it makes no difference which side they are on.
  const rows = simulate({ truth: [1e6, 0.5], noise: 0.01 }).map((row) =>
    row.q > 0 && row.q < 1 ? { ...row, x1: 0, x2: 0, s: 0, w: 0, y: null } : row,
  );
  const unitEffect = (unit) => records(pstr("THRESHOLD", rows, ...FULL, "show", "effects"))[unit - 1].Effect;
  const filled = rows.map((row) => ({ ...row, y: row.y ?? unitEffect(row.unit) }));
  const expected = Math.max(...column(rows, "q").filter((q) => q <= 0));
  expect(items(pstr("THRESHOLD", filled, ...FULL, "show", "summary")).c1).toBe(expected);
});

test("Note tells of the trimming limit", () => {
  const noteOf = (rows, ...options) => records(pstr("THRESHOLD", rows, ...FULL, ...options)).at(-1).Note;
  expect(noteOf(simulate({ truth: [1e6, 0.1], noise: 0.01 }))).toMatch(ONLY_FEW_UNITS);
  expect(noteOf(simulate({ truth: [1e6, 1], noise: 0.01 }), "trim", 0.3)).toMatch(/trimming limit/);
});

test("Note tells of holes in the set just where the profile shows them", () => {
  const panels = [1, 2, 3, 4, 5, 6].map((seed) => simulate({ seed, effect: 0.4 }));
  const noted = panels.map((rows) => /holes/.test(records(pstr("THRESHOLD", rows, ...FULL)).at(-1).Note));
  const shown = panels.map((rows) => {
    const profile = records(pstr("THRESHOLD", rows, ...FULL, "show", "profile"));
    return /10+1/.test(profile.map(({ LR, Critical }) => +(LR <= Critical)).join(""));
  });
  expect(noted).toEqual(shown);
  expect(shown).toContain(true);
});
