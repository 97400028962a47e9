// Seeded calls that a function's declaration allows, on small simulated data. A new option is tried without any change
// here, unless it needs values that its kind doesn't suggest.
const { parametersOf } = require("../../src/formulas/declaration");
const { variantOptions } = require("../../src/formulas/catalogue/shared");
const { isWithin } = require("../../src/formulas/read-value");
const { resolve } = require("../../src/formulas/rules");
const { Random } = require("../../src/numeric/random");

/** The panel lacks one year, so that `frequency` matters to its lags. */
function simulated(units, years) {
  const random = new Random(units);
  const rows = [["id", "year", "y", "x", "z, net", "s", "w", "d", "region", "half"]];
  for (let unit = 0, y = 0; unit < units; unit++) {
    for (let year = 1980; year < 1980 + years; year++) {
      const [x, z, w] = [random.normal(), random.normal(), 1 + random.uniform()];
      const s = z + random.normal();
      // A clear, smooth transition, which is the quickest to find.
      y = 0.4 * y + s + (8 * x) / (1 + Math.exp(12 - 8 * w)) + unit / 4 + random.normal();
      if (units === 1 || year !== 1990)
        rows.push([`u${unit}`, year, y, x, z, s, w, random.below(2), `r${unit % 4}`, `h${unit % 2}`]);
    }
  }
  return rows;
}

const SHEETS = { Panel: simulated(12, 20), Series: simulated(1, 70) };

/** By the parameter's name. An array of rows stands for a range. */
const VALUES = {
  unit: ["id", "ID"],
  time: ["year"],
  y: ["y"],
  x: ["x, lag(y)", [["x"], ["z, net"], ["lag(d)"]]],
  q: ["w"],
  variables: ["x, y", [["s", "y"]]],
  responses: ["y"],
  shocks: ["x", "y"],
  shock: ["s"],
  controls: ["d", "lag(w)"],
  switchonly: ["s"],
  instruments: ["[z, net]", "lag(s), s"],
  endogenous: ["x"],
  gmmvars: ["y", "y, x"],
  gmmlags: ["2:3", "2:2"],
  terms: ["x"],
  weights: ["w", "1/w"],
  cluster: ["region", "region, year"],
  absorb: ["region*year", "d"],
  combine: ["2*x", "x/(1 - x) as ratio"],
  state: ["d", "x"],
  group: ["region", "half"],
  ids: ["id"],
  sample: ["1982:1998", [["1981:1988"], ["1992:2040"]]],
  where: ["year > 1982", "w < 1.9 or d"],
  exclude: ["year = 1985", "x > 2"],
  define: ["x*w as product"],
  frequency: ["consecutive", "annual"],
  start: ["20, 1.4", [[5, 1.6]]],
  fix: ["20, 1.4", "5, 1.6"],
  lower: ["1, 1.2", "1, 1.55"],
  upper: ["30, 1.9", "30, 1.45"],
  by: ["half"],
  without: ["half"],
  variants: [
    [
      ["", "A", "B"],
      ["where", "", "year > 1983"],
    ],
  ],
  split: ["unit, variable"],
  trim: [0.1, 0.45],
  hp: [6.25, 100],
  reps: [2, 3],
  points: [3, 4],
  // A search for several switches is slow, so it comes up seldom.
  m: [1, 2, 1, 1, 1, 1],
  r: [1, 2, 1, 1, 1, 1],
  maxm: [1, 1, 2],
  maxr: [1, 1, 2],
  horizon: [1, 2],
  treatment: ["year > 1991 + mean(w, id)*20 - 30 and region <> 'r0'"],
  settle: [1, 2],
  pre: [0, 2],
  smoothorder: [0, 1],
};

/** Given whenever a function takes them, to keep the calls quick. */
const ALWAYS = ["horizon", "reps", "points", "maxm", "maxr", "time"];

function valuesFor(name, parameter) {
  const keywords = parameter.keywords ?? [];
  if (name in VALUES) return VALUES[name];
  const numbers = [0, 0.25, 0.9, 1, 2].filter((value) => isWithin(parameter, value));
  const ofKind = {
    boolean: [true, false],
    keyword: keywords,
    keywords,
    text: ["gdp"],
    column: ["region"],
    term: ["w"],
    terms: ["w"],
  };
  return ofKind[parameter.kind] ?? (parameter.kind === "periods" ? ["0:1"] : [...numbers, ...keywords]);
}

/** The settings less those that clash, and with those that they need. */
function allowed(declaration, settings) {
  const [clash] = resolve(declaration, settings).clashes;
  if (!clash) return settings;
  const { [clash.option]: dropped, ...others } = settings;
  if (dropped !== undefined) return allowed(declaration, others);
  return allowed(declaration, {
    ...others,
    [clash.option]: valuesFor(clash.option, parametersOf(declaration)[clash.option])[0],
  });
}

/** Settings by name. The data may still refuse them, with too few rows for instance. */
function randomSettings(declaration, random) {
  const entries = Object.entries(parametersOf(declaration)).flatMap(([name, parameter]) => {
    if (parameter.kind === "data") return [];
    const isArgument = name in declaration.arguments;
    const isNeeded = ALWAYS.includes(name) || (isArgument && !parameter.optional);
    const chance = isArgument ? 0.8 : name in variantOptions ? 0.05 : parameter.rare && name !== "show" ? 0.2 : 0.45;
    const values =
      parameter.kind === "cells" && isArgument
        ? [{ values: "y", time: "year" }[name] ?? "id"]
        : valuesFor(name, parameter);
    return isNeeded || random.uniform() < chance ? [[name, values[random.below(values.length)]]] : [];
  });
  return allowed(declaration, Object.fromEntries(entries));
}

const sheetFor = ({ name }, { unit }) => (unit || !name.startsWith("LP.") ? "Panel" : "Series");

/** A call's arguments. `spell` turns the data, a column's place and a setting into whatever the caller passes. */
function argumentsFor(declaration, settings, spell) {
  const sheet = sheetFor(declaration, settings);
  const { data, column, value } = spell ?? {
    data: (name) => SHEETS[name],
    column: (name, at) => SHEETS[name].slice(1).map((row) => [row[at]]),
    value: (own) => own,
  };
  const positional = Object.entries(declaration.arguments).map(([name, { kind }]) => {
    if (kind === "data") return data(sheet);
    return kind === "cells" && settings[name]
      ? column(sheet, SHEETS[sheet][0].indexOf(settings[name]))
      : value(settings[name]);
  });
  const options = Object.entries(settings).filter(([name]) => !(name in declaration.arguments));
  return [...positional, ...options.flat().map(value)];
}

module.exports = { SHEETS, allowed, argumentsFor, randomSettings, valuesFor };
