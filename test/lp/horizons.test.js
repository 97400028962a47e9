const fc = require("fast-check");
const { compute } = require("../support/evaluate");
const { normalColumns } = require("../support/simulate");
const { expectClose, records } = require("../support/tables");

const [PERIODS, LAGS, HORIZON] = [70, 5, 12];

/** Two persistent responses and a shock. `spoil` gives the series something that makes neighbouring horizons differ. */
function seriesOf(seed, spoil) {
  const [s, y, z] = normalColumns(seed, PERIODS, 3);
  for (let t = 1; t < PERIODS; t++) [y[t], z[t]] = [y[t] + y[t - 1] + s[t], z[t] + 0.5 * z[t - 1] - s[t - 1]];
  const rows = Array.from(s, (shock, t) => ["a", t + 1, y[t], z[t], shock, 0]);
  spoil(rows);
  return [["unit", "t", "y", "z", "s", "event"], ...rows];
}

const SPOILS = {
  nothing: () => {},
  "a hole in one response": (rows) => (rows[40][2] = null),
  "an event that late horizons lose": (rows) => (rows[PERIODS - 4][5] = 1),
  "an outlier that late horizons lose": (rows) => (rows[PERIODS - 3][4] = 1e7),
};

test.each(Object.keys(SPOILS))("each horizon is the regression on its own rows, with %s", (spoil) => {
  const check = (seed) => {
    const data = seriesOf(seed, SPOILS[spoil]);
    const settings = ["time", "t", "lags", LAGS, "controls", "event", "horizon", HORIZON, "se", "classical"];
    for (const { Response, Horizon, Mean, SE } of records(compute("LP.SHOCK", data, "y, z", "s", ...settings))) {
      if (Horizon === 0) continue;
      const model = [`lead(${Response}, ${Horizon})`, `s, lag(y, 1:${LAGS}), lag(z, 1:${LAGS}), event`];
      const alone = compute("PANEL.REGRESS", data, "unit", "t", ...model, "model", "pooled", "se", "classical");
      const expected = records(alone).find(({ Term }) => Term === "s");
      expectClose([Mean, SE], [expected.Estimate, expected.SE], { relative: 1e-9 });
    }
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 3 });
});
