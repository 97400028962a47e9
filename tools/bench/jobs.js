/** @import { Cell, Table } from "../../src/base/cells" */
/** @typedef {(ours: number[], theirs: number[]) => boolean} Agreement */

/** @type {(table: Table, name: string) => number[]} */
const column = ([header, ...rows], name) => rows.map((row) => /** @type {number} */ (row[header.indexOf(name)]));
/** @type {(table: Table, name: string) => number} */
const item = (table, name) => /** @type {[string, number]} */ (table.find(([own]) => own === name))[1];
/** @type {(table: Table) => number[]} */
const estimates = (table) => [...column(table, "Estimate"), ...column(table, "SE")];

/** @type {(table: Table) => number[]} */
const responses = (table) => [...column(table, "Mean"), ...column(table, "SE")];

const PSTR_MODEL = ["cusip", "year", "inva", "vala, debta, cfa, sales", "vala", "controls", "dt_75:dt_87"];
const START = ["start", "0.63, 0", "lower", "0.01154, -4", "upper", "34.4, 4"];
const MONETARY = "EM, P, POCM, FF, NBRX, M2";
const TEN_REGRESSORS = ["unit", "period", "y", "x1:x10"];
const REGRESSION = ["cusip", "year", "inva", "vala, debta, cfa, sales"];

/** @type {(tolerance: number) => Agreement} */
const within = (tolerance) => (ours, theirs) =>
  ours.length === theirs.length &&
  ours.every((value, i) => Math.abs(value - theirs[i]) <= tolerance * Math.abs(theirs[i]) + 1e-12);
/** @type {Agreement} */
const noWorse = ([ours], [theirs]) => ours <= theirs * (1 + 1e-9);

/**
 * `args` follow the data. `peers` name functions of peers/r.R, or gretl. `answer` picks the figures that a peer
 * should agree with; a job without one differs from its peer on purpose (see docs/pstr.md). A bootstrap's peer runs a
 * few replications, and its time is scaled to `reps`.
 * @typedef {object} Job
 * @property {string} name
 * @property {string} data
 * @property {string} formula
 * @property {Cell[]} args
 * @property {string[]} peers
 * @property {number} [reps]
 * @property {boolean} [hasModern] Whether to time it under "inference" modern too.
 * @property {Cell[]} [checkArgs]
 * @property {(table: Table) => number[]} [answer]
 * @property {Agreement} [agrees]
 */

/** @type {(Omit<Job, "data"> & Partial<Job>)[]} */
const JOBS = [
  {
    name: "README: PSTR.ESTIMATE",
    hasModern: true,
    data: "firms",
    formula: "PSTR.ESTIMATE",
    args: ["firm", "year", "invest", "q, cashflow, debt", "q", "controls", "size"],
    peers: [],
  },
  {
    name: "README: LP.IRF",
    data: "macro",
    formula: "LP.IRF",
    args: ["unemp, infl, tbilrate", "time", "period", "lags", 2, "inference", "modern"],
    peers: [],
  },
  {
    name: "PSTR.LINTEST, order 1",
    formula: "PSTR.LINTEST",
    args: [...PSTR_MODEL, "order", 1],
    peers: ["LinTest"],
    answer: (table) => [column(table, "LM")[0], column(table, "HAC")[0]],
    agrees: within(1e-7),
  },
  {
    name: "PSTR.ESTIMATE, from a start",
    formula: "PSTR.ESTIMATE",
    args: [...PSTR_MODEL, ...START],
    peers: ["EstPSTR"],
    checkArgs: ["show", "summary"],
    answer: (table) => [item(table, "Sigma2")],
    agrees: noWorse,
  },
  {
    name: "PSTR.ESTIMATE, global search",
    hasModern: true,
    formula: "PSTR.ESTIMATE",
    args: PSTR_MODEL,
    peers: ["EstPSTR"],
  },
  {
    name: "PSTR.ESTIMATE, 40 units × 30 periods",
    hasModern: true,
    data: "transition",
    formula: "PSTR.ESTIMATE",
    args: ["unit", "time", "y", "x, w", "q"],
    peers: [],
  },
  {
    name: "PSTR.ESTIMATE, m 2, global search",
    formula: "PSTR.ESTIMATE",
    args: [...PSTR_MODEL, "m", 2],
    peers: [],
  },
  {
    name: "PSTR.EVALTEST, fit included",
    formula: "PSTR.EVALTEST",
    args: [...PSTR_MODEL, ...START],
    peers: ["EvalTest"],
  },
  {
    name: "PSTR.BOOTSTRAP, linearity, 5,000",
    formula: "PSTR.BOOTSTRAP",
    args: [...PSTR_MODEL, "reps", 5000],
    reps: 5000,
    peers: ["WCB_LinTest"],
  },
  {
    name: "PSTR.BOOTSTRAP, constancy, 999",
    formula: "PSTR.BOOTSTRAP",
    args: [...PSTR_MODEL, ...START, "test", "constancy", "reps", 999],
    reps: 999,
    peers: ["WCB_TVTest"],
  },
  {
    name: "LP.IRF, 12 lags, horizon 48",
    hasModern: true,
    data: "monetary",
    formula: "LP.IRF",
    args: [MONETARY, "lags", 12, "horizon", 48],
    peers: ["lp_lin"],
    checkArgs: ["bands", "lpirfs", "shocks", "FF", "responses", "EM"],
    answer: (table) => [...column(table, "Mean"), ...column(table, "UB")],
    agrees: within(1e-5),
  },
  {
    name: "LP.SHOCK, 12 lags, horizon 48",
    hasModern: true,
    data: "monetary",
    formula: "LP.SHOCK",
    args: ["EM, P, POCM, NBRX, M2", "FF", "controls", "lag(FF, 1:12)", "lags", 12, "horizon", 48],
    peers: [],
  },
  {
    name: "LP.IRF, lags by AIC, horizon 48",
    data: "monetary",
    formula: "LP.IRF",
    args: [MONETARY, "lags", "AIC", "maxlags", 12, "horizon", 48],
    peers: [],
  },
  {
    name: "LP.BOOTSTRAP, 12 lags, horizon 24, one shock, 1,000",
    data: "monetary",
    formula: "LP.BOOTSTRAP",
    args: [MONETARY, "lags", 12, "horizon", 24, "shocks", "FF", "reps", 1000],
    reps: 1000,
    peers: [],
  },
  {
    name: "LP.QUANTILE, 3 quantiles, horizon 24",
    data: "monetary",
    formula: "LP.QUANTILE",
    args: [MONETARY, "0.1, 0.5, 0.9", "horizon", 24],
    peers: [],
  },
  {
    name: "LP.PANEL, two-way, 13 horizons, Driscoll–Kraay",
    hasModern: true,
    data: "history",
    formula: "LP.PANEL",
    args: [
      ...["country", "year", "mortgdp", "stir", "controls", "lag(stir, 1:2), lag(lrgdp, 1:2)"],
      ...["effects", "twoways", "horizon", 12],
    ],
    peers: ["fixest_history"],
    answer: responses,
    agrees: within(1e-5), // fixest stops demeaning at a change of 1e-6.
  },
  {
    name: "LP.PANEL, 200,000 rows, two-way, 9 horizons",
    hasModern: true,
    data: "unbalanced",
    formula: "LP.PANEL",
    args: ["unit", "period", "y", "x1", "controls", "x2, x3", "effects", "twoways", "se", "cluster", "horizon", 8],
    peers: ["fixest_projection"],
    answer: responses,
    agrees: within(1e-5),
  },
  {
    name: "LP.PANEL, horizon 5",
    hasModern: true,
    formula: "LP.PANEL",
    args: ["cusip", "year", "inva", "cfa", "controls", "lag(vala, 1:2), lag(debta, 1:2)", "horizon", 5],
    peers: ["lp_lin_panel"],
    answer: (table) => [...column(table, "Mean"), ...column(table, "UB")],
    agrees: within(1e-7),
  },
  {
    name: "PANEL.REGRESS, clustered",
    hasModern: true,
    formula: "PANEL.REGRESS",
    args: REGRESSION,
    peers: ["fixest_hansen", "plm"],
    answer: estimates,
    agrees: within(1e-8),
  },
  {
    name: "PANEL.REGRESS, median",
    formula: "PANEL.REGRESS",
    args: [...REGRESSION, "quantile", 0.5],
    peers: ["rq_sparse"],
    answer: (table) => column(table, "Estimate"),
    agrees: within(1e-4), // quantreg stops at a duality gap of 1e-6.
  },
  {
    name: "PANEL.REGRESS, 200,000 rows, clustered",
    hasModern: true,
    data: "unbalanced",
    formula: "PANEL.REGRESS",
    args: TEN_REGRESSORS,
    peers: ["fixest_units"],
    answer: estimates,
    agrees: within(1e-8),
  },
  {
    name: "PANEL.REGRESS, 200,000 rows, two-way",
    data: "unbalanced",
    formula: "PANEL.REGRESS",
    args: [...TEN_REGRESSORS, "effects", "twoways"],
    peers: ["fixest_twoways"],
    answer: estimates,
    agrees: within(1e-5),
  },
  {
    name: "PANEL.REGRESS, 1,000,000 rows",
    data: "million",
    formula: "PANEL.REGRESS",
    args: TEN_REGRESSORS,
    peers: ["fixest_units", "gretl", "plm_large"],
    answer: estimates,
    agrees: within(1e-4), // gretl scales its errors by a small-sample factor, here 1.00001.
  },
  {
    name: "LP.DID, 200,000 rows, 11 horizons",
    data: "adoption",
    formula: "LP.DID",
    args: ["unit", "period", "y", "treated"],
    peers: [],
  },
  {
    name: "PANEL.UNITROOT, 100 × 30, 999 draws",
    data: "walks",
    formula: "PANEL.UNITROOT",
    args: ["unit", "period", "y"],
    peers: [],
  },
];

/** @type {{ JOBS: Job[] }} */
module.exports = { JOBS: JOBS.map((job) => ({ data: "hansen", ...job })) };
