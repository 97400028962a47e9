/** @import { Cell, Table } from "../../src/base/cells" */
/** @typedef {(ours: number[], theirs: number[]) => boolean} Agreement */

/** @type {(table: Table, name: string) => number[]} */
const column = ([header, ...rows], name) => rows.map((row) => /** @type {number} */ (row[header.indexOf(name)]));
/** @type {(table: Table, name: string) => number} */
const item = (table, name) => /** @type {[string, number]} */ (table.find(([own]) => own === name))[1];
/** @type {(table: Table) => number[]} */
const estimates = (table) => [...column(table, "Estimate"), ...column(table, "SE")];

const PSTR_MODEL = ["cusip", "year", "inva", "vala, debta, cfa, sales", "vala", "controls", "dt_75:dt_87"];
const START = ["start", "0.63, 0", "lower", "0.01154, -4", "upper", "34.4, 4"];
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
 * @property {number} [target]
 * @property {number} [reps]
 * @property {Cell[]} [checkArgs]
 * @property {(table: Table) => number[]} [answer]
 * @property {Agreement} [agrees]
 */

/** @type {(Omit<Job, "data"> & Partial<Job>)[]} */
const JOBS = [
  {
    name: "PSTR.LINTEST, order 1",
    formula: "PSTR.LINTEST",
    args: [...PSTR_MODEL, "order", 1],
    peers: ["LinTest"],
    target: 100,
    answer: (table) => [column(table, "LM")[0], column(table, "HAC")[0]],
    agrees: within(1e-7),
  },
  {
    name: "PSTR.ESTIMATE, from a start",
    formula: "PSTR.ESTIMATE",
    args: [...PSTR_MODEL, ...START],
    peers: ["EstPSTR"],
    target: 10,
    checkArgs: ["show", "summary"],
    answer: (table) => [item(table, "Sigma2")],
    agrees: noWorse,
  },
  {
    name: "PSTR.ESTIMATE, global search",
    formula: "PSTR.ESTIMATE",
    args: PSTR_MODEL,
    peers: ["EstPSTR"],
    target: 1.5,
  },
  {
    name: "PSTR.EVALTEST, fit included",
    formula: "PSTR.EVALTEST",
    args: [...PSTR_MODEL, ...START],
    peers: ["EvalTest"],
    target: 50,
  },
  {
    name: "PSTR.BOOTSTRAP, linearity, 5,000",
    formula: "PSTR.BOOTSTRAP",
    args: [...PSTR_MODEL, "reps", 5000],
    reps: 5000,
    peers: ["WCB_LinTest"],
    target: 1500,
  },
  {
    name: "PSTR.BOOTSTRAP, constancy, 999",
    formula: "PSTR.BOOTSTRAP",
    args: [...PSTR_MODEL, ...START, "test", "constancy", "reps", 999],
    reps: 999,
    peers: ["WCB_TVTest"],
    target: 400,
  },
  {
    name: "LP.IRF, 12 lags, horizon 48",
    data: "monetary",
    formula: "LP.IRF",
    args: ["EM, P, POCM, FF, NBRX, M2", "lags", 12, "horizon", 48],
    peers: ["lp_lin"],
    target: 40,
    checkArgs: ["bands", "lpirfs", "shocks", "FF", "responses", "EM"],
    answer: (table) => [...column(table, "Mean"), ...column(table, "UB")],
    agrees: within(1e-5),
  },
  {
    name: "LP.PANEL, horizon 5",
    formula: "LP.PANEL",
    args: ["cusip", "year", "inva", "cfa", "controls", "lag(vala, 1:2), lag(debta, 1:2)", "horizon", 5],
    peers: ["lp_lin_panel"],
    target: 20,
    answer: (table) => [...column(table, "Mean"), ...column(table, "UB")],
    agrees: within(1e-7),
  },
  {
    name: "PANEL.REGRESS, clustered",
    formula: "PANEL.REGRESS",
    args: REGRESSION,
    peers: ["plm"],
    target: 4,
    answer: estimates,
    agrees: within(1e-8),
  },
  {
    name: "PANEL.REGRESS, median",
    formula: "PANEL.REGRESS",
    args: [...REGRESSION, "quantile", 0.5],
    peers: ["rq_sparse"],
    target: 1.5,
    answer: (table) => column(table, "Estimate"),
    agrees: within(1e-4), // quantreg stops at a duality gap of 1e-6.
  },
  {
    name: "PANEL.REGRESS, 1,000,000 rows",
    data: "million",
    formula: "PANEL.REGRESS",
    args: ["unit", "period", "y", "x1:x10"],
    peers: ["plm_large", "gretl"],
    target: 2,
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
