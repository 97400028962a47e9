// Simulated panels, and plain regressions on explicit dummies that share no code with the estimators.
const { Random } = require("../../src/numeric/random");
const { transitionSample } = require("../../src/pstr/sample");
const { compute } = require("../support/evaluate");

const HEADER = ["unit", "time", "y", "x1", "x2", "w", "s", "q", "v"];

const transitionOf = (q, [gamma, ...switches]) =>
  1 / (1 + Math.exp(-switches.reduce((product, c) => product * (q - c), gamma)));

/** Rows in which x1, x2 and s switch with q, w is a control and v plays no part. `holes` is the share left out. */
function simulate({ seed = 1, units = 20, periods = 8, holes = 0, truth = [3, 0.2], effect = 1, noise = 0.5 } = {}) {
  const random = new Random(seed);
  const rows = [];
  for (let unit = 1; unit <= units; unit++) {
    const own = random.normal();
    for (let time = 1; time <= periods; time++) {
      const [x1, x2, w, s, q, v, error] = Array.from({ length: 7 }, () => random.normal());
      const switched = effect * transitionOf(q, truth) * (2 * x1 - x2 + s);
      const y = own + 0.5 * x1 + x2 - w + switched + noise * error;
      if (random.uniform() >= holes) rows.push({ unit, time, y, x1, x2, w, s, q, v });
    }
  }
  return rows;
}

const sheetOf = (rows) => [HEADER, ...rows.map((row) => HEADER.map((name) => row[name]))];

/** The model's leading arguments, up to q. */
const argumentsOf = (rows, q = "q") => [sheetOf(rows), "unit", "time", "y", "x1, x2", q];

/** Runs a PSTR function with x1 and x2 switching in q. */
const pstr = (name, rows, ...options) => compute(`PSTR.${name}`, ...argumentsOf(rows), ...options);

/** All that Note says of a small panel that is fitted well, under classic inference. */
const ONLY_FEW_UNITS = /^With only \d+ units, classic tests and intervals are unreliable[^.]*\.$/;

/** The options that complete the model of `simulate`. */
const FULL = ["controls", "w", "switchonly", "s"];

/** The same model, as the estimators receive it. */
function sampleOf(rows, effects) {
  const term = (name) => ({ name, values: Float64Array.from(rows, (row) => row[name]) });
  const index = { unit: Int32Array.from(rows, (r) => r.unit - 1), period: Int32Array.from(rows, (r) => r.time - 1) };
  const design = {
    index,
    effects,
    y: term("y"),
    x: ["x1", "x2"].map(term),
    controls: [term("w")],
    switchonly: [term("s")],
    endogenous: [],
    instruments: [],
  };
  return transitionSample(design, new Uint8Array(rows.length).fill(1), term("q"));
}

const column = (rows, name) => rows.map((row) => row[name]);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const times = (a, b) => a.map((value, i) => value * b[i]);

/** A dummy for each unit, and with `twoways` for each period but the first. */
function dummies(rows, effects) {
  const of = (name) =>
    [...new Set(column(rows, name))].sort((a, b) => a - b).map((level) => rows.map((row) => +(row[name] === level)));
  return [...of("unit"), ...(effects === "twoways" ? of("time").slice(1) : [])];
}

const byUnit = (rows, columns) => dummies(rows, "unit").flatMap((dummy) => columns.map((own) => times(dummy, own)));

/** Each unit's constant, and its slopes on the period means. */
function commonEffects(rows) {
  const means = ["y", "x1", "x2"].map((name) =>
    rows.map(({ time }) => {
      const own = column(
        rows.filter((row) => row.time === time),
        name,
      );
      return own.reduce((sum, value) => sum + value) / own.length;
    }),
  );
  return byUnit(rows, [rows.map(() => 1), ...means]);
}

/** Least squares by Gram–Schmidt, done twice. Dependent columns get a coefficient of 0. */
function leastSquares(columns) {
  const basis = [];
  const split = (values) => {
    const rest = [...values];
    const weights = columns.map(() => 0);
    for (const { direction, recipe } of [...basis, ...basis]) {
      const part = dot(direction, rest);
      direction.forEach((value, i) => (rest[i] -= part * value));
      recipe.forEach((value, j) => (weights[j] += part * value));
    }
    return { residuals: rest, coefficients: weights, ssr: dot(rest, rest) };
  };
  columns.forEach((values, j) => {
    const { residuals, coefficients, ssr } = split(values);
    if (ssr <= 1e-18 * dot(values, values)) return;
    const length = Math.sqrt(ssr);
    const recipe = coefficients.map((weight, i) => (+(i === j) - weight) / length);
    basis.push({ direction: residuals.map((value) => value / length), recipe });
  });
  return { rank: basis.length, fit: split };
}

/** Z = [X, gK] of the full model. */
function regressorsOf(rows, parameters) {
  const g = rows.map((row) => transitionOf(row.q, parameters));
  const linear = ["x1", "x2", "w"].map((name) => column(rows, name));
  return [...linear, ...["x1", "x2", "s"].map((name) => times(g, column(rows, name)))];
}

/** Σ hh′, where h is a unit's sum of residual × row. */
function clusterMiddle(rows, columns, residuals) {
  const sums = columns.map((values) => dummies(rows, "unit").map((dummy) => dot(dummy, times(values, residuals))));
  return sums.map((a) => sums.map((b) => dot(a, b)));
}

/** A function's central difference in one of its arguments. It may return a number or a list. */
function slope(f, at, place, step = 1e-5) {
  const [above, below] = [step, -step].map((move) => f(at.map((value, i) => (i === place ? value + move : value))));
  const difference = (a, b) => (a - b) / (2 * step);
  return typeof above === "number" ? difference(above, below) : Array.from(above, (a, i) => difference(a, below[i]));
}

module.exports = {
  ...{ FULL, ONLY_FEW_UNITS, argumentsOf, pstr, sampleOf, sheetOf, simulate, transitionOf },
  ...{ byUnit, clusterMiddle, column, commonEffects, dot, dummies, leastSquares, regressorsOf, slope, times },
};
