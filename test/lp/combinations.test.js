// Combinations that no other package has, each against PANEL.REGRESS on columns built by hand, or a known response.
const { compute } = require("../support/evaluate");
const { simulatePanel, tableOf } = require("../support/simulate");
const { columnOf, expectClose, records } = require("../support/tables");

/** y responds to s by 1 in the `on` state and by 0.4 in the `off` one, and halves each period. z instruments s. */
const simulated = (shape) =>
  simulatePanel({ seed: 1, units: 25, periods: 30, absent: 0.04, ...shape }, ({ normal, before, effect }) => {
    const [z, confounder] = [normal(), normal()];
    const s = z + confounder;
    const y = effect + 0.5 * (before.y ?? 0) + (before.on ? 1 : 0.4) * s + confounder + normal();
    return { y, s, z, on: Number(normal() > 0), g: s + normal(), share: 0.5 + 0.4 * Math.tanh(normal()) };
  });
const panel = simulated();
const series = simulated({ units: 1, periods: 300 });
const H = 2;

/** Builds columns from `at(name, lead)`, looked up by unit and period, and regresses `left` on the others. */
function byHand(data, columnsOf, ...options) {
  const rows = records(data);
  const known = new Map(rows.map((row) => [`${row.unit} ${row.time}`, row]));
  const built = rows.map(({ unit, time }) => {
    return { unit, time, ...columnsOf((name, lead = 0) => known.get(`${unit} ${time + lead}`)?.[name] ?? NaN) };
  });
  const regressors = Object.keys(built[0]).filter((name) => !/^(unit|time|left|z_.*)$/.test(name));
  const table = compute("PANEL.REGRESS", tableOf(built), "unit", "time", "left", regressors.join(), ...options);
  return options.includes("show") ? table : Object.fromEntries(records(table).map((row) => [row.Term, row]));
}

/** Each column times the weight, as `name_on`, and times its complement, as `name_off`. */
const byState = (weight, columns) =>
  Object.fromEntries(
    Object.entries(columns).flatMap(([name, value]) => [
      [`${name}_on`, weight * value],
      [`${name}_off`, (1 - weight) * value],
    ]),
  );

function expectResponse(table, where, { Estimate, SE }) {
  const found = records(table).filter((row) =>
    Object.entries({ Horizon: H, ...where }).every(([key, v]) => row[key] === v),
  );
  expectClose(
    found.map((row) => [row.Mean ?? row.Difference, row.SE]),
    [[Estimate, SE]],
    { relative: 1e-6 },
  );
}

const lpPanel = (...options) =>
  compute("LP.PANEL", panel, "unit", "time", "y", "s", "lags", 1, "horizon", H, ...options);
const stateColumns = (at, weight = at("on", -1)) => ({
  left: at("y", H),
  ...byState(weight, { s: at("s"), y1: at("y", -1), z: at("z") }),
});
const instrumented = ["endogenous", "s_on, s_off", "instruments", "z_on, z_off"];

test.each([
  ["within", "twoways", "driscoll-kraay"],
  ["random", "unit", "cluster"],
  ["fd", "unit", "newey-west"],
])("instruments with states in a %s panel, and the test of their difference", (model, effects, se) => {
  const options = ["model", model, "effects", effects, "se", se];
  const expected = byHand(panel, stateColumns, ...instrumented, ...options);
  const table = lpPanel("instruments", "z", "state", "on", ...options);
  expectResponse(table, { State: "on" }, expected.s_on);
  expectResponse(table, { State: "off" }, expected.s_off);

  const covariance = records(byHand(panel, stateColumns, ...instrumented, ...options, "show", "covariance"));
  const between = covariance.find((row) => row.Term === "s_on").s_off;
  expectResponse(
    lpPanel("instruments", "z", "state", "on", ...options, "show", "difference"),
    {},
    {
      Estimate: expected.s_on.Estimate - expected.s_off.Estimate,
      SE: Math.sqrt(expected.s_on.SE ** 2 + expected.s_off.SE ** 2 - 2 * between),
    },
  );
});

test("instrumented states recover the simulated responses, which least squares misses", () => {
  const large = simulated({ units: 150, periods: 80 });
  const impact = (...options) =>
    records(
      compute("LP.PANEL", large, "unit", "time", "y", "s", "state", "on", "horizon", 0, "se", "cluster", ...options),
    );
  const missesBy = ({ Mean, SE, State }) => Math.abs(Mean - (State === "on" ? 1 : 0.4)) / SE;
  expect(Math.max(...impact("instruments", "z").map(missesBy))).toBeLessThan(3);
  expect(Math.min(...impact().map(missesBy))).toBeGreaterThan(10);
});

test("a state that already is a probability weighs the high regime", () => {
  const expected = byHand(panel, (at) => stateColumns(at, at("share")), ...instrumented, "se", "driscoll-kraay");
  const table = lpPanel("instruments", "z", "state", "share", "transition", "weight", "statelag", 0);
  expectResponse(table, { State: "high" }, expected.s_on);
});

test.each([
  ["a panel, where controls switch too", panel, ["unit", "unit"], true],
  ["a series, where they don't", series, [], false],
])("quantiles with an observed shock and states in %s", (_name, data, options, controlsSwitch) => {
  const columns = (at) => ({
    left: at("y", H),
    ...byState(at("on", -1), { s: at("s"), y1: at("y", -1), ...(controlsSwitch ? { g: at("g") } : {}) }),
    ...(controlsSwitch ? {} : { g: at("g") }),
  });
  const settings = ["shock", "s", "time", "time", "state", "on", "controls", "g", "lags", 1, "horizon", H];
  const table = compute("LP.QUANTILE", data, "y", "0.27, 0.81", ...settings, ...options);
  expectResponse(table, { State: "on", Quantile: 0.27 }, byHand(data, columns, "quantile", 0.27).s_on);
  expectResponse(table, { State: "off", Quantile: 0.81 }, byHand(data, columns, "quantile", 0.81).s_off);
});

test("quantiles with states in the differences design", () => {
  const columns = (at) => {
    const change = (name, lead) => at(name, lead) - at(name, lead - 1);
    const terms = { s: change("s", 0), s1: change("s", -1), y1: change("y", -1) };
    return { left: at("y", H) - at("y", -1), ...byState(at("on", -1), terms), weight: at("on", -1) };
  };
  const table = compute("LP.QUANTILE", panel, "s, y", 0.43, "unit", "unit", "time", "time", "state", "on", "lags", 1);
  expectResponse(table, { Shock: "s", Response: "y", State: "on" }, byHand(panel, columns, "quantile", 0.43).s_on);
});

test("a recursive panel with states: the last shock moves only its own variable, so its response is one coefficient", () => {
  const columns = (at) => ({ left: at("y", H - 1), ...byState(at("on", -1), { y1: at("y", -1), s1: at("s", -1) }) });
  const settings = ["unit", "unit", "time", "time", "state", "on", "lags", 1, "se", "cluster", "hc", "sss"];
  const table = compute("LP.IRF", panel, "y, s", ...settings);
  expectResponse(table, { Shock: "s", Response: "y", State: "off" }, byHand(panel, columns, "hc", "sss").s1_off);
});

test("a recursive panel's impact is the slope of the later variable on the earlier, given the lags", () => {
  const expected = byHand(panel, (at) => ({ left: at("y"), s: at("s"), y1: at("y", -1), s1: at("s", -1) })).s;
  const table = compute("LP.IRF", panel, "s, y", "unit", "unit", "time", "time", "lags", 1);
  expectResponse(table, { Shock: "s", Response: "y", Horizon: 0 }, { ...expected, SE: 0 });
});

test("a multiplier with outside instruments in a two-way panel", () => {
  const summed = (at, name) => at(name) + at(name, 1) + at(name, 2);
  const columns = (at) => ({
    left: summed(at, "y"),
    G: summed(at, "g"),
    y1: at("y", -1),
    g1: at("g", -1),
    z_1: at("z"),
  });
  const options = ["effects", "twoways", "se", "cluster"];
  const expected = byHand(panel, columns, "endogenous", "G", "instruments", "z_1", ...options).G;
  expectResponse(lpPanel("outcome", "multiplier", "per", "g", "instruments", "z", ...options), {}, expected);
});

test("the jackknife removes most of the bias of a short dynamic panel", () => {
  const data = simulatePanel({ seed: 2, units: 1500, periods: 20 }, ({ normal, before, effect }) => {
    const s = normal();
    return { y: effect + 0.8 * (before.y ?? 5 * effect + 2.4 * normal()) + s + normal(), s };
  });
  const errorOf = (...options) =>
    Math.abs(
      columnOf(compute("LP.PANEL", data, "unit", "time", "y", "s", "lags", 1, "horizon", 2, ...options), "Mean")[2] -
        0.64,
    );
  expect(errorOf()).toBeGreaterThan(0.1);
  expect(errorOf("bias", "jackknife")).toBeLessThan(errorOf() / 3);
});

test("joint bands over horizons with independent errors use Šidák's critical value", () => {
  const noise = simulatePanel({ seed: 3, units: 1, periods: 4000 }, ({ normal }) => ({ y: normal(), s: normal() }));
  const table = compute(
    "LP.SHOCK",
    noise,
    "y",
    "s",
    "lags",
    0,
    "horizon",
    4,
    "se",
    "robust",
    "joint",
    true,
    "reps",
    1e5,
  );
  const [{ Mean, SE, "Joint UB": upper }] = records(table);
  // R: qnorm((1 + 0.95^(1/5))/2). The simulated quantile's standard error is about 0.005.
  expectClose((upper - Mean) / SE, 2.568763, { absolute: 0.02 });
});

describe("a shock with states", () => {
  const aggregate = tableOf(
    records(panel).map((row) => ({ ...row, s: Math.sin(row.time), offOnly: row.s * (1 - row.on) })),
  );
  const run = (shock, ...options) =>
    compute("LP.PANEL", aggregate, "unit", "time", "y", shock, "state", "on", "statelag", 0, "horizon", 0, ...options);

  test("is refused if the effects absorb it, since one state would show the gap between the two", () => {
    expect(() => run("s", "effects", "twoways")).toThrow(/The shock s has no response.*gap between the states/);
  });

  test("keeps one state's response if it is merely zero in the other", () => {
    expect(columnOf(run("offOnly"), "Mean")).toEqual([expect.any(Number), null]);
  });
});
