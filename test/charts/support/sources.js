const { resultOf } = require("../../support/evaluate");
const { example } = require("../../support/tables");

const [macro, firms, countries, grunfeld] = ["us_macro", "firms", "countries", "grunfeld"].map(example);
const column = (table, name) => table.map((row) => [row[table[0].indexOf(name)]]);
const result = (formula, ...args) => ({ formula, ...resultOf(formula, ...args) });

const irf = (variables, ...options) => result("LP.IRF", macro, variables, "time", "period", "lags", 2, ...options);
const shock = (...options) => result("LP.SHOCK", macro, "unemp, infl", "diff(tbilrate)", "time", "period", ...options);
const quantile = (...options) => result("LP.QUANTILE", macro, "unemp, infl", "0.1, 0.5, 0.9", "horizon", 8, ...options);
const STATE = ["state", "realgdp", "hp", 1600];
const pstr = (name, ...options) => ({
  ...result(`PSTR.${name}`, firms, "firm", "year", "invest", "q, cashflow, debt", "q", "controls", "size", ...options),
  names: { y: "invest", q: "q" },
});
const regress = (...options) =>
  result("PANEL.REGRESS", grunfeld, "firm", "year", "invest", "value, capital", ...options);
const TWO_BANDS = { level: 0.9, innerlevel: 0.68 };
/** A result whose settings are known, as they are in a wizard and on a sheet. */
const withSettings = (source, settings) => ({
  ...source(...Object.entries(settings).flat()),
  show: settings.show,
  settings: { level: 0.95, ...settings },
});
const did = (...options) => result("LP.DID", example("stores"), "store", "year", "sales", "loyalty", ...options);
const spending = (...options) =>
  result("LP.SHOCK", macro, "log(realgdp) as Output", "diff(tbilrate)", "time", "period", ...options);

/** A real result of every kind that has a chart. Each is computed when it is asked for. */
const SOURCES = {
  irf: (...options) => irf("unemp, infl, tbilrate", ...options),
  states: (...options) => irf("unemp, tbilrate", ...STATE, ...options),
  joint: (...options) => shock("joint", true, ...options),
  jointStates: (...options) => shock("joint", true, ...STATE, ...options),
  quantiles: (...options) => quantile(...options),
  quantileStates: (...options) => quantile("shock", "diff(tbilrate)", ...STATE, ...options),
  twoBands: (settings) => withSettings(shock, { ...TWO_BANDS, ...settings }),
  twoBandStates: () => withSettings(shock, { ...TWO_BANDS, state: "realgdp as Cycle", hp: 1600 }),
  multiplier: (settings) =>
    withSettings(spending, { outcome: "multiplier", per: "tbilrate as Rate", horizon: 6, ...settings }),
  smoothed: (settings) => withSettings(shock, { smooth: "cv", ...settings }),
  withVar: (settings) => withSettings((...options) => irf("unemp, infl", ...options), { compare: "var", ...settings }),
  shares: () => irf("unemp, infl", "show", "variance"),
  eventStudy: (settings) => withSettings(did, { ...settings }),
  pooled: () => withSettings(did, { show: "pooled" }),
  difference: () => shock(...STATE, "show", "difference"),
  bootstrap: () => result("LP.BOOTSTRAP", macro, "unemp, tbilrate", "lags", 2, "horizon", 8, "reps", 99),
  weight: () => shock(...STATE, "show", "state"),
  diagnostics: () => shock("show", "diagnostics"),
  projectionCoefficients: () => shock("lags", 1, "show", "coefficients"),
  projectionFitted: () => shock("show", "fitted"),
  hp: () => ({
    ...result("LP.HPFILTER", column(macro, "realgdp")),
    names: { values: "realgdp" },
    time: column(macro, "period").flat(),
  }),
  transition: () => ({ ...pstr("TRANSITION"), companion: pstr("ESTIMATE", "show", "fitted").table }),
  fitted: () => pstr("ESTIMATE", "show", "fitted"),
  coefficients: (...options) => pstr("COEFFICIENTS", ...options),
  response: (...options) => pstr("RESPONSE", ...options),
  target: () => pstr("TARGET"),
  profile: () => pstr("THRESHOLD", "show", "profile"),
  estimates: () => pstr("ESTIMATE"),
  threshold: () => pstr("THRESHOLD"),
  tests: () => pstr("LINTEST"),
  regress,
  effects: () => regress("show", "effects"),
  residuals: () => regress("show", "fitted"),
  bands: () => ({
    ...result("PANEL.BANDS", column(countries, "gdp"), column(countries, "year")),
    names: { values: "gdp" },
  }),
  column: () => result("PANEL.QUANTILE", column(grunfeld, "invest"), column(grunfeld, "firm"), 0.5),
};

module.exports = { SOURCES };
