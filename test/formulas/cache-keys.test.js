// A fit that is shared between cells must never answer for another model.
const { LatestFirstCache } = require("../../src/base/cache");
const { CATALOGUE } = require("../../src/formulas/catalogue");
const { Random } = require("../../src/numeric/random");
const { compute } = require("../support/evaluate");
const { allowed, argumentsFor, randomSettings, valuesFor } = require("../support/valid-calls");

let cache;
let asked;
jest.spyOn(LatestFirstCache.prototype, "get").mockImplementation((key) => (asked.push(key), cache.get(key)));
jest.spyOn(LatestFirstCache.prototype, "set").mockImplementation((key, fit) => cache.set(key, fit));

/** A call's table unless it is refused, the fits that it leaves, and whether it took any of the `earlier` ones. */
function run(declaration, settings, earlier = new Map()) {
  [cache, asked] = [new Map(earlier), []];
  let table;
  try {
    table = JSON.stringify(compute(declaration.name, ...argumentsFor(declaration, settings)));
  } catch (error) {
    if (error.name !== "InputError") throw error;
  }
  return { table, fits: cache, tookEarlier: asked.some((key) => earlier.has(key)) };
}

/** Runs calls on an empty cache, each only once, as the pairs of many options start from the same call. */
function coldRunner(declaration) {
  const runs = new Map();
  return (settings) => {
    const key = JSON.stringify(Object.entries(settings).sort());
    if (!runs.has(key)) runs.set(key, run(declaration, settings));
    return runs.get(key);
  };
}

const defined = (settings) => Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));

/** Settings that an option needs, and that chance seldom brings together. */
const NEEDED = {
  group: { model: "random", effects: "nested", instruments: undefined, endogenous: undefined, outcome: undefined },
};

/** A threshold model instruments only its controls. */
const AS_CONTROL = { x: "d", controls: "x", switchonly: undefined, se: undefined };
/** A search for several switches takes a hundred times as long, so only their own options try one. */
const ONE_SWITCH = { m: undefined, r: undefined, maxm: 1, maxr: 1 };

/** Pairs of calls that differ in one option alone, and that the declaration allows. */
function* pairsFor(declaration, option) {
  const random = new Random(1);
  const values = valuesFor(option, declaration.options[option]);
  for (let attempt = 0; attempt < 2000; attempt++) {
    const chance = randomSettings(declaration, random);
    const around = {
      ...Object.fromEntries(
        Object.keys(chance).map((name) => [name, name in ONE_SWITCH ? ONE_SWITCH[name] : chance[name]]),
      ),
      ...(declaration.name === "PSTR.THRESHOLD" && chance.endogenous && AS_CONTROL),
    };
    const changed = allowed(declaration, {
      ...defined({ ...around, show: undefined, ...NEEDED[option] }),
      [option]: values[attempt % values.length],
    });
    const { [option]: value, ...usual } = changed;
    const other = attempt % 2 === 0 ? usual : { ...usual, [option]: values[(attempt + 1) % values.length] };
    if (value !== undefined && allowed(declaration, other) === other) yield [other, changed];
  }
}

/** Declared only so that a settings block can't pass it over. Such a case holds without reading any value. */
const isAlwaysRefused = ({ cases = [] }, option) =>
  cases.some(({ when, refuses }) => refuses?.includes(option) && when.length === 0 && when());

const MOST_PAIRS = 4;
/** PANEL.PREDICT has the options and the fit of PANEL.REGRESS. */
const FUNCTIONS = CATALOGUE.filter(({ name, options }) => Object.keys(options).length > 0 && name !== "PANEL.PREDICT");

describe.each(FUNCTIONS.map((own) => [own.name, own]))("%s", (_, declaration) => {
  test("gives every option the same table from a warm cache and a cold one", () => {
    const runCold = coldRunner(declaration);
    let sharesFits = false;
    const untried = Object.keys(declaration.options).filter((option) => {
      if (isAlwaysRefused(declaration, option)) return false;
      let tried = 0;
      for (const [other, changed] of pairsFor(declaration, option)) {
        const before = runCold(other);
        if (before.table === undefined) continue;
        sharesFits ||= before.fits.size > 0;
        const warm = run(declaration, changed, before.fits);
        // A call that took nothing from the cache has run cold already.
        const cold = warm.tookEarlier ? runCold(changed).table : warm.table;
        expect({ option, changed, table: warm.table }).toEqual({ option, changed, table: cold });
        // One pair settles it, once the option has been seen to change the table.
        if (++tried === MOST_PAIRS || (cold !== undefined && cold !== before.table)) break;
      }
      return tried === 0 && sharesFits;
    });
    expect(untried).toEqual([]);
  });
});
