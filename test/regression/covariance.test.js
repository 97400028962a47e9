// Each fast middle matrix against its definition, summed pair by pair.
const fc = require("fast-check");
const { Random } = require("../../src/numeric/random");
const { middleMatrix } = require("../../src/regression/covariance/middle");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

/** Scores on a panel whose units each follow one of a few patterns of gaps. */
function scoresOn({ seed, units, periods, patterns }) {
  const random = new Random(seed);
  const kinds = Array.from({ length: patterns }, () =>
    [...Array(periods).keys()].filter((t) => !t || random.uniform() < 0.7),
  );
  const cells = Array.from({ length: units }, (_, unit) =>
    kinds[unit % patterns].map((period) => [unit, period]),
  ).flat();
  const [residuals, ...directions] = normalColumns(seed, cells.length, 3);
  const index = {
    unit: Int32Array.from(cells, ([unit]) => unit),
    period: Int32Array.from(cells, ([, period]) => period),
  };
  return { directions, residuals, index };
}

function byDefinition({ directions, residuals }, weightOf) {
  const rows = [...residuals.keys()];
  const weights = rows.map((a) => rows.map((b) => weightOf(a, b)));
  const entry = (left, right) =>
    rows.reduce((sum, a) => rows.reduce((s, b) => s + weights[a][b] * left[a] * right[b], sum), 0);
  return directions.map((right) => directions.map((left) => entry(left, right)));
}

/** The weight of a pair of rows in one block: the mean product of their members' residuals over all blocks. */
function panelCorrected(u, block, member) {
  const rowAt = new Map([...u.keys()].map((row) => [`${block[row]},${member[row]}`, row]));
  const blocks = [...new Set(block)];
  return (a, b) => {
    if (block[a] !== block[b]) return 0;
    const products = blocks
      .map((c) => u[rowAt.get(`${c},${member[a]}`)] * u[rowAt.get(`${c},${member[b]}`)])
      .filter(isFinite);
    return products.reduce((sum, value) => sum + value) / products.length;
  };
}

const panels = fc.record({
  seed: fc.nat(),
  units: fc.integer({ min: 1, max: 25 }),
  periods: fc.integer({ min: 1, max: 8 }),
  patterns: fc.constantFrom(1, 2, 25),
});

test.each(["newey-west", "driscoll-kraay", "twoway", "pcse", "pcse-time"])("%s", (kind) => {
  const check = (panel, bandwidth) => {
    const scores = scoresOn(panel);
    const { residuals: u, index } = scores;
    const { unit, period } = index;
    const bartlett = (a, b) => Math.max(0, 1 - Math.abs(period[a] - period[b]) / (bandwidth + 1)) * u[a] * u[b];
    const weightOf = {
      "newey-west": (a, b) => (unit[a] === unit[b] ? bartlett(a, b) : 0),
      "driscoll-kraay": bartlett,
      twoway: (a, b) => (unit[a] === unit[b] || period[a] === period[b] ? u[a] * u[b] : 0),
      pcse: panelCorrected(u, unit, period),
      "pcse-time": panelCorrected(u, period, unit),
    }[kind];
    expectClose(middleMatrix(scores, { kind, bandwidth }), byDefinition(scores, weightOf), { absolute: 1e-10 });
  };
  fc.assert(fc.property(panels, fc.constantFrom(0, 1, 3, 50), check), { seed: 1, numRuns: 30 });
});

test("prewhitening one series with a gap matches the filter written out", () => {
  // Periods 0, 1, 2 and 5, 6: the absent scores count as zero.
  const period = Int32Array.of(0, 1, 2, 5, 6);
  const scores = [0.5, 1.2, -0.3, 0, 0, 0.8, 0.9];
  const pairs = scores.slice(1).map((now, t) => [now, scores[t]]);
  const phi =
    pairs.reduce((s, [now, before]) => s + now * before, 0) / pairs.reduce((s, [, before]) => s + before ** 2, 0);
  const e = pairs.map(([now, before]) => now - phi * before);
  const longRun = e.reduce((sum, value, t) => sum + value ** 2 + value * (e[t - 1] ?? 0), 0);

  const residuals = Float64Array.from(period, (t) => scores[t]);
  const given = { directions: [new Float64Array(5).fill(1)], residuals, index: { unit: new Int32Array(5), period } };
  expectClose(middleMatrix(given, { kind: "driscoll-kraay", bandwidth: 1, prewhiten: true }), [
    [longRun / (1 - phi) ** 2],
  ]);
});
