const betainc = require("@stdlib/math-base-special-betainc");
const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { columnOf, example, expectClose, items, records } = require("../support/tables");
const {
  byUnit,
  column,
  commonEffects,
  dot,
  dummies,
  leastSquares,
  pstr,
  sheetOf,
  simulate,
  times,
  transitionOf,
} = require("./support");

const MODERN = ["inference", "modern"];
const [X1, X2] = ["x1", "x2"].map((name) => (rows) => column(rows, name));

describe("Robust p is the tail of the beta law with HAC's mean and variance over all the units' signs", () => {
  const rows = simulate({ units: 8, periods: 12, holes: 0.05 });
  const k = [X1(rows), X2(rows)];

  function byEnumeration(effects) {
    const nulls = leastSquares([...effects, ...k]);
    const e = nulls.fit(column(rows, "y")).residuals;
    const added = k.map((own) => nulls.fit(times(own, column(rows, "q"))).residuals);
    const h = leastSquares(added.map((own) => dummies(rows, "unit").map((dummy) => dot(dummy, times(own, e)))));
    // HAC/N is the share of the signs' squares that h explains.
    const shares = Array.from({ length: 256 }, (_, bits) => {
      const signs = Array.from({ length: 8 }, (_, unit) => ((bits >> unit) & 1 ? -1 : 1));
      return 1 - h.fit(signs).ssr / 8;
    });
    const mean = shares.reduce((sum, share) => sum + share) / 256;
    const size = (mean * (1 - mean)) / (dot(shares, shares) / 256 - mean ** 2) - 1;
    return betainc(shares[0], size * mean, size * (1 - mean), true, true);
  }

  test.each([
    ["unit", dummies(rows, "unit")],
    ["twoways", dummies(rows, "twoways")],
    ["cce", commonEffects(rows)],
  ])("with %s effects, and with each unit's own slopes too", (effects, columns) => {
    const [first] = records(pstr("LINTEST", rows, "order", 1, "effects", effects, ...MODERN));
    expectClose(
      [first["Robust p"], first["Own-slopes p"]],
      [columns, [...columns, ...byUnit(rows, k)]].map(byEnumeration),
      { relative: 1e-7 },
    );
  });

  test("and with too few units it is missing, and no other p stands in", () => {
    const few = rows.filter(({ unit }) => unit <= 3);
    expect(records(pstr("LINTEST", few, ...MODERN))[0]).toMatchObject({
      "Robust p": null,
      Note: expect.stringMatching(/too few units/),
    });
    expect(items(pstr("LINTEST", few, ...MODERN, "show", "summary"))).toMatchObject({
      "Joint p": null,
      "Suggested q": null,
    });
  });
});

test("Joint p is Simes's, over every candidate and order", () => {
  const call = ["PSTR.LINTEST", sheetOf(simulate({ effect: 0.1 })), "unit", "time", "y", "x1", "v, q", ...MODERN];
  const ps = records(compute(...call)).flatMap((row) => (row.Test === "homogeneity" ? [row["Robust p"]] : []));
  const simes = Math.min(...ps.map((p) => (ps.length * p) / ps.filter((other) => other <= p).length));
  expectClose(items(compute(...call, "show", "summary"))["Joint p"], simes);
});

describe("common correlated effects", () => {
  const rows = simulate({ units: 9, periods: 14, holes: 0.1 });
  const CCE = ["effects", "cce", ...MODERN];
  const fitWith = (g) => {
    const z = [X1(rows), X2(rows), times(g, X1(rows)), times(g, X2(rows))];
    const { coefficients, ssr } = leastSquares([...commonEffects(rows), ...z]).fit(column(rows, "y"));
    return { slopes: coefficients.slice(-4), ssr };
  };

  test("are each unit's own slopes on the period means", () => {
    const estimates = columnOf(pstr("ESTIMATE", rows, "fix", "3, 0.2", ...CCE), "Estimate");
    expectClose(estimates.slice(0, 4), fitWith(rows.map(({ q }) => transitionOf(q, [3, 0.2]))).slopes, {
      relative: 1e-7,
    });
  });

  test("enter the threshold search's running sums", () => {
    for (const { q: c, SSR } of records(pstr("THRESHOLD", rows, ...CCE, "show", "profile")).filter(
      (_, i) => i % 25 === 0,
    )) {
      expectClose(SSR, fitWith(rows.map(({ q }) => +(q > c))).ssr, { relative: 1e-7 });
    }
  });

  test("first drop a unit with no more rows than it has such coefficients", () => {
    const short = simulate({ seed: 9, units: 1, periods: 4 }).map((row) => ({ ...row, unit: 99 }));
    const [whole, longer] = [rows, [...rows, ...short]].map((own) => pstr("ESTIMATE", own, "fix", "3, 0.2", ...CCE));
    expect(longer).toEqual(whole);
    expect(() => pstr("ESTIMATE", short, ...CCE)).toThrow(/4 coefficients of its own.*twoways/);
  });

  test.each([
    ["BOOTSTRAP", CCE, /cce/],
    ["ESTIMATE", [...CCE, "show", "effects"], /"show" effects/],
    ["ESTIMATE", [...CCE, "endogenous", "x1", "instruments", "v"], /"endogenous" doesn't apply/],
    ["LINTEST", ["effects", "cce"], /"inference" to modern/],
    ["THRESHOLD", [...MODERN, "se", "robust"], /"se" robust/],
  ])("%s refuses %j", (name, options, message) => expect(() => pstr(name, rows, ...options)).toThrow(message));
});

describe("profile intervals", () => {
  const limitsOf = (table, count) =>
    records(table)
      .slice(0, count)
      .map(({ LB, UB, p, df }) => [LB, UB, p, df]);

  test.each(["unit", "twoways"])("are CR2's where nothing is profiled, with %s effects", (effects) => {
    const rows = simulate({ holes: 0.1 });
    const regress = (x) =>
      compute("PANEL.REGRESS", sheetOf(rows), "unit", "time", "y", x, "effects", effects, ...MODERN);
    const g = "(1 + exp(-3*(q - 0.2)))";
    const fixed = pstr("ESTIMATE", rows, "fix", "3, 0.2", "effects", effects, ...MODERN);
    expectClose(limitsOf(fixed, 4), limitsOf(regress(`x1, x2, x1/${g}, x2/${g}`), 4), { relative: 1e-7 });
    expect(limitsOf(fixed, 8).slice(6).flat()).toEqual(Array(8).fill(null));
    const linear = compute(
      "PSTR.ESTIMATE",
      sheetOf(rows),
      "unit",
      "time",
      "y",
      "x1, x2",
      "",
      "effects",
      effects,
      ...MODERN,
    );
    expectClose(limitsOf(linear, 2), limitsOf(regress("x1, x2"), 2), { relative: 1e-7 });
  });

  test("change no estimate, hold it, and leave out zero just where p says so", () => {
    const property = fc.property(
      fc.nat(999),
      fc.constantFrom("ESTIMATE", "THRESHOLD", "COEFFICIENTS"),
      (seed, name) => {
        const rows = simulate({ seed, units: 12, effect: 0.3, holes: 0.1 });
        const options = [
          "controls",
          "w",
          "switchonly",
          "s",
          "level",
          0.9,
          ...(name === "COEFFICIENTS" ? ["points", 4] : []),
        ];
        const [classic, modern] = [[], MODERN].map((own) => pstr(name, rows, ...options, ...own));
        for (const kept of ["Estimate", "SE"]) expect(columnOf(modern, kept)).toEqual(columnOf(classic, kept));
        for (const { Part, Estimate, LB, UB, p } of records(modern)) {
          expect([LB <= Estimate, Estimate <= UB]).toEqual([true, true]);
          // The accepted values may have a hole at zero, so only one way round is certain.
          if (Part !== "transition" && LB * UB > 0) expect(p).toBeLessThan(0.1);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 9 });
  });

  test("go on without a switching term that was dropped", () => {
    const run = (x) => records(compute("PSTR.ESTIMATE", sheetOf(simulate()), "unit", "time", "y", x, "q", ...MODERN));
    const kept = (rows) => rows.filter(({ Term }) => Term !== "2*x1").map(({ LB, UB }) => [LB, UB]);
    const doubled = run("x1, 2*x1");
    expectClose(kept(doubled), kept(run("x1")), { relative: 1e-4 });
    expect(doubled.filter(({ Term }) => Term === "2*x1").map(({ LB }) => LB)).toEqual([null, null, null]);
  });

  test("stand under the SE in a table for a paper, which lines up beside a classic one", () => {
    const rows = simulate();
    const [{ Estimate, SE, LB, UB, p }] = records(pstr("ESTIMATE", rows, ...MODERN));
    const papers = [MODERN, []].map((own) => pstr("ESTIMATE", rows, ...own, "show", "paper"));
    // The profile earns a star less than the SE would.
    expect([p > 0.01, p < 0.05]).toEqual([true, true]);
    const [estimate, se] = [Estimate.toFixed(3), `(${SE.toFixed(3)})`];
    expect(compute("PANEL.TABLE", ...papers).slice(1, 5)).toEqual([
      ["x1", `${estimate}**`, `${estimate}***`],
      ["", se, se],
      ["", `[${LB.toFixed(3)}, ${UB.toFixed(3)}]`, ""],
      ["x2", expect.any(String), expect.any(String)],
    ]);
  });
});

describe("Notes", () => {
  const rows = simulate({ units: 24 });
  const shaken = rows.map((row) => ({ ...row, y: row.y + 3 * Math.sin(row.time) }));
  test.each([
    ["LINTEST", rows, [], /24 units, classic.*"inference" to modern/],
    ["COEFFICIENTS", rows, ["points", 2], /"inference" to modern/],
    ["ESTIMATE", rows, ["show", "units", ...MODERN], /too narrow/],
    ["THRESHOLD", rows, ["m", 2, ...MODERN], /too narrow/],
    ["ESTIMATE", rows, ["endogenous", "x1", "instruments", "x1 + v", ...MODERN], /too narrow/],
    ["ESTIMATE", simulate({ units: 24, effect: 0 }), MODERN, /don't locate the transition/],
    ["ESTIMATE", simulate({ units: 19 }), MODERN, /19 units.*nearer 90%/],
    ["ESTIMATE", rows, ["controls", "lag(y)", ...MODERN], /Unit effects bias the coefficient of lag\(y,1\)/],
    ["EVALTEST", shaken, MODERN, /share shocks/],
    ["LINTEST", shaken, MODERN, /share shocks/],
  ])("%s, case %#", (name, data, options, note) => {
    for (const own of columnOf(pstr(name, data, ...options), "Note")) expect(own).toMatch(note);
  });

  test("a sound model has none", () => {
    const options = ["controls", "w", "switchonly", "s", "effects", "twoways", ...MODERN];
    expect(new Set(columnOf(pstr("ESTIMATE", shaken, ...options), "Note"))).toEqual(new Set([""]));
    expect(columnOf(pstr("LINTEST", simulate({ units: 50 })), "Note")[0]).toBe("");
  });

  test("a rejection that comes from slopes that are tied to the units' q says so", () => {
    const tied = simulate({ units: 30, effect: 0 }).map((row) => {
      const level = row.unit / 5;
      return { ...row, q: row.q / 10 + level, y: row.y + level * row.x1 };
    });
    expect(records(pstr("LINTEST", tied, ...MODERN))[0].Note).toMatch(/slopes that differ between units/);
  });
});

describe("a dynamic threshold model", () => {
  const data = example("persistent");
  const run = (y, ...options) =>
    compute(
      "PSTR.THRESHOLD",
      data,
      "region",
      "year",
      y,
      "credit",
      "debt",
      "controls",
      `lag(${y})`,
      "endogenous",
      `lag(${y})`,
      "instruments",
      `lag(${y}, 1:2)`,
      ...options,
    );

  test("doesn't depend on y's origin, unless the instruments' constants are left out", () => {
    const errorsOf = (...options) => ["sales", "sales + 100"].map((y) => columnOf(run(y, ...options), "SE"));
    expectClose(...errorsOf(), { relative: 1e-7 });
    const [plain, shifted] = errorsOf("constant", false);
    expect(shifted[0]).toBeGreaterThan(2 * plain[0]);
  });

  test("has fitted values on every row, whose residuals sum to zero in each unit", () => {
    const fitted = records(run("sales", "show", "fitted"));
    expect(fitted).toHaveLength(items(run("sales", "show", "summary")).Observations);
    const own = fitted.filter(({ Unit }) => Unit === fitted[0].Unit);
    expectClose(
      own.reduce((sum, { Residual }) => sum + Residual, 0),
      0,
      { absolute: 1e-9 },
    );
  });

  test("says on every row what it takes as known, and refuses other errors and an endogenous q", () => {
    for (const note of columnOf(run("sales"), "Note")) expect(note).toMatch(/as known.*constant variance/);
    expect(() => run("sales", "se", "classical")).toThrow(/cluster or robust/);
    expect(() => run("sales", "controls", "debt", "endogenous", "debt")).toThrow(/must be exogenous/);
  });
});
