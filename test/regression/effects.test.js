const fc = require("fast-check");
const { times } = require("../../src/numeric/columns");
const { orthogonalize, projectOut } = require("../../src/numeric/qr");
const { Random } = require("../../src/numeric/random");
const { absorb } = require("../../src/regression/effects/absorb");
const { byPeriod, byUnit, crossed, groupBy } = require("../../src/regression/groups");
const { normalColumns } = require("../support/simulate");
const { expectClose } = require("../support/tables");

function indexOf(units, periods, isPresent) {
  const cells = [...Array(units * periods).keys()].map((i) => [Math.floor(i / periods), i % periods]).filter(isPresent);
  return { unit: Int32Array.from(cells, ([unit]) => unit), period: Int32Array.from(cells, ([, period]) => period) };
}

const dummiesOf = (codes) => [...new Set(codes)].map((code) => Float64Array.from(codes, (own) => Number(own === code)));

function expectSameAsDummies(index, seed) {
  const { q } = orthogonalize([...dummiesOf(index.unit), ...dummiesOf(index.period)], { tolerance: 1e-9 });
  const [y] = normalColumns(seed, index.unit.length, 1);
  const [expected, residuals] = [y.slice(), y.slice()];
  projectOut([expected], q);

  const absorption = absorb(index, "twoways");
  const { unit, period } = absorption.extract(residuals);
  expect(absorption.rank).toBe(q.length);
  expectClose(residuals, expected, { absolute: 1e-11 });
  const rebuilt = residuals.map((u, row) => u + unit[byUnit(index).of[row]] + period[byPeriod(index).of[row]]);
  expectClose(rebuilt, y, { absolute: 1e-11 });
  expectClose(period[0], 0);
}

test("two-way effects equal a regression on dummies, in balanced, ragged and disconnected panels", () => {
  const check = (seed, units, periods, present) => {
    const random = new Random(seed);
    expectSameAsDummies(
      indexOf(units, periods, (_, i) => i === 0 || random.uniform() < present),
      seed,
    );
  };
  const size = fc.integer({ min: 1, max: 12 });
  fc.assert(fc.property(fc.nat(), size, size, fc.constantFrom(1, 0.8, 0.3, 0.15), check), { seed: 1, numRuns: 150 });
});

test("and in a rotating panel, where each unit links only three periods", () => {
  expectSameAsDummies(
    indexOf(120, 122, ([unit, period]) => period >= unit && period < unit + 3),
    1,
  );
});

test("further effects and weights equal weighted least squares on dummies, and the rank is never too low", () => {
  const check = (seed, effects, count, isWeighted) => {
    const random = new Random(seed);
    const index = indexOf(14, 7, (_, i) => i === 0 || random.uniform() < 0.8);
    const [region, industry] = [index.unit.map((unit) => unit % 3), index.unit.map((unit) => unit >> 2)];
    const anywhere = index.unit.map(() => Math.floor(5 * random.uniform()));
    const pool = [crossed(region, index.period), region, anywhere, crossed(industry, index.period)];
    const further = pool.filter((_, j) => count & (1 << j));
    const [y, logs] = normalColumns(seed, index.unit.length, 2);
    const scales = logs.map((log) => (isWeighted ? Math.exp(log) : 1));

    const own = { unit: [index.unit], time: [index.period], twoways: [index.unit, index.period] }[effects];
    const dummies = [...own, ...further].flatMap(dummiesOf).map((dummy) => times(dummy, scales));
    const { q } = orthogonalize(dummies, { tolerance: 1e-9 });
    const expected = times(y, scales);
    projectOut([expected], q);

    const weights = isWeighted ? times(scales, scales) : undefined;
    const absorption = absorb(index, effects, { further: further.map(groupBy), weights });
    absorption.remove([y]);
    expectClose(times(y, scales), expected, { absolute: 1e-10 });
    if (absorption.isRankExact) expect(absorption.rank).toBe(q.length);
    else expect(absorption.rank).toBeGreaterThanOrEqual(q.length);
  };
  const effects = fc.constantFrom("unit", "time", "twoways");
  fc.assert(fc.property(fc.nat(), effects, fc.nat(15), fc.boolean(), check), { seed: 1, numRuns: 200 });
});

test("each connected part's first period has no effect, whether units or periods are the more numerous", () => {
  for (const [units, periods] of [
    [4, 10],
    [10, 4],
  ]) {
    const index = indexOf(units, periods, ([unit, period]) => unit % 2 === period % 2);
    const [y] = normalColumns(1, index.unit.length, 1);
    const { period, isDisconnected } = absorb(index, "twoways").extract(y);
    expect([period[0], period[1], isDisconnected]).toEqual([0, 0, true]);
  }
});

test("a sum of effects leaves only rounding error, with weights and links of very different sizes", () => {
  const check = (seed, spread, reach) => {
    const index = indexOf(60, 30, ([unit, period]) => Math.abs(period - unit / 2) <= reach);
    const [logs, effects] = normalColumns(seed, index.unit.length, 2);
    const weights = logs.map((log) => Math.exp(spread * log));
    const y = Float64Array.from(index.unit, (unit, row) => 1e6 * effects[unit] + effects[60 + index.period[row]]);
    absorb(index, "twoways", { weights }).remove([y]);
    expectClose(y, new Float64Array(y.length), { absolute: 1e-6 });
  };
  const [spread, reach] = [fc.constantFrom(0, 1, 3), fc.constantFrom(1, 3, 20)];
  fc.assert(fc.property(fc.nat(), spread, reach, check), { seed: 1, numRuns: 40 });
});
