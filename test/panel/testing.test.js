// PANEL.DESCRIBE, PANEL.UNITROOT and PANEL.REGRESS's tests, against their definitions on simulated data.
const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { records } = require("../support/tables");

/** `rowOf` gives a row's variables from its unit, its period, and the unit's row before. */
function panel(units, periods, rowOf) {
  const rows = [];
  for (let unit = 0; unit < units; unit++) {
    for (let period = 0, before = {}; period < periods; period++) {
      rows.push({ id: `u${unit}`, year: 2000 + period, ...(before = rowOf(unit, period, before)) });
    }
  }
  return [Object.keys(rows[0]), ...rows.map(Object.values)];
}

const run = (name, data, ...args) => records(compute(`PANEL.${name}`, data, "id", "year", ...args));
const byKey = (rows, key) => Object.fromEntries(rows.map((row) => [row[key], row]));

describe("PANEL.DESCRIBE", () => {
  const random = new Random(1);
  const data = panel(5, 6, (unit) => {
    const [a, b] = [random.normal(), random.normal()];
    return {
      a,
      b,
      sum: a + b,
      c: random.normal(),
      far: 1e9 + Math.round(64 * a) / 64,
      near: Math.round(64 * a) / 64,
      size: 0.1 * unit,
      flat: 0.1,
      none: null,
    };
  });

  test("a large offset changes no spread or shape, and what doesn't vary has exactly none", () => {
    const { far, near, size, flat } = byKey(run("DESCRIBE", data, "far, near, size, flat"), "Variable");
    for (const name of ["SD", "Within SD", "Skewness", "Kurtosis"]) expect(far[name]).toBeCloseTo(near[name], 5);
    expect(size["Within SD"]).toBe(0);
    expect(flat).toMatchObject({ SD: 0, "Between SD": 0, Skewness: null, Note: "It is constant." });
  });

  test("two variables have a VIF of 1/(1 − r²)", () => {
    const r = run("DESCRIBE", data, "a, b", "show", "correlation")[0].b;
    for (const { VIF } of run("DESCRIBE", data, "a, b", "show", "vif")) expect(VIF).toBeCloseTo(1 / (1 - r * r), 12);
  });

  test("every variable of an exact relation lacks a VIF, and the others keep theirs", () => {
    const rows = run("DESCRIBE", data, "a, b, sum, c, size", "show", "vif");
    expect(rows.map(({ VIF }) => VIF === null)).toEqual([true, true, true, false, false]);
    expect(rows[3].VIF).toBeCloseTo(run("DESCRIBE", data, "a, b, c, size", "show", "vif")[2].VIF, 10);
    expect(rows[4]).toMatchObject({ "Within VIF": null, Note: "It doesn't vary within units." });
  });

  test("a series that all units share has CD = √(PT), and one that never varies has none", () => {
    const [year, size] = run("DESCRIBE", data, "year, size", "show", "dependence");
    expect(year.CD).toBeCloseTo(Math.sqrt(10 * 6), 12);
    expect(size).toMatchObject({ CD: null, Pairs: 0, Note: expect.stringMatching(/No two units vary/) });
  });
});

describe("PANEL.UNITROOT", () => {
  const walks = (seed, root = 1) => {
    const random = new Random(seed);
    return panel(8, 16, (_, __, { y = 0 }) => ({ y: root * y + random.normal(), z: random.normal() }));
  };
  const statistics = (data, ...args) => run("UNITROOT", data, ...args, "reps", 0).map(({ Statistic }) => Statistic);

  test("where the units share shocks, every test but CIPS says so", () => {
    const [header, ...rows] = walks(3);
    const shared = rows.map(([id, year, y, ...rest]) => [id, year, y + 3 * Math.sin(year ** 2), ...rest]);
    const pointToCips = (data) => run("UNITROOT", data, "y", "reps", 0).map(({ Note }) => /Read CIPS/.test(Note));
    expect(pointToCips([header, ...shared])).toEqual([true, true, true, false]);
    expect(pointToCips(walks(3))).toEqual([false, false, false, false]);
  });

  test("a unit's level, the scale and, with a trend, a unit's drift change nothing", () => {
    const data = walks(1);
    const moved = data.map((row, i) =>
      i === 0 ? row : [row[0], row[1], 1e6 * row[0][1] + 5 * row[2] + row[0][1] * row[1], row[3]],
    );
    const expected = statistics(data, "y", "trend", 1);
    statistics(moved, "y", "trend", 1).forEach((value, j) => expect(value).toBeCloseTo(expected[j], 6));
  });

  test("a variable's table doesn't depend on the others, and the seed decides the draws", () => {
    const table = (variables, seed) => run("UNITROOT", walks(2), variables, "reps", 19, "seed", seed).slice(-4);
    expect(table("diff(z), z, y", 1)).toEqual(table("y", 1));
    expect(table("y", 2)).not.toEqual(table("y", 1));
  });

  test("sample blanks its other periods before the lags are built", () => {
    const data = walks(3);
    const kept = data.filter(([, year], i) => i === 0 || year >= 2003);
    expect(statistics(data, "y", "sample", "2003:2015")).toEqual(statistics(kept, "y"));
  });

  test("with lags chosen in short series, the simulated values keep their size where the tables don't", () => {
    const options = ["tests", "IPS, Fisher", "lags", "AIC", "maxlags", 3];
    const [ips, fisher] = run("UNITROOT", walks(0), "y", ...options, "reps", 999, "seed", 99);
    const samples = Array.from({ length: 300 }, (_, seed) =>
      run("UNITROOT", walks(1000 + seed), "y", ...options, "reps", 0),
    );
    const share = (rejects) => samples.filter(rejects).length / samples.length;
    // Three standard errors of the samples and the draws together are 0.043.
    expect(Math.abs(share(([{ Statistic }]) => Statistic < ips["Critical 5%"]) - 0.05)).toBeLessThan(0.043);
    expect(Math.abs(share(([, { Statistic }]) => Statistic > fisher["Critical 5%"]) - 0.05)).toBeLessThan(0.043);
    expect(share(([, { p }]) => p < 0.05)).toBeGreaterThan(0.2);
  });

  test("white noise is told from a unit root", () => {
    for (const row of run("UNITROOT", walks(4, 0), "y", "lags", 0, "reps", 99)) expect(row["Simulated p"]).toBe(0.01);
  });

  test("a unit that is constant or too short is left out, and named", () => {
    const data = walks(5)
      .map((row) => (row[0] === "u0" ? [row[0], row[1], 7, 0] : row))
      .filter(([id, year]) => id !== "u1" || year < 2005);
    const [llc] = run("UNITROOT", data, "y", "reps", 0);
    expect(llc).toMatchObject({ Units: 6, Note: expect.stringMatching(/leaves out 2 units/) });
    expect(statistics(data, "y")).toEqual(
      statistics(
        data.filter(([id]) => id !== "u0" && id !== "u1"),
        "y",
      ),
    );
    expect(run("UNITROOT", data, "y", "show", "units")[1]).toMatchObject({ Unit: "u1", N: 3, ADF: null });
    expect(run("UNITROOT", data, "year", "reps", 9)[0]).toMatchObject({
      Statistic: null,
      "Simulated p": null,
      Note: expect.stringMatching(/Fewer than two/),
    });
  });
});

describe("the tests after a regression", () => {
  const testsOf = (errorOf, seed = 1) => {
    const random = new Random(seed);
    const effects = Array.from({ length: 40 }, () => random.normal());
    const data = panel(40, 12, (unit, period, { u: before = 0 }) => {
      const x = effects[unit] + random.normal();
      const u = random.normal() + errorOf({ x, before, own: effects[unit], common: effects[period] });
      return { x, u, y: x + u };
    });
    return byKey(run("REGRESS", data, "y", "x", "show", "tests"), "Test");
  };

  test.each([
    [["Unit effects", "Breusch-Pagan", "Mundlak"], ({ own }) => 2 * own],
    [["Period effects", "Pesaran CD"], ({ common }) => common],
    [["Wooldridge"], ({ before }) => 0.7 * before],
    [["Delta", "Adjusted delta"], ({ x, own }) => own * x],
  ])("%j find what they look for", (names, errorOf) => {
    const tests = testsOf(errorOf);
    for (const name of names) expect(tests[name].p).toBeLessThan(0.001);
  });

  test("none rejects a true null often", () => {
    const samples = Array.from({ length: 60 }, (_, seed) => testsOf(() => 0, seed));
    // Ten or more of 60 have a chance under 0.001 at a size of 5%.
    for (const name of Object.keys(samples[0]))
      expect(samples.filter((tests) => tests[name].p < 0.05).length).toBeLessThan(10);
  });
});
