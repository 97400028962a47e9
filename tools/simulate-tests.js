// How often a projection's tests reject a true null, and its smoothed bands hold the truth: node tools/simulate-tests.js [SAMPLES]
const { toGrid } = require("../dist/lib/src/base/grid");
const { recordsOf } = require("../dist/lib/src/base/cells");
const { runFormula } = require("../dist/lib/src/formulas/run");
const { Random } = require("../dist/lib/src/numeric/random");

/** @import { Cell, Table, TableRecord } from "../src/base/cells" */
/** @import { Result } from "../src/formulas/result" */

const SAMPLES = Number(process.argv[2] ?? 500);
const DISCARDED = 50;
const HORIZON = 12;

/** A hump that peaks at horizon 3. @type {(h: number) => number} */
const hump = (h) => ((h + 1) / 4) * Math.exp(1 - (h + 1) / 4);

/**
 * y is an autoregression with root 0.9, plus `responseAt` of past shocks. All units share the shock, which z instruments.
 * @type {(seed: number, design: { units?: number; periods?: number; responseAt?: (h: number) => number }) => Table}
 */
function simulate(seed, { units = 1, periods = 200, responseAt = () => 0 }) {
  const random = new Random(seed);
  const draw = () => Array.from({ length: DISCARDED + periods }, () => random.normal());
  const [z, noise, common, state] = [draw(), draw(), draw(), draw()];
  const shock = z.map((own, t) => own + noise[t]);
  const effects = shock.map((_, t) =>
    shock
      .slice(Math.max(t - 40, 0), t + 1)
      .reverse()
      .reduce((sum, s, h) => sum + s * responseAt(h), 0),
  );
  /** @type {Table} */
  const rows = [["unit", "time", "y", "shock", "z", "state"]];
  for (let unit = 0; unit < units; unit++) {
    for (let t = 0, y = 0; t < DISCARDED + periods; t++) {
      y = 0.9 * y + random.normal() + (units > 1 ? common[t] : 0);
      if (t >= DISCARDED) rows.push([unit, t, y + effects[t], shock[t], z[t], Number(state[t] > 0)]);
    }
  }
  return rows;
}

/** @type {(name: string, ...args: (Cell | Table)[]) => TableRecord[]} */
const run = (name, ...args) => recordsOf(/** @type {Result} */ (runFormula(name, args.map(toGrid))).table);

/** @type {(...options: Cell[]) => (seed: number, more: Cell[]) => TableRecord[]} */
const series =
  (...options) =>
  (seed, more) =>
    run("LP.SHOCK", simulate(seed, {}), "y", "shock", "horizon", HORIZON, ...options, ...more);

/** @type {Record<string, (seed: number, more: Cell[]) => TableRecord[]>} */
const DESIGNS = {
  series: series(),
  "difference of states": series("state", "state"),
  instrumented: series("instruments", "z"),
  "30 × 40 panel": (seed, more) =>
    run("LP.PANEL", simulate(seed, { units: 30, periods: 40 }), "unit", "time", "y", "shock", "horizon", 8, ...more),
};

/** @type {(shares: number[]) => string} */
const percents = (shares) => shares.map((count) => ((100 * count) / SAMPLES).toFixed(1)).join(" / ");

for (const inference of ["classic", "modern"]) {
  for (const [name, design] of Object.entries(DESIGNS)) {
    const tests = Array.from({ length: SAMPLES }, (_, seed) =>
      design(seed, ["inference", inference, "show", "tests", "reps", 1000]).at(-1),
    );
    const rejections = ["Sup-t p", "Wald p", "p"].map(
      (p) => tests.filter((test) => test?.[p] !== null && Number(test?.[p]) < 0.05).length,
    );
    console.log(`${inference}, ${name}: Sup-t / Wald / Average reject ${percents(rejections)}`);
  }
  const curves = Array.from({ length: SAMPLES }, (_, seed) =>
    run(
      "LP.SHOCK",
      simulate(seed, { responseAt: hump }),
      "y",
      "shock",
      "horizon",
      HORIZON,
      "inference",
      inference,
      "shocklags",
      true,
      "smooth",
      "cv",
    ),
  );
  const held = [0, 1, 4, 12].map(
    (h) => curves.filter((curve) => Number(curve[h].LB) < hump(h) && hump(h) < Number(curve[h].UB)).length,
  );
  console.log(`${inference}, smoothed hump: covered at horizons 0 / 1 / 4 / 12 ${percents(held)}`);
}
