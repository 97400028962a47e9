// The parts of `inference` `modern`, each against its definition or another route to the same numbers.
const fc = require("fast-check");
const { InputError } = require("../../src/base/errors");
const { compute } = require("../support/evaluate");
const { simulatePanel, tableOf } = require("../support/simulate");
const { columnOf, expectClose, items, records } = require("../support/tables");

const simulated = (shape) =>
  simulatePanel({ seed: 3, units: 12, periods: 40, absent: 0.03, ...shape }, ({ normal, before, effect }) => {
    const [z, confounder] = [normal(), normal()];
    const s = z + confounder;
    const y = effect + 0.6 * (before.y ?? 0) + s + confounder + normal();
    return { y, s, z, x: normal(), g: s + normal(), on: Number(normal() > 0), w: Math.exp(normal() / 2) };
  });
const panel = tableOf(records(simulated()).map((row, i) => ({ ...row, bloc: `b${i % 7}`, twin: row.unit })));
const series = simulated({ units: 1, periods: 160, absent: 0 });

const MODERN = ["inference", "modern"];
const SHORT = ["lags", 1, "horizon", 3];
const irf = (...options) => compute("LP.IRF", series, "x, s, y", ...SHORT, ...options);
const shock = (...options) => compute("LP.SHOCK", series, "y", "s", ...SHORT, ...options);
const inPanel = (...options) => compute("LP.PANEL", panel, "unit", "time", "y", "s", ...SHORT, ...options);
const numbers = (table, columns = ["Mean", "LB", "UB", "SE", "N"]) => columns.map((name) => columnOf(table, name));
const lastNote = (table) => records(table).at(-1).Note;

describe("an estimated impact", () => {
  test.each(["unit", "sd"])("gives the bootstrap's estimates, and the VAR's impact, for a shock of one %s", (size) => {
    const estimated = irf("impact", "estimated", "shocksize", size);
    const bootstrap = compute("LP.BOOTSTRAP", series, "x, s, y", ...SHORT, "shocksize", size, "reps", 9);
    expectClose(columnOf(estimated, "Mean"), columnOf(bootstrap, "Mean"));
    const impacts = (table) => records(table).flatMap(({ Horizon, Mean }) => (Horizon === 0 ? [Mean] : []));
    expectClose(impacts(estimated), impacts(irf("shocksize", size)));
  });

  test("doesn't depend on the shocks shown, even where a criterion chooses the lags", () => {
    const options = [...MODERN, "lags", "AIC", "maxlags", 4];
    const all = records(irf(...options)).filter(({ Shock }) => Shock === "s");
    expect(records(irf(...options, "shocks", "s"))).toEqual(all);
  });

  test.each(["diagnostics", "coefficients", "fitted"])("names each regression's shock in %s", (show) => {
    expect([...new Set(columnOf(irf(...MODERN, "show", show), "Shock"))]).toEqual(["x", "s", "y"]);
    expect(irf("show", show)[0]).not.toContain("Shock");
  });
});

describe("lags of the shock", () => {
  test("are the lagged shock and instruments as controls, split by state", () => {
    const options = ["instruments", "z", "state", "on"];
    const byHand = shock(...options, "controls", "lag(s), lag(z)", "statecontrols", true);
    expectClose(numbers(shock(...options, "shocklags", true)), numbers(byHand));
  });

  test("never take an instrument's place", () => {
    const options = ["instruments", "z, 2*lag(z)"];
    const byHand = shock(...options, "controls", "lag(s), lag(z, 2)");
    expectClose(numbers(shock(...options, "shocklags", true)), numbers(byHand));
  });

  test("go silently where the other terms hold them", () => {
    const call = (...options) => compute("LP.SHOCK", series, "y, x", "diff(x)", "lags", 2, "horizon", 1, ...options);
    expect(new Set(columnOf(call("shocklags", true), "Note"))).toEqual(new Set([""]));
    const terms = columnOf(call("shocklags", true, "show", "coefficients"), "Term");
    expect(new Set(terms.filter((term) => term.startsWith("lag(diff")))).toEqual(new Set(["lag(diff(x),2)"]));
  });
});

test("without controls, the correction adds the earlier responses over n, and in a panel over n/N", () => {
  for (const [call, units] of [
    [shock, 1],
    [inPanel, 12],
  ]) {
    const bare = [...MODERN, "lags", 0, "shocklags", false];
    let earlier = 0;
    const expected = records(call(...bare, "bias", "none")).map(({ Mean, N }) => {
      const corrected = Mean + (units / N) * earlier;
      earlier += corrected;
      return corrected;
    });
    expectClose(columnOf(call(...bare), "Mean"), expected);
  }
});

test.each([[[]], [["weights", "w"]], [["shocksize", "sd"]]])(
  "at an Anderson-Rubin limit, the instrument's own test has p = 0.05: %j",
  (options) => {
    const common = [...MODERN, "lags", 0, "horizon", 0, "shocklags", false, ...options];
    const [{ LB, UB, Mean }] = records(shock(...common, "instruments", "z"));
    const size = Mean / records(shock(...common, "instruments", "z", "shocksize", "unit"))[0].Mean;
    for (const limit of [LB, UB]) {
      const data = tableOf(records(series).map((row) => ({ ...row, rest: row.y - (limit / size) * row.s })));
      const terms = records(compute("LP.SHOCK", data, "rest", "z", ...common, "show", "coefficients"));
      expect(terms.find(({ Term }) => Term === "z").p).toBeCloseTo(0.05, 9);
    }
  },
);

describe("weights, clusters and further effects", () => {
  const JOINT = ["Mean", "SE", "Joint LB", "Joint UB"];

  test.each([[[]], [MODERN]])("clusters that repeat the units are the units, in joint bands too: %j", (options) => {
    const common = [...options, "joint", true, "reps", 500];
    expectClose(
      numbers(inPanel(...common, "cluster", "twin"), JOINT),
      numbers(inPanel(...common, "se", "cluster"), JOINT),
    );
  });

  test.each([
    [["weights", "w", "se", "cluster"]],
    [["cluster", "bloc", "hc", "CR2"]],
    [["absorb", "bloc", "weights", "w", "inference", "stata"]],
  ])("a horizon is PANEL.REGRESS on the lead: %j", (options) => {
    const [slope] = records(compute("PANEL.REGRESS", panel, "unit", "time", "lead(y, 3)", "s, lag(y)", ...options));
    const last = records(inPanel(...options)).at(-1);
    expectClose([last.Mean, last.SE], [slope.Estimate, slope.SE]);
    if (!options.includes("se")) expectClose([last.LB, last.UB], [slope.LB, slope.UB]);
  });

  test("rescaling the weights changes nothing", () => {
    for (const call of [shock, inPanel]) {
      const weighted = (weights) => numbers(call(...MODERN, "instruments", "z", "weights", weights));
      expectClose(weighted("1000*w"), weighted("w"));
    }
  });
});

describe("the Notes on coverage", () => {
  test("classic bands are called narrow past a twentieth of the rows", () => {
    expect(lastNote(shock("horizon", 7))).toBe("");
    expect(lastNote(shock("horizon", 8))).toMatch(/too narrow.*"inference" to modern/);
    expect(items(shock("horizon", 8, "show", "summary")).Note).toMatch(/too narrow/);
    expect(lastNote(shock("horizon", 8, "se", "robust", "hc", "CR2"))).toBe("");
    const quantile = compute(
      "LP.QUANTILE",
      panel,
      "y",
      0.5,
      "shock",
      "s",
      "unit",
      "unit",
      "time",
      "time",
      "horizon",
      0,
    );
    expect(lastNote(quantile)).toMatch(/"inference" to modern/);
  });

  test("modern bands in a series warn past a tenth", () => {
    expect(lastNote(shock(...MODERN, "horizon", 14))).toBe("");
    expect(lastNote(shock(...MODERN, "horizon", 15))).toMatch(/persistent/);
  });

  test("a short panel warns of its effects, but not when pooled or with a common shock", () => {
    const short = records(simulated({ units: 60, periods: 12 })).map((row) => ({
      ...row,
      all: Math.sin(row.time ** 2),
    }));
    const note = (...args) =>
      lastNote(compute("LP.PANEL", tableOf(short), "unit", "time", "y", ...args, ...SHORT, ...MODERN));
    expect(note("s")).toMatch(/Too few periods.*pooled/);
    expect(note("s", "model", "pooled")).not.toMatch(/pooled/);
    expect(note("all")).not.toMatch(/pooled/);
  });

  test("a useless instrument leaves the band unbounded", () => {
    const [row] = records(shock(...MODERN, "instruments", "x", "joint", true));
    expect(row).toMatchObject({ LB: null, UB: null, "Joint LB": null, Note: expect.stringMatching(/unbounded/) });
  });
});

test.each([
  [irf, [...MODERN, "bands", "lpirfs"], /impact.*lpirfs|lpirfs.*impact/],
  [shock, ["bias", "analytic"], /analytic.*CR2/],
  [shock, ["instruments", "z", "bands", "anderson-rubin"], /anderson-rubin.*CR2/],
  [shock, [...MODERN, "bands", "anderson-rubin"], /bands.*instruments/],
  [shock, ["hc", "CR3"], /robust.*CR3\. Remove it\. Or set "se"/],
  [shock, [...MODERN, "prewhiten", true], /prewhiten.*CR3|CR3.*prewhiten/],
  [shock, [...MODERN, "smallsample", true], /smallsample.*CR3|CR3.*smallsample/],
  [shock, [...MODERN, "bandwidth", 3], /bandwidth/],
  [shock, [...MODERN, "outcome", "multiplier", "per", "g", "bias", "analytic"], /multiplier.*analytic/],
  [inPanel, [...MODERN, "model", "pooled", "bias", "analytic"], /analytic.*within/],
  [inPanel, [...MODERN, "bias", "jackknife"], /jackknife.*CR2|CR2.*jackknife/],
  [inPanel, [...MODERN, "model", "gmm-difference"], /GMM.*modern|modern.*GMM/],
  [inPanel, ["inference", "stata", "hc", "HC1"], /hc.*stata|stata.*hc/i],
  [inPanel, ["weights", "w", "model", "random"], /weights/],
])("a clash is refused with the way out: %#", (call, options, message) => {
  expect(() => call(...options)).toThrow(message);
});

test("a settings block may hold a keyword that only another projection takes", () => {
  const block = [
    ["bias", "jackknife"],
    ["hc", "HC1"],
    ["bands", "lpirfs"],
  ];
  expect(shock(block)).toEqual(shock());
  expect(items(shock(block, "show", "summary"))["Options passed over"]).toBe("bias, hc, bands");
  expect(irf(block)).toEqual(irf("bands", "lpirfs"));
  expect(() => shock("bias", "jackknife")).toThrow(/"bias" can't be "jackknife"/);
});

test("whatever is combined, limits nest around the estimate or a Note says why they are missing", () => {
  const CHOICES = [
    ["instruments", "z"],
    ["state", "on"],
    ["controls", "x", "statecontrols", true],
    ["outcome", "multiplier", "per", "g"],
    ["weights", "w"],
    ["shocksize", "sd"],
    ["sample", "1:14"],
  ];
  const IN_PANELS = [
    ["cluster", "bloc"],
    ["effects", "twoways"],
    ["absorb", "bloc"],
    ["model", "random"],
    ["model", "fd"],
  ];
  const choices = fc.oneof(
    fc.tuple(fc.constant(shock), fc.subarray(CHOICES)),
    fc.tuple(fc.constant(inPanel), fc.subarray([...CHOICES, ...IN_PANELS], { maxLength: 5 })),
  );
  let estimated = 0;
  const holds = ([call, options]) => {
    let table;
    try {
      table = call(...MODERN, "joint", true, "reps", 200, ...options.flat());
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    estimated++;
    for (const row of records(table)) {
      const limits = [row["Joint LB"], row.LB, row.Mean, row.UB, row["Joint UB"]];
      if (limits.includes(null)) expect(row.Note).toMatch(row.SE === null ? /./ : /unbounded/);
      const known = limits.filter((limit) => limit !== null);
      known.slice(1).forEach((limit, i) => expect(limit).toBeGreaterThanOrEqual(known[i] - 1e-9 * Math.abs(limit)));
    }
  };
  fc.assert(fc.property(choices, holds), { seed: 14, numRuns: 100 });
  expect(estimated).toBeGreaterThan(50);
});
